using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>A hole of an outline: its centroid, and the radius of a disc with its area.</summary>
internal readonly record struct Hole(Complex Centre, double Radius);

/// <summary>
/// The shape of a subject, apart from its place and size: points along its outline, and its holes. The origin is its
/// centroid, and the unit is the radius of a disc with its area.
/// </summary>
internal sealed record Outline(Complex[] Points, Hole[] Holes)
{
    public const int MostPoints = 1000, MostHoles = 100;

    /// <summary>No point is further from the origin. A shape so long is a line.</summary>
    public const double MostReach = 30;

    /// <summary>The number of pixels to the unit at which it is traced, roughly.</summary>
    private const int Detail = 48;

    /// <summary>Anything narrower than about twice this is a thin piece, such as a leg or a string.</summary>
    private const double Thin = 0.05;

    /// <summary>
    /// A hole has less material than the first share, and most of it less than the second. It may be in shadow.
    /// </summary>
    private const float Rim = 0.55f, Open = 0.3f;

    /// <summary>1 within it and 0 outside. A stored outline has none.</summary>
    public PixelPlane? Mask { get; private init; }

    /// <summary>The origin in the picture.</summary>
    public Point Centre { get; private init; }

    /// <summary>The unit in pixels.</summary>
    public double Unit { get; private init; }

    /// <summary>The outline of the part at a placing; null if no subject is there.</summary>
    public static Outline? At(Scene scene, Placing placing) =>
        scene.SubjectAt(placing.Pose) is Subject subject
            ? Of(scene.Picture, subject, Material.Of(scene.Picture, subject))
            : null;

    /// <summary>Null if nothing is left of the subject at the size at which it is traced.</summary>
    public static Outline? Of(GreyPicture picture, Subject subject, PixelPlane material)
    {
        using var scratch = Scratch.Open();
        double radius = Math.Sqrt(subject.Area / Math.PI) / material.Placement.Scale, factor = Math.Max(1, radius / Detail);
        PixelPlane share = Reducer.Reduce(material, material.Reduction(factor));
        List<List<Run>> pieces =
            Runs.Above(share, Material.Bare).FindAll(piece => Runs.AreaOf(piece) > Scalar.Square(2 * Thin * radius / factor));
        PixelPlane mask = Runs.Painted([.. pieces.SelectMany(piece => Runs.Filled(piece, share.Window))], share.Window);
        if (subject.TouchesFrame)
        {
            EraseHangers(mask, picture, Thin * radius / factor);
        }

        List<Run> body = [.. Runs.Above(mask, 0.5f).SelectMany(piece => piece)];
        if (body.Count == 0)
        {
            return null;
        }

        (Point centre, double unit) = DiscOf(body, mask.Placement);
        Complex[] points =
            [.. EdgeOf(mask, body).Select(point => point.From(centre) / unit).Where(place => place.Magnitude < MostReach)];
        int step = 1 + (points.Length / MostPoints);
        IEnumerable<Hole> holes =
            from opening in OpeningsOf(mask, share)
            let disc = DiscOf(opening, mask.Placement)
            let size = Scalar.Square(ShareOpen(opening, share)) * disc.Radius / unit
            where size > 0
            orderby size descending
            select new Hole(disc.Centre.From(centre) / unit, size);
        points = [.. points.Where((_, i) => i % step == 0)];
        return points.Length == 0
            ? null
            : new Outline(points, [.. holes.Take(MostHoles)]) { Mask = mask.Kept(), Centre = centre, Unit = unit };
    }

    /// <summary>For each point, its distance from the convex hull (the convexity defect).</summary>
    public double[] Depths()
    {
        List<Point> hull = Hull.Of(Points.Select(point => new Point(point.Real, point.Imaginary)));
        List<Complex> corners = hull.ConvertAll(corner => new Complex(corner.X, corner.Y));
        Complex DirectionFrom(Complex corner, int i) =>
            Complex.FromPolarCoordinates(1, (corners[(i + 1) % corners.Count] - corner).Phase);
        Complex[] sides = [.. corners.Select(DirectionFrom)];
        double DepthOf(Complex point) =>
            corners.Select((corner, i) => Math.Abs(((point - corner) / sides[i]).Imaginary)).DefaultIfEmpty().Min();
        return Array.ConvertAll(Points, DepthOf);
    }

    public Point ToPicture(Complex place) => Centre.Moved(Unit * place);

    /// <summary>Erases the thin pieces that reach the frame, since the part hangs from them. Other thin pieces count.</summary>
    private static void EraseHangers(PixelPlane mask, GreyPicture picture, double thin)
    {
        // A morphological opening by two blurs: the first wipes out what is thin, and the second grows the rest back.
        List<Run> core = [.. Runs.Above(Blur.Gaussian(mask, thin), 0.7f).SelectMany(piece => piece)];
        PixelPlane near = Blur.Gaussian(Runs.Painted(core, mask.Window), thin), rest = mask.Blank();
        for (int i = 0; i < mask.Length; i++)
        {
            rest.Data[i] = near.Data[i] < 0.05 ? mask.Data[i] : 0;
        }

        bool IsAtFrame(int x, int y) => picture.RoomAround(mask.Placement.ToPicture(x, y)) < 2 * mask.Placement.Scale;
        bool Hangs(List<Run> piece) => piece.Exists(run => IsAtFrame(run.Left, run.Row) || IsAtFrame(run.Right, run.Row));
        foreach (Run run in Runs.Above(rest, 0.05f).Where(Hangs).SelectMany(piece => piece))
        {
            mask.Row(run.Row).Slice(run.Left, run.Length).Clear();
        }
    }

    private static IEnumerable<Point> EdgeOf(PixelPlane mask, List<Run> body) =>
        from run in body
        from x in Enumerable.Range(run.Left, run.Length)
        where x == run.Left || x == run.Right || run.Row == 0 || run.Row == mask.Height - 1
            || mask[x, run.Row - 1] == 0 || mask[x, run.Row + 1] == 0
        select mask.Placement.ToPicture(x, run.Row);

    /// <summary>The regions that show the background, and that material encloses.</summary>
    private static List<List<Run>> OpeningsOf(PixelPlane mask, PixelPlane material)
    {
        PixelPlane openings = mask.Blank();
        for (int i = 0; i < mask.Length; i++)
        {
            openings.Data[i] = material.Data[i] <= Rim ? mask.Data[i] : 0;
        }

        return Runs.Above(openings, 0.5f);
    }

    /// <summary>A hole has a sharp edge. A glint of the background's colour fades gradually, and so counts for little.</summary>
    private static double ShareOpen(List<Run> opening, PixelPlane material) =>
        opening.Sum(run => Enumerable.Range(run.Left, run.Length).Count(x => material[x, run.Row] <= Open))
        / (double)Runs.AreaOf(opening);

    private static (Point Centre, double Radius) DiscOf(List<Run> mask, Placement placement)
    {
        double area = Runs.AreaOf(mask);
        double x = mask.Sum(run => run.Length * (run.Left + run.Right) / 2.0) / area;
        double y = mask.Sum(run => run.Length * (double)run.Row) / area;
        return (placement.ToPicture(x, y), placement.Scale * Math.Sqrt(area / Math.PI));
    }
}
