using NegSymmetry.Geometry;
using NegSymmetry.Lattices;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>The frame or an object in it, with its pattern and where that should lie. Both are null if it has none.</summary>
internal sealed record RepeatingPart(AnalysisImage Image, Pattern? Pattern, PatternRegion? Region, List<string> Evidence);

/// <summary>Inspects each repeating pattern in a frame against its own cells.</summary>
/// <param name="scene">The frame.</param>
/// <param name="count">The number of cells that each must have, if that is stated.</param>
internal sealed class RepeatingInspection(Scene scene, int? count) : InspectionPipeline<RepeatingPart, RepeatingPart>(scene)
{
    /// <summary>The caller says that there is a pattern, so a less probable one is taken than otherwise.</summary>
    private const double MinProbability = 0.3;

    /// <summary>Most of a pattern is gone if less than this fraction of where it should be holds the motif.</summary>
    private const double MinFilled = 0.5;

    /// <summary>The median of fewer cells than this is moved by a defect in one of them.</summary>
    private const int MinCells = 3, FewCells = 6;

    /// <summary>A motif stands alone if the edges of its cell have under this fraction of its mean gradient energy.</summary>
    private const double AloneEdgeEnergy = 0.35;

    /// <summary>A further array in the frame has the same first step, to within this ratio.</summary>
    private const double SameStep = 1.2;

    private const int MaxParts = 24;

    private AnalysisImage Image => Scene.Image;

    /// <summary>
    /// Separate objects that each have a pattern are parts, unless together they make one that fills the frame.
    /// </summary>
    protected override List<RepeatingPart> Locate()
    {
        List<RepeatingPart> parts = PatternsIn(Image);
        bool isSettled = parts[0].Pattern is Pattern whole && whole.Coverage > MinFilled && (count ?? whole.Count) == whole.Count;
        List<Blob> objects = isSettled ? [] : LargeObjects();
        List<RepeatingPart> On(Blob blob)
        {
            AnalysisImage alone = Image.Without(objects.Where(other => other != blob).Select(other => other.Hull));
            return PatternsIn(alone.Cropped(Box.Around(blob.Hull, 0).Inset(-0.2 * blob.Disc.Radius)));
        }

        if (objects.Count > 1 && objects.Take(2).Any(blob => On(blob)[0].Pattern is not null))
        {
            parts = [.. objects.SelectMany(On)];
        }

        return ReadingOrder.Sort(parts, DiscOf);
    }

    protected override RepeatingPart Align(RepeatingPart position) => position;

    protected override Assessment Score(RepeatingPart aligned)
    {
        var pose = new Pose(DiscOf(aligned).Centre, DiscOf(aligned).Radius);
        AnalysisImage image = aligned.Image;
        if (aligned is not { Pattern: Pattern pattern, Region: PatternRegion region })
        {
            return Assessment.Absent(Blankness.IsBlank(Image) ? InspectionReason.Blank : InspectionReason.NoPattern, pose);
        }

        var anomalies = new CellAnomalies(image, pattern, region);
        (SeverityMap map, List<Criterion> criteria) = anomalies.Severities(pattern.Steps.Shorter);
        if (count is int stated)
        {
            double deviation = pattern.Count == stated ? 0 : 1 + Math.Abs(pattern.Count - stated);
            criteria.Add(new Criterion("count", deviation, InspectionReason.WrongCount)
            {
                HasOwnLimit = true,
                Breach = _ => Invariant($"Count is {pattern.Count}, and must be {stated}."),
            });
        }

        // A sheet whose pattern is continuous has no plate around it, so a small piece of it is what is left of a whole one.
        double unmasked = region.IsFinite ? 1 : Math.Min(1, anomalies.JudgedArea / image.Width / image.Height);
        bool isScrap = region.IsFinite && count is null && pattern.Registration.EdgeEnergy > AloneEdgeEnergy;
        double filled = region.IsFinite && !isScrap ? region.FilledFraction
            : pattern.Kind == Periodicity.Frieze ? pattern.Length
            : pattern.Coverage / unmasked;
        string gone = Invariant($"The pattern fills only {100 * filled:F0}% of where it should be. ")
            + "If the rest is no part of it, -Crop or -Count says so.";
        return new Assessment(Group.None, pose)
        {
            Mismatch = filled < MinFilled ? InspectionReason.MostlyMissing : null,
            Criteria = [.. criteria, new Criterion("all defects together", DefectFinder.CombinedSeverity(map))],
            Map = map,
            Cells = new CellNumbering(
                pattern.Fit.Group.Name, pattern.Count, region.IsFinite, point => SiteOf(pattern, region, point)),
            Evidence = aligned.Evidence,
            Warnings = filled < MinFilled ? [gone] : [],
            Caveats = [.. Caveats(image, pattern, region, anomalies)],
        };
    }

