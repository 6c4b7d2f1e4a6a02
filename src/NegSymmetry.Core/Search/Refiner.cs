using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Turns a proposal into the best candidate near it: first on small copies, and for a finalist again at full size.</summary>
internal sealed class Refiner(GreyPicture picture, Proposal proposal, Region region)
{
    /// <summary>A score from which no other way of looking needs to be tried.</summary>
    public const double ClearScore = 0.8;

    /// <summary>A score from which not even a slant needs to be.</summary>
    public const double NearlyExact = 0.97;

    /// <summary>A score under which the order may well be another.</summary>
    private const double Unsure = 0.4;

    /// <summary>The evidence, before the charge for the search, from which a reading is worth following.</summary>
    private const double Promising = 1;

    /// <summary>The share of the power in circles from which a thing may be round and seen aslant.</summary>
    private const double RoundHint = 0.1;

    /// <summary>The correlation from which a mirror is worth following.</summary>
    private const double MirrorHint = 0.3;

    /// <summary>The score at full size under which a find on a small copy was an accident.</summary>
    private const double LeastLikeness = 0.15;

    private readonly List<Candidate> _judged = [];

    /// <summary>Of all that was judged at the medium size or above, the candidate with the most evidence of circles.</summary>
    public Candidate Roundest => _judged.OrderByDescending(each => (each.CircleEvidence, each.CircleScore)).First();

    /// <summary>Looks at the proposal from the front, and if that is not clear, aslant and by its edges.</summary>
    public Candidate Fit()
    {
        using var scratch = Scratch.Open();
        var medium = Closeup.Of(picture, proposal.Pose, MediumRadius(), margin: 0.3);
        Candidate best = FromTheFront(medium);

        // A round thing that is seen aslant has a good mirror and order 2 too, so an outline with those is looked at further.
        if (best.Score >= NearlyExact && (best.Group.Order is 0 or > 2 || proposal.Outline is null))
        {
            return best;
        }

        var coarse = Closeup.Of(picture, proposal.Pose, Closeup.Coarse, margin: 0.4);
        best = Better(best, FromTheFront(coarse));
        if (best is { Group.Order: > 2, Evidence: > -5 })
        {
            best = Better(best, Aslant(medium, best.Pose));
        }

        Pose rim = proposal.Outline?.Ellipse is { View.Aspect: > 0.55 } ellipse ? ellipse : proposal.Pose;
        if (proposal.Outline is not null || Roundest.CircleScore >= RoundHint)
        {
            best = Better(best, ByItsRim(coarse, medium, rim));
        }

        if (proposal.Outline is not null && IsUnsure(best))
        {
            best = ByItsHub(coarse, rim, best);
        }

        if (best is { Group.Order: > 2, Score: < ClearScore })
        {
            best = Better(best, Aslant(coarse, best.Pose));
        }

        return IsUnsure(best) && Roundest.CircleEvidence > 0 ? ByItsHub(medium.AsEdges(), Roundest.Pose, best) : best;
    }

    /// <summary>Looks at a candidate at full size, where its pose is exact and fine teeth show.</summary>
    public Candidate Sharpen(Candidate rough, Closeup fine)
    {
        Climber climber = ClimberOn(fine);
        Freedom freedom = rough.Pose.View.IsFrontal ? Freedom.Centre : Freedom.Dished;
        Pose pose = rough.Group is { Order: 1, Axis: double axis } ? climber.Mirror(rough.Pose, axis) : climber.Rotation(rough.Pose, rough.Group.Order, freedom);
        Candidate best = Judged(fine, pose);
        if (rough.Strip is Strip strip && best.Group.Order <= 1)
        {
            return OnFinerAxis(rough, strip, best);
        }

        if (best.Group.Order > 1 && best.Group.Order != rough.Group.Order)
        {
            best = Better(best, Judged(fine, climber.Follow(Reading.Of(fine, pose), freedom).Pose));
        }

        bool isRound = rough.CircleEvidence > 0 || best.CircleEvidence > 0;
        if (isRound && (best.Group.Order <= 2 || best.Score < ClearScore))
        {
            var teeth = Reading.Of(fine, climber.EvenTeeth(climber.Rotation(pose, 0, Freedom.Flat)));
            bool hasTeeth = teeth.Order >= Spacing.LeastTeeth && teeth.Evidence > Promising;
            best = hasTeeth ? Better(best, Judged(fine, climber.Follow(teeth, Freedom.Dished).Pose)) : best;
        }

        if (best is { Pose.View.IsFrontal: true, Group.Order: > 2, Score: < NearlyExact })
        {
            best = Better(best, Judged(fine, climber.Rotation(best.Pose, best.Group.Order, Freedom.Dished)));
        }

        // A loose likeness shows best on a small copy. The group then stands, unless next to nothing is left of it at full size.
        if (best.Group.Order == rough.Group.Order)
        {
            return best.Score < LeastLikeness ? best : best with { Evidence = Math.Max(best.Evidence, rough.Evidence) };
        }

        // A small copy also hides the pattern on a disc, so a circle that was not clear there does not stand.
        return rough is { Group.Order: 0, Score: < 0.85 } ? best : Better(rough, best);
    }

    private static bool IsUnsure(Candidate candidate) => candidate.Group.Order <= 2 || candidate.Score < Unsure;

