using System.Numerics;
using System.Runtime.CompilerServices;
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
    [MethodImpl(Numerics.Simd.Hot)]
    public PointArray Grid(Complex corner, Complex spacing, int columns, int rows)
    {
        var points = new PointArray(columns * rows);
        ((Complex origin, (Complex a, Complex b), Complex depth), float[] xs, float[] ys) = (View, points.X, points.Y);
        for (int row = 0; row < rows; row++)
        {
            double v = corner.Imaginary + (row * spacing.Imaginary), nextNode = double.NegativeInfinity;
            double rowX = v * b.Real, rowY = v * b.Imaginary, rowDivisor = 1 + (depth.Imaginary * v);
            Complex start = origin, slope = 0;
            for (int column = 0, i = row * columns; column < columns; column++, i++)
            {
                // Along a row the displacement is linear from one node to the next.
                double u = corner.Real + (column * spacing.Real);
                if (u >= nextNode && Displacement is not null)
                {
                    nextNode = (Math.Floor(u / Block.I) + 1) * Block.I;
                    Complex ahead = DisplacementAt(new Complex(nextNode, v));
                    slope = (ahead - DisplacementAt(new Complex(nextNode - Block.I, v))) / Block.I;
                    start = origin + ahead - (nextNode * slope);
                }

                double divisor = rowDivisor + (depth.Real * u);
                double scale = 1 / (divisor > Homography.LeastDivisor ? divisor : Homography.LeastDivisor);
                xs[i] = (float)(start.Real + (u * slope.Real) + (((u * a.Real) + rowX) * scale));
                ys[i] = (float)(start.Imaginary + (u * slope.Imaginary) + (((u * a.Imaginary) + rowY) * scale));
            }
        }

        return points;
    }

    /// <summary>The positions of one cell's samples, which lie at the middles of so many equal parts each way.</summary>
    public PointArray Cell(Complex middle, int columns, int rows) =>
        Grid(middle + new Complex((0.5 / columns) - 0.5, (0.5 / rows) - 0.5), new(1.0 / columns, 1.0 / rows), columns, rows);

    private Complex PositionOf(Complex place) => View.ToImage(place) + DisplacementAt(place);

    private Complex DisplacementAt(Complex place) =>
        Displacement?.Interpolate(new Complex(place.Real / Block.I, place.Imaginary / Block.J)) ?? 0;
}
