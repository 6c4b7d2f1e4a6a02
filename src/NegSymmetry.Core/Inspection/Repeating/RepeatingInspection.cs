using NegSymmetry.Geometry;
using NegSymmetry.Lattices;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>A pattern and where it should lie.</summary>
internal sealed record RepeatingPart(Pattern Pattern, PatternRegion Region, List<string> Evidence);

/// <summary>Inspects each repeating pattern in a frame against its own cells. A null part stands for a frame without one.</summary>
/// <param name="scene">The frame.</param>
/// <param name="count">The number of cells that each must have, if that is stated.</param>
internal sealed class RepeatingInspection(Scene scene, int? count) : InspectionPipeline<RepeatingPart?, RepeatingPart?>(scene)
{
    /// <summary>The caller says that there is a pattern, so a less probable one is taken than otherwise.</summary>
    private const double MinProbability = 0.3;

    /// <summary>Most of a pattern is gone if less than this fraction of where it should be holds the motif.</summary>
    private const double MinFilled = 0.5;

    /// <summary>The median of fewer cells than this is moved by a defect in one of them.</summary>
    private const int MinCells = 3, FewCells = 6;

    /// <summary>A motif stands alone if the edges of its cell have under this fraction of its mean gradient energy.</summary>
    private const double AloneEdgeEnergy = 0.35;

    /// <summary>A further array in the frame has cells of about the same area, to within this ratio.</summary>
    private const double SameArea = 1.4;

    private const int MaxParts = 24;

    private AnalysisImage Image => Scene.Image;

    /// <summary>Each finite array is masked once it is found, and the frame is searched again.</summary>
    protected override List<RepeatingPart?> Locate()
    {
        List<RepeatingPart> parts = [];
        for (AnalysisImage rest = Image; parts.Count < MaxParts; rest = Image.Without(parts.Select(part => part.Region.Outline())))
        {
            List<string> evidence = [];
            Pattern? found = new PatternFinder(rest, evidence).Find();
            bool IsLikeFirst(Pattern other) => other is { IsProbable: true } && other.Kind == parts[0].Pattern.Kind
                && Math.Abs(Math.Log(other.Steps.Area / parts[0].Pattern.Steps.Area)) < Math.Log(SameArea);
            if (found is not { Probability: > MinProbability, Count: >= MinCells } || (parts.Count > 0 && !IsLikeFirst(found)))
            {
                break;
            }

            parts.Add(new RepeatingPart(found, new PatternRegion(Image, found.Registration, count), evidence));
            if (!parts[parts.Count - 1].Region.IsFinite)
            {
                break;
            }
        }

        return parts.Count == 0 ? [null] : [.. ReadingOrder.Sort(parts, part => PoseOf(part) is var pose ? new Disc(pose.Centre, pose.Radius) : default)];
    }

    protected override RepeatingPart? Align(RepeatingPart? position) => position;

    protected override Assessment Score(RepeatingPart? aligned)
    {
        if (aligned is not (Pattern pattern, PatternRegion region, List<string> evidence))
        {
            var frame = new Pose(Image.Middle, Image.DistanceToFrame(Image.Middle));
            return Assessment.Absent(Blankness.IsBlank(Image) ? InspectionReason.Blank : InspectionReason.NoPattern, frame);
        }

        var anomalies = new CellAnomalies(Image, pattern, region);
        (SeverityMap map, List<Criterion> criteria) = anomalies.Severities(pattern.Steps.Shorter);
        if (count is int stated)
        {
            criteria.Add(new Criterion("count", pattern.Count == stated ? 0 : 1 + Math.Abs(pattern.Count - stated), InspectionReason.WrongCount)
            {
                HasOwnLimit = true,
                Breach = _ => Invariant($"Count is {pattern.Count}, and must be {stated}."),
            });
        }

        // A sheet whose pattern is continuous has no plate around it, so a small piece of it is what is left of a whole one.
        double unmasked = region.IsFinite ? 1 : Math.Min(1, anomalies.JudgedArea / Image.Width / Image.Height);
        bool isScrap = region.IsFinite && count is null && pattern.Registration.EdgeEnergy > AloneEdgeEnergy;
        double filled = region.IsFinite && !isScrap ? region.FilledFraction
            : pattern.Kind == Periodicity.Frieze ? pattern.Length
            : pattern.Coverage / unmasked;
        string gone = Invariant($"The pattern fills only {100 * filled:F0}% of where it should be. ")
            + "If the rest is no part of it, -Crop or -Count says so.";
        return new Assessment(Group.None, PoseOf(aligned))
        {
            Mismatch = filled < MinFilled ? InspectionReason.MostlyMissing : null,
            Criteria = [.. criteria, new Criterion("all defects together", DefectFinder.CombinedSeverity(map))],
            Map = map,
            Cells = new CellNumbering(pattern.Fit.Group.Name, pattern.Count, region.IsFinite, point => SiteOf(aligned, point)),
            Evidence = evidence,
            Warnings = filled < MinFilled ? [gone] : [],
            Caveats = [.. Caveats(aligned, anomalies)],
        };
    }

    protected override (List<Assessment> All, List<Point> Cut) AccountForRest(List<Assessment> parts) => (parts, []);

    /// <summary>Rows and columns count from 1, at the first that the region has.</summary>
    private static (int Row, int Column) SiteOf(RepeatingPart part, Point point)
    {
        (Node cell, Node first, Node last) = (Node.Nearest(part.Pattern.Map.ToPlace(point)), part.Region.First, part.Region.Last);
        int row = part.Pattern.Kind == Periodicity.Stripes ? first.J : Scalar.Clamp(cell.J, first.J, last.J);
        return (row - first.J + 1, Scalar.Clamp(cell.I, first.I, last.I) - first.I + 1);
    }

    private Pose PoseOf(RepeatingPart part)
    {
        Disc disc = part.Region.IsFinite
            ? EnclosingCircle.Compute(part.Region.Outline())
            : new Disc(Image.Middle, Scalar.Length(Image.Width, Image.Height) / 2);
        return new Pose(disc.Centre, disc.Radius);
    }

    private IEnumerable<string> Caveats(RepeatingPart part, CellAnomalies anomalies)
    {
        Pattern pattern = part.Pattern;
        if (part.Region.IsFinite && count is null)
        {
            yield return Invariant($"The pattern ends within the frame, and has {pattern.Count} cells. ")
                + "Without -Count, one that lacks a whole row at its rim passes too.";
        }

        if (pattern.Count < FewCells)
        {
            yield return Invariant($"There are only {pattern.Count} cells to compare, so a defect may pass.");
        }

        double judged = anomalies.JudgedArea / Image.Width / Image.Height;
        if (Image.HasMask && !part.Region.IsFinite && pattern.Kind != Periodicity.Frieze && judged < 0.5)
        {
            yield return Invariant($"-Mask leaves only {100 * judged:F0}% of the part to be inspected.");
        }
    }
}
