using System.Numerics;

namespace NegSymmetry;

/// <summary>Gaussian smoothing. It treats every direction alike, so it neither makes nor breaks a symmetry.</summary>
internal static class Blur
{
    /// <summary>A smoothed copy; sigma is in the plane's pixels, and beyond the plane its edge repeats.</summary>
    public static unsafe Plane Gaussian(Plane plane, double sigma)
    {
        Plane result = plane.Blank();
        using var scratch = Scratch.Open();
        int reach = Math.Max(1, (int)Math.Ceiling(2.6 * sigma)), width = plane.Width, height = plane.Height;
        float[] kernel = Kernel(sigma, reach);
        float** taps = stackalloc float*[(2 * reach) + 1];
        fixed (float* source = plane.Data, target = result.Data, weights = kernel, padded = Scratch.Floats(width + (2 * reach)))
        {
            float* line = padded + reach;
            for (int y = 0; y < height; y++)
            {
                for (int i = -reach; i <= reach; i++)
                {
                    taps[reach + i] = source + (Scalar.Clamp(y + i, 0, height - 1) * width);
                }

                Convolve(taps + reach, weights, reach, line, width);
                for (int i = 1; i <= reach; i++)
                {
                    (line[-i], line[width - 1 + i]) = (line[0], line[width - 1]);
                    taps[reach - i] = line - i;
                    taps[reach + i] = line + i;
                }

                taps[reach] = line;
                Convolve(taps + reach, weights, reach, target + (y * width), width);
            }
        }

        return result;
    }

    /// <summary>The same at a fraction of the cost, as a smaller plane: a wide blur leaves no detail that needs every pixel.</summary>
    public static Plane Reduced(Plane plane, double sigma)
    {
        // The tent that reduces has a variance of its own, a sixth of the factor squared.
        double factor = Math.Max(1, sigma / 2);
        return Gaussian(Reducer.Reduce(plane, plane.Reduction(factor)), Math.Sqrt(Scalar.Square(sigma / factor) - (1 / 6.0)));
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

    /// <summary>Writes whole pairs of vectors, so up to two past the count; the next row or the padding takes them.</summary>
    private static unsafe void Convolve(float** taps, float* weights, int reach, float* output, int count)
    {
        for (int x = 0; x < count; x += 2 * Simd.Width)
        {
            var middle = (Vector<float>*)(taps[0] + x);
            Vector<float> weight = new(weights[0]), first = middle[0] * weight, second = middle[1] * weight;
            for (int i = 1; i <= reach; i++)
            {
                Vector<float>* before = (Vector<float>*)(taps[-i] + x), after = (Vector<float>*)(taps[i] + x);
                weight = new Vector<float>(weights[i]);
                first = Simd.MultiplyAdd(before[0] + after[0], weight, first);
                second = Simd.MultiplyAdd(before[1] + after[1], weight, second);
            }

            ((Vector<float>*)(output + x))[0] = first;
            ((Vector<float>*)(output + x))[1] = second;
        }
    }
}
