using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Inspection;

/// <summary>
/// The levels that the background around and within a part takes, with its mesh and its shadows. They all count as one.
/// </summary>
/// <param name="Low">The darkest.</param>
/// <param name="High">The lightest.</param>
/// <param name="Contrast">How far the outer parts of the part are from them.</param>
internal readonly record struct Background(float Low, float High, float Contrast)
{
    /// <summary>
    /// The levels reach at most this share of the way to the part's own, to either side. Beyond that something is there.
    /// </summary>
    private const float MostShare = 0.4f;

    /// <param name="grey">The levels around a part.</param>
    /// <param name="part">Its pose, out to its rim.</param>
    /// <param name="group">Its group.</param>
    public static Background Of(PixelPlane grey, Pose part, Group group)
    {
        using var scratch = Scratch.Open();
        Pose beyondRim = part with { InnerRadius = 1.03 * part.Radius, Radius = 1.1 * part.Radius };
        var outside = PolarGrid.Sample(grey, beyondRim, Simd.MaxWidth, 256);
        float level = Quantiles.Estimate(outside.Values, 0.5);

        var sectors = new Sectors(part with { InnerRadius = 0.6 * part.Radius }, group, part.Radius / 64);
        PolarGrid template = sectors.Median(sectors.Sample(grey));
        float lightest = Quantiles.Estimate(template.Values, 0.97), darkest = Quantiles.Estimate(template.Values, 0.03);
        float contrast = Math.Max(lightest - level, level - darkest);

        // A shadow falls between the teeth and into the holes, where the ring outside does not show it. It only ever darkens.
        sectors = new Sectors(part with { InnerRadius = 0, Radius = 1.1 * part.Radius }, group, part.Radius / 64);
        PolarGrid grid = sectors.Sample(grey), whole = sectors.Median(grid);
        float near = MostShare * contrast;
        bool IsGap(float value, int i) => Math.Abs(whole.Data[i] - level) < near / 4 && Math.Abs(value - level) < near;
        float[] gaps = [.. grid.Values.ToArray().Where(IsGap)];
        float low = gaps.Length == 0 ? level : Math.Min(level, Quantiles.Estimate(gaps, 0.005));
        return new Background(low, Math.Min(level + near, Quantiles.Estimate(outside.Values, 0.98)), contrast);
    }

    /// <summary>A copy of a plane in which all these levels are one, and the others keep their distance from them.</summary>
    public PixelPlane Flatten(PixelPlane grey)
    {
        PixelPlane flat = grey.Blank();
        Vector<float> low = new(Low), high = new(High);
        for (int i = 0; i < grey.Length; i += Simd.Width)
        {
            Vector<float> level = Simd.Load(grey.Data, i);
            (level - Simd.Min(high, Simd.Max(low, level))).CopyTo(flat.Data, i);
        }

        return flat;
    }
}
