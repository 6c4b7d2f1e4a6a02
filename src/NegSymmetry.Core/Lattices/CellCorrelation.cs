using System.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Lattices;

/// <summary>
/// The correlation of a unit cell with its image under any operation. A linear map of the lattice permutes the cell's samples,
/// and one FFT then gives the correlation at every translation. It lives in scratch memory.
/// </summary>
internal sealed class CellCorrelation(CellStack cells)
{
    private readonly Dictionary<Lattice, PixelPlane> _maps = [];
    private readonly double _energy = cells.Mean.Sum(plane => plane.Values.ToArray().Sum(level => level * level)) + 1e-20;

    public int Side => cells.Side;

    /// <summary>The place of sample (0, 0), about which <see cref="Under"/> takes its linear maps.</summary>
    public Complex Corner => new Complex(1, 1) * ((0.5 / Side) - 0.5);

    /// <summary>The correlation under a linear map and then each translation, in samples.</summary>
    public PixelPlane Under(Lattice linear)
    {
        if (!_maps.TryGetValue(linear, out PixelPlane? map))
        {
            map = PlaneFft.Correlate(Array.ConvertAll(cells.Mean, plane => Mapped(plane, linear)), cells.Mean, Side);
            map.Rescale(0, (float)(1 / _energy));
            _maps[linear] = map;
        }

        return map;
    }

    /// <summary>The correlation under an operation about <see cref="Corner"/>, by Catmull-Rom interpolation.</summary>
    public double this[Operation operation]
    {
        get
        {
            static double Cubic(double t, Func<int, double> at) => at(0) + (0.5 * t * (at(1) - at(-1)
                + (t * ((2 * at(-1)) - (5 * at(0)) + (4 * at(1)) - at(2) + (t * ((3 * (at(0) - at(1))) + at(2) - at(-1)))))));
            (PixelPlane map, Complex shift, int wrap) = (Under(operation.Linear), Side * operation.Translation, Side - 1);
            (int x, int y) = ((int)Math.Floor(shift.Real), (int)Math.Floor(shift.Imaginary));
            double[] rows = new double[4];
            for (int j = 0; j < rows.Length; j++)
            {
                rows[j] = Cubic(shift.Real - x, i => map[(x + i) & wrap, (y + j - 1) & wrap]);
            }

            return Cubic(shift.Imaginary - y, j => rows[j + 1]);
        }
    }

    private PixelPlane Mapped(PixelPlane plane, Lattice linear)
    {
        PixelPlane mapped = plane.UninitialisedLike();
        (Node a, Node b, int wrap) = (Node.Nearest(linear.A), Node.Nearest(linear.B), Side - 1);
        for (int y = 0; y < Side; y++)
        {
            for (int x = 0; x < Side; x++)
            {
                mapped[((x * a.I) + (y * b.I)) & wrap, ((x * a.J) + (y * b.J)) & wrap] = plane[x, y];
            }
        }

        return mapped;
    }
}
