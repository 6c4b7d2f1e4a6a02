using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>Compares the drift of a station with its limits, and says in words what has changed.</summary>
internal static class StationCheck
{
    /// <summary>Drift is warned of from this fraction of its limit.</summary>
    private const double Early = 1 / 3.0;

    /// <summary>A part with its image's drift.</summary>
    /// <remarks>
    /// Drift that is too large to correct makes the reason StationChanged, which takes the part out of the yield. That needs
    /// evidence from outside the part. Without any, the part fails for the change.
    /// </remarks>
    public static Assessment Check(Assessment part, StationReading reading, double correlation, PartModel model, Scene scene)
    {
        List<Change> changes = ChangesOf(model.Station!.DriftOf(reading), model);
        List<Change> sure = ChangesOf(model.Station.SureDriftOf(reading), model).FindAll(change => change.Term.Value > 0);

        // Another part has edges of its own. An empty frame shows nothing of the station, and may well be grey.
        bool isAbsent = part.Mismatch == InspectionReason.NoPart;
        bool isEmpty = isAbsent && !model.Design.Locator.IsAt(scene, model.Design, new PartMatch(part.Pose, 0));
        bool isOther = part.Mismatch is InspectionReason.WrongHand or InspectionReason.WrongOrder;
        changes.RemoveAll(change => isAbsent ? change.Term.Name != "grey" || isEmpty : isOther && change.Term.Name == "focus");
        List<Change> gross = changes.FindAll(change => change.Term.Value > 1 && change.IsOfStation);
        IEnumerable<string> early =
            from change in changes
            where change.Term.Value is > Early and <= 1 && sure.Exists(other => other.Term.Name == change.Term.Name)
            select Invariant($"The station is drifting: {change.Words} ({100 * change.Term.Value:F0}% of its limit).");
        part = part with { Drift = changes.ConvertAll(change => change.Term) };
        if (gross.Exists(change => ShowsOutsidePart(change, reading, correlation, model)))
        {
            return AsStationChanged(part, WordsOf(gross));
        }

        List<Criterion> ofPart = gross.ConvertAll(change =>
            new Criterion(change.Term.Name, Scalar.Square(change.Term.Value), change.Reason) { HasOwnLimit = true });
        part = part with { Criteria = [.. part.Criteria, .. ofPart] };
        bool failsAsWhole = part.Criteria.Any(criterion => criterion.Name == MapKind.Finish.Name && criterion.Value > 1);
        bool isOtherShade = (failsAsWhole && model.Station.IsOtherShade(reading))
            || ofPart.Exists(each => each.Reason == InspectionReason.WrongShade);
        part = isOtherShade ? Diagnosis.AsOtherShade(part, model, correlation) : part;
        return gross.Count == 0
            ? part.Warned(early)
            : part.Warned($"If the part is good, the station has changed: {WordsOf(gross)}.");
    }

    /// <summary>
    /// In an image of another size a part is still judged if it has the learnt size in pixels, as after a change of the crop.
    /// </summary>
    public static List<Assessment> CheckFrameSize(List<Assessment> parts, AnalysisImage image, PartModel model)
    {
        if (model.Crop is ModelCrop crop && image.Frame != crop.Box)
        {
            string words = Invariant($"the picture is {image.Width} x {image.Height} pixels, and the crop is for {crop.Whole}");
            return [AsStationChanged(parts[0] with { Warnings = [] }, words)];
        }

        if (model.Frame.Fits(image))
        {
            return parts;
        }

        static bool IsUnmatched(Assessment part) => VerdictRule.ReasonOf(part) is InspectionReason.WrongSize
            or InspectionReason.NoPart or InspectionReason.WrongOrder or InspectionReason.StationChanged;

        // Where the frame is the part, a frame of another size has places that the model does not know, or lacks some.
        bool IsBlamed(Assessment part) => !model.Design.Locator.HasBackground || (model.Station is not null && IsUnmatched(part));
        bool isCropped = model.Frame.Fits(image, FrameSizes.SameSize);
        parts = parts.ConvertAll(part =>
            !isCropped && IsBlamed(part) ? AsStationChanged(part with { Warnings = [] }, "the picture has another size") : part);
        parts[0] = parts[0].Warned(
            Invariant($"The picture is {image.Width} x {image.Height} pixels, but the model was learnt from {model.Frame}.")
            + " Its part is held to the same size in pixels. If the camera has changed, learn a new model.");
        return parts;
    }

    private static bool ShowsOutsidePart(Change change, StationReading reading, double correlation, PartModel model) =>
        change.Term.Name switch
        {
            "grey" => true,
            _ when !model.Design.Locator.HasBackground => false,

            // The outline of a part that is bent or broken may be soft by itself.
            "focus" =>
                Diagnosis.IsUnmistakable(model, correlation) && (model.Version < 5 || model.Station!.HasSoftOutline(reading)),
            _ => true,
        };

    private static string WordsOf(List<Change> changes) => string.Join("; ", changes.Select(change => change.Words));

    private static Assessment AsStationChanged(Assessment part, string words) =>
        part.Warned($"The station has changed, so the part was not judged: {words}.") with
        {
            Mismatch = InspectionReason.StationChanged,
            Map = null,
        };

    private static List<Change> ChangesOf(Drift drift, PartModel model)
    {
        double cast = 100 * Math.Max(Math.Abs(drift.Cast.Real), Math.Abs(drift.Cast.Imaginary));
        double light = 100 * Math.Abs(Math.Exp(drift.Light) - 1), tilt = 200 * drift.Tilt.Magnitude;
        double blurLimit = model.Version < 4 ? Drift.BlurLimit : Math.Max(Drift.BlurLimit, model.Station!.RarestBlur);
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
            new(new("focus", drift.Blur / blurLimit), "the picture is out of focus"),
            .. drift.IsGrey ? [new Change(new("grey", 2), "the picture is grey, and the model is in colour")] : (Change[])[],
        ];
    }

    /// <param name="Term">Its size over its limit.</param>
    /// <param name="Words">The same for people.</param>
    /// <param name="IsOfStation">Whether only the station can cause so much. A part's finish changes the contrast too.</param>
    private sealed record Change(NamedValue Term, string Words, bool IsOfStation = true)
    {
        /// <summary>What is wrong with the part, if the change is its own.</summary>
        public InspectionReason Reason => Term.Name == "focus" ? InspectionReason.Defect : InspectionReason.WrongShade;
    }
}
