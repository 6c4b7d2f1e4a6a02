using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Measures the radius of an object whose centre is known.</summary>
internal static class Rim
{
    private const double Depth = 0.45;

    /// <summary>The radius of the outermost clear edge in a disc, which was drawn around a blurred outline and so is too large.</summary>
    /// <param name="smooth">Grey levels.</param>
    /// <param name="disc">Covers the object.</param>
    /// <param name="order">The object's order, if it is known. From 3 on, or for a circle, dust beside the object is outvoted.</param>
    public static double Of(PixelPlane smooth, Pose disc, int order = 1)
    {
        using var scratch = Scratch.Open();
        var sectors = new Sectors(disc with { InnerRadius = (1 - Depth) * disc.Radius }, new Group(order == 0 ? 5 : order > 2 ? order : 1), 1.2 * smooth.Placement.Scale);
        PolarGrid grid = sectors.Sample(smooth);
        grid = sectors.Twins > 1 ? sectors.Median(grid) : grid;
        float[] slopes = new float[grid.Rings];
        for (int ray = 0; ray < grid.Angles / sectors.Twins; ray++)
        {
            for (int ring = 0, i = ray * grid.Rings; ring < grid.Rings; ring += Simd.Width, i += Simd.Width)
            {
                Simd.Max(Simd.Load(slopes, ring), Vector.Abs(Simd.Load(grid.Data, i + 1) - Simd.Load(grid.Data, i))).CopyTo(slopes, ring);
            }
        }

        slopes[grid.Rings - 1] = 0;
        double clear = Scalar.Clamp(Thresholds.RimOverNoise * Relief.NoiseOf(smooth), Thresholds.RimShare * slopes.Max(), slopes.Max() / 2);
        int edge = Array.FindLastIndex(slopes, slope => slope > clear);
        while (edge > 0 && slopes[edge - 1] > slopes[edge] * Thresholds.RimRise)
        {
            edge--;
        }

        return edge <= 0 ? disc.Radius : grid.RadiusOf(edge) + (grid.RingWidth * (0.5 + Scalar.PeakOffset(slopes[edge - 1], slopes[edge], slopes[edge + 1])));
    }
}
