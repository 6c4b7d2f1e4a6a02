using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Scoring;
using NegSymmetry.Search;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>Inspects the parts in a frame against their own twins. A null blob stands for the whole image.</summary>
internal sealed class TwinInspection(Scene scene, Specification wanted, SearchRegion region)
    : InspectionPipeline<Blob?, TwinPart>(scene.UpsampledTo(CandidateSearch.MinSide))
{
    /// <summary>The mean displacement of edges, in radii, that is a deviation of 1.</summary>
    private const double DistortionLimit = 0.006;

    /// <summary>That limit is widened, in quadrature, by this multiple of the displacement that no warp explains.</summary>
    private const double ResidualFraction = 1.5;

    /// <summary>A distortion under this fraction of the worst defect is a side effect of that defect.</summary>
    private const double DistortionOverDefect = 0.3;

    /// <summary>A detail of the design differs from its twins at least this many times as much as any flaw of the part.</summary>
    private const double DetailOverDefect = 1.5;

    /// <summary>The least pitch in working pixels. With less, a chip can hide in the tolerance of a tooth's edges.</summary>
    private const double MinPitch = 10;

    /// <summary>
    /// A part may reach beyond the frame by this fraction of its radius, as it does in an image that was cropped to it.
    /// </summary>
    private const double MaxOverhang = 0.03;

    /// <summary>The angle between a mirror and the direction asked for, in degrees, that is a deviation of 1.</summary>
    private const double AxisLimit = 1;

    /// <summary>The fraction of unmatched edgels under a mirror that is a deviation of 1.</summary>
    private const double UnmatchedLimit = 0.1;

    private const double MinMirrorProbability = 0.1;

    private List<Blob> _parts = [];

    private AnalysisImage Image => Scene.Image;

    protected override List<Blob?> Locate()
    {
        // The two halves of a drawing look like two parts of one shape.
        bool isOneDrawing = wanted.AllowsAnyOrder && Scene.IsDrawing;
        _parts = region.FindsCentre && !isOneDrawing ? Arrangement.PartsOf(Scene, wanted.Order) : [];
        return _parts.Count > 0 ? [.. _parts] : [null];
    }

    protected override TwinPart Align(Blob? position)
    {
        var evidence = new List<string>();
        var detector = new SymmetryDetector(Scene, region, evidence);
        Detection detection = position is null ? detector.Detect() : detector.DetectPart(position);

        // The caller says that there is a mirror, so a significant one is judged even if None is more probable.
        if (wanted.Order == 1 && detection is { IsNamed: false, IsBlank: false, Choice.Confidence: > MinMirrorProbability })
        {
            detection = detection with { Group = detection.Candidate.Group };
        }

        if (wanted.Order == 1 && detection is { IsNamed: true, Candidate.Strip: Strip strip })
        {
            var coarse = new PosedGroup(detection.Group, detection.Pose);
            (Group group, Pose pose) = EdgePyramid.Refit(Image, coarse, strip.Reach, region.FindsCentre);
            detection = detection with { Group = group, Candidate = detection.Candidate with { Pose = pose } };
        }

        return new TwinPart(Scene, detection, wanted, region) { Evidence = evidence };
    }

    protected override Assessment Score(TwinPart aligned)
    {
        if (aligned.Detection.IsBlank)
        {
            return Assessment.Absent(InspectionReason.Blank, aligned.Detection.Pose) with { Evidence = aligned.Evidence };
        }

        (SeverityMap map, List<Criterion> criteria) = aligned.Twins.Compare(aligned.Group);

        // Glints and parallax move the edges of a shiny part at random, and some of that looks like a distortion.
        double allowed = Scalar.Length(DistortionLimit, ResidualFraction * aligned.Warp.Residual);
        double distortion = Math.Max(aligned.Warp.Size / allowed, aligned.Stretch);
        bool isOwnFault = distortion >= DistortionOverDefect * map.Worst;
        Group found = aligned.Found;
        if (HasOnlyDetailsOf(aligned, Math.Max(1, DetailOverDefect * map.Worst)))
        {
            aligned.Evidence.Add(Invariant($"It looks like {found.Name}, but has details, such as bolt holes, ")
                + Invariant($"that repeat only {wanted.Order} times."));
            found = found with { Order = wanted.Order };
        }

        if (aligned.Group.Axis - wanted.Axis is double rotation)
        {
            criteria.Add(new Criterion("axis", Math.Abs(Scalar.Degrees(rotation)) / AxisLimit, InspectionReason.WrongAxis));
        }

        // Two twins give no spread of their own, and that of a busy background would excuse any difference between them.
        if (wanted.Order == 1 && aligned.Detection.Blob is not { IsCut: false })
        {
            var symmetry = new PosedGroup(aligned.Group, aligned.Judged) { IsConfined = true };
            double score = new EdgePyramid(Image, symmetry, 2 * aligned.Judged.Radius).ScoreOf(symmetry);
            criteria.Add(new Criterion("unmatched edges", (1 - score) / UnmatchedLimit));
        }

        // Where the halves of a single mirror differ, that says more than that the frame cuts them too.
        bool differs = wanted.Order == 1 && criteria.Exists(each => each.Value > 1);
        InspectionReason? mismatch = IsCutOff(aligned, found) && !differs
            ? InspectionReason.CutOff
            : MismatchOf(aligned, found, isDistorted: isOwnFault && distortion > 1);
        return new Assessment(found, aligned.Seen with { View = aligned.Seen.View.Without(Image.PixelView) })
        {
            Mismatch = mismatch,
            Criteria =
            [
                .. criteria,
                new Criterion("all defects together", DefectFinder.CombinedSeverity(map)),
                new Criterion("distortion", distortion, isOwnFault ? InspectionReason.Distorted : InspectionReason.Defect),
            ],
            Map = map,
            Strain = aligned.Warp.Strain(aligned.Judged),
            Evidence = aligned.Evidence,
            Warnings = [.. Warnings(aligned, mismatch)],
            Caveats = [.. Caveats(aligned)],
        };
    }

    protected override (List<Assessment> All, List<Point> Cut) AccountForRest(List<Assessment> parts)
    {
        if (_parts.Count > 0)
        {
            return (parts, Scene.CutParts.ConvertAll(blob => blob.Disc.Centre));
        }

        // A pattern must account for every piece. One that fills the frame has some in the corners too.
        Pose whole = parts[0].Pose;
        double reach = (PartExtent.ReachesFrame(Image, whole) ? Math.Sqrt(2) : 1) * whole.Radius;
        bool asksForAll = parts[0].Mismatch is null && region is { FindsCentre: true, OuterRadius: null };
        List<Blob> left = asksForAll ? Scene.Parts.FindAll(piece => piece.Disc.Centre.DistanceTo(whole.Centre) > reach) : [];
        return ([parts[0], .. left.Select(piece => Assessment.Foreign(piece.Ellipse))], []);
    }

    private IEnumerable<string> Warnings(TwinPart part, InspectionReason? mismatch)
    {
        if (mismatch is null or InspectionReason.Distorted && part.Stretch > 1)
        {
            double slant = part.Seen.View.Without(Image.PixelView).Slant;
            yield return Invariant($"The part looks as if seen {slant:F0} degrees aslant. ")
                + "If the camera is, -MaxSlant excuses that.";
        }

        if (mismatch == InspectionReason.CutOff)
        {
            yield return "The frame cuts the part off. An -OuterRadius that fits inspects what is within it.";
        }
    }

    /// <summary>Why it is not the part asked for. A distortion takes away a mirror, and is then the better reason.</summary>
    private InspectionReason? MismatchOf(TwinPart part, Group found, bool isDistorted) => found.Type switch
    {
        SymmetryType.None => InspectionReason.NoSymmetry,
        SymmetryType.Circular when wanted.AllowsAnyOrder => null,
        SymmetryType.Circular when wanted.Order != 0 => InspectionReason.Circular,
        _ when found.Order != wanted.Order && !wanted.AllowsAnyOrder => InspectionReason.WrongOrder,
        _ when PatternLoss.IsSevere(part.Luma, part.Judged, part.Group, part.Warp) => InspectionReason.Defect,
        _ when (wanted.Type ?? found.Type) != found.Type => isDistorted ? InspectionReason.Distorted : InspectionReason.WrongType,
        _ => null,
    };

    /// <summary>
    /// Whether the order found is a multiple of that asked for, and each step up to it is spoilt by a detail of some severity.
    /// </summary>
    private bool HasOnlyDetailsOf(TwinPart part, double severity)
    {
        bool hasOrder = wanted is { Order: > 0, AllowsAnyOrder: false };
        if (!hasOrder || part.Found.Order <= wanted.Order || part.Found.Order % wanted.Order != 0)
        {
            return false;
        }

        int ratio = part.Found.Order / wanted.Order;
        static bool IsPrime(int number) => Enumerable.Range(2, number - 2).All(smaller => number % smaller != 0);
        return Enumerable.Range(2, ratio - 1).Where(factor => ratio % factor == 0 && IsPrime(factor))
            .All(prime => part.Twins.Compare(new Group(prime * wanted.Order)).Map.Worst > severity);
    }

    /// <summary>
    /// What is in view of a part that is cut off may well be flawless. A caller who places the region has said what to look at.
    /// </summary>
    private bool IsCutOff(TwinPart part, Group found)
    {
        // The disc around a square or a shapeless object may cross the frame although the object does not.
        Blob? blob = part.Detection.Blob;
        if (wanted.Order == 1 && found.Order == 1)
        {
            // An object with a single mirror fills no disc at all, so only its contour can tell.
            return region.FindsCentre && region.OuterRadius is null
                && (blob?.IsCut ?? (!Scene.FillsFrame && Scene.HasCutBlob && Scene.Blobs[0].IsCut));
        }

        bool isWholeLump = found.Type == SymmetryType.None && (blob is { IsCut: false } || !Scene.HasCutBlob);
        bool isClear = blob is { TouchesFrame: false } && blob.Hull.Min(Image.DistanceToFrame) > 0;
        bool overhangs = Image.OverhangOf(part.Pose) > MaxOverhang && !isClear;
        bool isPlaced = !region.FindsCentre || (region.OuterRadius is not null && !overhangs);
        return !isPlaced && !isWholeLump && (overhangs || (blob is null && PartExtent.RunsOn(Image, part.Pose)));
    }

    private IEnumerable<string> Caveats(TwinPart part)
    {
        (Pose pose, double wholeRadius) = (part.Pose, part.Detection.WholeRadius);
        if (part.FillsFrame)
        {
            yield return "The pattern fills the frame, and may run on beyond it. Only the disc that fits was inspected.";
        }

        if (wanted.AllowsAnyOrder && part.Found.Order > 1)
        {
            yield return Invariant($"Only one mirror was checked, so a flaw on it may pass. -Order {part.Found.Order} ")
                + $"compares all the twins of {part.Found.Name}.";
        }

        if (Scalar.Tau * Math.Min(pose.Radius / part.PixelSize, part.Resolution / 2.0) / Math.Max(wanted.Order, 12) < MinPitch)
        {
            bool isCurable = region.KeepsResolution && region.Resolution < 2 * pose.Radius;
            string what = wanted.Order > 1 ? "teeth this small" : "a part this small";
            yield return $"The pixels are too few to judge {what}, so a chipped one may pass. "
                + (isCurable ? "Raise -Resolution." : "Photograph the part larger.");
        }

        if (part.Twins.UnmaskedFraction < 0.5)
        {
            yield return Invariant($"-Mask leaves only {100 * part.Twins.UnmaskedFraction:F0}% of the part to be inspected.");
        }

        double outer = Math.Min(pose.Radius, wholeRadius);
        double covered = (Scalar.Square(outer) - Scalar.Square(pose.InnerRadius)) / Scalar.Square(wholeRadius);
        bool missesRim = pose.Radius < 0.95 * wholeRadius;
        if (covered < (missesRim ? 0.5 : 0.1))
        {
            yield return Invariant($"-InnerRadius and -OuterRadius leave only {100 * covered:F0}% of the part to be inspected.");
        }
    }
}
