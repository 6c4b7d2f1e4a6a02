using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace NegSymmetry.Numerics;

/// <summary>The few vector operations that the kernels share, on both .NET and .NET Framework.</summary>
internal static class Simd
{
    /// <summary>The widest vector of any processor. Sizes are padded to this, so they are the same on every machine.</summary>
    public const int MaxWidth = 16;

    /// <summary>
    /// AggressiveOptimization, which .NET Framework has no name for: a kernel is compiled once, in full, not first as slow code.
    /// </summary>
    public const MethodImplOptions Hot = (MethodImplOptions)512;

    public static int Width
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector<float>.Count;
    }

    /// <summary>Each lane's index: 0, 1, 2 and so on.</summary>
    public static Vector<float> Lanes { get; } = new([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Load(float[] array, int index) => new(Scratch.Checked(array), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Vector<float> vector) => Vector.Dot(vector, Vector<float>.One);

    [MethodImpl(Hot)]
    public static float Sum(float[] values, int start, int count)
    {
        Vector<float> lanes = Vector<float>.Zero;
        int i = start, end = start + count;
        for (; i + Width <= end; i += Width)
        {
            lanes += Load(values, i);
        }

        float sum = Sum(lanes);
        for (; i < end; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    /// <summary>Unlike Vector.Min on .NET 9 and later, this spends nothing on NaN, for which it gives the second value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Min(Vector<float> a, Vector<float> b)
    {
#if NET
        if (Vector<float>.Count == 8 && Avx.IsSupported)
        {
            return Avx.Min(a.AsVector256(), b.AsVector256()).AsVector();
        }
#endif
        return Vector.ConditionalSelect(Vector.LessThan(a, b), a, b);
    }

    /// <summary>The largest of a vector's lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float MaxLane(Vector<float> vector)
    {
        float max = vector[0];
        for (int lane = 1; lane < Width; lane++)
        {
            max = Math.Max(max, vector[lane]);
        }

        return max;
    }

    /// <inheritdoc cref="Min"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b)
    {
#if NET
        if (Vector<float>.Count == 8 && Avx.IsSupported)
        {
            return Avx.Max(a.AsVector256(), b.AsVector256()).AsVector();
        }
#endif
        return Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b);
    }

    /// <summary>The same for two numbers, with no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Max(float a, float b) => Max(new Vector<float>(a), new Vector<float>(b))[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> MultiplyAdd(Vector<float> a, Vector<float> b, Vector<float> addend)
    {
#if NET
        if (Vector<float>.Count == 8 && Fma.IsSupported)
        {
            return Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), addend.AsVector256()).AsVector();
        }
#endif
        return (a * b) + addend;
    }

    /// <summary>
    /// The whole part of a number that is known to fit. A plain cast on .NET 9 and later first checks that it does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Truncate(float value)
    {
#if NET
        if (Sse.IsSupported)
        {
            return Sse.ConvertToInt32WithTruncation(Vector128.CreateScalarUnsafe(value));
        }
#endif
        return (int)value;
    }

    /// <summary>Gives each of two blocks of four by four the other's transpose. They may be the same block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void SwapTransposed(float* first, float* second, nint stride)
    {
#if NET
        if (Sse.IsSupported)
        {
            (Vector128<float> a, Vector128<float> b, Vector128<float> c, Vector128<float> d) = Transposed(first, stride);
            (Vector128<float> e, Vector128<float> f, Vector128<float> g, Vector128<float> h) = Transposed(second, stride);
            StoreRows(second, stride, a, b, c, d);
            StoreRows(first, stride, e, f, g, h);
            return;
        }
#endif
        for (int row = 0; row < 4; row++)
        {
            for (int column = 0; column < (first == second ? row : 4); column++)
            {
                float* from = first + (row * stride) + column, to = second + (column * stride) + row;
                (*from, *to) = (*to, *from);
            }
        }
    }

    /// <summary>The sum of the products of two arrays of one length.</summary>
    public static double Dot(float[] first, float[] second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    /// <summary>sums += weight * values.</summary>
    [MethodImpl(Simd.Hot)]
    public static void AddScaled(ReadOnlySpan<float> values, float weight, Span<float> sums)
    {
        ReadOnlySpan<Vector<float>> from = MemoryMarshal.Cast<float, Vector<float>>(values.Slice(0, sums.Length));
        Span<Vector<float>> to = MemoryMarshal.Cast<float, Vector<float>>(sums);
        var scale = new Vector<float>(weight);
        for (int i = 0; i < to.Length; i++)
        {
            to[i] = MultiplyAdd(from[i], scale, to[i]);
        }

        for (int i = to.Length * Width; i < sums.Length; i++)
        {
            sums[i] += weight * values[i];
        }
    }

    /// <inheritdoc cref="AddScaled(ReadOnlySpan{float}, float, Span{float})"/>
    [MethodImpl(Simd.Hot)]
    public static unsafe void AddScaled(ReadOnlySpan<byte> values, float weight, Span<float> sums)
    {
        var scale = new Vector<float>(weight);
        nint i = 0, count = sums.Length;
        fixed (byte* from = values.Slice(0, sums.Length))
        fixed (float* to = sums)
        {
#if NET
            for (; Avx2.IsSupported && Fma.IsSupported && i + 16 <= count; i += 16)
            {
                Vector256<float> low = Avx.ConvertToVector256Single(Avx2.ConvertToVector256Int32(from + i));
                Vector256<float> high = Avx.ConvertToVector256Single(Avx2.ConvertToVector256Int32(from + i + 8));
                Avx.Store(to + i, Fma.MultiplyAdd(low, Vector256.Create(weight), Avx.LoadVector256(to + i)));
                Avx.Store(to + i + 8, Fma.MultiplyAdd(high, Vector256.Create(weight), Avx.LoadVector256(to + i + 8)));
            }
#endif
            for (; i + Vector<byte>.Count <= count; i += Vector<byte>.Count)
            {
                var target = (Vector<float>*)(to + i);
                Vector.Widen(*(Vector<byte>*)(from + i), out Vector<ushort> low, out Vector<ushort> high);
                AddWidened(low, scale, ref target[0], ref target[1]);
                AddWidened(high, scale, ref target[2], ref target[3]);
            }

            for (; i < count; i++)
            {
                to[i] += weight * from[i];
            }
        }
    }

    /// <inheritdoc cref="AddScaled(ReadOnlySpan{float}, float, Span{float})"/>
    [MethodImpl(Simd.Hot)]
    public static void AddScaled(ReadOnlySpan<ushort> values, float weight, Span<float> sums)
    {
        ReadOnlySpan<Vector<ushort>> from = MemoryMarshal.Cast<ushort, Vector<ushort>>(values.Slice(0, sums.Length));
        Span<Vector<float>> to = MemoryMarshal.Cast<float, Vector<float>>(sums);
        var scale = new Vector<float>(weight);
        for (int i = 0; i < from.Length; i++)
        {
            AddWidened(from[i], scale, ref to[2 * i], ref to[(2 * i) + 1]);
        }

        for (int i = from.Length * Vector<ushort>.Count; i < sums.Length; i++)
        {
            sums[i] += weight * values[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddWidened(Vector<ushort> values, Vector<float> scale, ref Vector<float> first, ref Vector<float> second)
    {
        Vector.Widen(values, out Vector<uint> low, out Vector<uint> high);
        first = MultiplyAdd(Vector.ConvertToSingle(Vector.AsVectorInt32(low)), scale, first);
        second = MultiplyAdd(Vector.ConvertToSingle(Vector.AsVectorInt32(high)), scale, second);
    }

#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe (Vector128<float>, Vector128<float>, Vector128<float>, Vector128<float>) Transposed(
        float* block, nint stride)
    {
        Vector128<float> a = Sse.LoadVector128(block), b = Sse.LoadVector128(block + stride);
        Vector128<float> c = Sse.LoadVector128(block + (2 * stride)), d = Sse.LoadVector128(block + (3 * stride));
        Vector128<float> upperLeft = Sse.UnpackLow(a, b), upperRight = Sse.UnpackHigh(a, b);
        Vector128<float> lowerLeft = Sse.UnpackLow(c, d), lowerRight = Sse.UnpackHigh(c, d);
        return (
            Sse.MoveLowToHigh(upperLeft, lowerLeft),
            Sse.MoveHighToLow(lowerLeft, upperLeft),
            Sse.MoveLowToHigh(upperRight, lowerRight),
            Sse.MoveHighToLow(lowerRight, upperRight));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void StoreRows(
        float* block, nint stride, Vector128<float> a, Vector128<float> b, Vector128<float> c, Vector128<float> d)
    {
        Sse.Store(block, a);
        Sse.Store(block + stride, b);
        Sse.Store(block + (2 * stride), c);
        Sse.Store(block + (3 * stride), d);
    }
#endif
}
