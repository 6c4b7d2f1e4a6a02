using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Search;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>Decides whether a part passes against a model.</summary>
internal static class ModelInspector
{
    /// <summary>Sizes at which a part that was not found is looked for again, over the model's.</summary>
    private static readonly double[] OtherSizes = [0.5, 0.63, 0.8, 1.25, 1.6, 2];

    /// <summary>A part that meets the frame along less than so many radii only hangs from it by a string.</summary>
    private const double ThinShare = 0.08;

    /// <summary>A part whose radius is so many times the picture's size cannot be in it, and is not looked for.</summary>
    private const double MostOverPicture = 2;

    /// <summary>A limit this many times the learnt one lets plain damage pass.</summary>
    private const double LooseLimit = 8;

    /// <summary>A verdict for each part in the frame, in reading order. There is always at least one.</summary>
    public static List<Verdict> Inspect(Scene scene, PartModel model, double limit)
    {
        GreyPicture picture = scene.Picture;
        Region.RequireSize(picture);
        if (model.Design.Pose.Radius > MostOverPicture * Math.Max(picture.Width, picture.Height))
        {
            var frame = new Pose(picture.Middle, picture.RoomAround(picture.Middle));
            return WithStation([Verdict.Absent(InspectionReason.NoPart, frame)], picture, model, limit);
        }

        List<Placing> found = new PartLocator(scene, model.Design).All();
        List<Placing> whole = found.FindAll(placing => !IsCutOff(scene, model, placing));
        List<Point> cut = whole.Count == 0 ? [] : [.. found.Except(whole).Select(placing => placing.Pose.Centre)];
        whole = whole.Count == 0 ? [found[0]] : ReadingOrder.Of(whole, each => each.Disc);
        List<Verdict> verdicts = whole.ConvertAll(placing =>
            DimensionCheck.Learnt(Judge(scene, model, placing, found, limit), picture, model.Tolerances, limit));
        if (verdicts is [{ Reason: InspectionReason.NoPart } only])
        {
            verdicts[0] = Blankness.IsBlank(picture) ? Verdict.Absent(InspectionReason.Blank, only.Pose)
                : AtAnotherSize(scene, model, limit) ?? OfTheOtherHand(scene, model, limit) ?? only;
        }
        else if (!verdicts.Exists(verdict => verdict.Reason is InspectionReason.CutOff or InspectionReason.StationChanged))
        {
            var strangers = new Strangers(scene, model, found);
            verdicts = strangers.AddedTo(verdicts);
            cut.AddRange(strangers.Cut);
        }

        return FrameInspection.WithNeighbours(WithStation(verdicts, picture, model, limit), cut);
    }

    private static List<Verdict> WithStation(List<Verdict> verdicts, GreyPicture picture, PartModel model, double limit)
    {
        verdicts = verdicts.ConvertAll(verdict => StationCheck.OfSize(verdict, picture, model));
        verdicts[0] = verdicts[0] with { Warnings = [.. verdicts[0].Warnings, .. Warnings(picture, model, limit)] };
        return verdicts;
    }

    /// <summary>The disc around a long part may cross the frame although the part does not.</summary>
    private static bool IsCutOff(Scene scene, PartModel model, Placing placing)
    {
        bool overhangs = model.Design.Anchor != Anchor.Frame && model.Frame.Cuts(scene.Picture, placing.Pose);
        Subject? subject = overhangs && model.Surroundings is not null ? scene.SubjectAt(placing.Pose) : null;
        return overhangs && (subject is null || subject.LengthAlong(scene.Picture) > ThinShare * placing.Pose.Radius);
    }

    private static IEnumerable<string> Warnings(GreyPicture picture, PartModel model, double limit)
    {
        if (!model.Frame.Fits(picture))
        {
            yield return Invariant($"The picture is {picture.Width} x {picture.Height} pixels,")
                + Invariant($" but the model was learnt from {model.Frame}.")
                + " Its part is held to the same size in pixels. If the camera has changed, learn a new model.";
        }

        if (limit >= LooseLimit)
        {
            yield return Invariant($"A -MaxDeviation of {limit} is far above the learnt limit of 1, and lets plain damage pass.");
        }
    }

