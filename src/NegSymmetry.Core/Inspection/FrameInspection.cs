using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>Inspects every part in a frame.</summary>
internal static class FrameInspection
{
    /// <summary>A verdict for each part in reading order, without a model. There is always at least one.</summary>
    public static List<Verdict> Of(GreyPicture picture, Specification wanted, Region region)
    {
        Region.RequireSize(picture);
        var inspector = new Inspector(picture, wanted, region);
        Parts parts = region.FindsCentre && !picture.IsConstant ? Parts.Of(picture) : new Parts([], []);
        var verdicts = new List<Verdict>();
        foreach (Outline? outline in parts.Whole.DefaultIfEmpty())
        {
            using var scratch = Scratch.Open();
            var evidence = new List<string>();
            verdicts.Add(inspector.Inspect(Detector.Detect(picture, region, evidence, outline), evidence));
        }

        // A lone part may be lost among its own reflections or shadows, where the search of the whole picture still finds it.
        if (parts.Whole.Count == 1 && verdicts[0].Group.Order != wanted.Order)
        {
            var evidence = new List<string>();
            Verdict searched = inspector.Inspect(Detector.Detect(picture, region, evidence), evidence);
            bool isThatPart = searched.Group.Order == wanted.Order && searched.Pose.Radius > 0.7 * verdicts[0].Pose.Radius;
            verdicts[0] = isThatPart ? searched : verdicts[0];
        }

        return WithNeighbours(verdicts, parts.Whole.Count > 0 ? parts.Cut.ConvertAll(outline => outline.Disc.Centre) : []);
    }

    /// <summary>The verdict of a whole frame: that of its worst part, with the warnings about all of them.</summary>
    public static Verdict Worst(List<Verdict> verdicts)
    {
        Verdict worst = verdicts
            .OrderBy(verdict => verdict.Reason == InspectionReason.Passed)
            .ThenByDescending(verdict => verdict.Deviation)
            .First();
        string which = Invariant($"This is the worst of {verdicts.Count} parts in the frame. -All gives a verdict for each.");
        return verdicts.Count == 1 ? worst : worst with
        {
            Evidence = [.. worst.Evidence, which],
            Warnings = [.. verdicts.SelectMany(verdict => verdict.Warnings).Distinct()],
        };
    }

    /// <summary>
    /// The verdicts, with a warning on the first about any parts that were left out because the frame cuts them.
    /// </summary>
    public static List<Verdict> WithNeighbours(List<Verdict> verdicts, List<Point> cut)
    {
        if (cut.Count > 0)
        {
            string places = string.Join(", ", cut.Select(place => Invariant($"({place.X:F0}, {place.Y:F0})")));
            string warning = $"What is only partly in view was left out, near {places}.";
            verdicts[0] = verdicts[0] with { Warnings = [.. verdicts[0].Warnings, warning] };
        }

        return verdicts;
    }
}
