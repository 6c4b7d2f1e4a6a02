using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>Looks at the best candidate at full size, where its pose is exact and fine teeth show.</summary>
internal sealed class Sharpener(GreyPicture picture, Region region)
{
    /// <summary>The working diameter at which a plain rim is read again, in case it has teeth too fine to have shown.</summary>
    private const int FinestResolution = 800;

    /// <summary>An order above this share of the working diameter may be an alias of a higher one.</summary>
    private const double SafeOrderShare = 0.4;

    /// <summary>Teeth that the search has missed are at most so many working pixels deep.</summary>
    private const double RimDepth = 3;

    /// <summary>The candidate as it is at full size, and the pixels that it was judged on.</summary>
    public (Candidate Candidate, Closeup Closeup) Sharpen(Candidate rough)
    {
        rough = Covering(rough);
        bool mayHaveTeeth = rough.CircleEvidence > 0 && (rough.Group.Order != 1 || !region.Accepts(rough));
        if (rough.Proposal.IsSilhouette || (rough.Evidence <= 0 && !mayHaveTeeth))
        {
            return (rough, Closeup.AtFullSize(picture, rough.Pose, 2 * Closeup.Medium));
        }

        var closeup = Closeup.AtFullSize(picture, rough.Pose, region.Resolution);
        if (rough is { Group.Order: > 1, IsNearlyExact: true, Proposal.Subject: null, Evidence: > Significance.BeyondDoubt })
        {
            closeup.Assume(rough.Samples);
        }

        Candidate sharp = Refit(rough, closeup);
        if (NeedsFinerLook(sharp, closeup))
        {
            var finest = Closeup.AtFullSize(picture, sharp.Pose, FinestResolution);
            Candidate toothed = Refit(sharp with { Evidence = 0 }, finest);
            if (toothed.Group.Order >= Spacing.LeastTeeth && region.Accepts(toothed))
            {
                return (toothed, finest);
            }
        }

        return (sharp.Group.Order == 0 ? WithFineTeeth(sharp, closeup) : sharp, closeup);
    }

    /// <summary>The candidate with a radius that takes in its outline, so that teeth on the rim are not missed.</summary>
    private static Candidate Covering(Candidate candidate) => candidate.Proposal.Subject is Subject subject
        ? candidate with { Pose = candidate.Pose with { Radius = subject.ReachIn(candidate.Pose) } }
        : candidate;

    private bool NeedsFinerLook(Candidate sharp, Closeup closeup)
    {
        bool hasFinerPixels = closeup.Scale > 1 && !region.KeepsResolution && region.Resolution < FinestResolution;
        bool mayBeAlias = sharp.Group.Order > SafeOrderShare * region.Resolution;
        return hasFinerPixels && (sharp.Group.Order == 0 || mayBeAlias || sharp is { IsInDoubt: true, CircleEvidence: > 0 });
    }

    private Candidate Refit(Candidate rough, Closeup closeup)
    {
        var fitter = PoseFitter.For(picture, closeup, rough.Proposal);
        Candidate Judged(Pose pose) => SlantTest.Checked(closeup, Judge.At(closeup, rough.Proposal, pose));

        // Circles cannot tell a hub that is set back from a centre that is elsewhere.
        Freedom freedom = rough.Pose.View.IsFrontal ? Freedom.Centre : rough.Group.Order == 0 ? Freedom.Flat : Freedom.Dished;
        Pose pose = rough.Group is { Order: 1, Axis: double axis }
            ? fitter.Mirror(rough.Pose, axis)
            : fitter.Rotation(rough.Pose, rough.Group.Order, freedom);
        Candidate best = Judged(pose);
        if (rough.Strip is Strip strip && best.Group.Order <= 1)
        {
            return OnFinerAxis(rough, strip, best);
        }

        bool isRound = rough.CircleEvidence > 0 || best.CircleEvidence > 0;
        if (isRound && best is not { IsPattern: true, Score: >= Candidate.ClearScore })
        {
            var teeth = OrderEstimate.Of(closeup, fitter.EvenTeeth(fitter.Rotation(pose, 0, Freedom.Flat)));
            if (teeth is { Order: >= Spacing.LeastTeeth, IsPromising: true })
            {
                best = best.Or(Judged(fitter.Follow(teeth, Freedom.Dished).Pose), region.Level);
            }
        }

        // A slight slant shows only at this size.
        if (best is { IsPattern: true, Pose.View.IsFrontal: true, IsNearlyExact: false })
        {
            best = best.Or(Judged(fitter.Rotation(best.Pose, best.Group.Order, Freedom.Dished)), region.Level);
        }

        // A loose likeness shows best on a small copy, so what that showed still counts.
        return best.Group.Order == rough.Group.Order
            ? best with { Evidence = Math.Max(best.Evidence, rough.Evidence) }
            : rough.Or(best, region.Level);
    }

    /// <summary>A disc gives a finer axis than a strip, but only if the mirror holds well throughout it.</summary>
    private static Candidate OnFinerAxis(Candidate rough, Strip strip, Candidate disc)
    {
        Strip finer = strip with { Centre = disc.Pose.Centre, Angle = disc.Group.Axis ?? 0 };
        bool agrees = disc is { Group.Order: 1, Score: >= Exactness.LeastScore } && finer.Follows(strip);
        return agrees ? disc with { Strip = finer, Evidence = Math.Max(disc.Evidence, rough.Evidence) } : rough;
    }

    /// <summary>Teeth of a few pixels hold little of a disc's power, but nearly all that varies along its rim.</summary>
    private Candidate WithFineTeeth(Candidate disc, Closeup closeup)
    {
        double rim = Rim.Of(closeup.Relief.Smooth, disc.Pose);
        double depth = Math.Min(rim / 2, RimDepth * closeup.Scale);
        Pose band = disc.Pose with { Radius = rim + (depth / 2), InnerRadius = rim - depth };
        Candidate teeth = Judge.At(closeup.Unsmoothed(), disc.Proposal, band);
        return teeth is { Group.Order: > Spacing.LeastTeeth, IsClear: true } && region.Accepts(teeth)
            ? teeth with { Pose = disc.Pose }
            : disc;
    }
}
