using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Fits the winner's pose again at the full working resolution. A mirror stays a mirror, and a circle a circle.
/// </summary>
internal sealed class FullSizeRefit(AnalysisImage image, SearchRegion region)
{
    /// <summary>The candidate as it is at full size, and the pixels that it was judged on.</summary>
    /// <param name="coarse">The winner.</param>
    /// <param name="required">A group that it contains, and must go on containing.</param>
    public (Candidate Candidate, WorkingCrop Crop) Refit(Candidate coarse, Group required)
    {
        coarse = coarse.Covering;
        if (coarse.Proposal.Kind == ProposalKind.Lobes || coarse.PValue > region.CoarseSignificanceLevel)
        {
            return (coarse, WorkingCrop.AtFullSize(image, coarse.Pose, 2 * WorkingCrop.Medium));
        }

        var crop = WorkingCrop.AtFullSize(image, coarse.Pose, coarse.Resolution ?? region.Resolution);

        // Flat colours and an exact silhouette give the centre better than grey levels do.
        bool isExactlyPlaced = coarse.Proposal.Kind == ProposalKind.Silhouette
            ? image.Backdrop is not null
            : coarse.Proposal.Kind == ProposalKind.Centroid && (image.IsDrawing || image.Enlargement > 1);
        if (isExactlyPlaced)
        {
            return (coarse, crop);
        }

        if (coarse is { IsExactRotation: true, Proposal.Blob: null })
        {
            crop.AssumeSamples(coarse.Samples);
        }

        if (image.HasMask)
        {
            crop.ImputeMasked(image, new PosedGroup(coarse.Group, coarse.Pose));
        }

        var fitter = PoseFitter.For(image, crop, coarse.Proposal);
        Candidate sharp = coarse.Group switch
        {
            { Order: 0 } => Circle(coarse, crop, fitter),
            { Order: 1, Axis: double axis } =>
                Mirror(coarse, GroupEstimator.Estimate(crop, coarse.Proposal, fitter.FitMirror(coarse.Pose, axis))),
            _ => Rotation(coarse, crop, fitter),
        };

        // An approximate symmetry shows best on a reduced copy, so that evidence still counts. Only finer teeth change the order.
        (int before, int after) = (coarse.Group.Order, sharp.Group.Order);
        sharp = after == before ? sharp with { Evidence = Math.Max(sharp.Evidence, coarse.Evidence) }
            : after % before == 0 || after >= ToothSpacing.MinTeeth ? coarse.BetterOf(sharp)
            : coarse;
        return (sharp.Group.Contains(required) ? sharp : coarse, crop);
    }

    /// <summary>Circles cannot tell a recessed hub from a shifted centre, so their pose has no parallax.</summary>
    private static Candidate Circle(Candidate coarse, WorkingCrop crop, PoseFitter fitter)
    {
        Pose pose =
            fitter.FitRotation(coarse.Pose, order: 0, coarse.Pose.View.IsFrontal ? PoseFreedom.Centre : PoseFreedom.Homography);
        return GroupEstimator.Estimate(crop, coarse.Proposal, pose).Circle;
    }

    /// <summary>A disc gives a finer axis than a strip, but only if the mirror holds well throughout it.</summary>
    private static Candidate Mirror(Candidate coarse, PoseCandidates reading)
    {
        if (reading.Mirror is not { Group.Axis: double axis } disc || !disc.Group.SharesAxis(coarse.Group))
        {
            return coarse;
        }

        Strip? finer = coarse.Strip is Strip strip ? strip with { Centre = disc.Pose.Centre, Angle = axis } : null;
        return finer is null || disc.Score >= Exactness.MinScore ? disc with { Strip = finer } : coarse;
    }

    private static Candidate Rotation(Candidate coarse, WorkingCrop crop, PoseFitter fitter)
    {
        Candidate Refitted(Candidate start, PoseFreedom freedom) => SlantTest.Checked(
            crop, GroupEstimator.Estimate(crop, coarse.Proposal, fitter.FitRotation(start.Pose, start.Group.Order, freedom))
                .Rotation);

        // A slight slant shows only at this size.
        Candidate best = Refitted(coarse, coarse.Pose.View.IsFrontal ? PoseFreedom.Centre : PoseFreedom.WithParallax);
        bool maySlant = best is { IsPattern: true, Pose.View.IsFrontal: true, IsNearlyExact: false };
        return maySlant ? best.BetterOf(Refitted(best, PoseFreedom.WithParallax)) : best;
    }
}
