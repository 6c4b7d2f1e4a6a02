using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using static System.FormattableString;

namespace NegSymmetry.Gauging;

/// <summary>A part's outline as far as it could be traced.</summary>
/// <param name="Count">Its teeth, if their number is sure.</param>
/// <param name="Tips">Its tips or its rim.</param>
internal sealed record TracedOutline(int? Count, Round? Tips)
{
    public Round? Roots { get; init; }

    /// <summary>The tip of every tooth, and its angle; null if any is unknown.</summary>
    public (Crest[] Crests, double[] Angles)? Teeth { get; init; }

    /// <summary>Whether no tooth is missing.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Whether the tips hold every tooth, or the rim every arc.</summary>
    public bool IsComplete { get; init; }
}

/// <summary>Traces the outline and the holes of one part, and says why where it cannot.</summary>
/// <param name="caliper">Finds the edges.</param>
/// <param name="rough">Says where to look.</param>
/// <param name="seeksSecondEdge">See <see cref="Optics"/>.</param>
/// <param name="warnings">Takes the reasons.</param>
/// <param name="cautions">Takes what was assumed.</param>
internal sealed class Tracing(
    Caliper caliper, RoughOutline rough, bool seeksSecondEdge, List<string> warnings, List<string> cautions)
{
    /// <summary>A circle is fitted to tips or roots if this share of them have a clean edge.</summary>
    private const double LeastFound = 0.75;

    private const int RaysOfHole = 48;

    private double Reach => SecondEdge.Reach * rough.Radii.Max();

    public TracedOutline Rim()
    {
        Round? rim = Round.OfRim(caliper, rough);
        IEnumerable<double> angles = Enumerable.Range(0, Round.Arcs).Select(arc => Scalar.Turn * arc / Round.Arcs);
        List<Point> found = rim?.Points ?? [.. angles.Select(angle => rough.Centre.Towards(angle, rough.RadiusAt(angle)))];
        if (SecondEdgeOf("outline", rough.Centre, found, Reach) is SecondEdge second)
        {
            // Where a shadow meets the outline the two edges merge, and would read as runout.
            bool isComplete = !second.IsShadow && second.Points?.Count == found.Count;
            rim = BySlope(second, found.Count);
            return new TracedOutline(rim is null ? null : 0, rim) { IsWhole = true, IsComplete = isComplete };
        }

        if (rim is null)
        {
            warnings.Add("The outline has no clean edge all the way round.");
        }

        return new TracedOutline(rim is null ? null : 0, rim) { IsWhole = true, IsComplete = true };
    }

    public TracedOutline Toothed(int count)
    {
        var teeth = new Teeth(caliper, rough, count, rough.FirstTooth(count));
        bool[] broken = teeth.Broken();
        int[] sound = [.. Enumerable.Range(0, count).Where(tooth => !broken[tooth])];
        var outline = new TracedOutline(count, null) { IsWhole = sound.Length == count };
        if (!outline.IsWhole)
        {
            warnings.Add(Invariant($"{count - sound.Length} of {count} teeth are missing or broken."));
        }

        Crest[] tips = [.. sound.Select(teeth.TipOf).OfType<Crest>()];
        Round? round = CircleOf(tips, sound.Length, "tips");
        if (round is null)
        {
            return outline;
        }

        // A second edge moves the flanks and the roots too, and is told apart only at the tips.
        if (SecondEdgeOf("outline", rough.Centre, round.Points, Reach) is SecondEdge second)
        {
            return outline with { Tips = BySlope(second, tips.Length) };
        }

        int[] gaps = Array.FindAll(sound, tooth => !broken[(tooth + 1) % count]);
        Round? roots = CircleOf([.. gaps.Select(teeth.RootAfter).OfType<Crest>()], gaps.Length, "roots");
        roots = roots is null || SecondEdgeOf("outline", rough.Centre, roots.Points, Reach / 2) is null ? roots : null;
        outline = outline with { Tips = round, Roots = roots, IsComplete = tips.Length == count };
        double root = roots?.Circle.Radius ?? Quantiles.Estimate([.. rough.Radii.Select(radius => (float)radius)], 0.05);
        return outline.IsComplete
            ? outline with { Teeth = (tips, teeth.Angles(round.Circle, root, [.. tips.Select(tip => tip.Edge)])) }
            : outline;

        Round? CircleOf(Crest[] crests, int due, string what)
        {
            bool areEnough = crests.Length >= Math.Max(Math.Min(3, count), LeastFound * due);
            if (crests.Length < due || !areEnough)
            {
                string which = areEnough ? "Some" : "The";
                warnings.Add($"{which} {what} of the teeth have no clean edges, or are too fine for the blur.");
            }

            return areEnough ? Crest.RoundOf(crests) : null;
        }
    }

    /// <summary>Null if it is not round, or has no clean edge.</summary>
    public Round? Hole(Disc hole, string what)
    {
        Round? round = Round.OfHole(caliper, hole);
        Disc start = round?.Circle ?? hole;
        Point[] found = new Pose(start.Centre, start.Radius).Outline(RaysOfHole);
        return SecondEdgeOf(what, start.Centre, found, -Math.Min(Reach, start.Radius / 2)) switch
        {
            null => round,
            { Points: { } own } when Round.Among(own, RaysOfHole, caliper) is Round fitted =>
                fitted with { Doubt = caliper.Blur / 4 },
            _ => null,
        };
    }

    /// <summary>
    /// The steepest place of an edge is less sure than its halfway level, but does not depend on its neighbour.
    /// </summary>
    private Round? BySlope(SecondEdge second, int due)
    {
        if (second.Points is not { } points || points.Count < LeastFound * due)
        {
            return null;
        }

        // Runout changes slowly along an outline, so a jump between neighbours is noise.
        Disc circle = CircleFit.Of(points);
        double[] radii = [.. points.Select(circle.Centre.DistanceTo)];
        double jump = radii.Select((radius, i) => Math.Abs(radius - radii[(i + 1) % radii.Length])).Max();
        return new Round(circle, points) { Doubt = caliper.Blur / 4, Unevenness = jump };
    }

    private SecondEdge? SecondEdgeOf(string what, Point centre, IReadOnlyList<Point> found, double reach)
    {
        SecondEdge? second = seeksSecondEdge ? SecondEdge.Near(caliper, centre, found, reach) : null;
        cautions.AddRange(second is null || cautions.Contains(second.Concerning(what)) ? [] : [second.Concerning(what)]);
        return second;
    }
}
