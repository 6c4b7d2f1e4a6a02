using System.Buffers;

namespace NegSymmetry.Numerics;

/// <summary>
/// Working memory for one step of an analysis. Arrays come from the shared pool and go back when the innermost open
/// scope on this thread is disposed, so a long run allocates almost nothing. Nothing rented may outlive its scope.
/// </summary>
internal sealed class Scratch : IDisposable
{
    private const int Overrun = 4 * Simd.MaxWidth;

    /// <summary>
    /// The pool rounds sizes up to a power of two and keeps arrays for each thread, so larger ones are left to the collector.
    /// </summary>
    private const int LargestPooled = 1 << 21;

    private const int LargeBetweenCollections = 8;

    private static int s_largeArrays;

    [ThreadStatic]
    private static Scratch? s_current;

    private readonly Scratch? _outer = s_current;
    private readonly List<float[]>? _rented;

    private Scratch(List<float[]>? rented) => _rented = rented;

    public static Scratch Open() => s_current = new Scratch([]);

    /// <summary>A scope in which arrays are not rented, and so may be kept.</summary>
    public static Scratch Suspend() => s_current = new Scratch(null);

    /// <summary>At least <paramref name="length"/> zeros, and room after them for four vectors to overrun.</summary>
    public static float[] Zeros(int length) => Rent(length, firstCleared: 0);

    /// <summary>The same for a caller that writes every value before it reads any. Only the room after them is cleared.</summary>
    public static float[] Uninitialised(int length) => Rent(length, firstCleared: length);

    private static float[] Rent(int length, int firstCleared)
    {
        if (s_current?._rented is not List<float[]> rented || length > LargestPooled)
        {
            // Left to itself, the collector lets a gigabyte of these pile up.
            if (length > LargestPooled && Interlocked.Increment(ref s_largeArrays) % LargeBetweenCollections == 0)
            {
                GC.Collect();
            }

            return Unpooled(length);
        }

        length += Overrun;
        float[] array = ArrayPool<float>.Shared.Rent(length);
        rented.Add(array);
        Array.Clear(array, firstCleared, length - firstCleared);
        return array;
    }

    /// <summary>Like <see cref="Zeros"/>, but the caller's own, to keep for as long as it likes.</summary>
    public static float[] Unpooled(int length) => new float[length + Overrun];

    public void Dispose()
    {
        foreach (float[] array in _rented ?? [])
        {
            ArrayPool<float>.Shared.Return(array);
        }

        _rented?.Clear();
        s_current = _outer;
    }
}
