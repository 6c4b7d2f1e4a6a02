using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Proposes teeth that are too fine for a small copy, on which their part is a circle.</summary>
internal sealed class Teeth(GreyPicture picture, Region region)
{
    /// <summary>The evidence from which a rim is worth reading at full size.</summary>
    public const double LeastRimEvidence = 15;

    /// <summary>The working diameter at which a rim is read again if it shows no teeth, or a doubtful count.</summary>
    private const int FinestResolution = 800;

    /// <summary>An order above this share of the working diameter may be an alias of a higher one.</summary>
    private const double SafeOrderShare = 0.4;

    /// <summary>The depth, in working pixels, of the band in which the shallowest teeth are read.</summary>
    private const double RimDepth = 3;

    /// <summary>Two rims are one if their centres and their radii differ by less than this share of the radius.</summary>
    private const double SameRim = 0.1;

    private readonly List<Pose> _read = [];

    /// <summary>The teeth on a rim, if any show. Several proposers may find one rim, and it is read once.</summary>
    public IEnumerable<Candidate> On(Candidate rim)
    {
        rim = rim.Covering;
        Pose pose = rim.Pose;
        double GapTo(Pose other) => other.Centre.DistanceTo(pose.Centre) + Math.Abs(other.Radius - pose.Radius);
        if (_read.Exists(other => GapTo(other) < SameRim * pose.Radius))
        {
            return [];
        }

        _read.Add(pose);
        using var scratch = Scratch.Open();
        var closeup = Closeup.AtFullSize(picture, rim.Pose, region.Resolution);
        (Candidate circle, Candidate teeth) = Read(rim, closeup);
        bool hasFinerPixels = closeup.Scale > 1 && !region.KeepsResolution && region.Resolution < FinestResolution;
        bool isDoubtful = teeth.IsInDoubt || teeth.Group.Order > SafeOrderShare * region.Resolution;
        if (hasFinerPixels && (Shows(teeth) ? isDoubtful : circle.IsClear))
        {
            Candidate finer = Read(circle, Closeup.AtFullSize(picture, circle.Pose, FinestResolution)).Teeth;
            if (Shows(finer) && finer.Group.Order >= Spacing.LeastTeeth)
            {
                return [finer with { Resolution = FinestResolution }];
            }
        }

        teeth = Shows(teeth) ? teeth : Shallow(circle, closeup) ?? teeth;
        return Shows(teeth) ? [teeth with { Resolution = region.Resolution }] : [];
    }

    private static bool Shows(Candidate teeth) => teeth is { IsPattern: true, Evidence: > 0 };

    private (Candidate Circle, Candidate Teeth) Read(Candidate rim, Closeup closeup)
    {
        var fitter = PoseFitter.For(picture, closeup, rim.Proposal);
        Candidate Judged(Pose pose) => SlantTest.Checked(closeup, Judge.At(closeup, rim.Proposal, pose).Rotation);

        Pose pose = fitter.Rotation(rim.Pose, order: 0, rim.Pose.View.IsFrontal ? Freedom.Centre : Freedom.Flat);
        (Candidate best, _, Candidate circle) = Judge.At(closeup, rim.Proposal, pose);
        best = SlantTest.Checked(closeup, best);
        if (best is not { IsPattern: true, Score: >= Candidate.ClearScore })
        {
            var even = OrderEstimate.Of(closeup, fitter.EvenTeeth(fitter.Rotation(pose, order: 0, Freedom.Flat)));
            bool areTeeth = even is { Order: >= Spacing.LeastTeeth, IsPromising: true };
            best = areTeeth ? best.Or(Judged(fitter.Follow(even, Freedom.Dished).Pose)) : best;
        }

        return (circle, best);
    }

    /// <summary>Teeth of a few pixels hold little of a disc's power, but nearly all that varies along its rim.</summary>
    private static Candidate? Shallow(Candidate disc, Closeup closeup)
    {
        double rim = Rim.Of(closeup.Relief.Smooth, disc.Pose);
        double depth = Math.Min(rim / 2, RimDepth * closeup.Scale);
        Pose band = disc.Pose with { Radius = rim + (depth / 2), InnerRadius = rim - depth };
        Candidate teeth = Judge.At(closeup.Unsmoothed(), disc.Proposal, band).Rotation;
        return teeth is { Group.Order: > Spacing.LeastTeeth, IsClear: true }
            ? teeth with { Pose = disc.Pose, CircleScore = disc.CircleScore, CircleEvidence = disc.CircleEvidence }
            : null;
    }
}
