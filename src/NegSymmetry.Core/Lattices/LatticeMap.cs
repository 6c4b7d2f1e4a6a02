using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Lattices;

/// <summary>
/// Where each place of a pattern is in the image: a homography, plus a smooth displacement for a sheet that is bent.
/// </summary>
/// <param name="View">The homography.</param>
/// <param name="Block">The cells from one node of the displacement to the next, in each direction.</param>
/// <param name="Displacement">In pixels. Null for a flat sheet.</param>
internal sealed record LatticeMap(Homography View, Node Block, NodeField? Displacement = null)
{
    public Point ToImage(Complex place) => PositionOf(place) is var position ? new(position.Real, position.Imaginary) : default;

    /// <summary>The place of a block's middle.</summary>
    public Complex PlaceOf(Node block) => new(block.I * Block.I, block.J * Block.J);

    /// <summary>The inverse, by fixed-point iteration. It converges since the displacement changes slowly.</summary>
    public Complex ToPlace(Point point)
    {
        var position = new Complex(point.X, point.Y);
        Complex place = View.ToPlace(position);
        for (int round = 0; round < 3; round++)
        {
            place = View.ToPlace(position - DisplacementAt(place));
        }

        return place;
    }

    /// <summary>The steps as they are seen at a place.</summary>
    public Lattice StepsAt(Complex place)
    {
        Lattice steps = View.StepsAt(place);
        Complex Change(Complex by) => (DisplacementAt(place + by) - DisplacementAt(place - by)) / (2 * by.Magnitude);
        return new Lattice(steps.A + Change(Block.I), steps.B + Change(new Complex(0, Block.J)));
    }

    /// <summary>The positions of a regular grid of places, row by row.</summary>
    /// <param name="corner">The first place.</param>
    /// <param name="spacing">The steps in u and in v from one to the next.</param>
    /// <param name="columns">How many there are along u.</param>
    /// <param name="rows">How many there are along v.</param>
    [MethodImpl(Simd.Hot)]
    public PointArray Grid(Complex corner, Complex spacing, int columns, int rows)
    {
        var points = new PointArray(columns * rows);
        (Complex origin, (Complex a, Complex b), Complex depth) = View;
        var leastDivisor = new Vector<float>((float)Homography.LeastDivisor);
        for (int row = 0; row < rows; row++)
        {
            double v = corner.Imaginary + (row * spacing.Imaginary), nextNode = double.NaN;
            Complex ofRow = v * b, ahead = 0;
            for (int column = 0; column < columns;)
            {
                // Along a row the displacement is linear from one node to the next.
                double node = Math.Floor((corner.Real + (column * spacing.Real)) / Block.I) * Block.I;
                Complex behind = node == nextNode ? ahead : DisplacementAt(new Complex(node, v));
                nextNode = node + Block.I;
                ahead = DisplacementAt(new Complex(nextNode, v));
                Complex slope = (ahead - behind) / Block.I, start = origin + behind - (node * slope);
                double atNextNode = Math.Min(columns, Math.Ceiling((nextNode - corner.Real) / spacing.Real));
                int end = Displacement is null ? columns : Math.Max(column + 1, (int)atNextNode);

                // The last vector of a run overlaps the next run, which overwrites it.
                for (int i = column; i < end; i += Simd.Width)
                {
                    Vector<float> u = Linear(Simd.Lanes, spacing.Real, corner.Real + (i * spacing.Real));
                    Vector<float> divisor = Simd.Max(Linear(u, depth.Real, 1 + (depth.Imaginary * v)), leastDivisor);
                    Vector<float> x = Linear(u, slope.Real, start.Real) + (Linear(u, a.Real, ofRow.Real) / divisor);
                    Vector<float> y =
                        Linear(u, slope.Imaginary, start.Imaginary) + (Linear(u, a.Imaginary, ofRow.Imaginary) / divisor);
                    x.CopyTo(points.X, (row * columns) + i);
                    y.CopyTo(points.Y, (row * columns) + i);
                }

                column = end;
            }
        }

        return points;
    }

    /// <summary>The positions of one cell's samples, which lie at the middles of so many equal parts each way.</summary>
    public PointArray Cell(Complex middle, int columns, int rows) =>
        Grid(middle + new Complex((0.5 / columns) - 0.5, (0.5 / rows) - 0.5), new(1.0 / columns, 1.0 / rows), columns, rows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Linear(Vector<float> u, double slope, double offset) =>
        Simd.MultiplyAdd(u, new Vector<float>((float)slope), new Vector<float>((float)offset));

    private Complex PositionOf(Complex place) => View.ToImage(place) + DisplacementAt(place);

    private Complex DisplacementAt(Complex place) =>
        Displacement?.Interpolate(new Complex(place.Real / Block.I, place.Imaginary / Block.J)) ?? 0;
}
