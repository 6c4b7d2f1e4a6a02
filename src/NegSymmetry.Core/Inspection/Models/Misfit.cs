using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Inspection;

/// <summary>
/// How far each cell of a part is from good parts, as a squared distance, in each of the ways that defects show.
/// </summary>
internal sealed record Misfit(PolarGrid[] Maps)
{
    /// <summary>What each map shows, for people.</summary>
    public static readonly string[] Names = ["small places", "large places", "lines", "whole rings"];

    /// <summary>The numbers of the maps of large places and of whole rings.</summary>
    public const int Large = 1, Rings = 3;

    /// <summary>The blurs, in cells.</summary>
    private const double SmallBlur = 0.7, LargeBlur = 2.5, RingBlur = 4;

    /// <summary>Small things and lines count this little on the background, where they are fibres or marks on the belt.</summary>
    private const float SmallOnBackground = 0.02f;

    /// <summary>The share of a ring's mean residual that is taken as the finish of that part.</summary>
    private const float Finish = 0.6f;

    /// <param name="surface">The good parts.</param>
    /// <param name="sample">The part.</param>
    /// <param name="judged">1 for each cell that counts, and 0 for each that is masked.</param>
    /// <param name="design">Says where the background is.</param>
    public static Misfit Of(Surface surface, Sample sample, float[] judged, Design design)
    {
        PolarGrid small = surface.Cells.Grid(), large = small.Blank(), lines = small.Blank(), rings = small.Blank();
        using (Scratch.Open())
        {
            PolarGrid[] residuals = surface.Residuals(sample);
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
                AddSquares(residual.Blurred(LargeBlur), large);
            }
        }

        Patch part = design.Part;
        var reach = new Pose(part.Middle, Features.Reach * part.Radius);
        float[] material = PolarGrid.Sample(design.NearPart, reach, small.Rings, small.Angles).Data;
        Weigh(small, material, SmallOnBackground);
        Weigh(lines, material, SmallOnBackground);
        small = small.Blurred(SmallBlur);

        // Any one ring varies much from part to part, so the rings are judged by their mean. The worst of them shows where.
        rings.AsPlane().Rescale(0, (float)(rings.Mean() / Math.Max(1e-20, rings.AsPlane().Range().High)));
        return new Misfit([small, large, lines, rings]);
    }

    public Measures With(Placing placing, double exposure) =>
        new(Array.ConvertAll(Maps, map => (double)map.AsPlane().Range().High), placing.Pose.Radius, exposure);

    /// <summary>Each cell's worst misfit over its limit, laid over the part in its picture.</summary>
    public PolarGrid Severity(Tolerances tolerances, Placing placing)
    {
        Pose reach = placing.Pose with { Radius = Features.Reach * placing.Pose.Radius };
        var severity = new PolarGrid(reach, Maps[0].Rings, Maps[0].Angles, placing.Turn);
        for (int map = 0; map < Maps.Length; map++)
        {
            // A large defect moves the means of its rings too. Whole rings are shown only if no one place is over the limit.
            if (map == Rings && severity.AsPlane().Range().High > 1)
            {
                break;
            }

            var gain = new Vector<float>((float)(1 / tolerances.Limits[map]));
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
