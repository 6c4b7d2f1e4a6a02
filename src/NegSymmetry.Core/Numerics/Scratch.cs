using System.Buffers;

namespace NegSymmetry.Numerics;

/// <summary>
/// Working memory for one step of an analysis. Arrays come from the shared pool and go back when the innermost open
/// scope on this thread is disposed, so a long run allocates almost nothing. Nothing rented may outlive its scope.
/// </summary>
internal sealed class Scratch : IDisposable
{
    [ThreadStatic]
    private static Scratch? s_current;

    private readonly Scratch? _outer = s_current;
    private readonly List<float[]> _rented = [];

    private Scratch()
    {
    }

    public static Scratch Open() => s_current = new Scratch();

    /// <summary>At least <paramref name="length"/> zeros, and room after them for four vectors to overrun.</summary>
    public static float[] Floats(int length)
    {
        length += 4 * Simd.MaxWidth;
        if (s_current is null)
        {
            return new float[length];
        }

        float[] array = ArrayPool<float>.Shared.Rent(length);
        s_current._rented.Add(array);
        Array.Clear(array, 0, length);
        return array;
    }

    public void Dispose()
    {
        foreach (float[] array in _rented)
        {
            ArrayPool<float>.Shared.Return(array);
        }

        _rented.Clear();
        s_current = _outer;
    }
}
