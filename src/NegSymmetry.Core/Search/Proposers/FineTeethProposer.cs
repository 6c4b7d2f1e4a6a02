using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Proposes teeth that are too fine for a reduced copy, on which their part is a circle. It reads the rim again at full size.
/// </summary>
internal sealed class FineTeethProposer(AnalysisImage image, SearchRegion region)
{
    /// <summary>The evidence from which a rim is worth reading at full size.</summary>
    public const double MinRimEvidence = 15;

    /// <summary>The working diameter at which a rim is read again if it shows no teeth, or a doubtful count.</summary>
    private const int FinestResolution = 800;

    /// <summary>An order above this fraction of the working diameter may be an alias of a higher one.</summary>
    private const double SafeOrderFraction = 0.4;

    /// <summary>The depth, in working pixels, of the band in which the shallowest teeth are read.</summary>
    private const double RimDepth = 3;

    /// <summary>Two rims are one if their centres and their radii differ by less than this fraction of the radius.</summary>
    private const double SameRim = 0.1;

    private readonly List<Pose> _read = [];

    /// <summary>The teeth on a rim, if any show. Several proposers may find one rim, and it is read once.</summary>
    public IEnumerable<Candidate> Propose(Candidate rim)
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
        var crop = WorkingCrop.AtFullSize(image, rim.Pose, region.Resolution);
        (Candidate circle, Candidate teeth) = Read(rim, crop);
        bool hasFinerPixels = crop.Scale > 1 && !region.KeepsResolution && region.Resolution < FinestResolution;
        bool isDoubtful = teeth.IsInDoubt || teeth.Group.Order > SafeOrderFraction * region.Resolution;
        if (hasFinerPixels && (Shows(teeth) ? isDoubtful : circle.IsClear))
        {
            Candidate finer = Read(circle, WorkingCrop.AtFullSize(image, circle.Pose, FinestResolution)).Teeth;
            if (Shows(finer) && finer.Group.Order >= ToothSpacing.MinTeeth)
            {
                return [finer with { Resolution = FinestResolution }];
            }
        }

        teeth = Shows(teeth) ? teeth : Shallow(circle, crop) ?? teeth;
        return Shows(teeth) ? [teeth with { Resolution = region.Resolution }] : [];
    }

    private static bool Shows(Candidate teeth) => teeth is { IsPattern: true, Evidence: > 0 };

    private (Candidate Circle, Candidate Teeth) Read(Candidate rim, WorkingCrop crop)
    {
        var fitter = PoseFitter.For(image, crop, rim.Proposal);
        Candidate Judged(Pose pose) => SlantTest.Checked(crop, GroupEstimator.Estimate(crop, rim.Proposal, pose).Rotation);

        Pose pose = fitter.FitRotation(rim.Pose, order: 0, rim.Pose.View.IsFrontal ? PoseFreedom.Centre : PoseFreedom.Homography);
        (Candidate best, _, Candidate circle) = GroupEstimator.Estimate(crop, rim.Proposal, pose);
        best = SlantTest.Checked(crop, best);
        if (best is not { IsPattern: true, Score: >= Candidate.ClearScore })
        {
            var even =
                OrderEstimate.Compute(crop, fitter.FitToothSpacing(fitter.FitRotation(pose, order: 0, PoseFreedom.Homography)));
            bool areTeeth = even is { Order: >= ToothSpacing.MinTeeth, IsPromising: true };
            best = areTeeth ? best.BetterOf(Judged(fitter.FitBestOrder(even, PoseFreedom.WithParallax).Pose)) : best;
        }

        return (circle, best);
    }

    /// <summary>Teeth of a few pixels hold little of a disc's power, but nearly all that varies along its rim.</summary>
    private static Candidate? Shallow(Candidate disc, WorkingCrop crop)
    {
        double rim = Rim.MeasureRadius(crop.Contrast.Smooth, disc.Pose);
        double depth = Math.Min(rim / 2, RimDepth * crop.Scale);
        Pose band = disc.Pose with { Radius = rim + (depth / 2), InnerRadius = rim - depth };
        Candidate teeth = GroupEstimator.Estimate(crop.Unsmoothed(), disc.Proposal, band).Rotation;
        return teeth is { Group.Order: > ToothSpacing.MinTeeth, IsClear: true }
            ? teeth with { Pose = disc.Pose, CircleScore = disc.CircleScore, CircleEvidence = disc.CircleEvidence }
            : null;
    }
}