    private static Verdict Judge(Scene scene, PartModel model, Placing placing, List<Placing> all, double limit)
    {
        using var scratch = Scratch.Open();
        GreyPicture picture = scene.Picture;
        bool Touches(Placing other) => other.Pose.Centre.DistanceTo(placing.Pose.Centre) is > 0 and double distance
            && distance < (1 + Patch.Reach) * other.Pose.Radius;
        List<Placing> neighbours = model is { Surroundings: not null, Design.Anchor: Anchor.Rings } ? all.FindAll(Touches) : [];
        var aligned = AlignedPatch.Of(picture, placing, model.Design, model.FixturesFor(picture));
        placing = aligned.Placing;
        Reading? reading = model.Station is null ? null : Reading.Of(aligned, model.Design);
        model.Station?.DriftOf(reading!).Undo(aligned, model.Design);

        Thresholds thresholds = model.Thresholds;
        AnomalyMaps maps = model.MapsOf(scene, aligned, neighbours);
        Scores scores = maps.With(placing, aligned.Exposure);
        double deviation = thresholds.Deviation(scores);
        PolarGrid severity = maps.Severity(thresholds.Limits, placing);

        // A raised limit must not let another part through, so the learnt one says when to ask what this is.
        bool exceedsLearntLimit = deviation > Math.Min(1, limit);
        (InspectionReason? other, Group group) =
            exceedsLearntLimit ? Diagnosis.OtherPart(model, aligned) : (null, model.Design.Group);
        bool cutOff = other != InspectionReason.NoPart && IsCutOff(scene, model, placing);
        other = cutOff ? InspectionReason.CutOff : other;
        InspectionReason reason = other
            ?? (deviation <= limit ? InspectionReason.Passed
            : thresholds.OfSize(scores) > limit ? InspectionReason.WrongSize
            : thresholds.OfSurface(scores) > limit ? Diagnosis.OfSurface(model.Design, maps)
            : InspectionReason.WrongShade);

        var map = new SeverityMap(severity, model.Design.HighestOrder);
        bool whole = reason is InspectionReason.WrongSize or InspectionReason.WrongShade;
        List<Defect> defects = DefectFinder.Above(map, limit, picture.Width, picture.Height);
        if (whole)
        {
            defects.Add(DefectFinder.Around(placing.Pose, deviation, picture.Width, picture.Height));
            defects = [.. defects.OrderByDescending(defect => defect.Severity)];
        }

        double degrees = Scalar.Wrap(Scalar.Degrees(placing.Turn), 360);
        List<Term> terms =
        [
            .. AnomalyMaps.Names.Select((name, i) => new Term(name, scores.Worst[i] / thresholds.Limits[i])),
            new Term("size", thresholds.OfSize(scores)),
            new Term("brightness", thresholds.OfExposure(scores)),
        ];
        double reported = other is null ? deviation : Math.Max(deviation, Verdict.NoSuchPart);
        var verdict = new Verdict(reason, group with { Axis = group.Axis + placing.Turn }, placing.Pose, reported)
        {
            Defects = defects,
            Heat = HeatMap.Of(map, limit),
            Turn = placing.Turn,
            Terms = terms,
            Evidence =
            [
                Invariant($"The part is turned by {degrees:F1} degrees, with a correlation of {placing.Correlation:F2}."),
                Term.Sentence(terms),
            ],
        };
        return reading is null ? verdict : StationCheck.Of(verdict, reading, model);
    }

    private static Verdict? AtAnotherSize(Scene scene, PartModel model, double limit)
    {
        Registration registration = model.Design.Registration;
        Placing best = OtherSizes
            .Select(size => registration.Find(scene.Picture, size))
            .OrderByDescending(placing => placing.Correlation)
            .First();
        return Judge(scene, model, best, [], limit) is { Reason: InspectionReason.WrongSize } verdict ? verdict : null;
    }

    /// <summary>A fan of the other hand matches the model nowhere, so it is looked for by its outline.</summary>
    private static Verdict? OfTheOtherHand(Scene scene, PartModel model, double limit) => scene.Parts
        .Select(part => new Placing(model.Design.Pose with { Centre = part.Disc.Centre }, 0))
        .Select(placing => Judge(scene, model, placing, [], limit))
        .FirstOrDefault(verdict => verdict.Reason == InspectionReason.WrongHand);
}
