using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>The separate parts that lie on a background, found by their outlines alone.</summary>
/// <param name="Whole">Those that are in view, in reading order. There are none in a cluttered scene.</param>
/// <param name="Cut">Those that the frame cuts.</param>
internal sealed record Parts(List<Outline> Whole, List<Outline> Cut)
{
    /// <summary>
    /// The longer side of the copy in which they are traced. It keeps apart parts that nearly touch. A smaller one is tried
    /// next, which blurs away a woven belt.
    /// </summary>
    public const int Side = 560;

    /// <summary>Anything thinner than this is a rail, a bar or a line of text.</summary>
    private const double LeastAspect = 0.3;

    /// <summary>Anything smaller than this share of the largest part's radius is dust or a label.</summary>
    public const double LeastSize = 0.4;

    /// <summary>The background has at most this share of the parts' own mean slope.</summary>
    private const double Quiet = 0.55;

    /// <summary>The parts have at least this share of all the clear edges. Less is some detail of a larger thing.</summary>
    private const double LeastShare = 0.08;

    /// <summary>
    /// A part lies on a backlight, and is not the middle of a white disc, if it is this far off its centre, in radii.
    /// </summary>
    private const double OffCentre = 0.012;

    /// <summary>The regularity from which an outline is that of a round or patterned thing.</summary>
    private const double Regular = 0.65;

    public static Parts Of(GreyPicture picture) =>
        Of(picture, Side) is { Whole.Count: > 0 } parts ? parts : Of(picture, Side / 4);

    private static Parts Of(GreyPicture picture, int side)
    {
        using var scratch = Scratch.Open();
        var edges = new Edges(picture, side, withHue: true);
        List<Outline> parts = LikeEachOther(edges, Trace(picture, edges), out double radius);

        bool IsCutPart(Outline outline)
        {
            bool hasTheirSize = outline.Disc.Radius >= LeastSize * radius;
            bool spansFrame = 2 * outline.Disc.Radius >= 0.9 * Math.Max(picture.Width, picture.Height);
            bool isRail = spansFrame || outline.Ellipse.View.Aspect < LeastAspect / 2;
            return outline.TouchesFrame && hasTheirSize && !isRail && !parts.Exists(part => AreNested(part, outline));
        }

        List<Outline> clear = edges.At(Edges.Levels / 2);
        List<Outline> cut = clear.FindAll(IsCutPart);
        bool haveTheEdges = parts.Sum(part => part.Strength) >= LeastShare * clear.Sum(outline => outline.Strength);
        return haveTheEdges && edges.Clutter([.. parts, .. cut]) <= Quiet
            ? new Parts(InReadingOrder(parts, part => part.Disc), cut)
            : new Parts([], []);
    }

    /// <summary>
    /// The best outline of each thing, from strong edges to faint ones. Faint edges show all of a pale part, but may join it
    /// to a neighbour or to its shadow, which strong edges keep apart.
    /// </summary>
    private static List<Outline> Trace(GreyPicture picture, Edges edges)
    {
        List<Outline> things = [];
        for (int level = Edges.Levels - 1; level >= 0; level--)
        {
            picture.Cancellation.ThrowIfCancellationRequested();
            foreach (Outline outline in OutermostParts(edges, level))
            {
                List<Outline> within = things.FindAll(thing => AreNested(outline, thing));
                if (!AreNeighboursIn(outline, within) && within.TrueForAll(thing => Outgrows(edges, outline, thing)))
                {
                    things.RemoveAll(within.Contains);
                    things.Add(outline);
                }
            }
        }

        return things;
    }

    /// <summary>
    /// Regular things say what a part is like here. Anything else must be as large and as plain to see, as a broken part is.
    /// </summary>
    private static List<Outline> LikeEachOther(Edges edges, List<Outline> things, out double radius)
    {
        List<Outline> regular = things.FindAll(thing => edges.Regularity(thing) >= Regular);
        Outline? sample = regular.OrderByDescending(thing => thing.Strength * thing.Disc.Radius).FirstOrDefault()
            ?? things.OrderByDescending(thing => thing.Strength).FirstOrDefault();
        radius = sample?.Disc.Radius ?? 0;

        static double Contrast(Outline outline) => outline.Strength / outline.Disc.Radius;
        bool IsLikeSample(Outline thing) =>
            thing.Disc.Radius >= Math.Max(Region.LeastRadius, LeastSize * sample!.Disc.Radius)
            && Contrast(thing) >= (regular.Contains(thing) ? 0.2 : 0.45) * Contrast(sample);
        return things.FindAll(IsLikeSample);
    }

    private static bool AreNested(Outline first, Outline second) => first.Holds(second) || second.Holds(first);

