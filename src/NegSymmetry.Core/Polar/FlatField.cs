using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Polar;

/// <summary>
/// Flat-field correction of a polar grid against its symmetric template: a gain and an offset that are polynomials in the
/// position, fitted by iteratively reweighted least squares with Cauchy weights.
/// </summary>
internal static class FlatField
{
    /// <summary>The lower bound of the fitted gain, which keeps the division stable.</summary>
    private const float MinGain = 0.5f;

    /// <summary>The scale of the Cauchy weights. A larger residual is a defect rather than uneven light.</summary>
    private const double LightOutlier = 0.05;

    private const int RayStep = 5, RingStep = 7;

    /// <summary>Corrects a grid, in place, towards its symmetric template.</summary>
    /// <param name="grid">The samples.</param>
    /// <param name="template">What they would be in even light.</param>
    /// <param name="degree">1 for a ramp; 2 also for a saddle, as vignetting leaves on a part that lies off centre.</param>
    [MethodImpl(Simd.Hot)]
    public static void Correct(PolarGrid grid, PolarGrid template, int degree)
    {
        double[] fit = Fit(grid, template, degree, Fit(grid, template, degree, new double[4 * degree]));
        float[] radii = grid.RelativeRadii();
        for (int ray = 0; ray < grid.Angles; ray++)
        {
            double cos = Math.Cos(grid.AngleOf(ray));
            double sin = Math.Sin(grid.AngleOf(ray));
            double cos2 = (cos * cos) - (sin * sin);
            double sin2 = 2 * cos * sin;
            Vector<float> offset1 = new((float)((fit[0] * cos) + (fit[1] * sin)));
            Vector<float> gain1 = new((float)((fit[2] * cos) + (fit[3] * sin)));
            Vector<float> offset2 = new(degree < 2 ? 0 : (float)((fit[4] * cos2) + (fit[5] * sin2)));
            Vector<float> gain2 = new(degree < 2 ? 0 : (float)((fit[6] * cos2) + (fit[7] * sin2)));
            for (int ring = 0, i = ray * grid.Rings; ring < grid.Rings; ring += Simd.Width, i += Simd.Width)
            {
                Vector<float> radius = Simd.Load(radii, ring), offset = radius * (offset1 + (radius * offset2));
                Vector<float> fitted = Vector<float>.One + (radius * (gain1 + (radius * gain2)));
                Vector<float> gain = Simd.Max(fitted, new Vector<float>(MinGain));
                ((Simd.Load(grid.Data, i) - offset) / gain).CopyTo(grid.Data, i);
            }
        }
    }

    /// <summary>
    /// One round of reweighting. Samples with a large residual in the previous round, such as defects, get little weight.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static double[] Fit(PolarGrid grid, PolarGrid template, int degree, double[] previous)
    {
        var fit = new LeastSquares(4 * degree);
        Span<double> terms = stackalloc double[8];
        int rayStep = Math.Max(RayStep, grid.Angles / 100) | 1;
        for (int ray = 0, first = 0; ray < grid.Angles; ray += rayStep, first = (first + 3) % RingStep)
        {
            double cos = Math.Cos(grid.AngleOf(ray)), sin = Math.Sin(grid.AngleOf(ray));
            for (int ring = first; ring < grid.Rings; ring += RingStep)
            {
                double radius = grid.RadiusOf(ring) / grid.Pose.Radius, x = radius * cos, y = radius * sin;
                double level = template.Data[(ray * grid.Rings) + ring];
                double difference = grid.Data[(ray * grid.Rings) + ring] - level;
                double left = difference;
                (terms[0], terms[1], terms[4], terms[5]) = (x, y, (x * x) - (y * y), 2 * x * y);
                (terms[2], terms[3], terms[6], terms[7]) = (level * x, level * y, level * terms[4], level * terms[5]);
                for (int i = 0; i < previous.Length; i++)
                {
                    left -= previous[i] * terms[i];
                }

                fit.Add(terms, difference, radius / (1 + Scalar.Square(left / LightOutlier)));
            }
        }

        return fit.Solve(1e-4);
    }
}
