using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Twins;

namespace NegSymmetry.Inspection;

/// <summary>
/// Detects the breakdown of the median template, when too few twins keep the pattern. From there on more damage would score less,
/// until the few intact twins look like the defects.
/// </summary>
internal static class PatternLoss
{
    /// <summary>A pattern with less than this fraction of the part's contrast may be hidden by a sheen.</summary>
    private const double FaintFraction = 0.15;

    public static bool IsSevere(PixelPlane luma, Pose pose, Group group, QuadraticWarp warp)
    {
        if (group.Order <= 2)
        {
            return false;
        }

        using var scratch = Scratch.Open();
        var twins = new RayTwins(pose, group, 2 * luma.Mapping.Scale);
        PolarGrid grid = warp.Sample(luma, twins.NewGrid());
        PolarGrid mean = PatternOf(twins.Consensus(grid, Statistic.Mean));
        PolarGrid median = PatternOf(twins.Consensus(grid, Statistic.LowerMedian));
        if (Math.Max(SpanOf(mean), SpanOf(median)) < FaintFraction * SpanOf(grid))
        {
            return false;
        }

        // If a third of the twins lack it, the mean has under half of the median's power. If most do, the median has none.
        double ofMean = mean.Dot(mean), ofMedian = median.Dot(median);
        return ofMean < ofMedian / 2 || ofMedian < ofMean / 4;
    }

    private static PolarGrid PatternOf(PolarGrid template)
    {
        Simd.AddScaled(template.RingMeans().Values, -1, template.Values);
        return template;
    }

    private static double SpanOf(PolarGrid grid) => grid.AsPlane().Range() is var (low, high) ? high - low : 0;
}
