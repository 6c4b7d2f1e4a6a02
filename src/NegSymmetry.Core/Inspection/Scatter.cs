using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Inspection;

/// <summary>
/// How much a sound surface differs from its twins anyway, place by place: little on paint or on the background, much on
/// brushed metal. A defect must not pass itself off as scatter: medians guard against a small one, and measuring only how
/// the difference changes over a short step guards against a large one.
/// </summary>
internal static class Scatter
{
    /// <summary>A patch may be so many times as rough as its ring. More is a defect in several twins.</summary>
    private const double ScatterOverRing = 3;

    /// <summary>Scatter is averaged over this share of the radius.</summary>
    private const double ScatterReach = 0.06;

    /// <summary>A ring may be so many times as rough as most. More is a defect in half of its twins.</summary>
    private const float RingOverPart = 1.9f;

    private const int SamplesPerRing = 96, CellsPerRadius = 32, Lag = 3;

    /// <summary>The mean size of that change around each sample, as most of its twins have it.</summary>
    public static PolarGrid Of(PolarGrid grid, PolarGrid template, Sectors sectors)
    {
        PolarGrid scatter = grid.Blank();
        using var scratch = Scratch.Open();
        for (int i = 0; i < grid.Length; i += Simd.Width)
        {
            Vector<float> here = Simd.Load(grid.Data, i) - Simd.Load(template.Data, i);
            Vector.Abs(Simd.Load(grid.Data, i + Lag) - Simd.Load(template.Data, i + Lag) - here).CopyTo(scatter.Data, i);
        }

        for (int ray = 0; ray < grid.Angles; ray++)
        {
            scatter.Ray(ray).Slice(grid.Rings - Lag).Fill(scatter.Ray(ray)[grid.Rings - Lag - 1]);
        }

        // Two twins share every difference, so only the ring as a whole can speak for them.
        float[] ceiling = ByRing(scatter, sectors.Twins == 2 ? 1 : ScatterOverRing);
        PolarGrid local = sectors.Twins == 2 ? scatter : sectors.Median(Spread(scatter));
        for (int i = 0; i < grid.Length; i += Simd.Width)
        {
            Vector<float> most = Simd.Load(ceiling, i % grid.Rings);
            (sectors.Twins == 2 ? most : Simd.Min(most, Simd.Load(local.Data, i))).CopyTo(scatter.Data, i);
        }

        return scatter;
    }

    /// <summary>The median size of the difference itself along each ring.</summary>
    public static float[] UsualByRing(PolarGrid grid, PolarGrid template)
    {
        using var scratch = Scratch.Open();
        PolarGrid sizes = grid.Blank();
        for (int i = 0; i < grid.Length; i += Simd.Width)
        {
            Vector.Abs(Simd.Load(grid.Data, i) - Simd.Load(template.Data, i)).CopyTo(sizes.Data, i);
        }

        return ByRing(sizes, 1);
    }

    private static PolarGrid Spread(PolarGrid sizes)
    {
        double ringsPerRadius = sizes.Pose.Radius / sizes.RingWidth;
        PixelPlane coarse = Blur.Reduced(sizes.AsPlane(), Math.Max(1, ScatterReach * ringsPerRadius));
        PolarGrid spread = sizes.Blank();
        for (int ray = 0; ray < sizes.Angles; ray++)
        {
            Bilinear.Line(coarse, 0, ray / coarse.Placement.Scale, 1 / coarse.Placement.Scale, 0, spread.Ray(ray));
        }

        return spread;
    }

    /// <summary>A multiple of the median size along each ring, averaged with the rings near it.</summary>
    private static float[] ByRing(PolarGrid sizes, double multiple)
    {
        float[] medians = new float[sizes.Rings], result = new float[sizes.Rings], values = new float[SamplesPerRing];
        for (int ring = 0; ring < sizes.Rings; ring++)
        {
            // With an odd number of twins one of them is the template itself, and says nothing of the scatter.
            int count = 0;
            for (int i = 0; i < SamplesPerRing; i++)
            {
                int ray = ((i * sizes.Angles / SamplesPerRing) + (5 * ring)) % sizes.Angles;
                values[count] = sizes.Data[(ray * sizes.Rings) + ring];
                count += values[count] > 0 ? 1 : 0;
            }

            medians[ring] = count < SamplesPerRing / 2 ? 0 : Quantiles.Select(values.AsSpan(0, count), count / 2);
        }

        // Nor can one ring be much rougher than most: that is a flaw in every other twin, such as five bolts under ten spokes.
        float roughest = RingOverPart * Quantiles.Estimate(medians, 0.6);
        int reach = Math.Max(1, sizes.Rings / CellsPerRadius);
        for (int ring = 0; ring < sizes.Rings; ring++)
        {
            for (int near = ring - reach; near <= ring + reach; near++)
            {
                float median = Math.Min(roughest, medians[Scalar.Clamp(near, 0, sizes.Rings - 1)]);
                result[ring] += (float)multiple * median / ((2 * reach) + 1);
            }
        }

        return result;
    }
}
