using System.Globalization;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Writes the intermediate images of each analysis into the folder that the environment variable NEGSYMMETRY_DUMP names, as
/// "analysis-step-stage.png". Without the variable, a call to write is one read of a thread-static field.
/// </summary>
internal sealed class DebugDump : IDisposable
{
    public const string Variable = "NEGSYMMETRY_DUMP";

    private static int s_analyses;

    [ThreadStatic]
    private static DebugDump? s_current;

    private readonly DebugDump? _outer = s_current;
    private readonly string _prefix;
    private int _steps;

    private DebugDump(string prefix) => _prefix = prefix;

    /// <summary>
    /// Turns one plane, or red, green and blue, into a PNG. NegSymmetry.Imaging sets it when it reads an image.
    /// </summary>
    public static Func<PixelPlane[], byte[]>? Encoder { get; set; }

    /// <summary>A caller that must draw its image first asks this.</summary>
    public static bool IsEnabled => s_current is not null;

    /// <summary>Starts the numbering of one analysis on this thread. Null if nothing is to be written.</summary>
    public static DebugDump? Begin() => Begin(Environment.GetEnvironmentVariable(Variable));

    /// <inheritdoc cref="Begin()"/>
    public static DebugDump? Begin(string? folder)
    {
        if (folder is not { Length: > 0 } || Encoder is null)
        {
            return null;
        }

        string number = Interlocked.Increment(ref s_analyses).ToString("D4", CultureInfo.InvariantCulture);
        return s_current = new DebugDump(Path.Combine(Directory.CreateDirectory(folder).FullName, number));
    }

    /// <summary>Writes a plane, stretched to span black to white.</summary>
    public static void Write(string stage, PixelPlane plane)
    {
        if (IsEnabled)
        {
            using var scratch = Scratch.Open();
            WriteAsIs(stage, Stretched(plane));
        }
    }

    /// <summary>Writes a plane with red dots at some points of the image.</summary>
    public static void Write(string stage, PixelPlane plane, IEnumerable<Point> marks)
    {
        using var scratch = Scratch.Open();
        PixelPlane red = Stretched(plane), others = red.Copy();
        foreach ((double x, double y) in marks.Select(plane.Mapping.ToPlane))
        {
            (int column, int row) = ((int)Math.Round(x), (int)Math.Round(y));
            if (column >= 0 && row >= 0 && column < plane.Width && row < plane.Height)
            {
                (red[column, row], others[column, row]) = (1, 0);
            }
        }

        WriteAsIs(stage, red, others, others);
    }

    public void Dispose() => s_current = _outer;

    private static PixelPlane Stretched(PixelPlane plane)
    {
        (float low, float high) = plane.Range();
        PixelPlane copy = plane.Copy();
        copy.Rescale(low, high > low ? 1 / (high - low) : 0);
        return copy;
    }

    private static void WriteAsIs(string stage, params PixelPlane[] channels)
    {
        if (s_current is DebugDump dump)
        {
            File.WriteAllBytes(FormattableString.Invariant($"{dump._prefix}-{++dump._steps:D3}-{stage}.png"), Encoder!(channels));
        }
    }
}
