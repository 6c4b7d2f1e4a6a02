using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>Bilinear interpolation with clamped borders. NaN reads the border too. The plane is at least 2 x 2.</summary>
internal static unsafe class Bilinear
{
    /// <summary>Positions are located this many at a time, and then read from each plane.</summary>
    private const int BatchSize = 64;

    /// <summary>
    /// Samples at (x + i * stepX, y + i * stepY), in the plane's pixels. The output is a whole number of vectors.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void SampleLine(PixelPlane plane, double x, double y, double stepX, double stepY, Span<float> output)
    {
        Span<float> xs = stackalloc float[output.Length], ys = stackalloc float[output.Length];
        fixed (float* toX = xs, toY = ys)
        {
            Vector<float> index = Simd.Lanes, stride = new(Simd.Width);
            Vector<float> fromX = new((float)x), fromY = new((float)y), alongX = new((float)stepX), alongY = new((float)stepY);
            for (int i = 0; i + Simd.Width <= output.Length; i += Simd.Width, index += stride)
            {
                *(Vector<float>*)(toX + i) = Simd.MultiplyAdd(index, alongX, fromX);
                *(Vector<float>*)(toY + i) = Simd.MultiplyAdd(index, alongY, fromY);
            }
        }

        Sample(plane, xs, ys, output);
    }

    /// <summary>One sample, at a point of the image.</summary>
    public static float Sample(PixelPlane plane, Point point)
    {
        (double x, double y) = plane.Mapping.ToPlane(point);
        Span<float> values = [(float)x, (float)y, 0];
        Sample(plane, values.Slice(0, 1), values.Slice(1, 1), values.Slice(2));
        return values[2];
    }

    /// <summary>Samples at the given positions, in the plane's pixels.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Sample(PixelPlane plane, ReadOnlySpan<float> xs, ReadOnlySpan<float> ys, Span<float> output)
    {
        Batch batch;
        for (int first = 0; first < output.Length; first += BatchSize)
        {
            int count = Math.Min(BatchSize, output.Length - first);
            Locate(plane, xs.Slice(first, count), ys.Slice(first, count), &batch);
            Interpolate(plane, &batch, output.Slice(first, count));
        }
    }

    /// <summary>The same for planes of one size, which share the work of locating the points.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Sample(PixelPlane[] planes, PointArray points, float[][] outputs)
    {
        Batch batch;
        for (int first = 0; first < points.Count; first += BatchSize)
        {
            int count = Math.Min(BatchSize, points.Count - first);
            Locate(planes[0], points.X.AsSpan(first, count), points.Y.AsSpan(first, count), &batch);
            for (int i = 0; i < planes.Length; i++)
            {
                Interpolate(planes[i], &batch, outputs[i].AsSpan(first, count));
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void Locate(PixelPlane plane, ReadOnlySpan<float> xs, ReadOnlySpan<float> ys, Batch* batch)
    {
        int width = plane.Width, i = 0;
        float right = (width - 1) * 0.999999f, bottom = (plane.Height - 1) * 0.999999f;
        fixed (float* atX = xs, atY = ys)
        {
#if NET
            for (; Avx2.IsSupported && i + 8 <= xs.Length; i += 8)
            {
                Vector256<float> x = Avx.Max(Avx.LoadVector256(atX + i), Vector256<float>.Zero);
                Vector256<float> y = Avx.Max(Avx.LoadVector256(atY + i), Vector256<float>.Zero);
                x = Avx.Min(x, Vector256.Create(right));
                y = Avx.Min(y, Vector256.Create(bottom));
                Vector256<int> column = Avx.ConvertToVector256Int32WithTruncation(x);
                Vector256<int> row = Avx.ConvertToVector256Int32WithTruncation(y);
                Avx.Store(batch->Index + i, Avx2.MultiplyLow(row, Vector256.Create(width)) + column);
                Avx.Store(batch->Across + i, x - Avx.ConvertToVector256Single(column));
                Avx.Store(batch->Down + i, y - Avx.ConvertToVector256Single(row));
            }
#endif
            for (; i < xs.Length; i++)
            {
                float x = atX[i] > 0 ? (atX[i] < right ? atX[i] : right) : 0;
                float y = atY[i] > 0 ? (atY[i] < bottom ? atY[i] : bottom) : 0;
                int column = (int)x, row = (int)y;
                (batch->Index[i], batch->Across[i], batch->Down[i]) = ((row * width) + column, x - column, y - row);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void Interpolate(PixelPlane plane, Batch* batch, Span<float> output)
    {
        int width = plane.Width, i = 0;
        fixed (float* pixels = plane.Data, to = output)
        {
#if NET
            for (; Avx2.IsSupported && i + 8 <= output.Length; i += 8)
            {
                Vector256<float> across = Avx.LoadVector256(batch->Across + i);
                Vector256<float> upper = Blend(pixels, batch->Index + i, across);
                Vector256<float> lower = Blend(pixels + width, batch->Index + i, across);
                Avx.Store(to + i, upper + (Avx.LoadVector256(batch->Down + i) * (lower - upper)));
            }
#endif
            for (; i < output.Length; i++)
            {
                float* p = pixels + batch->Index[i];
                float upper = p[0] + (batch->Across[i] * (p[1] - p[0]));
                float lower = p[width] + (batch->Across[i] * (p[width + 1] - p[width]));
                to[i] = upper + (batch->Down[i] * (lower - upper));
            }
        }
    }

#if NET
    /// <summary>
    /// Two neighbours are one 64-bit load. Plain loads are faster than the gather instruction on most processors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Blend(float* row, int* index, Vector256<float> across)
    {
        Vector256<float> a = Vector256.Create(Pairs(row + index[0], row + index[1]), Pairs(row + index[4], row + index[5]));
        Vector256<float> b = Vector256.Create(Pairs(row + index[2], row + index[3]), Pairs(row + index[6], row + index[7]));
        Vector256<float> left = Avx.Shuffle(a, b, 0b10_00_10_00), right = Avx.Shuffle(a, b, 0b11_01_11_01);
        return left + (across * (right - left));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Pairs(float* first, float* second) =>
        Sse.LoadHigh(Sse2.LoadScalarVector128((double*)first).AsSingle(), second);
#endif

    /// <summary>For each position, the index of the pixel above and to the left of it, and its offsets from that pixel.</summary>
    private struct Batch
    {
        public fixed int Index[BatchSize];
        public fixed float Across[BatchSize], Down[BatchSize];
    }
}
