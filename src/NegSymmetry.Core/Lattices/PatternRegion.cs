using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Pixels;

namespace NegSymmetry.Lattices;

/// <summary>
/// The blocks that a pattern should fill, whether or not each holds the motif. A pattern that reaches the frame is taken to fill
/// it. A finite array fills its convex hull, or the rectangle around that if only a corner or two are empty.
/// </summary>
internal sealed class PatternRegion
{
    /// <summary>A pattern runs on if this fraction of the blocks around it are beyond the frame.</summary>
    private const double RunsOnFraction = 0.15;

    /// <summary>A site within this fraction of a step of an outline is inside it.</summary>
    private const double Slack = 0.2;

    /// <summary>
    /// The rectangle may add this fraction to the hull's sites, or else two. Round arrays have emptier corners.
    /// </summary>
    private const double CornerFraction = 0.08;

    private readonly AnalysisImage _image;
    private readonly RegisteredLattice _found;
    private readonly HashSet<Node> _blocks;

    /// <param name="image">The image in which the pattern was found.</param>
    /// <param name="found">The pattern.</param>
    /// <param name="count">The number of cells that it should have, if it is said to be a finite array.</param>
    public PatternRegion(AnalysisImage image, RegisteredLattice found, int? count = null)
    {
        (_image, _found) = (image, found);
        _blocks = Enclosed(found);
        Node[] steps = IsBand ? [new(1, 0), new(-1, 0)] : [new(1, 0), new(-1, 0), new(0, 1), new(0, -1)];
        List<Node> around =
            [.. _blocks.SelectMany(block => steps.Select(step => block.Moved(step.I, step.J))).Distinct().Except(_blocks)];
        int beyond = around.Count(block => image.DistanceToFrame(Map.ToImage(Map.PlaceOf(block))) < 0);
        IsFinite = count is not null || beyond < RunsOnFraction * around.Count;

        // A row that is short may lack its last element. That site is plain, and the one past the other end holds an edge.
        if (IsBand && count > _blocks.Count * Map.Block.I)
        {
            _blocks.UnionWith(around.Where(found.Blocks.ContainsKey).OrderBy(block => found.Blocks[block].Match.Gain).Take(1));
        }

        IEnumerable<Complex> corners = IsFinite
            ? _blocks.SelectMany(block => found.CellsOf(block)).Select(cell => cell.Place)
            : FrameOutline().Select(Map.ToPlace).Select(place => IsBand ? place.Real : place);
        List<Node> cells = [.. corners.Select(Node.Nearest)];
        First = new Node(cells.Min(cell => cell.I), cells.Min(cell => cell.J));
        Last = new Node(cells.Max(cell => cell.I), cells.Max(cell => cell.J));
    }

    /// <summary>Whether the pattern ends within the frame.</summary>
    public bool IsFinite { get; }

    /// <summary>The least column and the least row of its cells.</summary>
    public Node First { get; }

    /// <summary>The greatest ones.</summary>
    public Node Last { get; }

    /// <summary>The fraction of a finite array's blocks that hold the motif.</summary>
    public double FilledFraction => _found.Matched.Count / (double)_blocks.Count;

    /// <summary>The convex hull of a finite array in the image, out to the edges of its cells.</summary>
    public List<Point> Outline() => ConvexHull.Compute(
        from block in _blocks
        from corner in new Complex[] { new(-1, -1), new(1, -1), new(1, 1), new(-1, 1) }
        select Map.ToImage(Map.PlaceOf(block) + (new Complex(corner.Real * Map.Block.I, corner.Imaginary * Map.Block.J) / 2)));

    private LatticeMap Map => _found.Map;

    private bool IsBand => _found.Kind == Periodicity.Frieze;

    public bool Contains(Node cell) => IsFinite
        ? _blocks.Contains(Node.Nearest(new Complex(cell.I / (double)Map.Block.I, cell.J / (double)Map.Block.J)))
        : !IsBand || cell.J == 0;

    /// <summary>Whether it holds a point of the image, which lies at a place.</summary>
    public bool Covers(Point point, Complex place) => _image.DistanceToFrame(point) >= 0 && Contains(Node.Nearest(place));

    private static HashSet<Node> Enclosed(RegisteredLattice found)
    {
        // The outline is taken as seen from the front, where a rectangular array is a rectangle.
        (Lattice cell, List<Node> matched) = (found.Map.StepsAt(found.Middle), found.Matched);
        var steps = new Lattice(found.Map.Block.I * cell.A, found.Map.Block.J * cell.B);
        List<Complex> hull = ConvexHull.Compute(matched.Select(block => new Point(block.I, block.J)))
            .ConvertAll(corner => steps.ToVector(new Complex(corner.X, corner.Y)));
        List<Complex> directions = [.. hull.Select((corner, i) => hull[(i + 1) % hull.Count] - corner).Where(side => side != 0)];
        directions = directions.ConvertAll(side => side / side.Magnitude);
        (int left, int top) = (matched.Min(block => block.I) - 1, matched.Min(block => block.J) - 1);
        List<Node> near =
        [
            .. from j in Enumerable.Range(top, matched.Max(block => block.J) - top + 2)
               from i in Enumerable.Range(left, matched.Max(block => block.I) - left + 2)
               select new Node(i, j),
        ];

        // A convex outline is an intersection of slabs, each between two parallel lines that touch the hull.
        (double Low, double High) Extent(Complex normal) =>
            (hull.Min(corner => (corner / normal).Real), hull.Max(corner => (corner / normal).Real));
        HashSet<Node> Within(IEnumerable<Complex> normals)
        {
            double slack = Slack * steps.Shorter;
            var slabs = normals.Select(normal => (Normal: normal, Extent: Extent(normal))).ToList();
            return [.. near.Where(block => slabs.TrueForAll(slab => (steps.ToVector(block.Place) / slab.Normal).Real is var at
                && at > slab.Extent.Low - slack && at < slab.Extent.High + slack))];
        }

        static Complex[] Both(Complex direction) => [direction, Complex.ImaginaryOne * direction];
        double AreaAlong(Complex direction) =>
            Both(direction).Select(Extent).Aggregate(1.0, (area, each) => area * (1 + each.High - each.Low));
        Complex along = directions.Append(1).OrderBy(AreaAlong).First();
        HashSet<Node> rectangle = Within(Both(along)), convex = Within(directions.SelectMany(Both).Concat(Both(along)));
        return rectangle.Count - convex.Count <= Math.Max(2, CornerFraction * convex.Count) ? rectangle : convex;
    }

    private IEnumerable<Point> FrameOutline() =>
        from x in new[] { -1, 0, 1 }
        from y in new[] { -1, 0, 1 }
        select new Point(_image.Middle.X + (x * (_image.Width - 1) / 2.0), _image.Middle.Y + (y * (_image.Height - 1) / 2.0));
}
