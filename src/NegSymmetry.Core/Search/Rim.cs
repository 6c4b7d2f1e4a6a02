using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Measures the radius of an object whose centre is known.</summary>
internal static class Rim
{
    /// <summary>The rim is looked for in this outer share of a pose.</summary>
    private const double Depth = 0.45;

    /// <summary>A slope is an edge if it has this share of the steepest one near the rim.</summary>
    private const double EdgeShare = 0.22;

    /// <summary>It must be this many times the noise too.</summary>
    private const double OverNoise = 3;

    /// <summary>
    /// The radius of the outermost clear edge in a pose, which was drawn around a blurred outline and so is too large.
    /// </summary>
    /// <param name="smooth">Grey levels.</param>
    /// <param name="pose">Covers the object.</param>
    /// <param name="order">
    /// The object's order, if it is known. From 3 on, or for a circle, what lies beside the object is outvoted.
    /// </param>
    /// <param name="from">The least radius to consider, if the pose is much larger than the object may be.</param>
    public static double Of(PixelPlane smooth, Pose pose, int order = 1, double? from = null)
    {
        using var scratch = Scratch.Open();
        var twins = new Group(order == 0 ? 5 : order > 2 ? order : 1);
        Pose band = pose with { InnerRadius = from ?? ((1 - Depth) * pose.Radius) };
        var sectors = new Sectors(band, twins, 1.2 * smooth.Placement.Scale);
        PolarGrid grid = sectors.Sample(smooth);
        grid = sectors.Twins > 1 ? sectors.Median(grid) : grid;
        float[] slopes = new float[grid.Rings];
        for (int ray = 0; ray < grid.Angles / sectors.Twins; ray++)
        {
            for (int ring = 0, i = ray * grid.Rings; ring < grid.Rings; ring += Simd.Width, i += Simd.Width)
            {
                Vector<float> slope = Vector.Abs(Simd.Load(grid.Data, i + 1) - Simd.Load(grid.Data, i));
                Simd.Max(Simd.Load(slopes, ring), slope).CopyTo(slopes, ring);
            }
        }

        slopes[grid.Rings - 1] = 0;
        double clear = Scalar.Clamp(OverNoise * Relief.NoiseOf(smooth), EdgeShare * slopes.Max(), slopes.Max() / 2);
        int edge = Array.FindLastIndex(slopes, slope => slope > clear);

        // The middle of the edge is where it stops growing steeper.
        while (edge > 0 && slopes[edge - 1] > 1.05 * slopes[edge])
        {
            edge--;
        }

        if (edge <= 0)
        {
            return pose.Radius;
        }

        double offset = Scalar.PeakOffset(slopes[edge - 1], slopes[edge], slopes[edge + 1]);
        return grid.RadiusOf(edge) + (grid.RingWidth * (0.5 + offset));
    }
}
