using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Lattices;

/// <summary>
/// Tests whether a registered lattice is the primitive one. Once perspective and bending are taken out, a cell that is too large
/// matches itself under a shorter step, and cells that are too small match each other better under a longer one.
/// </summary>
internal static class PrimitiveCell
{
    /// <summary>A longer step is needed if it has at most this fraction of the mismatch, less a margin.</summary>
    private const double MismatchRatio = 0.55, MismatchMargin = 0.012;

    /// <summary>The margin for the rows of a band. Those of a print differ a little too.</summary>
    private const double RowMargin = 0.06;

    /// <summary>A shorter step holds up to this residual, plus this multiple of the mismatch between cells.</summary>
    private const double LeastTolerance = 0.008, ToleranceByMismatch = 0.8;

    /// <summary>Stripes have gradients of at least this coherence, where 1 is a single direction.</summary>
    private const double StripeCoherence = 0.96;

    /// <summary>In pixels. A shorter step is under the sampling limit.</summary>
    private const double ShortestStep = 2.5;

    /// <summary>The most cells that are joined into one.</summary>
    private const int MaxJoined = 4;

    /// <summary>The steps of a larger cell in lattice coordinates, if the pattern needs one.</summary>
    public static Lattice? Larger(RegisteredLattice found, CellStack cells)
    {
        Lattice steps = found.Map.StepsAt(found.Middle);
        bool isWallpaper = found.Kind == Periodicity.Wallpaper;
        Dictionary<Node, double?> known = [];
        double? At(Complex step) => Node.Nearest(step) is var node && known.TryGetValue(node, out double? mismatch)
            ? mismatch
            : known[node] = cells.MismatchAt(node);
        double? Worst(Lattice basis) =>
            !isWallpaper ? At(basis.A) : At(basis.A) is double a && At(basis.B) is double b ? Math.Max(a, b) : null;

        // Every sublattice has one basis in Hermite normal form. Without neighbours that both match, a step does not hold.
        double limit = (MismatchRatio * (Worst(Operation.Identity.Linear) ?? 1)) - MismatchMargin;
        return (from index in Enumerable.Range(2, MaxJoined - 1)
                from rows in Enumerable.Range(1, isWallpaper ? index : 1)
                where index % rows == 0
                from shift in Enumerable.Range(0, isWallpaper ? index / rows : 1)
                let basis = new Lattice(index / rows, new Complex(shift, rows))
                let shortest = isWallpaper ? Reduced(basis, steps) : basis
                where Worst(shortest) < limit
                orderby index, Worst(shortest)
                select (Lattice?)shortest).FirstOrDefault();
    }

    /// <summary>The steps of a smaller cell in lattice coordinates, if the pattern has one.</summary>
    public static Lattice? Smaller(RegisteredLattice found, CellStack cells, CellCorrelation correlation)
    {
        Lattice steps = found.Map.StepsAt(found.Middle);
        bool isWallpaper = found.Kind == Periodicity.Wallpaper;
        double least = 1 - LeastTolerance - (ToleranceByMismatch * cells.Mismatch);
        double At(Complex step) => correlation[Operation.Identity with { Translation = step }];

        // The steps that hold are the peaks of the cell's autocorrelation, apart from its central lobe.
        (PixelPlane map, int side) = (correlation.Under(Operation.Identity.Linear), cells.Side);
        float Sample(int x, int y) => map[x & (side - 1), y & (side - 1)];
        List<Complex> holding =
        [
            .. from y in isWallpaper ? Enumerable.Range(-side / 2, side) : [0]
               from x in Enumerable.Range(0, (side / 2) + 1)
               where Sample(x, y) > least / 2
               where Enumerable.Range(0, 9).All(i => Sample(x + (i % 3) - 1, y + (isWallpaper ? (i / 3) - 1 : 0)) <= Sample(x, y))
               let across = Scalar.PeakOffset(Sample(x - 1, y), Sample(x, y), Sample(x + 1, y))
               let down = isWallpaper ? Scalar.PeakOffset(Sample(x, y - 1), Sample(x, y), Sample(x, y + 1)) : 0
               let step = new Complex(x + across, y + down) / side
               where steps.ToVector(step).Magnitude >= ShortestStep && At(step) > least && At(step / 2) < least
               select step,
        ];
        if (holding.Count == 0)
        {
            return null;
        }

        List<Complex> shortest =
            [.. holding.Append(1).Append(Complex.ImaginaryOne).OrderBy(step => steps.ToVector(step).Magnitude)];
        Complex first = isWallpaper ? shortest[0] : holding.OrderBy(step => step.Real).First();
        Complex second = shortest.Find(step => Math.Abs(Math.Sin((steps.ToVector(step) / steps.ToVector(first)).Phase)) > 0.3);
        return !isWallpaper
            ? new Lattice(first, Complex.ImaginaryOne)
            : second == 0 ? null : Reduced(new Lattice(first, second), steps);
    }

