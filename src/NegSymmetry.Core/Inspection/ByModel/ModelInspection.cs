using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>Measures the parts in a frame against a model. Learning runs it too, on pictures that a fit has left out.</summary>
internal sealed class ModelInspection(Scene scene, PartModel learnt) : Pipeline<Placing, AlignedPart>(scene)
{
    /// <summary>Sizes at which a part that was not found is looked for again, over the model's.</summary>
    private static readonly double[] OtherSizes = [0.5, 0.63, 0.8, 1.25, 1.6, 2];

    /// <summary>A part that meets the frame along less than this share of its radius only hangs from it by a string.</summary>
    private const double ThinShare = 0.08;

    /// <summary>A part whose radius is this multiple of the picture's size cannot be in it, and is not looked for.</summary>
    private const double MostOverPicture = 2;

    /// <summary>Limits that are widened by this factor are worth a warning.</summary>
    private const double MuchWidened = 1.5;

    private readonly PartModel _model = learnt.Compression.For(learnt, scene.Picture.CompressionStep);

    /// <summary>All that was taken for a part, whole or not.</summary>
    private List<Placing> _found = [];

    private GreyPicture Picture => Scene.Picture;

    private Design Design => _model.Design;

    /// <summary>Whether the picture has about the size of the good ones.</summary>
    public bool KnowsSize => _model.Frame.Fits(Picture, share: 0.02);

    private bool IsTooLarge => Design.Pose.Radius > MostOverPicture * Math.Max(Picture.Width, Picture.Height);

    /// <summary>The place that is most like the design on a coarse copy; null if the model's parts do not line up.</summary>
    public Placing? RoughFit()
    {
        using var scratch = Scratch.Open();
        Region.RequireSize(Picture);
        return !Design.Locator.LinesUp || IsTooLarge ? null
            : Design.Locator.HasBackground ? Design.Registration.RoughPlaces(Picture, size: 1).First()
            : Design.Locator.Best(Scene, Design);
    }

    /// <summary>Whether a place correlates well enough to hold the model's part, good or bad.</summary>
    public bool Admits(Placing placing) => placing.Correlation >= _model.LeastCorrelation;

    protected override List<Placing> Locate()
    {
        if (IsTooLarge)
        {
            return [];
        }

        _found = Design.Locator.Find(Scene, Design);
        List<Placing> whole = _found.FindAll(placing => !IsCutOff(placing));
        return whole.Count == 0 ? [_found[0]] : ReadingOrder.Of(whole, each => each.Disc);
    }

    protected override AlignedPart Align(Placing place)
    {
        bool Touches(Placing other) => other.Pose.Centre.DistanceTo(place.Pose.Centre) is > 0 and double distance
            && distance < (1 + Patch.Reach) * other.Pose.Radius;
        var patch = AlignedPatch.Of(Picture, place, Design, _model.FixturesFor(Picture));
        Outline? outline = Design.IsTraced ? Outline.At(Scene, patch.Placing) : null;
        Footprint? footprint = _model.KnowsSubjects ? Footprint.Of(Scene, patch.Placing, Design, outline) : null;
        List<Placing> neighbours = _model.KnowsSubjects && Design.Locator.IsRound ? _found.FindAll(Touches) : [];
        var aligned = AlignedPart.Of(patch, footprint, neighbours, Design, _model.Station, _model.Reference.Judged);
        return aligned with { Outline = outline };
    }

