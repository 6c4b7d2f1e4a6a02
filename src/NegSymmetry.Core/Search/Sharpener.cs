using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Refits the winner at full size, where its pose is exact. A mirror stays a mirror, and a circle a circle.</summary>
internal sealed class Sharpener(GreyPicture picture, Region region)
{
    /// <summary>The candidate as it is at full size, and the pixels that it was judged on.</summary>
    /// <param name="rough">The winner.</param>
    /// <param name="exact">A group that it contains, and must go on containing.</param>
    public (Candidate Candidate, Closeup Closeup) Sharpen(Candidate rough, Group exact)
    {
        rough = rough.Covering;
        if (rough.Proposal.IsSilhouette || rough.PValue > region.RoughLevel)
        {
            return (rough, Closeup.AtFullSize(picture, rough.Pose, 2 * Closeup.Medium));
        }

        var closeup = Closeup.AtFullSize(picture, rough.Pose, rough.Resolution ?? region.Resolution);
        if (rough.Proposal.IsDrawing)
        {
            return (rough, closeup);
        }

        if (rough is { IsExactRotation: true, Proposal.Subject: null })
        {
            closeup.Assume(rough.Samples);
        }

        var fitter = PoseFitter.For(picture, closeup, rough.Proposal);
        Candidate sharp = rough.Group switch
        {
            { Order: 0 } => Circle(rough, closeup, fitter),
            { Order: 1, Axis: double axis } => Mirror(rough, Judge.At(closeup, rough.Proposal, fitter.Mirror(rough.Pose, axis))),
            _ => Rotation(rough, closeup, fitter),
        };

        // A loose likeness shows best on a small copy, so what that showed still counts. Only finer teeth change the order.
        (int before, int after) = (rough.Group.Order, sharp.Group.Order);
        sharp = after == before ? sharp with { Evidence = Math.Max(sharp.Evidence, rough.Evidence) }
            : after % before == 0 || after >= Spacing.LeastTeeth ? rough.Or(sharp)
            : rough;
        return (sharp.Group.Contains(exact) ? sharp : rough, closeup);
    }

    /// <summary>Circles cannot tell a hub that is set back from a centre that is elsewhere, so their plane is flat.</summary>
    private static Candidate Circle(Candidate rough, Closeup closeup, PoseFitter fitter)
    {
        Pose pose = fitter.Rotation(rough.Pose, order: 0, rough.Pose.View.IsFrontal ? Freedom.Centre : Freedom.Flat);
        return Judge.At(closeup, rough.Proposal, pose).Circle;
    }

    /// <summary>A disc gives a finer axis than a strip, but only if the mirror holds well throughout it.</summary>
    private static Candidate Mirror(Candidate rough, Reading reading)
    {
        if (reading.Mirror is not { Group.Axis: double axis } disc || !disc.Group.SharesAxis(rough.Group))
        {
            return rough;
        }

        Strip? finer = rough.Strip is Strip strip ? strip with { Centre = disc.Pose.Centre, Angle = axis } : null;
        return finer is null || disc.Score >= Exactness.LeastScore ? disc with { Strip = finer } : rough;
    }

    private static Candidate Rotation(Candidate rough, Closeup closeup, PoseFitter fitter)
    {
        Candidate Refitted(Candidate start, Freedom freedom) => SlantTest.Checked(
            closeup, Judge.At(closeup, rough.Proposal, fitter.Rotation(start.Pose, start.Group.Order, freedom)).Rotation);

        // A slight slant shows only at this size.
        Candidate best = Refitted(rough, rough.Pose.View.IsFrontal ? Freedom.Centre : Freedom.Dished);
        bool maySlant = best is { IsPattern: true, Pose.View.IsFrontal: true, IsNearlyExact: false };
        return maySlant ? best.Or(Refitted(best, Freedom.Dished)) : best;
    }
}
