using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Separable downsampling with a triangle filter: down the columns, then along the rows, and last from colour to grey.
/// </summary>
internal static class Downsampler
{
    /// <summary>A window of a plane, at its own scale or a coarser one.</summary>
    public static PixelPlane Reduce(PixelPlane plane, Window window, CancellationToken cancellation = default)
    {
        Point origin = plane.Mapping.ToPlane(new Point(window.Mapping.X, window.Mapping.Y));
        double step = window.Mapping.Scale / plane.Mapping.Scale;
        KernelMap columns = new(origin.X, step, window.Width, plane.Width);
        KernelMap rows = new(origin.Y, step, window.Height, plane.Height);
        return Reduce(plane, columns, rows, [ChannelMix.Luma], window.Mapping, cancellation)[0];
    }

    /// <summary>
    /// Halves a plane with a 2 x 2 box filter. It is quick but aliases, so it suits planes that are smooth or will be blurred.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static unsafe PixelPlane Halve(PixelPlane plane)
    {
        Point first = plane.Mapping.ToImage(0.5, 0.5);
        int width = plane.Width, columns = Math.Max(1, width / 2), rows = Math.Max(1, plane.Height / 2);
        var half = new PixelPlane(
            Scratch.Uninitialised(columns * rows), columns, rows, new PixelMapping(first.X, first.Y, 2 * plane.Mapping.Scale));
        fixed (float* from = plane.Data, to = half.Data)
        {
            for (int y = 0; y < rows; y++)
            {
                float* upper = from + (2 * y * width);
                float* lower = upper + (plane.Height > 1 ? width : 0);
                float* target = to + (y * columns);
                int x = 0;
#if NET
                for (; Avx2.IsSupported && x + 8 <= columns; x += 8, upper += 16, lower += 16)
                {
                    Vector256<float> sums = Avx.HorizontalAdd(Avx.LoadVector256(upper), Avx.LoadVector256(upper + 8))
                        + Avx.HorizontalAdd(Avx.LoadVector256(lower), Avx.LoadVector256(lower + 8));
                    Avx.Store(target + x, Avx2.Permute4x64(sums.AsDouble(), 0b11_01_10_00).AsSingle() * 0.25f);
                }
#endif
                for (; x < columns; x++, upper += 2, lower += 2)
                {
                    target[x] = (upper[0] + upper[1] + (lower[0] + lower[1])) * 0.25f;
                }
            }
        }

        return half;
    }

    public static PixelPlane[] Reduce(
        RowSource source,
        KernelMap columns,
        KernelMap rows,
        IReadOnlyList<ChannelMix> mixes,
        PixelMapping mapping,
        CancellationToken cancellation)
    {
        var planes = new PixelPlane[mixes.Count];
        for (int i = 0; i < planes.Length; i++)
        {
            planes[i] = new PixelPlane(Scratch.Uninitialised(columns.Count * rows.Count), columns.Count, rows.Count, mapping);
        }

        using var scratch = Scratch.Open();
        Span<float> sums = Scratch.Zeros(columns.Span * source.Channels).AsSpan(0, columns.Span * source.Channels);
        int reducedLength = columns.Count * source.Channels;
        Span<float> reduced = columns.IsCopy ? sums : Scratch.Zeros(reducedLength).AsSpan(0, reducedLength);
        for (int y = 0; y < rows.Count; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            sums.Clear();
            for (int tap = 0; tap < rows.Taps; tap++)
            {
                if (rows.Weights[(y * rows.Stride) + tap] is > 0 and float weight)
                {
                    source.AddRow(rows.Starts[y] + tap, columns.First, weight, sums);
                }
            }

            if (!columns.IsCopy)
            {
                Across(sums, source.Channels, columns, reduced);
            }

            for (int i = 0; i < planes.Length; i++)
            {
                mixes[i].Apply(reduced, source.Channels, planes[i].Data.AsSpan(y * columns.Count, columns.Count));
            }
        }

        return planes;
    }

