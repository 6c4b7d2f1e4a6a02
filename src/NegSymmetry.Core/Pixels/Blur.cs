using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Separable Gaussian blur with replicated borders. It is isotropic, so it neither makes nor breaks a symmetry.
/// </summary>
internal static class Blur
{
    /// <summary>A smoothed copy. Beyond the plane its edge repeats.</summary>
    /// <param name="plane">The values.</param>
    /// <param name="sigma">In the plane's pixels.</param>
    /// <param name="stride">Pixels between taps. A wide blur of a plane that is already smooth can skip every other one.</param>
    public static unsafe PixelPlane Gaussian(PixelPlane plane, double sigma, int stride = 1)
    {
        PixelPlane result = plane.UninitialisedLike();
        using var scratch = Scratch.Open();
        int reach = Math.Max(1, (int)Math.Ceiling(2.6 * sigma / stride));
        int margin = reach * stride;
        int width = plane.Width;
        int height = plane.Height;
        float** rows = stackalloc float*[(2 * reach) + 1];
        float** columns = stackalloc float*[(2 * reach) + 1];
        fixed (float* source = plane.Data, target = result.Data)
        fixed (float* weights = Kernel(sigma / stride, reach), padded = Scratch.Zeros(width + (2 * margin)))
        {
            float* line = padded + margin;
            for (int y = 0; y < height; y++)
            {
                for (int i = -reach; i <= reach; i++)
                {
                    rows[reach + i] = source + (Scalar.Clamp(y + (i * stride), 0, height - 1) * width);
                    columns[reach + i] = line + (i * stride);
                }

                Convolve(rows + reach, weights, reach, line, width);
                new Span<float>(padded, margin).Fill(line[0]);
                new Span<float>(line + width, margin).Fill(line[width - 1]);
                Convolve(columns + reach, weights, reach, target + (y * width), width);
            }
        }

        return result;
    }

    /// <summary>A difference of Gaussians, which keeps the detail between two sigmas.</summary>
    public static PixelPlane BandPass(PixelPlane plane, double fine, double coarse)
    {
        PixelPlane detail = Gaussian(plane, fine);
        using var scratch = Scratch.Open();
        Simd.AddScaled(Gaussian(detail, coarse, stride: coarse >= 4 ? 2 : 1).Values, -1, detail.Values);
        return detail;
    }

    /// <summary>A wide blur that is downsampled first, and returned at that smaller size.</summary>
    public static PixelPlane Reduced(PixelPlane plane, double sigma)
    {
        // The triangle filter that downsamples has a variance of its own, a sixth of the factor squared.
        double factor = Math.Max(1, sigma / 2);
        return Gaussian(Downsampler.Reduce(plane, plane.Reduction(factor)), Math.Sqrt(Scalar.Square(sigma / factor) - (1 / 6.0)));
    }

    private static float[] Kernel(double sigma, int reach)
    {
        double[] bell = new double[reach + 1];
        double total = 0;
        for (int i = 0; i <= reach; i++)
        {
            bell[i] = Math.Exp(-0.5 * Scalar.Square(i / sigma));
            total += i == 0 ? bell[i] : 2 * bell[i];
        }

        return Array.ConvertAll(bell, value => (float)(value / total));
    }

    /// <summary>
    /// Writes four vectors at a time, so up to that many past the count; the next row or the padding takes them.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe void Convolve(float** taps, float* weights, int reach, float* output, int count)
    {
        for (int x = 0; x < count; x += 4 * Simd.Width)
        {
            Vector<float>* middle = (Vector<float>*)(taps[0] + x), to = (Vector<float>*)(output + x);
            Vector<float> weight = new(weights[0]);
            Vector<float> a = middle[0] * weight;
            Vector<float> b = middle[1] * weight;
            Vector<float> c = middle[2] * weight;
            Vector<float> d = middle[3] * weight;
            for (int i = 1; i <= reach; i++)
            {
                Vector<float>* before = (Vector<float>*)(taps[-i] + x), after = (Vector<float>*)(taps[i] + x);
                weight = new Vector<float>(weights[i]);
                a = Simd.MultiplyAdd(before[0] + after[0], weight, a);
                b = Simd.MultiplyAdd(before[1] + after[1], weight, b);
                c = Simd.MultiplyAdd(before[2] + after[2], weight, c);
                d = Simd.MultiplyAdd(before[3] + after[3], weight, d);
            }

            (to[0], to[1], to[2], to[3]) = (a, b, c, d);
        }
    }
}