    /// <summary>
    /// Rows from the top down, and each from left to right. A row takes in all that reach up to its first one's middle.
    /// </summary>
    public static List<T> InReadingOrder<T>(IEnumerable<T> things, Func<T, Disc> discOf)
    {
        List<T> rest = [.. things.OrderBy(thing => discOf(thing).Centre.Y)], ordered = [];
        while (rest.Count > 0)
        {
            double middle = discOf(rest[0]).Centre.Y;
            bool IsInRow(T thing) => discOf(thing).Centre.Y - discOf(thing).Radius <= middle;
            ordered.AddRange(rest.Where(IsInRow).OrderBy(thing => discOf(thing).Centre.X));
            rest.RemoveAll(IsInRow);
        }

        return ordered;
    }

    /// <summary>The closed outlines of a level that lie within no other, except within a tray or a backlight.</summary>
    private static List<Outline> OutermostParts(Edges edges, int level)
    {
        List<Outline> closed = edges.At(level).FindAll(
            outline => outline is { IsClosed: true, Grazes: true, Ellipse.View.Aspect: >= LeastAspect });
        var parts = new List<Outline>();
        foreach (Outline outline in closed)
        {
            if (!parts.Exists(part => part.Holds(outline)))
            {
                List<Outline> within = closed.FindAll(other => other.Disc.Radius < outline.Disc.Radius && outline.Holds(other));
                parts.AddRange(IsTray(outline, within) || IsBacklight(edges, outline, within) ? [] : [outline]);
            }
        }

        return parts;
    }

    /// <summary>
    /// Whether a fainter outline is more of the part that a stronger one is in: much larger, or about the same centre.
    /// </summary>
    private static bool Outgrows(Edges edges, Outline faint, Outline strong)
    {
        bool isConcentric = faint.Disc.Centre.DistanceTo(strong.Disc.Centre) < 0.05 * faint.Disc.Radius;
        bool isAsRegular = edges.Regularity(faint) >= edges.Regularity(strong) - 0.05;
        bool isAroundHub = faint.Disc.Radius > 2 * strong.Disc.Radius && edges.Regularity(faint) >= Regular;
        return faint.Disc.Radius >= strong.Disc.Radius && (isConcentric || isAsRegular || isAroundHub);
    }

    /// <summary>Whether an outline is that of several parts side by side, which make it up between them.</summary>
    private static bool AreNeighboursIn(Outline outline, List<Outline> within)
    {
        List<Outline> large = Largest(within);
        return large.Count > 1
            && Outline.Join(large).Disc.Radius > 0.85 * outline.Disc.Radius
            && !FormRing(outline, large, leastCount: 3);
    }

    /// <summary>Whether an outline is a rectangle with things strewn in it. A plate's holes lie in a ring.</summary>
    private static bool IsTray(Outline outline, List<Outline> within)
    {
        List<Outline> things = Largest(within);
        things.RemoveAll(thing => things.Exists(other => other.Disc.Radius > thing.Disc.Radius && other.Holds(thing)));
        return things.Count > 1 && Hull.IsRectangle(outline.Hull) && !FormRing(outline, things, leastCount: 2);
    }

    /// <summary>
    /// Whether an outline is a bright disc with a silhouette on it: a thing with a hole of its own, which a bore has not.
    /// </summary>
    private static bool IsBacklight(Edges edges, Outline outline, List<Outline> within)
    {
        if (within is not [Outline part, ..] || outline.Fill < 0.95 || !within.Exists(hole => hole != part && part.Holds(hole)))
        {
            return false;
        }

        (Point centre, double radius) = outline.Disc;
        double gap = radius - part.Disc.ReachFrom(centre);
        float LevelAt(Point middle, double distance) =>
            Quantiles.Median(PolarGrid.Sample(edges.Grey, new Pose(middle, distance + 1, distance), Simd.MaxWidth, 32).Values);
        float light = LevelAt(centre, radius - (gap / 2)), outside = LevelAt(centre, 1.05 * radius);
        bool IsLit(Outline hole) => Math.Abs(LevelAt(hole.Disc.Centre, 0) - light) < 0.2 * (light - outside);
        bool showsThrough = within.Exists(hole => hole != part && part.Holds(hole) && IsLit(hole));
        return gap > 0 && showsThrough && part.Disc.Centre.DistanceTo(centre) > OffCentre * radius;
    }

    private static List<Outline> Largest(List<Outline> outlines) =>
        outlines.FindAll(outline => outline.Disc.Radius >= LeastSize * outlines.Max(other => other.Disc.Radius));

    /// <summary>
    /// Whether at least so many things, and at least half of them, are equally far from the centre of an outline.
    /// </summary>
    private static bool FormRing(Outline outline, List<Outline> things, int leastCount)
    {
        double[] distances = [.. things.Select(thing => thing.Disc.Centre.DistanceTo(outline.Disc.Centre) / outline.Disc.Radius)];
        bool apart = things.TrueForAll(thing => thing.Disc.Radius < 0.4 * outline.Disc.Radius);
        int most = distances.Max(distance => distances.Count(other => Math.Abs(other - distance) < 0.03));
        return apart && most >= Math.Max(leastCount + 1, things.Count * 0.6);
    }
}
