using NegSymmetry.Geometry;
using NegSymmetry.Inspection;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Search;
using static System.FormattableString;

namespace NegSymmetry.Models;

/// <summary>Decides whether a part passes against a model.</summary>
internal static class ModelInspector
{
    /// <summary>A part is cut off if it reaches this share of its radius further beyond the frame than any good one did.</summary>
    private const double CutOffShare = 0.02;

    /// <summary>Sizes at which a part that was not found is looked for again, over the model's.</summary>
    private static readonly double[] OtherSizes = [0.5, 0.63, 0.8, 1.25, 1.6, 2];

    public static Verdict Inspect(GreyPicture picture, PartModel model, double limit)
    {
        RegionChoice.RequireSize(picture);
        Verdict verdict = Judge(picture, model, model.Design.Registration.Find(picture), limit);
        if (verdict.Reason == InspectionReason.NoPart)
        {
            verdict = Blankness.IsBlank(picture) ? Verdict.Absent(InspectionReason.Blank, verdict.Pose) : AtAnotherSize(picture, model, limit) ?? verdict;
        }

        string otherSize = Invariant($"The picture is {picture.Width} x {picture.Height} pixels, but the model was learnt from {model.Frame}.")
            + " Its part is held to the same size in pixels. If the camera has changed, learn a new model.";
        return model.Frame.Fits(picture) ? verdict : verdict with { Warnings = [otherSize] };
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
        (InspectionReason? other, Group group) = deviation > Math.Min(1, limit) ? Diagnosis.OtherPart(model, sighting) : (null, model.Design.Group);
        bool cutOff = other != InspectionReason.NoPart && picture.OverhangOf(placing.Pose) > model.Frame.Overhang + CutOffShare;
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
            defects = [.. defects.Append(DefectFinder.Around(placing.Pose, deviation, picture.Width, picture.Height)).OrderByDescending(defect => defect.Severity)];
        }

        return new Verdict(reason, group with { Axis = group.Axis + placing.Turn }, placing.Pose, other is null ? deviation : Math.Max(deviation, Verdict.NoSuchPart))
        {
            Defects = defects,
            Heat = HeatMap.Of(map, limit),
            Turn = placing.Turn,
            Evidence =
            [
                Invariant($"The part is turned by {Scalar.Wrap(Scalar.Degrees(placing.Turn), 360):F1} degrees, with a likeness of {placing.Likeness:F2}."),
                "Deviation by aspect: " + string.Join(", ", Misfit.Names.Select((name, i) => Invariant($"{name} {measures.Worst[i] / tolerances.Limits[i]:F2}")))
                    + Invariant($", size {tolerances.OfSize(measures):F2}, brightness {tolerances.OfExposure(measures):F2}."),
            ],
        };
    }

    private static Verdict? AtAnotherSize(GreyPicture picture, PartModel model, double limit)
    {
        Registration registration = model.Design.Registration;
        Placing best = OtherSizes.Select(size => registration.Find(picture, size)).OrderByDescending(placing => placing.Likeness).First();
        return Judge(picture, model, best, limit) is { Reason: InspectionReason.WrongSize } verdict ? verdict : null;
    }
}
