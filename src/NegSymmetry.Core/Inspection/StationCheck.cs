using NegSymmetry.Models;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>Holds the drift of a station to its limits, and says in words what has changed.</summary>
internal static class StationCheck
{
    /// <summary>Drift is warned of from this share of its limit.</summary>
    private const double Early = 1 / 3.0;

    /// <summary>A picture whose sides are within this share of the learnt ones is only cropped a little otherwise.</summary>
    private const double SameSize = 0.03;

    /// <summary>A verdict with its picture's drift. Where that is too large to judge through, it blames the station.</summary>
    public static Verdict Of(Verdict verdict, Reading reading, PartModel model)
    {
        List<Change> changes = ChangesOf(model.Station!.DriftOf(reading), model);
        List<Change> sure = ChangesOf(model.Station.SureDriftOf(reading), model).FindAll(change => change.Term.Value > 0);

        // Another part has edges of its own, and without any there are no colours to go by either.
        bool isAbsent = verdict.Reason == InspectionReason.NoPart;
        bool isOther = verdict.Reason is InspectionReason.WrongHand or InspectionReason.WrongOrder;
        changes.RemoveAll(change => isAbsent ? change.Term.Name != "grey" : isOther && change.Term.Name == "focus");
        List<Change> gross = changes.FindAll(change => change.Term.Value > 1 && change.IsOfStation);
        IEnumerable<string> early =
            from change in changes
            where change.Term.Value is > Early and <= 1 && sure.Exists(other => other.Term.Name == change.Term.Name)
            select Invariant($"The station is drifting: {change.Words} ({100 * change.Term.Value:F0}% of its limit).");
        verdict = verdict with { Drift = changes.ConvertAll(change => change.Term) };
        return gross.Count == 0
            ? verdict with { Warnings = [.. verdict.Warnings, .. early] }
            : Blamed(verdict, string.Join("; ", gross.Select(change => change.Words)));
    }

    /// <summary>
    /// In a picture of another size a part is still judged if it has the learnt size in pixels, as after a change of the crop.
    /// </summary>
    public static Verdict OfSize(Verdict verdict, GreyPicture picture, PartModel model)
    {
        bool isUnmatched = verdict.Reason is InspectionReason.WrongSize or InspectionReason.NoPart or InspectionReason.WrongOrder
            or InspectionReason.StationChanged;
        return model.Station is not null && isUnmatched && !model.Frame.Fits(picture, SameSize)
            ? Blamed(verdict with { Warnings = [] }, "the picture has another size")
            : verdict;
    }

    private static Verdict Blamed(Verdict verdict, string words) => verdict with
    {
        Reason = InspectionReason.StationChanged,
        Deviation = Math.Max(verdict.Deviation, Verdict.NoSuchPart),
        Defects = [],
        Heat = null,
        Warnings = [.. verdict.Warnings, $"The station has changed, so the part was not judged: {words}."],
    };

    private static List<Change> ChangesOf(Drift drift, PartModel model)
    {
        double cast = 100 * Math.Max(Math.Abs(drift.Cast.Real), Math.Abs(drift.Cast.Imaginary));
        double light = 100 * Math.Abs(Math.Exp(drift.Light) - 1), tilt = 200 * drift.Tilt.Magnitude;
        return
        [
            new(new("colour", drift.Cast.Magnitude / Drift.CastLimit), Invariant($"the picture has a colour cast of {cast:F0}%")),
            new(
                new("light", Math.Abs(drift.Light) / model.Thresholds.ExposureLimit),
                Invariant($"the picture is too {(drift.Light < 0 ? "dark" : "bright")}, by {light:F0}%")),
            new(
                new("contrast", Math.Abs(drift.Gamma) / Drift.GammaLimit),
                Invariant($"the contrast is {100 * Math.Abs(drift.Gamma):F0}% {(drift.Gamma < 0 ? "lower" : "higher")}"),
                IsOfStation: false),
            new(
                new("tilt", drift.Tilt.Magnitude / Drift.TiltLimit),
                Invariant($"the light is uneven, by {tilt:F0}% across the part")),
            new(new("focus", drift.Blur / Drift.BlurLimit), "the picture is out of focus"),
            .. drift.IsGrey ? [new Change(new("grey", 2), "the picture is grey, and the model is in colour")] : (Change[])[],
        ];
    }

    /// <param name="Term">Its size over its limit.</param>
    /// <param name="Words">The same for people.</param>
    /// <param name="IsOfStation">Whether only the station can cause so much. A part's finish changes the contrast too.</param>
    private sealed record Change(Term Term, string Words, bool IsOfStation = true);
}
