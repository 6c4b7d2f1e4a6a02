using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>
/// How far each cell of a part is from good parts, as a squared distance, in each of the ways that defects show.
/// </summary>
internal sealed record AnomalyMaps(PolarGrid[] Maps)
{
    /// <summary>What each map shows, for people.</summary>
    public static readonly string[] Names = ["small places", "large places", "lines", "whole rings", "unseen texture"];

    /// <summary>The numbers of the maps of large places and of whole rings.</summary>
    public const int Large = 1, Rings = 3;

    /// <summary>The blurs, in cells. Large places are the same share of the part however fine the cells are.</summary>
    private const double SmallBlur = 0.7, LargeBlur = 2.5, RingBlur = 4, UnseenBlur = 1;

    /// <summary>The depth from which a cell is on the subject.</summary>
    private const float OnSubject = 0.35f;

    /// <summary>Small things and lines count this little on the background, where they are fibres or marks on the belt.</summary>
    private const float SmallOnBackground = 0.02f;

    /// <summary>The share of a ring's mean residual that is taken as the finish of that part.</summary>
    private const float Finish = 0.6f;

    /// <summary>The cells that the memory bank holds and looks up: those that are judged, and are on the part.</summary>
    public static float[] BankWeights(Reference reference, Sample sample) =>
    [
        .. Enumerable.Range(0, reference.Gaussians.Cells.Count).Select(cell =>
            reference.Material[cell] > 0.5 && sample.Footprint?.Depth[cell] is not < OnSubject ? reference.Judged[cell] : 0),
    ];

    public static AnomalyMaps Of(Reference reference, Sample sample)
    {
        (CellGaussians gaussians, MemoryBank? bank, float[] judged, float[] material) = reference;
        PolarGrid small = gaussians.Cells.Grid(), large = small.Blank(), lines = small.Blank(), rings = small.Blank();
        if (sample.Footprint is Footprint footprint)
        {
            PolarGrid supported = small.Blank();
            judged.AsSpan(0, supported.Length).CopyTo(supported.Values);
            Weigh(supported, footprint.Support, 0);
            judged = supported.Data;
        }

        using (Scratch.Open())
        {
            PolarGrid[] residuals = gaussians.Residuals(sample);
            for (int feature = 0; feature < Features.Count; feature++)
            {
                PolarGrid residual = residuals[feature];
                Weigh(residual, judged, 0);

                // Good parts differ from each other in the finish of whole rings, so that is judged apart.
                PolarGrid ringMeans = residual.RingMeans();
                AddSquares(ringMeans.Blurred(RingBlur), rings);
                Simd.AddScaled(ringMeans.Values, -Finish, residual.Values);
                Weigh(residual, judged, 0);

                AddSquares(residual, small);
                if (feature >= Features.Count - Features.LineCount)
                {
                    AddSquares(residual.Blurred(SmallBlur), lines, onlyPositive: true);
                }

                // Noise cancels out when residuals are averaged with their signs, and a faint stain does not.
                AddSquares(residual.Blurred(LargeBlur * residual.Rings / Features.Rings), large);
            }
        }

        Weigh(small, material, SmallOnBackground);
        Weigh(lines, material, SmallOnBackground);
        small = small.Blurred(SmallBlur);

        // Any one ring varies much from part to part, so the rings are judged by their mean. The worst of them shows where.
        rings.AsPlane().Rescale(0, (float)(rings.Mean() / Math.Max(1e-20, rings.AsPlane().Range().High)));
        PolarGrid unseen = small.Blank();
        bank?.Measure(sample, BankWeights(reference, sample), unseen);

        // Even a good cell lies some way from the nearest of so few entries. The square sets that floor well below the limit.
        unseen = unseen.Blurred(UnseenBlur);
        Weigh(unseen, unseen.Data, 0);
        return new AnomalyMaps([small, large, lines, rings, unseen]);
    }

    public Scores With(Placing placing, double exposure) =>
        new(Array.ConvertAll(Maps, map => (double)map.AsPlane().Range().High), placing.Pose.Radius, exposure);

    /// <summary>Each cell's worst misfit over its limit, laid over the part in its picture.</summary>
    public PolarGrid Severity(double[] limits, Placing placing)
    {
        Pose reach = placing.Pose with { Radius = Features.Reach * placing.Pose.Radius };
        var severity = new PolarGrid(reach, Maps[0].Rings, Maps[0].Angles, placing.Turn);
        for (int map = 0; map < Maps.Length; map++)
        {
            // A large defect moves the means of its rings too. Whole rings are shown only if no one place is over the limit.
            if (map == Rings && severity.AsPlane().Range().High > 1)
            {
                continue;
            }

            var gain = new Vector<float>((float)(1 / limits[map]));
            for (int i = 0; i < severity.Length; i += Simd.Width)
            {
                Simd.Max(Simd.Load(severity.Data, i), gain * Simd.Load(Maps[map].Data, i)).CopyTo(severity.Data, i);
            }
        }

        return severity;
    }

    /// <summary>Multiplies each cell by 1 where its weight is 1, and by the least where it is 0.</summary>
    private static void Weigh(PolarGrid values, float[] weights, float least)
    {
        for (int i = 0; i < values.Length; i += Simd.Width)
        {
            Vector<float> weight = new Vector<float>(least) + ((1 - least) * Simd.Load(weights, i));
            (weight * Simd.Load(values.Data, i)).CopyTo(values.Data, i);
        }
    }

    private static void AddSquares(PolarGrid values, PolarGrid sums, bool onlyPositive = false)
    {
        var least = new Vector<float>(onlyPositive ? 0 : float.MinValue);
        for (int i = 0; i < sums.Length; i += Simd.Width)
        {
            Vector<float> value = Simd.Max(Simd.Load(values.Data, i), least);
            (Simd.Load(sums.Data, i) + (value * value * (1f / Features.Count))).CopyTo(sums.Data, i);
        }
    }
}