    /// <summary>
    /// Takes four floats at a time: four taps of a grey row, or one colour pixel. Scratch padding takes the overrun.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe void Across(ReadOnlySpan<float> row, int channels, KernelMap columns, Span<float> output)
    {
        int taps = columns.Taps, first = columns.First, stride = columns.Stride;
        int[] starts = columns.Starts;
        fixed (float* values = row, weights = columns.Weights, to = output)
        {
            int x = 0;
#if NET
            x = channels == 1 ? AcrossByPermutes(values, columns, to) : 0;

            // Four grey pixels at once share the additions across lanes, which cost most when the taps are few.
            for (; Sse3.IsSupported && channels == 1 && x + 4 <= starts.Length; x += 4)
            {
                float* p = values + starts[x] - first, q = values + starts[x + 1] - first;
                float* r = values + starts[x + 2] - first, s = values + starts[x + 3] - first;
                Vector128<float> a = default, b = default, c = default, d = default;
                for (int tap = 0; tap < taps; tap += 4)
                {
                    float* weight = weights + (x * stride) + tap;
                    a += Sse.LoadVector128(p + tap) * Sse.LoadVector128(weight);
                    b += Sse.LoadVector128(q + tap) * Sse.LoadVector128(weight + stride);
                    c += Sse.LoadVector128(r + tap) * Sse.LoadVector128(weight + (2 * stride));
                    d += Sse.LoadVector128(s + tap) * Sse.LoadVector128(weight + (3 * stride));
                }

                Sse.Store(to + x, Sse3.HorizontalAdd(Sse3.HorizontalAdd(a, b), Sse3.HorizontalAdd(c, d)));
            }
#endif
            for (; x < starts.Length; x++)
            {
                float* value = values + ((starts[x] - first) * channels), weight = weights + (x * stride);
                Vector4 sum = Vector4.Zero;
                if (channels == 1)
                {
                    for (int tap = 0; tap < taps; tap += 4)
                    {
                        sum += *(Vector4*)(value + tap) * *(Vector4*)(weight + tap);
                    }

                    to[x] = sum.X + sum.Y + (sum.Z + sum.W);
                }
                else
                {
                    for (int tap = 0; tap < taps; tap++, value += channels)
                    {
                        sum += *(Vector4*)value * weight[tap];
                    }

                    *(Vector4*)(to + (x * channels)) = sum;
                }
            }
        }
    }

#if NET
    /// <summary>Takes eight grey pixels at a time where they start within 16 of each other. Returns how many it wrote.</summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe int AcrossByPermutes(float* values, KernelMap columns, float* output)
    {
        int x = 0, count = columns.Count, taps = columns.Taps;
        fixed (int* starts = columns.Starts)
        fixed (float* weights = columns.WeightsByTap)
        {
            for (; Avx2.IsSupported && Fma.IsSupported && x + 8 <= count && (uint)(starts[x + 7] - starts[x]) < 16; x += 8)
            {
                Vector256<int> offsets = Avx.LoadVector256(starts + x) - Vector256.Create(starts[x]);
                Vector256<float> isFar = Avx2.CompareGreaterThan(offsets, Vector256.Create(7)).AsSingle(), sum = default;
                float* value = values + starts[x] - columns.First;
                for (int tap = 0; tap < taps; tap++)
                {
                    Vector256<float> near = Avx2.PermuteVar8x32(Avx.LoadVector256(value + tap), offsets);
                    Vector256<float> far = Avx2.PermuteVar8x32(Avx.LoadVector256(value + tap + 8), offsets);
                    sum =
                        Fma.MultiplyAdd(Avx.BlendVariable(near, far, isFar), Avx.LoadVector256(weights + (tap * count) + x), sum);
                }

                Avx.Store(output + x, sum);
            }
        }

        return x;
    }
#endif
}
