using NegSymmetry.Geometry;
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

    /// <summary>A limit this many times the learnt one lets plain damage pass.</summary>
    private const double LooseLimit = 8;

    /// <summary>A verdict for each part in the frame, in reading order. There is always at least one.</summary>
    public static List<Verdict> Inspect(Scene scene, PartModel model, double limit)
    {
        GreyPicture picture = scene.Picture;
        Region.RequireSize(picture);
        var census = Census.Of(scene, model);
        List<Verdict> verdicts = census.Placings.ConvertAll(placing => Judge(picture, model, placing, limit));
        if (verdicts is [{ Reason: InspectionReason.NoPart } only])
        {
            verdicts[0] = Blankness.IsBlank(picture) ? Verdict.Absent(InspectionReason.Blank, only.Pose)
                : AtAnotherSize(picture, model, limit) ?? OfTheOtherHand(scene, model, limit) ?? only;
        }

        verdicts[0] = verdicts[0] with { Warnings = [.. Warnings(picture, model, limit)] };
        return FrameInspection.WithNeighbours(verdicts, census.Cut);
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

    private static Verdict Judge(GreyPicture picture, PartModel model, Placing placing, double limit)
    {
        using var scratch = Scratch.Open();
        var sighting = Sighting.Of(picture, placing, model.Design, model.StationFor(picture));
        placing = sighting.Placing;
        Tolerances tolerances = model.Tolerances;
        Misfit misfit = model.MisfitOf(sighting);
        Measures measures = misfit.With(placing, sighting.Exposure);
        double deviation = tolerances.Deviation(measures);
        PolarGrid severity = misfit.Severity(tolerances, placing);

        // A raised limit must not let another part through, so the learnt one says when to ask what this is.
        bool exceedsLearntLimit = deviation > Math.Min(1, limit);
        (InspectionReason? other, Group group) =
            exceedsLearntLimit ? Diagnosis.OtherPart(model, sighting) : (null, model.Design.Group);
        bool cutOff = other != InspectionReason.NoPart && model.Frame.Cuts(picture, placing.Pose);
        other = cutOff ? InspectionReason.CutOff : other;
        InspectionReason reason = other
            ?? (deviation <= limit ? InspectionReason.Passed
            : tolerances.OfSize(measures) > limit ? InspectionReason.WrongSize
            : tolerances.OfSurface(measures) > limit ? Diagnosis.OfSurface(model.Design, misfit)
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
        string OfAspect(string name, int i) => Invariant($"{name} {measures.Worst[i] / tolerances.Limits[i]:F2}");
        double reported = other is null ? deviation : Math.Max(deviation, Verdict.NoSuchPart);
        return new Verdict(reason, group with { Axis = group.Axis + placing.Turn }, placing.Pose, reported)
        {
            Defects = defects,
            Heat = HeatMap.Of(map, limit),
            Turn = placing.Turn,
            Evidence =
            [
                Invariant($"The part is turned by {degrees:F1} degrees, with a likeness of {placing.Likeness:F2}."),
                "Deviation by aspect: " + string.Join(", ", Misfit.Names.Select(OfAspect))
                    + Invariant($", size {tolerances.OfSize(measures):F2}, brightness {tolerances.OfExposure(measures):F2}."),
            ],
        };
    }

    private static Verdict? AtAnotherSize(GreyPicture picture, PartModel model, double limit)
    {
        Registration registration = model.Design.Registration;
        Placing best = OtherSizes
            .Select(size => registration.Find(picture, size))
            .OrderByDescending(placing => placing.Likeness)
            .First();
        return Judge(picture, model, best, limit) is { Reason: InspectionReason.WrongSize } verdict ? verdict : null;
    }

    /// <summary>A fan of the other hand matches the model nowhere, so it is looked for by its outline.</summary>
    private static Verdict? OfTheOtherHand(Scene scene, PartModel model, double limit) => scene.Parts
        .Select(part => new Placing(model.Design.Pose with { Centre = part.Disc.Centre }, 0))
        .Select(placing => Judge(scene.Picture, model, placing, limit))
        .FirstOrDefault(verdict => verdict.Reason == InspectionReason.WrongHand);
}
