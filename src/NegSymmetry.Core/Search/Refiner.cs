using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>Turns a proposal into candidates, on small copies. It fits poses from several starts, and judges all alike.</summary>
internal sealed class Refiner(GreyPicture picture, Proposal proposal)
{
    /// <summary>The share of the power in circles from which a thing may be round and seen aslant.</summary>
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

        return [.. _judged.GroupBy(each => each.Group.Order).Select(same => same.Aggregate((best, next) => best.Or(next)))];
    }

    /// <summary>Looks at the proposal from the front, then aslant, and then for a hub off the middle of its rim.</summary>
    private void Search()
    {
        using var scratch = Scratch.Open();
        var medium = Closeup.Of(picture, proposal.Pose, Closeup.Medium, margin: 0.3);
        FitFromTheFront(medium);

        // A round thing that is seen aslant has a good mirror and order 2 too, so an object with those is looked at further.
        bool isObject = proposal.Subject is not null;
        if (_judged.Exists(each => each is { IsNearlyExact: true, Evidence: > 0 } && !(isObject && each.Group.Order is 1 or 2)))
        {
            return;
        }

        var coarse = Closeup.Of(picture, proposal.Pose, Closeup.Coarse, margin: 0.4);
        FitFromTheFront(coarse);
        if (_judged.Where(each => each.IsPattern).OrderByDescending(each => each.Evidence).FirstOrDefault() is Candidate pattern)
        {
            FitAslant(coarse, pattern.Pose);
        }

        if (proposal.Subject is Subject subject)
        {
            FitAslant(coarse, subject.Ellipse);
        }

        if (isObject || Roundest.CircleScore >= RoundHint)
        {
            FitRim(coarse, medium);
        }

        // Shiny spokes that are lit differently agree only in their edges.
        if (Roundest.CircleEvidence > 0 || proposal.Subject is { IsOval: true })
        {
            FitHubs(() => medium, proposal.Pose);
            FitHubs(medium.AsEdges, Roundest.Pose);
        }
    }

    /// <summary>Moves the centre onto the best order, and onto the circles.</summary>
    private void FitFromTheFront(Closeup closeup)
    {
        PoseFitter fitter = FitterOn(closeup);
        Reading Follow(OrderEstimate start) =>
            Consider(closeup, start.IsPromising ? fitter.Follow(start, Freedom.Centre).Pose : start.Pose);

        var estimate = OrderEstimate.Of(closeup, proposal.Pose);
        bool isPlain = Follow(estimate).Rotation.Score >= Candidate.ClearScore;
        if (!isPlain && estimate.CircleEvidence > OrderEstimate.Promising)
        {
            Follow(OrderEstimate.Of(closeup, fitter.Rotation(proposal.Pose, order: 0, Freedom.Centre)));
        }
    }

    /// <summary>Fits all the terms of a pose to the pattern that shows from a start, if one does.</summary>
    private void FitAslant(Closeup closeup, Pose start)
    {
        if (OrderEstimate.Of(closeup, start) is { Order: > 2, Evidence: > 0 } estimate)
        {
            Consider(closeup, FitterOn(closeup).Follow(estimate, Freedom.Dished).Pose);
        }
    }

    /// <summary>Fits an ellipse to the circles, from the outer ones inwards.</summary>
    private void FitRim(Closeup coarse, Closeup medium)
    {
        Pose outer = proposal.Pose with { InnerRadius = 0.6 * proposal.Pose.Radius };
        Pose rough = FitterOn(coarse).Rotation(outer, order: 0, Freedom.Stretch) with { InnerRadius = 0 };
        rough = FitterOn(coarse).Rotation(rough, order: 0, Freedom.Flat);
        Consider(medium, FitterOn(medium).Rotation(rough, order: 0, Freedom.Flat));
    }

    /// <summary>Starts from the likeliest hubs within a rim, unless a pattern is clear already.</summary>
    private void FitHubs(Func<Closeup> look, Pose rim)
    {
        if (!_judged.Exists(each => each is { IsPattern: true, IsClear: true, Evidence: > 0 }))
        {
            Closeup closeup = look();
            Hubs.Within(closeup, rim).ForEach(hub => FitAslant(closeup, hub));
        }
    }

    private PoseFitter FitterOn(Closeup closeup) => PoseFitter.For(picture, closeup, proposal);

    private Reading Consider(Closeup closeup, Pose pose)
    {
        Reading reading = Judge.At(closeup, proposal, pose);

        // On the coarse copy any blob looks round.
        IEnumerable<Candidate> seen = closeup.IsCoarse
            ? reading.All.Where(each => each.Group.Order > 0).Select(each => each with { CircleEvidence = 0, CircleScore = 0 })
            : reading.All;
        _judged.AddRange(seen.Select(each => SlantTest.Checked(closeup, each)));
        return reading;
    }
}
