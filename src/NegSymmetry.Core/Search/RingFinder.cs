using NegSymmetry.Geometry;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>Splits a part into rings and names the group of each.</summary>
internal static class RingFinder
{
    /// <summary>Inner rings are small, so the whole is read more finely than its rim alone would need.</summary>
    private const int LeastResolution = 512;

    public static RingFindings Find(GreyPicture picture, SymmetryOptions options)
    {
        RegionChoice.RequireSize(picture);
        var evidence = new List<string>();
        var subject = Subject.Of(picture, options, options.ResolutionFor(options.OrderLimit), evidence);
        if (subject.IsBlank)
        {
            return new RingFindings([new RingFinding(Group.None, subject.Pose, 0, false)], evidence, [Finder.BlankWarning]);
        }

        Pose disc = subject.Extent;
        var work = new Workpiece(picture, disc, options.Resolution ?? Math.Max(LeastResolution, options.ResolutionFor(options.OrderLimit)), staysInFrame: false);
        work = work.SeenAs(work.Relief.Smooth);
        var judge = RingJudge.For(work, disc);
        List<double> cuts = RingSplitter.Cuts(work.Features, disc, judge);
        var rings = new List<Match>();
        for (int i = 1; i < cuts.Count; i++)
        {
            Match ring = judge.Judge(new Pose(disc.Centre, cuts[i], cuts[i - 1]), options.FindsCentre);

            // The fringe of a ring of teeth shows a weak order next to theirs.
            ring = ring.Score < Math.Max(options.MinScore, Thresholds.RingScore) ? ring with { Group = Group.None, Score = 0 } : ring;
            evidence.Add(ring.Describe(FormattableString.Invariant($"ring that starts at {cuts[i - 1]:F0}")));
            if (rings.Count > 0 && rings[rings.Count - 1] is Match inner && inner.Group.Order == ring.Group.Order && (ring.Group.Order != 1 || !(inner.IsNamed || ring.IsNamed)))
            {
                // Two pieces of one order are one ring, unless they are turned against each other and so lose their mirror together.
                Match joined = judge.Judge(ring.Pose with { InnerRadius = inner.Pose.InnerRadius }, options.FindsCentre);
                if (!ring.IsNamed || (joined.Group.Order == ring.Group.Order && (joined.Group.Axis is not null || inner.Group.Axis is null || ring.Group.Axis is null)))
                {
                    rings[rings.Count - 1] = ring.IsNamed ? joined : joined with { Group = Group.None, Score = 0 };
                    continue;
                }
            }

            rings.Add(ring);
        }

        if (rings is [.., { Group.Order: > 1 } teeth, { Group.Order: <= 1 } fringe] && fringe.Pose.InnerRadius > (1 - Thresholds.FringeWidth) * disc.Radius)
        {
            rings.RemoveRange(rings.Count - 2, 2);
            rings.Add(teeth with { Reading = teeth.Reading with { Pose = teeth.Pose with { Radius = disc.Radius } } });
        }

        int limit = options.OrderLimit;
        return new RingFindings(
            rings.ConvertAll(ring => new RingFinding(ring.Group.Within(limit), ring.Pose, ring.Score, ring.Group.Order > limit)),
            evidence,
            [.. rings.Where(ring => ring.Group.Order > limit).Select(ring => Finder.CappedWarning(ring.Group, limit))]);
    }
}