    protected override (List<Assessment> All, List<Point> Cut) AccountForRest(List<Assessment> parts) => (parts, []);

    /// <summary>Rows and columns count from 1, at the first that the region has.</summary>
    private static (int Row, int Column) SiteOf(Pattern pattern, PatternRegion region, Point point)
    {
        (Node cell, Node first, Node last) = (Node.Nearest(pattern.Map.ToPlace(point)), region.First, region.Last);
        int row = pattern.Kind == Periodicity.Stripes ? first.J : Scalar.Clamp(cell.J, first.J, last.J);
        return (row - first.J + 1, Scalar.Clamp(cell.I, first.I, last.I) - first.I + 1);
    }

    private static Disc DiscOf(RepeatingPart part) => part.Region is { IsFinite: true } region
        ? EnclosingCircle.Compute(region.Outline())
        : new Disc(part.Image.Middle, Scalar.Length(part.Image.Width, part.Image.Height) / 2);

    /// <summary>The outermost blobs that are wholly in view and of about the largest size, unless there are very many.</summary>
    private List<Blob> LargeObjects()
    {
        using var scratch = Scratch.Open();
        List<Blob> blobs = new EdgeSegmentation(Image, Scene.TypicalSide).SegmentFrame().FindAll(blob => !blob.TouchesFrame);
        blobs = blobs.FindAll(blob => blob.Disc.Radius > blobs.Max(other => other.Disc.Radius) / 2);
        blobs = blobs.FindAll(blob => !blobs.Exists(other => other != blob && other.Encloses(blob)));
        return blobs.Count <= MaxParts ? blobs : [];
    }

    /// <summary>
    /// Each finite array is masked once it is found, and the image is searched for another with the same steps.
    /// </summary>
    private List<RepeatingPart> PatternsIn(AnalysisImage image)
    {
        List<(Pattern Pattern, PatternRegion Region)> found = [];
        List<string> evidence = [];
        bool IsFurther(Pattern other) => other.IsProbable && other.Kind == found[0].Pattern.Kind
            && Math.Abs(Math.Log(other.Steps.A.Magnitude / found[0].Pattern.Steps.A.Magnitude)) < Math.Log(SameStep)
            && !found.Exists(each => ConvexHull.Contains(each.Region.Outline(), other.Map.ToImage(other.Registration.Middle)));
        while (found.Count < MaxParts && found.TrueForAll(each => each.Region.IsFinite))
        {
            AnalysisImage rest = found.Count == 0 ? image : image.Without(found.Select(each => each.Region.Outline()));
            Pattern? next = new PatternFinder(rest, found.Count == 0 ? evidence : []).Find();
            if (next is not { Probability: > MinProbability, Count: >= MinCells } || (found.Count > 0 && !IsFurther(next)))
            {
                break;
            }

            found.Add((next, new PatternRegion(image, next.Registration, count)));
        }

        return found.Count == 0
            ? [new RepeatingPart(image, null, null, evidence)]
            : found.ConvertAll(each => new RepeatingPart(image, each.Pattern, each.Region, evidence));
    }

    private IEnumerable<string> Caveats(AnalysisImage image, Pattern pattern, PatternRegion region, CellAnomalies anomalies)
    {
        if (region.IsFinite && count is null)
        {
            yield return Invariant($"The pattern ends within the frame, and has {pattern.Count} cells. ")
                + "Without -Count, one that lacks a whole row at its rim passes too.";
        }

        if (pattern.Count < FewCells)
        {
            yield return Invariant($"There are only {pattern.Count} cells to compare, so a defect may pass.");
        }

        double judged = anomalies.JudgedArea / image.Width / image.Height;
        if (image.HasMask && !region.IsFinite && pattern.Kind != Periodicity.Frieze && judged < 0.5)
        {
            yield return Invariant($"-Mask leaves only {100 * judged:F0}% of the part to be inspected.");
        }
    }
}
