using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// Proposes mirrors that may cover only part of a scene, by a coarse-to-fine scan over the angle and the offset of the axis.
/// </summary>
internal sealed class MirrorProposer(AnalysisImage image, PooledMirror pooled)
{
    /// <summary>
    /// Every line is tried on a copy of a quarter of this many pixels. The best are tried again on the whole copy.
    /// </summary>
    private const int Pixels = 10000;

    private const int Angles = 48;

    /// <summary>
    /// The multiple-comparison penalty: the logarithm of the number of strips that are tried, apart from their sizes.
    /// </summary>
    private const double Penalty = 10.5;

    /// <summary>The midlines are those parallel to a side of the frame, within this middle fraction of it.</summary>
    private const double MidlineFraction = 0.2;

    /// <summary>A match with less evidence than this on the coarse copy does not become significant on the fine one.</summary>
    private const double MinEvidence = -4;

    /// <summary>Images without a mirror seldom give a line a higher pooled correlation than this.</summary>
    private const double TypicalSimilarity = 0.3;

    /// <summary>
    /// The evidence of each unit of correlation above that. It and the penalty are set by the rate of false alarms.
    /// </summary>
    private const double PerSimilarity = 20;

    private readonly double _area = image.Width * (double)image.Height;

    /// <summary>The best midline each way, and the best of all lines. They are two searches, each with its own penalty.</summary>
    public List<Candidate> Propose(int count)
    {
        using var scratch = Scratch.Open();
        (MirrorFeatures fine, MirrorFeatures coarse) = MirrorFeatures.Compute(image, Pixels);
        StripMatch Scan(double angle, double fraction)
        {
            image.Cancellation.ThrowIfCancellationRequested();
            Strip whole = Whole(angle);
            return MirrorScan.Best(coarse, whole, fraction * whole.HalfWidth, _area);
        }

        List<StripMatch> all = [.. Enumerable.Range(0, Angles).Select(i => Scan(Math.PI * i / Angles, 1))];

        // Most directions have no mirror, so their best strips estimate the null distribution of this texture.
        double penalty = Penalty + (0.7 * (Quantiles.Median(all.Select(match => match.Evidence)) - 4));
        double ofMidlines = penalty + Math.Log(MidlineFraction * 2 / Angles);
        List<StripMatch> chosen = [Scan(0, MidlineFraction), Scan(Math.PI / 2, MidlineFraction)];
        chosen.RemoveAll(match => match.Evidence - ofMidlines <= MinEvidence);
        all.RemoveAll(match => match.Evidence - penalty <= MinEvidence);
        int midlines = chosen.Count;
        foreach (StripMatch match in all.OrderByDescending(match => match.Evidence))
        {
            if (chosen.Count < midlines + count && !chosen.Exists(other => other.Strip.IsCollinearWith(match.Strip)))
            {
                chosen.Add(match);
            }
        }

        return [.. chosen.Select((match, i) => Refined(match, fine, coarse, i < midlines ? ofMidlines : penalty))];
    }

    private Candidate Refined(StripMatch rough, MirrorFeatures fine, MirrorFeatures coarse, double penalty)
    {
        StripMatch shape = Nearby(rough, coarse, Math.PI / Angles / 1.5);

        // A face or an animal matches in its shape more than in its detail, so both scales count, and the pooled correlation too.
        double similarity = pooled.BestCorrelation(shape.Strip.Centre, shape.Strip.Angle);
        double net = (PerSimilarity * Math.Max(0, similarity - TypicalSimilarity)) - penalty;
        StripMatch detail = shape.Evidence + net > 0
            ? Nearby(shape with { Evidence = double.MinValue }, fine, Math.PI / Angles / 3)
            : shape;
        double evidence = ((shape.Evidence + detail.Evidence) / 2) + net;
        StripMatch best = detail.Evidence > shape.Evidence ? detail : shape;
        Strip strip = best.Strip;
        if (image.DistanceToFrame(strip.Centre) < SearchRegion.MinRadius)
        {
            // So little of it is in view that it is the border of the image.
            (strip, evidence) = (strip with { Centre = image.Middle }, Math.Min(0, evidence));
        }

        double radius = Math.Min(Math.Min(strip.HalfLength, strip.HalfWidth), image.DistanceToFrame(strip.Centre));
        var pose = new Pose(strip.Centre, Math.Max(SearchRegion.MinRadius, radius));
        var proposal = new Proposal(pose, "a mirror line", Math.Exp(penalty));
        double score = Math.Max(0, best.Correlation);
        return new Candidate(proposal, pose, new Group(1, strip.Angle), score, evidence) { Strip = strip };
    }

    /// <summary>The best of a match and those rotated a step to each side or moved by half a pixel.</summary>
    private StripMatch Nearby(StripMatch start, MirrorFeatures features, double step)
    {
        const double growth = 1.3;
        StripMatch best = start;
        foreach ((double rotation, double shift) in new[] { (0.0, 0.0), (0, 0.5), (-step, 0), (step, 0) })
        {
            Strip from = best.Strip;
            double angle = start.Strip.Angle + rotation;
            Point centre = from.Centre.Towards(angle + (Math.PI / 2), (shift + 0.5) * features.Scale);
            double halfWidth = Math.Min(growth * start.Strip.HalfWidth, MirrorScan.WidestBand * features.Scale);
            var area = new Strip(centre, angle, growth * start.Strip.HalfLength, halfWidth);
            StripMatch match = MirrorScan.Best(features, area, features.Scale, _area);
            best = match.Evidence > best.Evidence ? match : best;
        }

        return best;
    }

    /// <summary>The strip at an angle that covers the image.</summary>
    private Strip Whole(double angle)
    {
        double cos = Math.Abs(Math.Cos(angle)), sin = Math.Abs(Math.Sin(angle));
        double length = (cos * image.Width) + (sin * image.Height), width = (sin * image.Width) + (cos * image.Height);

        // The corners of a slanting strip are empty, and a very long image is searched only about its middle.
        double max = Math.Min(Math.Max(image.Width, image.Height), 4 * Math.Min(image.Width, image.Height));
        return new Strip(image.Middle, angle, Math.Min(length, 1.1 * max) / 2, Math.Min(width, max) / 2);
    }
}
