using NegSymmetry.Numerics;
using NegSymmetry.Search;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>Inspects every part in a frame.</summary>
internal static class FrameInspection
{
    /// <summary>A verdict for each part in reading order, without a model. There is always at least one.</summary>
    public static List<Verdict> Of(Scene scene, Specification wanted, Region region)
    {
        Region.RequireSize(scene.Picture);
        var inspector = new Inspector(scene, wanted, region);
        Verdict Inspect(Subject? part)
        {
            using var scratch = Scratch.Open();
            var evidence = new List<string>();
            var detector = new Detector(scene, region, evidence);
            return inspector.Inspect(part is null ? detector.OfPicture() : detector.OfPart(part), evidence);
        }

        List<Subject> parts = region.FindsCentre ? Arrangement.PartsOf(scene, wanted.Order) : [];
        if (parts.Count > 0)
        {
            return WithNeighbours(parts.ConvertAll(Inspect), scene.Cut.ConvertAll(subject => subject.Disc.Centre));
        }

        // A pattern that passes must account for every piece. One that fills the frame has some in the corners too.
        Verdict whole = Inspect(null);
        bool fillsFrame = whole.Pose.Radius >= scene.Picture.RoomAround(whole.Pose.Centre) - 1;
        double reach = (fillsFrame ? Math.Sqrt(2) : 1) * whole.Pose.Radius;
        bool IsLeftOut(Subject piece) => piece.Disc.Centre.DistanceTo(whole.Pose.Centre) > reach;
        bool asksForAll = whole.Reason == InspectionReason.Passed && region is { FindsCentre: true, OuterRadius: null };
        List<Subject> left = asksForAll ? scene.Parts.FindAll(IsLeftOut) : [];
        return [whole, .. left.Select(piece => Verdict.Foreign(piece.Ellipse, scene.Picture))];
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
