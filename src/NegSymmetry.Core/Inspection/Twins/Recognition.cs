using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Inspection;

/// <summary>
/// Decides whether a part has the order that it should. The search had to choose among all orders, and may have named the
/// mirror through a chip or nothing at all. Here only one order is asked about, so less evidence will do.
/// </summary>
internal static class Recognition
{
    /// <summary>A part that is said to be round is taken to be so from this score on.</summary>
    private const double LeastCircleScore = 0.35;

    /// <summary>The same for a part that is said to be of some order.</summary>
    private const double LeastScore = 0.12;

    /// <summary>
    /// The evidence that either needs too. Chance gives it to one part in twenty, which must then pass inspection.
    /// </summary>
    private const double LeastEvidence = 3;

    /// <summary>A pattern of another order that scores this much is what the part is.</summary>
    private const double OtherScore = 0.3;

    /// <summary>The part's group and pose: those asked for if it has them, and otherwise those that the search found.</summary>
    public static (Group Group, Pose Pose) Of(GreyPicture picture, Detection detection, int order, Region region)
    {
        // Any plain disc has a trace of some order, from the grid of pixels or from a sheen.
        bool isPlainDisc = detection is { Group.Order: 0, Candidate.Score: > Candidate.NearlyExact };
        bool isOtherPattern = detection is { Group.Order: > 2, Candidate.Score: >= OtherScore };
        if (detection.Group.Order == order || order == 1 || isOtherPattern || isPlainDisc)
        {
            return (detection.Group, detection.Pose);
        }

        using var scratch = Scratch.Open();
        if (BestFit(picture, detection, order, region) is not (OrderEstimate fit, Closeup closeup))
        {
            return (detection.Group, detection.Pose);
        }

        Group group = order == 0 ? Group.Circle : Judge.GroupOf(closeup.Spectrum(fit.Pose), fit.Harmonics, order).Group;
        return (group, fit.Pose with { InnerRadius = detection.Pose.InnerRadius });
    }

    /// <summary>The pose and the size at which an order shows best; null if it shows at none.</summary>
    private static (OrderEstimate Fit, Closeup Closeup)? BestFit(
        GreyPicture picture, Detection detection, int order, Region region)
    {
        // The corners of a nut are at another height than its bore, and so may have another centre.
        Pose whole = detection.Subject is Subject subject && region is { FindsCentre: true, IsConfined: false }
            ? new Pose(subject.Disc.Centre, subject.Disc.Radius)
            : detection.Pose;
        Pose rim = order == 0 ? whole : whole with { InnerRadius = Math.Max(whole.InnerRadius, 0.75 * whole.Radius) };
        Closeup Small(int radius) => Closeup.Of(picture, whole, radius, margin: 0.3);

        (OrderEstimate Fit, Closeup Closeup)? best = null;
        double mostEvidence = LeastEvidence;
        foreach (Closeup closeup in new[] { Small(Closeup.Coarse), Small(Closeup.Medium), detection.Closeup })
        {
            var fitter = new PoseFitter(picture, closeup, staysInFrame: false);
            Pose[] starts = [detection.Pose, best?.Fit.Pose ?? detection.Pose with { View = default }, rim];
            foreach (Pose start in starts.Distinct())
            {
                var fit = OrderEstimate.Of(closeup, region.FindsCentre ? fitter.Rotation(start, order, Freedom.Centre) : start);
                double evidence = EvidenceOf(fit, order);
                if (evidence > mostEvidence)
                {
                    (best, mostEvidence) = ((fit, closeup), evidence);
                }
            }
        }

        return best;
    }

    /// <summary>The evidence of the one order, with no charge for choosing it. Under the least score there is none.</summary>
    private static double EvidenceOf(OrderEstimate fit, int order)
    {
        if (order == 0)
        {
            return fit.Harmonics.CircleScore >= LeastCircleScore ? fit.CircleEvidence : 0;
        }

        double score = fit.Harmonics.Score(order);
        return score >= LeastScore ? Significance.Evidence(score, fit.Harmonics.Chance(order), fit.AngularSamples) : 0;
    }
}
