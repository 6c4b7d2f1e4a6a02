using System.Runtime.CompilerServices;

namespace NegSymmetry.Numerics;

/// <summary>
/// Working memory for one step of an analysis. Arrays come from a pool and go back when the innermost open
/// scope on this thread is disposed, so a long run allocates almost nothing. Nothing rented may outlive its scope.
/// </summary>
internal sealed class Scratch : IDisposable
{
    private const int Overrun = 4 * Simd.MaxWidth;

#if DEBUG
    /// <summary>The arrays whose scope has ended. They are filled with NaN and never reused.</summary>
    private static readonly ConditionalWeakTable<float[], Scratch> s_expired = new();
#endif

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

    /// <summary>The same array. A Debug build checks that its scope has not ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float[] Checked(float[] array)
    {
#if DEBUG
        if (array.Length > 0 && float.IsNaN(array[0]) && s_expired.TryGetValue(array, out _))
        {
            throw new ObjectDisposedException(nameof(Scratch), "A scratch array was used after its scope had ended.");
        }
#endif
        return array;
    }

    private static float[] Rent(int length, int firstCleared)
    {
        if (s_current?._rented is not List<float[]> rented)
        {
            return Unpooled(length);
        }

        length += Overrun;
        float[] array = ScratchPool.Rent(length);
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
#if DEBUG
            array.AsSpan().Fill(float.NaN);
            s_expired.Add(array, this);
#else
            ScratchPool.Return(array);
#endif
        }

        _rented?.Clear();
        s_current = _outer;
    }
}
