using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Inspection;

/// <summary>
/// Tests whether a part has the order that it should. The search had to choose among all orders, and may have named the mirror
/// through a chip or nothing at all. This tests one hypothesis, so it needs no penalty for the choice.
/// </summary>
internal static class OrderTest
{
    /// <summary>A part that is said to be round is taken to be so from this score on.</summary>
    private const double MinCircleScore = 0.35;

    /// <summary>The same for a part that is said to be of some order.</summary>
    private const double MinScore = 0.12;

    /// <summary>
    /// The evidence that either needs too. Chance gives it to one part in twenty, which must then pass inspection.
    /// </summary>
    private const double MinEvidence = 3;

    /// <summary>A pattern of another order that scores this much is what the part is.</summary>
    private const double OtherScore = 0.3;

    /// <summary>The part's group and pose: those asked for if it has them, and otherwise those that the search found.</summary>
    public static (Group Group, Pose Pose) Recognise(AnalysisImage image, Detection detection, int order, SearchRegion region)
    {
        // Any plain disc has a trace of some order, from the grid of pixels or from a sheen.
        bool isPlainDisc = detection is { Group.Order: 0, Candidate.Score: > Candidate.NearlyExact };
        bool isOtherPattern = detection is { Group.Order: > 2, Candidate.Score: >= OtherScore };
        if (detection.Group.Order == order || order == 1 || isOtherPattern || isPlainDisc)
        {
            return (detection.Group, detection.Pose);
        }

        using var scratch = Scratch.Open();
        if (BestFit(image, detection, order, region) is not (OrderEstimate fit, WorkingCrop crop))
        {
            return (detection.Group, detection.Pose);
        }

        Group group = order == 0 ? Group.Circle : GroupEstimator.GroupOf(crop.Spectrum(fit.Pose), fit.Harmonics, order).Group;
        return (group, fit.Pose with { InnerRadius = detection.Pose.InnerRadius });
    }

    /// <summary>The pose and the size at which an order shows best; null if it shows at none.</summary>
    private static (OrderEstimate Fit, WorkingCrop Closeup)? BestFit(
        AnalysisImage image, Detection detection, int order, SearchRegion region)
    {
        // The corners of a nut are at another height than its bore, and so may have another centre.
        Pose whole = detection.Blob is Blob blob && region is { FindsCentre: true, IsConfined: false }
            ? new Pose(blob.Disc.Centre, blob.Disc.Radius)
            : detection.Pose;
        Pose rim = order == 0 ? whole : whole with { InnerRadius = Math.Max(whole.InnerRadius, 0.75 * whole.Radius) };
        WorkingCrop Small(int radius) => WorkingCrop.Read(image, whole, radius, margin: 0.3);

        (OrderEstimate Fit, WorkingCrop Closeup)? best = null;
        double maxEvidence = MinEvidence;
        foreach (WorkingCrop crop in new[] { Small(WorkingCrop.Coarse), Small(WorkingCrop.Medium), detection.Crop })
        {
            var fitter = new PoseFitter(image, crop, staysInFrame: false);
            Pose[] starts = [detection.Pose, best?.Fit.Pose ?? detection.Pose with { View = default }, rim];
            foreach (Pose start in starts.Distinct())
            {
                var fit = OrderEstimate.Compute(
                    crop, region.FindsCentre ? fitter.FitRotation(start, order, PoseFreedom.Centre) : start);
                double evidence = EvidenceOf(fit, order);
                if (evidence > maxEvidence)
                {
                    (best, maxEvidence) = ((fit, crop), evidence);
                }
            }
        }

        return best;
    }

    /// <summary>The evidence of the one order, with no penalty for choosing it. Under the least score there is none.</summary>
    private static double EvidenceOf(OrderEstimate fit, int order)
    {
        if (order == 0)
        {
            return fit.Harmonics.CircleScore >= MinCircleScore ? fit.CircleEvidence : 0;
        }

        double score = fit.Harmonics.Score(order);
        return score >= MinScore ? Significance.Evidence(score, fit.Harmonics.Chance(order), fit.AngularSamples) : 0;
    }
}
