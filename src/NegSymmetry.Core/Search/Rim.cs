using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Twins;

namespace NegSymmetry.Search;

/// <summary>Measures the outer radius of an object whose centre is known, from the radial gradient.</summary>
internal static class Rim
{
    /// <summary>The rim is looked for in this outer fraction of a pose.</summary>
    private const double Depth = 0.45;

    /// <summary>A gradient is an edge if it has this fraction of the steepest one near the rim.</summary>
    private const double EdgeFraction = 0.22;

    /// <summary>It must be this many times the noise too.</summary>
    private const double OverNoise = 3;

    /// <summary>
    /// The radius of the outermost clear edge in a pose, which was drawn around a blurred contour and so is too large.
    /// </summary>
    /// <param name="smooth">Grey levels.</param>
    /// <param name="pose">Covers the object.</param>
    /// <param name="order">
    /// The object's order, if it is known. From 3 on, or for a circle, a median over its twins removes what lies beside it.
    /// </param>
    /// <param name="from">The least radius to consider, if the pose is much larger than the object may be.</param>
    public static double MeasureRadius(PixelPlane smooth, Pose pose, int order = 1, double? from = null)
    {
        using var scratch = Scratch.Open();
        var group = new Group(order == 0 ? 5 : order > 2 ? order : 1);
        Pose band = pose with { InnerRadius = from ?? ((1 - Depth) * pose.Radius) };
        var twins = new RayTwins(band, group, 1.2 * smooth.Mapping.Scale);
        PolarGrid grid = twins.Sample(smooth);
        grid = twins.Count > 1 ? twins.Consensus(grid, Statistic.Median) : grid;
        float[] gradients = new float[grid.Rings];
        for (int ray = 0; ray < grid.Angles / twins.Count; ray++)
        {
            for (int ring = 0, i = ray * grid.Rings; ring < grid.Rings; ring += Simd.Width, i += Simd.Width)
            {
                Vector<float> gradient = Vector.Abs(Simd.Load(grid.Data, i + 1) - Simd.Load(grid.Data, i));
                Simd.Max(Simd.Load(gradients, ring), gradient).CopyTo(gradients, ring);
            }
        }

        gradients[grid.Rings - 1] = 0;
        double clear = Scalar.Clamp(
            OverNoise * ContrastNormalisation.EstimateNoise(smooth), EdgeFraction * gradients.Max(), gradients.Max() / 2);
        int edge = Array.FindLastIndex(gradients, gradient => gradient > clear);

        // The middle of the edge is the peak of the gradient.
        while (edge > 0 && gradients[edge - 1] > 1.05 * gradients[edge])
        {
            edge--;
        }

        if (edge <= 0)
        {
            return pose.Radius;
        }

        double offset = Scalar.PeakOffset(gradients[edge - 1], gradients[edge], gradients[edge + 1]);
        return grid.RadiusOf(edge) + (grid.RingWidth * (0.5 + offset));
    }
}
