using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>Where the good pictures show things beside their parts, such as rails, a hook or a time stamp.</summary>
/// <param name="Known">1 for each tile of the frame that had such a thing, and 0 for the others, row by row.</param>
internal sealed record Surroundings(float[] Known)
{
    /// <summary>Tiles each way.</summary>
    public const int Side = 32;

    /// <summary>A part owns all within this multiple of its radius. Its cells judge that.</summary>
    private const double Reach = 1.08;

    /// <summary>Anything with less than this share of a part's area is dust.</summary>
    private const double LeastArea = 0.03;

    /// <summary>Anything with less than this share of a part's contrast is a shadow or a mark on the belt.</summary>
    private const double LeastContrast = 0.3;

    public static Surroundings None => new(new float[Side * Side]);

    /// <summary>The tiles that one good picture has things in, and those next to them.</summary>
    public static Surroundings Of(Scene scene, Design design, IReadOnlyList<Placing> parts)
    {
        Surroundings seen = None;
        foreach (Subject thing in seen.UnknownIn(scene, design, parts, LeastArea / 2))
        {
            foreach (Run run in thing.Mask)
            {
                (int left, int row) = TileOf(scene, thing.Placement.ToPicture(run.Left, run.Row));
                int right = TileOf(scene, thing.Placement.ToPicture(run.Right, run.Row)).X;
                int first = Math.Max(0, left - 1), last = Math.Min(Side - 1, right + 1);
                for (int y = Math.Max(0, row - 1); y <= Math.Min(Side - 1, row + 1); y++)
                {
                    seen.Known.AsSpan((y * Side) + first, last - first + 1).Fill(1);
                }
            }
        }

        return seen;
    }

    /// <summary>What several pictures show. A thing in only one of many is an accident, and does not excuse the next.</summary>
    public static Surroundings Over(IReadOnlyList<Surroundings> pictures)
    {
        int least = pictures.Count < 4 ? 1 : 2;
        float KnownAt(int tile) => pictures.Sum(each => each.Known[tile]) >= least ? 1 : 0;
        return new([.. Enumerable.Range(0, Side * Side).Select(KnownAt)]);
    }

    /// <summary>The sizeable things in a frame that belong to no part and were not in the good pictures.</summary>
    public List<Subject> UnknownIn(Scene scene, Design design, IReadOnlyList<Placing> parts, double leastArea = LeastArea)
    {
        List<Subject> ofParts =
            design.Locator.HasBackground ? [.. parts.Select(part => scene.SubjectAt(part.Pose)).OfType<Subject>()] : [];
        if (ofParts.Count == 0)
        {
            return [];
        }

        // A long part does not fill its disc, so a separate thing may lie within that.
        double area = Math.Min(ofParts.Min(part => part.Area), Math.PI * Scalar.Square(parts[0].Pose.Radius));
        bool IsOfPart(Subject thing, Point place) => ofParts.Contains(thing)
            && parts.Any(part => part.Pose.ToPart(place).Magnitude < Reach * part.Pose.Radius);
        bool IsKnown(Point place) => TileOf(scene, place) is var (x, y) && Known[(y * Side) + x] > 0;
        bool MayHoldOne(Subject thing) => thing.Area >= leastArea * area
            && thing.Contrast >= LeastContrast * ofParts[0].Contrast
            && !parts.Any(part => design.Locator.Covers(design, part, thing))
            && !thing.Hull.TrueForAll(corner => IsOfPart(thing, corner) && parts.Count == 1);
        return
        [
            .. from thing in scene.Things
               where MayHoldOne(thing)
               from piece in thing.PiecesWhere(place => !IsOfPart(thing, place) && !IsKnown(place))
               where piece.Area >= leastArea * area
               select piece,
        ];
    }

    private static (int X, int Y) TileOf(Scene scene, Point place) => (
        Scalar.Clamp((int)(place.X * Side / scene.Picture.Width), 0, Side - 1),
        Scalar.Clamp((int)(place.Y * Side / scene.Picture.Height), 0, Side - 1));
}