    protected override Assessment Score(AlignedPart aligned)
    {
        (Placing placing, Thresholds thresholds) = (aligned.Patch.Placing, _model.Thresholds);
        List<AnomalyMap> maps = _model.Reference.Compare(aligned.Sample);
        if (aligned.Outline is Outline outline && _model.Outlines is OutlineBank good)
        {
            maps.AddRange(good.Compare(outline, _model.Reference, placing));
        }

        maps.RemoveAll(map => !thresholds.Limits.ContainsKey(map.Kind));
        var scores =
            new Scores(maps.ToDictionary(map => map.Kind, map => map.Worst), placing.Pose.Radius, aligned.Patch.Exposure);
        (InspectionReason? other, Group group) =
            thresholds.Deviation(scores) > 1 ? Diagnosis.OtherPart(Scene, _model, aligned.Patch, scores) : (null, Design.Group);

        bool isWidened = thresholds.Limits.Any(each => each.Value > MuchWidened * learnt.Thresholds.Limits[each.Key]);
        double degrees = Scalar.Wrap(Scalar.Degrees(placing.Turn), 360);
        var part = new Assessment(group with { Axis = group.Axis + placing.Turn }, placing.Pose)
        {
            Mismatch = other != InspectionReason.NoPart && IsCutOff(placing) ? InspectionReason.CutOff : other,
            Criteria =
            [
                .. Diagnosis.CriteriaOf(_model, maps),
                new Criterion("size", thresholds.OfSize(scores), InspectionReason.WrongSize),
                new Criterion("brightness", thresholds.OfExposure(scores), InspectionReason.WrongShade),
            ],
            Map = new SeverityMap(Design.Cells, SeverityMap.Merged(maps, thresholds.Limits), placing, Design.HighestOrder),
            Scores = scores,
            Caveats = isWidened ? ["The picture is a coarser JPEG than the good ones were, so fainter defects pass."] : [],
            Turn = placing.Turn,
            Evidence =
                [Invariant($"The part is turned by {degrees:F1} degrees, with a correlation of {placing.Correlation:F2}.")],
        };
        part = aligned.Reading is null ? part : StationCheck.Of(part, aligned.Reading, _model, Scene);
        return DimensionCheck.Learnt(part, Picture, _model);
    }

    protected override (List<Assessment> All, List<Point> Cut) AccountForRest(List<Assessment> parts)
    {
        List<Point> cut = [.. _found.Where(IsCutOff).Select(placing => placing.Pose.Centre)];
        cut = cut.Count == _found.Count ? [] : cut;
        if (parts.Count == 0)
        {
            parts = [Assessment.Absent(InspectionReason.NoPart, new Pose(Picture.Middle, Picture.RoomAround(Picture.Middle)))];
        }
        else if (parts is [{ Mismatch: InspectionReason.NoPart } only])
        {
            parts[0] = Blankness.IsBlank(Picture) ? Assessment.Absent(InspectionReason.Blank, only.Pose)
                : AtAnotherSize() ?? OfTheOtherHand() ?? only;
        }
        else if (!parts.Exists(part => part.Mismatch is InspectionReason.CutOff or InspectionReason.StationChanged))
        {
            var foreign = new ForeignObjects(Scene, _model, _found);
            parts = foreign.AddedTo(parts);
            parts.AddRange(ContentsCheck.Of(Scene, _model.Contents));
            cut.AddRange(foreign.Cut);
        }

        return (StationCheck.OfSize(parts, Picture, _model), cut);
    }

    /// <summary>The disc around a long part may cross the frame although the part does not.</summary>
    private bool IsCutOff(Placing placing)
    {
        bool overhangs = Design.Locator.HasBackground && _model.Frame.Cuts(Picture, placing.Pose);
        Subject? subject = overhangs && _model.KnowsSubjects ? Scene.SubjectAt(placing.Pose) : null;
        return overhangs && (subject is null || subject.LengthAlong(Picture) > ThinShare * placing.Pose.Radius);
    }

    /// <summary>A part at a place where the locator found none. It has no neighbours.</summary>
    private Assessment Elsewhere(Placing placing) => new ModelInspection(Scene, learnt).Assess(placing);

    private Assessment? AtAnotherSize()
    {
        Assessment best = Elsewhere(OtherSizes
            .Select(size => Design.Registration.Find(Picture, size))
            .OrderByDescending(placing => placing.Correlation)
            .First());
        return Decision.ReasonOf(best) == InspectionReason.WrongSize ? best : null;
    }

    /// <summary>A fan of the other hand matches the model nowhere, so it is looked for by its outline.</summary>
    private Assessment? OfTheOtherHand() => Scene.Parts
        .Select(part => Elsewhere(new Placing(Design.Pose with { Centre = part.Disc.Centre }, 0)))
        .FirstOrDefault(part => part.Mismatch == InspectionReason.WrongHand);
}
