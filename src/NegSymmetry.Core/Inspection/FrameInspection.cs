using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>Inspects every part in a frame.</summary>
internal static class FrameInspection
{
    /// <summary>A pattern is more than the part in its middle if its radius is so many times as large.</summary>
    private const double LargerPattern = 1.2;

    /// <summary>A verdict for each part in reading order, without a model. There is always at least one.</summary>
    public static List<Verdict> Of(Scene scene, Specification wanted, Region region)
    {
        GreyPicture picture = scene.Picture;
        Region.RequireSize(picture);
        var inspector = new Inspector(scene, wanted, region);
        List<Subject> parts = region.FindsCentre ? scene.Parts : [];
        var verdicts = new List<Verdict>();
        bool hasOtherThing = false;
        foreach (Subject? part in parts.DefaultIfEmpty())
        {
            using var scratch = Scratch.Open();
            var evidence = new List<string>();
            var detector = new Detector(scene, region, evidence);
            Detection detection = part is null ? detector.OfPicture() : detector.OfPart(part);
            Verdict verdict = inspector.Inspect(detection, evidence);
            verdicts.Add(verdict);
            hasOtherThing |= verdict.Reason != InspectionReason.Passed && detection.Group.Order != wanted.Order;
        }

        List<Point> cut = parts.Count > 0 ? scene.Cut.ConvertAll(subject => subject.Disc.Centre) : [];
        bool mayBeMiddlePiece = verdicts is [{ Reason: InspectionReason.Passed } only]
            && (picture.Backdrop is not null || Extent.IsCentred(picture, only.Pose));
        if (parts.Count == 0 || !(hasOtherThing || mayBeMiddlePiece))
        {
            return WithNeighbours(verdicts, cut);
        }

        var searchEvidence = new List<string>();
        var whole = new Detector(scene, region, searchEvidence).OfPicture();

        // A pattern that fills the frame has pieces in the corners around its disc too.
        double reach = (Extent.FillsFrame(scene, whole, whole.Extent, region) ? Math.Sqrt(2) : 1) * whole.WholeRadius;
        bool Holds(Point place) => place.DistanceTo(whole.Pose.Centre) < reach;

        // The outlines may be only the pieces of one pattern, as the disc and the rays of a sun are.
        bool isAskedFor = wanted.Order > 0 && whole.Group.Order == wanted.Order && whole.Candidate.IsClear;
        bool showsMore = hasOtherThing || whole.WholeRadius > LargerPattern * parts[0].Disc.Radius;
        if (isAskedFor && showsMore && parts.TrueForAll(piece => Holds(piece.Disc.Centre)))
        {
            return WithNeighbours([inspector.Inspect(whole, searchEvidence)], cut.FindAll(place => !Holds(place)));
        }

        // A lone part may be lost among its own reflections or shadows, where the search of the whole picture still finds it.
        if (verdicts is [Verdict lone] && lone.Group.Order != wanted.Order)
        {
            Verdict searched = inspector.Inspect(whole, searchEvidence);
            bool isThatPart = searched.Group.Order == wanted.Order && searched.Pose.Radius > 0.7 * lone.Pose.Radius;
            verdicts[0] = isThatPart ? searched : lone;
        }

        return WithNeighbours(verdicts, cut);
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
