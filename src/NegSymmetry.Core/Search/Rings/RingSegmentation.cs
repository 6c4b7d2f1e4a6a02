using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Segments a part into concentric rings, and names the group of each.</summary>
internal static class RingSegmentation
{
    /// <summary>Inner rings are small, so the whole is read more finely than its rim alone would need.</summary>
    private const int MinResolution = 512;

    /// <summary>
    /// The fringe of a ring of teeth shows a weak order next to theirs. A ring's own order scores at least this.
    /// </summary>
    public const double MinScore = 0.3;

    /// <summary>A last ring that is narrower than this fraction of the radius is the tips of the teeth before it.</summary>
    private const double FringeWidth = 0.035;

    /// <summary>The rings from the inside out, with no gaps between them. One without a symmetry has the group None.</summary>
    public static List<Candidate> Segment(
        AnalysisImage image, Pose part, SearchRegion region, double minScore, List<string> evidence)
    {
        using var scratch = Scratch.Open();
        int resolution = region.KeepsResolution ? region.Resolution : Math.Max(MinResolution, region.Resolution);
        var crop = WorkingCrop.Read(image, part, resolution / 2.0, 0.12);
        part = region.FindsCentre ? OnTeeth(image, crop, part) : part;
        var judge = new RingGroupEstimator(image, crop, part);
        Candidate Judged(Pose ring)
        {
            Candidate found = judge.Estimate(ring, region.FindsCentre);
            bool holds = found.PValue <= region.SignificanceLevel && found.Score >= Math.Max(minScore, MinScore);
            return holds ? found : found with { Group = Group.None, Score = 0 };
        }

        List<double> cuts = RingSplitter.Cuts(judge, part);
        var rings = new List<Candidate>();
        for (int i = 1; i < cuts.Count; i++)
        {
            Candidate ring = Judged(part with { InnerRadius = cuts[i - 1], Radius = cuts[i] });
            evidence.Add(FormattableString.Invariant($"The ring from {cuts[i - 1]:F0}: {ring}"));
            if (rings.Count > 0 && Joined(rings[rings.Count - 1], ring, Judged) is Candidate joined)
            {
                rings[rings.Count - 1] = joined;
            }
            else
            {
                rings.Add(ring);
            }
        }

        if (rings is [.., { Group.Order: > 1 } teeth, { Group.Order: <= 1 } fringe]
            && fringe.Pose.InnerRadius > (1 - FringeWidth) * part.Radius)
        {
            rings.RemoveRange(rings.Count - 2, 2);
            rings.Add(teeth with { Pose = teeth.Pose with { Radius = part.Radius } });
        }

        return rings;
    }

    /// <summary>
    /// The pose in which the teeth are even, if there are any. Ribs or a hub at another height may have set the part's own.
    /// </summary>
    private static Pose OnTeeth(AnalysisImage image, WorkingCrop crop, Pose part)
    {
        Pose rim = part with { InnerRadius = Math.Max(part.InnerRadius, 0.75 * part.Radius), Radius = 1.05 * part.Radius };
        var asItIs = OrderEstimate.Compute(crop, rim);
        if (asItIs.Score >= Candidate.ClearScore || part.InnerRadius > 0)
        {
            return part;
        }

        var fitter = new PoseFitter(image, crop, staysInFrame: false);
        Pose evened = fitter.FitToothSpacing(fitter.FitRotation(rim, order: 0, PoseFreedom.Stretch));
        OrderEstimate even = fitter.FitBestOrder(OrderEstimate.Compute(crop, evened), PoseFreedom.Homography);
        bool isBetter = even.Order >= ToothSpacing.MinTeeth && even.Score >= MinScore && even.Evidence > 1.3 * asItIs.Evidence;
        if (!isBetter)
        {
            return part;
        }

        Pose disc = even.Pose with { InnerRadius = 0 };
        return disc with { Radius = Rim.MeasureRadius(crop.Contrast.Smooth, disc, even.Order) };
    }

    /// <summary>
    /// Two pieces of one order are one ring, unless they are rotated against each other and so lose their mirror together.
    /// </summary>
    private static Candidate? Joined(Candidate inner, Candidate outer, Func<Pose, Candidate> judge)
    {
        Pose both = outer.Pose with { InnerRadius = inner.Pose.InnerRadius };
        if (inner.Group.Order != outer.Group.Order || outer.Group.Order == 1)
        {
            return inner.Group == Group.None && outer.Group == Group.None ? outer with { Pose = both } : null;
        }

        Candidate joined = judge(both);
        bool losesMirror = joined.Group.Axis is null && inner.Group.Axis is not null && outer.Group.Axis is not null;
        return joined.Group.Order == outer.Group.Order && !losesMirror ? joined : null;
    }
}
