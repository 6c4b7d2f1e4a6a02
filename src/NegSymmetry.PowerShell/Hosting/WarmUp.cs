namespace NegSymmetry.PowerShell;

/// <summary>Has the engine compiled on a spare core, while PowerShell binds the first command and the codecs load.</summary>
internal static class WarmUp
{
    private const int Side = 48;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            // As a task, a failure here is dropped; the first real picture would meet it too, and report it.
            _ = Task.Run(FindCross);
        }
    }

    private static void FindCross()
    {
        float[] values = new float[Side * Side];
        for (int i = 0; i < values.Length; i++)
        {
            int x = Math.Abs((i % Side) - (Side / 2)), y = Math.Abs((i / Side) - (Side / 2));
            values[i] = Math.Min(x, y) < 3 && Math.Max(x, y) < 16 ? 1 : 0;
        }

        using var picture = Picture.FromGrey(values, Side, Side);
        _ = Symmetry.Find(picture);
    }
}
