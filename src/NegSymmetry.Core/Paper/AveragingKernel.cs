using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Paper;

/// <summary>
/// The negentropy of a polar grid averaged with a rotated or reflected copy (Migalska and Lewis 2017), weighted by area and
/// without storing the average. The grids must have mean 0 and be finite; NaN in gives NaN out. A constant average has negentropy
/// 0.
/// </summary>
internal static unsafe class AveragingKernel
{
    private const double MinVariance = 1e-11;

    /// <summary>Subtracts a grid's mean, in place.</summary>
    public static PolarGrid SubtractMean(PolarGrid grid)
    {
        // Starting from its median leaves a constant grid at exactly 0, rather than at a rounding error.
        PixelPlane samples = grid.AsPlane();
        samples.Rescale(Quantiles.Estimate(grid.Values, 0.5), 1);
        samples.Rescale((float)grid.Mean(), 1);
        return grid;
    }

    /// <summary>Ray a of the grid is paired with ray a + shift of the copy.</summary>
    public static double RotatedNegentropy(PolarGrid grid, PolarGrid copy, int shift) =>
        AveragedNegentropy(grid, copy, 0, grid.Angles, shift, 1, false);

    /// <summary>
    /// Ray a is paired with ray sum − a. The average is itself symmetric, so half of the rays give the whole answer:
    /// from the axis to its far end, where a ray that lies on the axis counts half.
    /// </summary>
    public static double ReflectedNegentropy(PolarGrid grid, int sum) =>
        AveragedNegentropy(grid, grid, (sum + 1) / 2, (grid.Angles / 2) + (sum % 2 == 0 ? 1 : 0), sum, -1, sum % 2 == 0);

    [MethodImpl(Simd.Hot)]
    private static double AveragedNegentropy(
        PolarGrid grid, PolarGrid copy, int first, int count, int offset, int direction, bool halveEnds)
    {
        int vectors = grid.Rings / Simd.Width, angles = grid.Angles;
        float[] radii = grid.RelativeRadii();
        double area = (radii[0] + (double)radii[grid.Rings - 1]) / 2 * grid.Rings * (halveEnds ? count - 1 : count);
        double power = 0, odd = 0, even = 0;
        fixed (float* own = grid.Data, other = copy.Data, weights = radii)
        {
            for (int pass = 0; pass < 2; pass++)
            {
                if (pass == 1 && power / area < MinVariance)
                {
                    return 0;
                }

                float gain = pass == 0 ? 0 : (float)Math.Sqrt(area / power);
                int a = first % angles, b = Scalar.Wrap(offset + (direction * first), angles);
                for (int i = 0; i < count; i++)
                {
                    Vector<float>* ray = (Vector<float>*)own + (a * vectors), twin = (Vector<float>*)other + (b * vectors);
                    double fraction = halveEnds && (i == 0 || i == count - 1) ? 0.5 : 1;
                    if (pass == 0)
                    {
                        power += fraction * Power(ray, twin, (Vector<float>*)weights, vectors);
                    }
                    else
                    {
                        (float rayOdd, float rayEven) = Moments(ray, twin, (Vector<float>*)weights, vectors, gain);
                        odd += fraction * rayOdd;
                        even += fraction * rayEven;
                    }

                    a = a + 1 == angles ? 0 : a + 1;
                    b += direction;
                    b = b == angles ? 0 : b < 0 ? angles - 1 : b;
                }
            }
        }

        return Negentropy.FromMoments(odd / area, even / area);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Power(Vector<float>* ray, Vector<float>* twin, Vector<float>* weights, int vectors)
    {
        Vector<float> power = Vector<float>.Zero;
        for (int i = 0; i < vectors; i++)
        {
            Vector<float> sum = ray[i] + twin[i];
            power = Simd.MultiplyAdd(sum * weights[i], sum, power);
        }

        return Simd.Sum(power);
    }

    [MethodImpl(Simd.Hot)]
    private static (float Odd, float Even) Moments(
        Vector<float>* ray, Vector<float>* twin, Vector<float>* weights, int vectors, float gain)
    {
        Vector<float> odd = Vector<float>.Zero, even = Vector<float>.Zero, scale = new(gain);
        for (int i = 0; i < vectors; i++)
        {
            Vector<float> y = (ray[i] + twin[i]) * scale, bell = Gaussian(y) * weights[i];
            odd = Simd.MultiplyAdd(y, bell, odd);
            even += bell;
        }

        return (Simd.Sum(odd), Simd.Sum(even));
    }

    /// <summary>exp(−y²/2) to within 2e-5, as the 16th power of 1 / exp(y²/32), whose series has only positive terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Gaussian(Vector<float> y)
    {
        Vector<float> t = y * y;
        Vector<float> series = Simd.MultiplyAdd(t, new Vector<float>(1 / 25165824f), new Vector<float>(1 / 196608f));
        series = Simd.MultiplyAdd(series, t, new Vector<float>(1 / 2048f));
        series = Simd.MultiplyAdd(series, t, new Vector<float>(1 / 32f));
        Vector<float> bell = Vector<float>.One / Simd.MultiplyAdd(series, t, Vector<float>.One);
        bell *= bell;
        bell *= bell;
        bell *= bell;
        return bell * bell;
    }
}
