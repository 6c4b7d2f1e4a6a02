using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>Finds mirrors that may cover only part of a scene, at any angle and in any place.</summary>
internal sealed class MirrorProposer(GreyPicture picture, LooseMirror loose)
{
    /// <summary>
    /// Every line is tried on a copy of a quarter of this many pixels. The best are tried again on the whole copy.
    /// </summary>
    private const int Pixels = 10000;

    private const int Angles = 48;

    /// <summary>The logarithm of the number of strips that are tried, before any is charged for its size.</summary>
    private const double Charge = 10.5;

    /// <summary>The midlines are those parallel to a side of the frame, within this middle share of it.</summary>
    private const double MidlineShare = 0.2;

    /// <summary>A match with less evidence than this on the coarse copy does not become significant on the fine one.</summary>
    private const double LeastEvidence = -4;

    /// <summary>Pictures without a mirror seldom give a line more loose likeness than this.</summary>
    private const double UsualLikeness = 0.3;

    /// <summary>The evidence of each unit of likeness above that. It and the charge are set by the false alarms.</summary>
    private const double PerLikeness = 20;

    private readonly double _area = picture.Width * (double)picture.Height;

    /// <summary>
    /// The best midline each way, and the best of all lines. They are two searches, and each is charged for its own tries.
    /// </summary>
    public List<Candidate> Best(int count)
    {
        using var scratch = Scratch.Open();
        (SceneFeatures fine, SceneFeatures coarse) = SceneFeatures.Of(picture, Pixels);
        StripMatch Scan(double angle, double share)
        {
            picture.Cancellation.ThrowIfCancellationRequested();
            Strip whole = Whole(angle);
            return MirrorScan.Best(coarse, whole, share * whole.HalfWidth, _area);
        }

        List<StripMatch> all = [.. Enumerable.Range(0, Angles).Select(i => Scan(Math.PI * i / Angles, 1))];

        // Most directions have no mirror, so their best strips show what this texture gives by chance.
        double charge = Charge + (0.7 * (Quantiles.Median(all.Select(match => match.Evidence)) - 4));
        double ofMidlines = charge + Math.Log(MidlineShare * 2 / Angles);
        List<StripMatch> chosen = [Scan(0, MidlineShare), Scan(Math.PI / 2, MidlineShare)];
        chosen.RemoveAll(match => match.Evidence - ofMidlines <= LeastEvidence);
        all.RemoveAll(match => match.Evidence - charge <= LeastEvidence);
        int midlines = chosen.Count;
        foreach (StripMatch match in all.OrderByDescending(match => match.Evidence))
        {
            if (chosen.Count < midlines + count && !chosen.Exists(other => other.Strip.Follows(match.Strip)))
            {
                chosen.Add(match);
            }
        }

        return [.. chosen.Select((match, i) => Refined(match, fine, coarse, i < midlines ? ofMidlines : charge))];
    }

    private Candidate Refined(StripMatch rough, SceneFeatures fine, SceneFeatures coarse, double charge)
    {
        StripMatch shape = Nearby(rough, coarse, Math.PI / Angles / 1.5);

        // A face or an animal matches in its shape more than in its detail, so both sizes count, and the loose likeness too.
        double net = (PerLikeness * Math.Max(0, loose.About(shape.Strip.Centre, shape.Strip.Angle) - UsualLikeness)) - charge;
        StripMatch detail = shape.Evidence + net > 0
            ? Nearby(shape with { Evidence = double.MinValue }, fine, Math.PI / Angles / 3)
            : shape;
        double evidence = ((shape.Evidence + detail.Evidence) / 2) + net;
        StripMatch best = detail.Evidence > shape.Evidence ? detail : shape;
        Strip strip = best.Strip;
        if (picture.RoomAround(strip.Centre) < Region.LeastRadius)
        {
            // So little of it is in view that it is the border of the picture.
            (strip, evidence) = (strip with { Centre = picture.Middle }, Math.Min(0, evidence));
        }

        double radius = Math.Min(Math.Min(strip.HalfLength, strip.HalfWidth), picture.RoomAround(strip.Centre));
        var pose = new Pose(strip.Centre, Math.Max(Region.LeastRadius, radius));
        var proposal = new Proposal(pose, "a mirror line", Math.Exp(charge));
        double score = Math.Max(0, best.Correlation);
        return new Candidate(proposal, pose, new Group(1, strip.Angle), score, evidence) { Strip = strip };
    }

    /// <summary>The best of a match and those turned a step to each side or moved by half a pixel.</summary>
    private StripMatch Nearby(StripMatch start, SceneFeatures features, double step)
    {
        const double growth = 1.3;
        StripMatch best = start;
        foreach ((double turn, double shift) in new[] { (0.0, 0.0), (0, 0.5), (-step, 0), (step, 0) })
        {
            Strip from = best.Strip;
            double angle = start.Strip.Angle + turn;
            Point centre = from.Centre.Towards(angle + (Math.PI / 2), (shift + 0.5) * features.Scale);
            double halfWidth = Math.Min(growth * start.Strip.HalfWidth, MirrorScan.WidestBand * features.Scale);
            var area = new Strip(centre, angle, growth * start.Strip.HalfLength, halfWidth);
            StripMatch match = MirrorScan.Best(features, area, features.Scale, _area);
            best = match.Evidence > best.Evidence ? match : best;
        }

        return best;
    }

    /// <summary>The strip at an angle that covers the picture.</summary>
    private Strip Whole(double angle)
    {
        double cos = Math.Abs(Math.Cos(angle)), sin = Math.Abs(Math.Sin(angle));
        double length = (cos * picture.Width) + (sin * picture.Height), width = (sin * picture.Width) + (cos * picture.Height);

        // The corners of a slanting strip are empty, and a very long picture is searched only about its middle.
        double most = Math.Min(Math.Max(picture.Width, picture.Height), 4 * Math.Min(picture.Width, picture.Height));
        return new Strip(picture.Middle, angle, Math.Min(length, 1.1 * most) / 2, Math.Min(width, most) / 2);
    }
}