    /// <summary>A disc gives a finer axis than a strip, but only if the mirror holds well throughout it.</summary>
    private static Candidate OnFinerAxis(Candidate rough, Strip strip, Candidate disc)
    {
        Strip finer = strip with { Centre = disc.Pose.Centre, Angle = disc.Group.Axis ?? 0 };
        bool agrees = disc is { Group.Order: 1, Score: >= Exactness.LeastScore } && finer.Follows(strip);
        return agrees ? disc with { Strip = finer, Evidence = Math.Max(disc.Evidence, rough.Evidence) } : rough;
    }

    private Candidate Better(Candidate kept, Candidate other) => kept.Or(other, region.Level);

    /// <summary>Only an outline is known to have nothing of the part beyond the frame.</summary>
    private Climber ClimberOn(Closeup closeup) => new(picture, closeup, staysInFrame: proposal.Outline is null);

    /// <summary>A small find among clutter is read no finer than a third of the frame is, so that its detail does not outrank a large one.</summary>
    private double MediumRadius() =>
        Closeup.Medium * (proposal.Outline is null ? Math.Min(1, 3 * proposal.Pose.Radius / picture.RoomAround(picture.Middle)) : 1);

    /// <summary>Moves the centre onto the best order, onto the circles, and onto a single mirror, as far as each is promising.</summary>
    private Candidate FromTheFront(Closeup closeup)
    {
        Climber climber = ClimberOn(closeup);
        Candidate Followed(Reading from) => Judged(closeup, from.Evidence > Promising ? climber.Follow(from, Freedom.Centre).Pose : from.Pose);

        var reading = Reading.Of(closeup, proposal.Pose);
        Candidate best = Followed(reading);
        if (best is { Group.Order: > 1, Score: >= ClearScore })
        {
            return best;
        }

        // Any straight edge has order 2, which may hide a fainter order behind it.
        if (reading.Order == 2 && best.Group.Order <= 2 && reading.WithoutOrderTwo() is { Evidence: > Promising } beyond)
        {
            best = Better(best, Followed(beyond));
        }

        if (reading.CircleEvidence > Promising)
        {
            best = Better(best, Followed(Reading.Of(closeup, climber.Rotation(proposal.Pose, 0, Freedom.Centre))));
        }

        if (proposal.IsMain && best.Group.Order is 1 or 2)
        {
            using var scratch = Scratch.Open();
            Mirror mirror = new MirrorCurve(closeup.Spectrum(proposal.Pose), 1).Best();
            best = mirror.Correlation > MirrorHint ? Better(best, Judged(closeup, climber.Mirror(proposal.Pose, mirror.Axis))) : best;
        }

        return best;
    }

    /// <summary>Fits an ellipse to the circles, from the outer ones inwards. If it is one, it also looks for a hub within it.</summary>
    private Candidate ByItsRim(Closeup coarse, Closeup medium, Pose rim)
    {
        Pose round = ClimberOn(coarse).Rotation(rim with { InnerRadius = 0.6 * rim.Radius }, 0, Freedom.Stretch) with { InnerRadius = 0 };
        round = ClimberOn(medium).Rotation(ClimberOn(coarse).Rotation(round, 0, Freedom.Flat), 0, Freedom.Flat);
        Candidate best = Judged(medium, round);
        return proposal.Outline is null && best.CircleEvidence <= 0 ? best : ByItsHub(medium, rim, Better(best, Aslant(medium, round)));
    }

    private Candidate ByItsHub(Closeup closeup, Pose rim, Candidate best) =>
        Hubs.Within(closeup, rim).Select(hub => Aslant(closeup, hub)).Where(found => found.Group.Order > 2).Aggregate(best, Better);

    /// <summary>Fits all the terms of a pose to the order that shows from a start, or to the circles if none does.</summary>
    private Candidate Aslant(Closeup closeup, Pose start)
    {
        Climber climber = ClimberOn(closeup);
        var reading = Reading.Of(closeup, start);
        if (reading is { Order: > 2, Evidence: > 0 })
        {
            Candidate found = Judged(closeup, climber.Follow(reading, Freedom.Dished).Pose);
            if (found.Pose.Radius < 0.9 * proposal.Pose.Radius)
            {
                // It was found within the rim, and may hold out to it.
                Pose whole = proposal.Outline is Outline outline
                    ? found.Pose with { Radius = outline.Ellipse.Radius }
                    : picture.Fitted(found.Pose with { Radius = proposal.Pose.Radius });
                return Better(found, Judged(closeup, climber.Follow(Reading.Of(closeup, whole), Freedom.Dished).Pose));
            }

            if (found.Group.Order > 2 && found.PValue <= region.Level)
            {
                return found;
            }
        }

        return Judged(closeup, climber.Rotation(start, 0, Freedom.Dished));
    }

    private Candidate Judged(Closeup closeup, Pose pose)
    {
        Candidate candidate = Judge.At(closeup, proposal, pose);
        if (!pose.View.IsFrontal && !Witness.ShowsSlant(closeup, candidate))
        {
            candidate = candidate with { Evidence = double.NegativeInfinity };
        }

        if (_judged.Count == 0 || !closeup.IsCoarse)
        {
            _judged.Add(candidate);
        }

        return candidate;
    }
}
