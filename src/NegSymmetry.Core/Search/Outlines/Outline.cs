using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// A connected set of edges, or several taken together: something that stands apart from the rest of the picture.
/// </summary>
internal sealed class Outline
{
    private const int Sectors = 32;

    /// <summary>Closure is judged from one in so many pixels of a run, and from its ends.</summary>
    private const int Stride = 6;

    private Pose? _ellipse;

    private Outline(List<Point> hull, double strength, bool touchesFrame)
    {
        (Hull, Strength, TouchesFrame) = (hull, strength, touchesFrame);
        Disc = EnclosingCircle.Of(hull);
    }

    public List<Point> Hull { get; }

    /// <summary>The smallest disc around its edges, with their blur.</summary>
    public Disc Disc { get; }

    /// <inheritdoc cref="Geometry.Hull.EllipseOf"/>
    public Pose Ellipse => _ellipse ??= Geometry.Hull.EllipseOf(Hull);

    /// <summary>The share of its ellipse that its hull fills: 1 for a disc, and 0.64 for a rectangle.</summary>
    public double Fill => Geometry.Hull.AreaOf(Hull) / (Math.PI * Scalar.Square(Ellipse.Radius) * Ellipse.View.Aspect);

    /// <summary>The sum of its slopes.</summary>
    public double Strength { get; }

    public bool TouchesFrame { get; }

    /// <summary>Whether it touches the frame at a tip or two at most, as in a picture that was cropped to it.</summary>
    public bool Grazes { get; private set; } = true;

    /// <summary>
    /// The share of the directions from its centre in which it has an edge. It is 1 for a closed outline, and less for an arc.
    /// </summary>
    public double Closure { get; private set; } = 1;

    /// <summary>Whether it goes round something. One that the frame cuts may lack a little.</summary>
    public bool IsClosed => Closure >= 0.85;

    /// <param name="runs">Its pixels.</param>
    /// <param name="edges">The plane that they are in.</param>
    /// <param name="border">It touches the frame if it comes within so many pixels of that plane's border.</param>
    public static Outline Of(List<Run> runs, PixelPlane edges, int border)
    {
        var ends = new List<Point>(2 * runs.Count);
        var rim = new List<Point>();
        double strength = 0;
        int touching = 0;
        for (int i = 0; i < runs.Count; i++)
        {
            Run run = runs[i];
            Point left = edges.Placement.ToPicture(run.Left, run.Row), right = edges.Placement.ToPicture(run.Right, run.Row);
            ends.Add(left);
            ends.Add(right);

            // A level side of a square is a few long runs, which lie in many directions from its centre.
            for (int x = run.Left + (Stride / 2); x < run.Right; x += Stride)
            {
                ends.Add(edges.Placement.ToPicture(x, run.Row));
            }

            if (i == 0 || runs[i - 1].Row != run.Row)
            {
                rim.Add(left);
            }

            if (i == runs.Count - 1 || runs[i + 1].Row != run.Row)
            {
                rim.Add(right);
            }

            strength += run.Sum;
            bool wholeRun = run.Row <= border || run.Row >= edges.Height - 1 - border;
            touching += wholeRun ? run.Right - run.Left + 1 : run.Left <= border || run.Right >= edges.Width - 1 - border ? 1 : 0;
        }

        var outline = new Outline(Geometry.Hull.Of(rim), strength, touching > 0);
        outline.Closure = ClosureOf(ends, outline.Disc.Centre);
        outline.Grazes = touching < 1.5 * outline.Disc.Radius / edges.Placement.Scale;
        return outline;
    }

    public static Outline Join(IReadOnlyList<Outline> parts) => parts.Count == 1 ? parts[0] : new Outline(
        Geometry.Hull.Of(parts.SelectMany(part => part.Hull)),
        parts.Sum(part => part.Strength),
        parts.Any(part => part.TouchesFrame))
    {
        Closure = parts[0].Closure,
        Grazes = parts.All(part => part.Grazes),
    };

    /// <summary>Whether all of another lies within this one's ellipse.</summary>
    public bool Holds(Outline other) =>
        other.Disc.Centre.DistanceTo(Disc.Centre) < Disc.Radius
        && other.Hull.TrueForAll(corner => Ellipse.ToPart(corner).Magnitude <= 1.03 * Ellipse.Radius);

    /// <summary>The radius with which a pose would just cover it.</summary>
    public double ReachIn(Pose pose) => Hull.Max(corner => pose.ToPart(corner).Magnitude);

    private static double ClosureOf(List<Point> points, Point centre)
    {
        bool[] seen = new bool[Sectors];
        for (int i = 0, step = 1 + (points.Count / 600); i < points.Count; i += step)
        {
            seen[(int)(Scalar.Wrap(points[i].From(centre).Phase / Scalar.Turn, 1) * Sectors)] = true;
        }

        // One empty sector between two full ones is the gap between two rows of pixels.
        bool IsCovered(int i) => seen[i] || (seen[(i + 1) % Sectors] && seen[(i + Sectors - 1) % Sectors]);
        return Enumerable.Range(0, Sectors).Count(IsCovered) / (double)Sectors;
    }
}
