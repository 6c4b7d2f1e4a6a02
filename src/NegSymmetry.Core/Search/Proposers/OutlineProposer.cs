using NegSymmetry.Geometry;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>Proposes the objects that stand apart from a picture's background, and then the frame itself.</summary>
internal static class OutlineProposer
{
    /// <summary>The longer side of the copy in which they are traced.</summary>
    private const int Side = 192;

    /// <summary>An object is worth trying if it has this share of the edges, and is the picture's subject if it has the second.</summary>
    private const double ObjectShare = 0.1, SubjectShare = 0.5;

    /// <summary>A subject's surroundings have at most this share of its own mean slope.</summary>
    private const double Quiet = 0.3;

    /// <summary>An outline may reach this share of its radius beyond the frame, which is its blur.</summary>
    private const double Overhang = 0.02;

    /// <summary>In a photograph, an outline with less than this share of the edges is a speck.</summary>
    private const double SpeckShare = 0.01;

    public static Edges EdgesOf(GreyPicture picture) => new(picture, Side, withHue: false) { LeastShare = picture.Backdrop is null ? SpeckShare / 2 : 0 };

    /// <summary>Whether there is detail right into the corners of the frame.</summary>
    public static bool IsFilled(GreyPicture picture, Edges edges) =>
        picture.Backdrop is null && edges.Clutter([new Disc(picture.Middle, picture.RoomAround(picture.Middle))]) >= Quiet;

    public static IEnumerable<Proposal> Objects(GreyPicture picture, Edges edges)
    {
        var tried = new List<Disc>();
        foreach (int level in new[] { 0, 2 })
        {
            List<Outline> outlines = edges.Outermost(level);
            double total = outlines.Sum(outline => outline.Strength);
            List<Outline> objects = [.. outlines.Where(outline => outline.Strength >= ObjectShare * total).OrderByDescending(outline => outline.Strength).Take(3)];

            // Everything on a flat background belongs to the drawing. So does a ring of loose pieces in a photograph.
            List<Outline> loose = outlines.FindAll(outline => picture.Backdrop is not null || (!outline.TouchesFrame && outline.Strength > SpeckShare * total));
            if (loose.Count > 1 && (picture.Backdrop is not null || edges.Clutter(Outline.Join(loose)) < Quiet))
            {
                objects.Insert(picture.Backdrop is not null ? 0 : objects.Count, Outline.Join(loose));
            }

            List<Outline> closed = loose.FindAll(outline => Edges.IsWhole(outline) && outline.Disc.Radius > 0.4 * loose[0].Disc.Radius);
            bool areSeveral = picture.Backdrop is null && closed.Count > 1 && edges.Clutter([.. closed]) < Quiet;
            objects = areSeveral ? [.. closed.OrderByDescending(outline => outline.Strength).Take(3)] : objects;
            foreach (Outline outline in objects)
            {
                Disc disc = outline.Disc;
                bool isQuiet = picture.Backdrop is not null || areSeveral || edges.Clutter(outline) < Quiet;
                bool inView = picture.Backdrop is not null || (outline.TouchesFrame ? isQuiet && Edges.IsWhole(outline) && outline.Grazes : true) || picture.OverhangOf(outline.Ellipse) <= Overhang;
                bool known = tried.Exists(other => other.Centre.DistanceTo(disc.Centre) + Math.Abs(other.Radius - disc.Radius) < 0.08 * disc.Radius);
                if (inView && !known && (isQuiet || (Edges.IsWhole(outline) && edges.Regularity(outline) > 0.45)) && disc.Radius >= Region.LeastRadius)
                {
                    tried.Add(disc);
                    bool isSubject = outline.Strength >= SubjectShare * total && isQuiet;
                    yield return For(outline) with { IsMain = isSubject && !areSeveral, IsOneOfSeveral = areSeveral, IsWhole = outline.Strength >= 0.95 * total, Tries = isSubject ? 1 : 30 };
                }
            }
        }
    }

    public static Proposal For(Outline outline) => new(new Pose(outline.Disc.Centre, outline.Disc.Radius), "an outline", 1) { Outline = outline, IsMain = true };

    public static Proposal Frame(GreyPicture picture) => new(new Pose(picture.Middle, picture.RoomAround(picture.Middle)), "the frame", 3) { IsMain = true };
}