    /// <summary>
    /// The step of a wallpaper of two or three rows that is rather one band: its rows differ, as a motif and its mirror image do.
    /// </summary>
    public static Complex? StepOfBand(RegisteredLattice found, CellStack cells)
    {
        Node[] directions = found.Kind == Periodicity.Wallpaper ? [new(1, 0), new(0, 1), new(1, 1), new(1, -1)] : [];
        return (from along in directions
                where found.Matched.Select(node => Lattice.Cross(along.Place, node.Place)).Distinct().Count() <= 3
                let across = cells.MismatchAt(along.J == 0 ? new Node(0, 1) : new Node(1, 0)) ?? 1
                where cells.MismatchAt(along) < (MismatchRatio * across) - RowMargin
                select (Complex?)found.Map.View.Steps.ToVector(along.Place)).FirstOrDefault();
    }

    /// <summary>
    /// The step across stripes, if the structure tensor of the unit cell shows that it changes in one direction only.
    /// </summary>
    public static Complex? StepOfStripes(RegisteredLattice found, CellStack cells)
    {
        // The gradient in the image is that in the cell, carried by the reciprocal steps. Squaring it doubles its angle.
        Lattice steps = found.Map.StepsAt(found.Middle);
        (Complex perU, Complex perV) = (-Complex.ImaginaryOne * steps.B, Complex.ImaginaryOne * steps.A);
        (Complex doubled, double energy) = (0, 1e-20);
        PixelPlane[] planes = found.Kind == Periodicity.Stripes ? [] : cells.Mean;
        foreach (PixelPlane plane in planes)
        {
            for (int y = 1; y < cells.Side - 1; y += 2)
            {
                for (int x = 1; x < cells.Side - 1; x += 2)
                {
                    Complex gradient =
                        ((plane[x + 1, y] - plane[x - 1, y]) * perU) + ((plane[x, y + 1] - plane[x, y - 1]) * perV);
                    Complex square = gradient * gradient;
                    (doubled, energy) = (doubled + square, energy + square.Magnitude);
                }
            }
        }

        Complex across = Complex.FromPolarCoordinates(1, doubled.Phase / 2);
        double period = new[] { steps.A, steps.B }.Take(found.Kind == Periodicity.Wallpaper ? 2 : 1)
            .Select(step => Math.Abs((step / across).Real)).Where(length => length > ShortestStep).DefaultIfEmpty().Min();
        return doubled.Magnitude / energy > StripeCoherence && period > 0 ? period * across : null;
    }

    /// <summary>The basis of the same lattice whose steps are shortest in the image.</summary>
    private static Lattice Reduced(Lattice basis, Lattice steps)
    {
        Lattice seen = new Lattice(steps.ToVector(basis.A), steps.ToVector(basis.B)).Reduced();
        return new Lattice(steps.ToPlace(seen.A), steps.ToPlace(seen.B));
    }
}
