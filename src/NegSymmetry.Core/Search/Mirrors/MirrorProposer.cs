using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>Finds mirrors that may cover only part of a scene, at any angle and in any place.</summary>
internal sealed class MirrorProposer(GreyPicture picture)
{
    /// <summary>
    /// Every line is tried on a copy of a quarter of so many pixels. The best are tried again on the whole copy.
    /// </summary>
    private const int Pixels = 10000;

    private const int Angles = 48;

    /// <summary>The logarithm of the number of strips that are tried, before any is charged for its size or its place.</summary>
    private const double Charge = 10.5;

    /// <summary>
    /// Photographers put what matters near the middle. A line costs this much more for each half of the shorter side that it
    /// lies from there.
    /// </summary>
    private const double OffCentre = 12;

    /// <summary>They also hold the camera level. So a line within a few degrees of upright costs this much less.</summary>
    private const double Upright = 5;

    /// <summary>A match with less evidence than this is not followed up. The best one of a scene gets twice the leeway.</summary>
    private const double Hopeless = -2;

    private readonly double _area = picture.Width * (double)picture.Height;
    private double _chance;

    /// <summary>The best mirrors, no two of them along one line. The best comes first.</summary>
    public List<Candidate> Best(int count)
    {
        using var scratch = Scratch.Open();
        (SceneFeatures fine, SceneFeatures coarse) = SceneFeatures.Of(picture, Pixels);
        var found = new List<StripMatch>();
        for (int i = 0; i < Angles; i++)
        {
            picture.Cancellation.ThrowIfCancellationRequested();
            Strip whole = Whole(Math.PI * i / Angles);
            found.Add(MirrorScan.Best(coarse, whole, whole.HalfWidth, _area));
        }

        // Most directions have no mirror, so their best strips show what this texture gives by chance.
        _chance = 0.7 * (Quantiles.Median(found.Select(match => match.Evidence)) - 4);
        found = found.ConvertAll(Charged);

        // A match that is far below the level on the coarse copy does not reach it on the fine one.
        var chosen = new List<StripMatch>();
        foreach (StripMatch match in found.OrderByDescending(match => match.Evidence))
        {
            bool isHopeless = match.Evidence < (chosen.Count > 0 ? Hopeless : 2 * Hopeless);
            if (chosen.Count < count && !isHopeless && !chosen.Exists(other => other.Strip.Follows(match.Strip)))
            {
                chosen.Add(match);
            }
        }

        return [.. chosen.Select(match => Refined(match, fine, coarse)).OrderByDescending(candidate => candidate.Evidence)];
    }

    private Candidate Refined(StripMatch rough, SceneFeatures fine, SceneFeatures coarse)
    {
        StripMatch shape = Nearby(rough, coarse, Math.PI / Angles / 3);
        StripMatch detail = shape.Evidence > Hopeless
            ? Nearby(shape with { Evidence = double.MinValue }, fine, Math.PI / Angles / 6)
            : shape;

        // A face or an animal matches in its shape more than in its detail, so the coarse copy keeps half of the say.
        double evidence = (shape.Evidence + detail.Evidence) / 2;
        StripMatch best = detail.Evidence > shape.Evidence ? detail : shape;
        Strip strip = best.Strip;
        if (picture.RoomAround(strip.Centre) < Region.LeastRadius)
        {
            // So little of it is in view that it is the border of the picture.
            (strip, evidence) = (strip with { Centre = picture.Middle }, Math.Min(0, evidence));
        }

        double radius = Math.Min(Math.Min(strip.HalfLength, strip.HalfWidth), picture.RoomAround(strip.Centre));
        var pose = new Pose(strip.Centre, Math.Max(Region.LeastRadius, radius));
        var proposal = new Proposal(pose, "a mirror line", Math.Exp(Charge));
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
            StripMatch match = Charged(MirrorScan.Best(features, area, features.Scale, _area));
            best = match.Evidence > best.Evidence ? match : best;
        }

        return best;
    }

    private StripMatch Charged(StripMatch match)
    {
        double offCentre = Math.Abs(match.Strip.Locate(picture.Middle).Imaginary) / picture.RoomAround(picture.Middle);
        bool isUpright = Math.Abs(Math.Cos(match.Strip.Angle)) < 0.08;
        double charge = Charge + _chance + (OffCentre * offCentre) - (isUpright ? Upright : 0);
        return match with { Evidence = match.Evidence - charge };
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
