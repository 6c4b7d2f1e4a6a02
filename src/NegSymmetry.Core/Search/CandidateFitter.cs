using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>
/// Turns a proposal into candidates on reduced copies. It fits poses from several starts, and scores all alike.
/// </summary>
internal sealed class CandidateFitter(AnalysisImage image, Proposal proposal)
{
    /// <summary>The fraction of the power in circles from which an object may be round and seen aslant.</summary>
    private const double RoundHint = 0.1;

    private readonly List<Candidate> _judged = [];

    /// <summary>The candidate with the most evidence of circles.</summary>
    private Candidate Roundest => _judged.OrderByDescending(each => (each.CircleEvidence, each.CircleScore)).First();

    /// <summary>For each order that showed, the pose with most evidence. A mirror adds nothing to an exact rotation.</summary>
    public List<Candidate> Fit()
    {
        Search();
        if (_judged.Exists(each => each.IsExactRotation))
        {
            _judged.RemoveAll(each => each.Group.Order == 1);
        }

        return [.. _judged.GroupBy(each => each.Group.Order).Select(same => same.Aggregate((best, next) => best.BetterOf(next)))];
    }

    /// <summary>Looks at the proposal from the front, then aslant, and then for a hub off the middle of its rim.</summary>
    private void Search()
    {
        using var scratch = Scratch.Open();
        var medium = WorkingCrop.Read(image, proposal.Pose, WorkingCrop.Medium, margin: 0.3);
        FitFromTheFront(medium);

        // A round object that is seen aslant has a good mirror and order 2 too, so an object with those is looked at further.
        bool isObject = proposal.Blob is not null;
        if (_judged.Exists(each => each is { IsNearlyExact: true, Evidence: > 0 } && !(isObject && each.Group.Order is 1 or 2)))
        {
            return;
        }

        var coarse = WorkingCrop.Read(image, proposal.Pose, WorkingCrop.Coarse, margin: 0.4);
        FitFromTheFront(coarse);
        if (_judged.Where(each => each.IsPattern).OrderByDescending(each => each.Evidence).FirstOrDefault() is Candidate pattern)
        {
            FitAslant(coarse, pattern.Pose);
        }

        if (proposal.Blob is Blob blob)
        {
            FitAslant(coarse, blob.Ellipse);
        }

        if (isObject || Roundest.CircleScore >= RoundHint)
        {
            FitRim(coarse, medium);
        }

        // Shiny spokes that are lit differently agree only in their edges.
        if (Roundest.CircleEvidence > 0 || proposal.Blob is { IsOval: true })
        {
            FitHubs(() => medium, proposal.Pose);
            FitHubs(medium.AsEdges, Roundest.Pose);
        }
    }

    /// <summary>Moves the centre onto the best order, and onto the circles.</summary>
    private void FitFromTheFront(WorkingCrop crop)
    {
        PoseFitter fitter = FitterOn(crop);
        PoseCandidates Follow(OrderEstimate start) =>
            Consider(crop, start.IsPromising ? fitter.FitBestOrder(start, PoseFreedom.Centre).Pose : start.Pose);

        var estimate = OrderEstimate.Compute(crop, proposal.Pose);
        bool isPlain = Follow(estimate).Rotation.Score >= Candidate.ClearScore;
        if (!isPlain && estimate.CircleEvidence > OrderEstimate.Promising)
        {
            Follow(OrderEstimate.Compute(crop, fitter.FitRotation(proposal.Pose, order: 0, PoseFreedom.Centre)));
        }
    }

    /// <summary>Fits all the terms of a pose to the pattern that shows from a start, if one does.</summary>
    private void FitAslant(WorkingCrop crop, Pose start)
    {
        if (OrderEstimate.Compute(crop, start) is { Order: > 2, Evidence: > 0 } estimate)
        {
            Consider(crop, FitterOn(crop).FitBestOrder(estimate, PoseFreedom.WithParallax).Pose);
        }
    }

    /// <summary>Fits an ellipse to the circles, from the outer ones inwards.</summary>
    private void FitRim(WorkingCrop coarse, WorkingCrop medium)
    {
        Pose outer = proposal.Pose with { InnerRadius = 0.6 * proposal.Pose.Radius };
        Pose rough = FitterOn(coarse).FitRotation(outer, order: 0, PoseFreedom.Stretch) with { InnerRadius = 0 };
        rough = FitterOn(coarse).FitRotation(rough, order: 0, PoseFreedom.Homography);
        Consider(medium, FitterOn(medium).FitRotation(rough, order: 0, PoseFreedom.Homography));
    }

    /// <summary>Starts from the likeliest hubs within a rim, unless a pattern is clear already.</summary>
    private void FitHubs(Func<WorkingCrop> look, Pose rim)
    {
        if (!_judged.Exists(each => each is { IsPattern: true, IsClear: true, Evidence: > 0 }))
        {
            WorkingCrop crop = look();
            HubProposer.Propose(crop, rim).ForEach(hub => FitAslant(crop, hub));
        }
    }

    private PoseFitter FitterOn(WorkingCrop crop) => PoseFitter.For(image, crop, proposal);

    private PoseCandidates Consider(WorkingCrop crop, Pose pose)
    {
        PoseCandidates reading = GroupEstimator.Estimate(crop, proposal, pose);

        // On the coarse copy any blob looks round.
        IEnumerable<Candidate> seen = crop.IsCoarse
            ? reading.All.Where(each => each.Group.Order > 0).Select(each => each with { CircleEvidence = 0, CircleScore = 0 })
            : reading.All;
        _judged.AddRange(seen.Select(each => SlantTest.Checked(crop, each)));
        return reading;
    }
}
