using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Inspection;

/// <summary>
/// Tells whether too few twins keep the pattern to be a sound reference. From there on, more damage would look
/// like less, until the few twins that have the pattern look like the defects.
/// </summary>
internal static class PatternLoss
{
    /// <summary>A pattern with less than this share of the part's contrast may be hidden by a sheen.</summary>
    private const double FaintShare = 0.15;

    public static bool IsSevere(PixelPlane shade, Pose pose, Group group, Warp warp)
    {
        if (group.Order <= 2)
        {
            return false;
        }

        using var scratch = Scratch.Open();
        var sectors = new Sectors(pose, group, 2 * shade.Placement.Scale);
        PolarGrid grid = warp.Sample(shade, sectors.Blank());
        PolarGrid mean = PatternOf(sectors.Mean(grid)), median = PatternOf(sectors.Median(grid, takesSides: true));
        if (Math.Max(SpanOf(mean), SpanOf(median)) < FaintShare * SpanOf(grid))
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
