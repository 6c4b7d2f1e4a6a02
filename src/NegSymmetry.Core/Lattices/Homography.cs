using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Lattices;

/// <summary>A flat lattice in perspective: the place u + vi is seen at Origin + (u A + v B) / (1 + g u + h v).</summary>
/// <param name="Origin">Where the middle of cell (0, 0) is seen.</param>
/// <param name="Steps">The steps there.</param>
/// <param name="Depth">g + hi: the relative change of distance with each step.</param>
internal sealed record Homography(Complex Origin, Lattice Steps, Complex Depth = default)
{
    /// <summary>The prior on the depth: 0.05 for a step costs as much as an error of half a pixel.</summary>
    private const double DepthPrior = 100;

    /// <summary>The divisor is kept above this, so that places beyond the horizon fall outside any frame.</summary>
    public const double LeastDivisor = 0.02;

    public Complex ToImage(Complex place) => Origin + (Steps.ToVector(place) / DivisorAt(place));

    public Complex ToPlace(Complex position)
    {
        Complex affine = Steps.ToPlace(position - Origin);
        return affine / Math.Max(LeastDivisor, 1 - Dot(Depth, affine));
    }

    /// <summary>The steps as they are seen at a place: the Jacobian.</summary>
    public Lattice StepsAt(Complex place)
    {
        Complex offset = ToImage(place) - Origin;
        return new Lattice(Steps.A - (Depth.Real * offset), Steps.B - (Depth.Imaginary * offset)).Scaled(1 / DivisorAt(place));
    }

    /// <summary>The same view of another lattice, whose origin and steps are given in this one's coordinates.</summary>
    public Homography Rebased(Complex origin, Lattice basis)
    {
        Lattice steps = StepsAt(origin);
        Complex depth = new Complex(Dot(Depth, basis.A), Dot(Depth, basis.B)) / DivisorAt(origin);
        return new Homography(ToImage(origin), new Lattice(steps.ToVector(basis.A), steps.ToVector(basis.B)), depth);
    }

    /// <summary>
    /// One Gauss-Newton step towards places whose positions were measured. What they leave open stays as it is.
    /// </summary>
    public Homography FittedTo(IEnumerable<(Complex Place, Complex Position, double Weight)> measured)
    {
        const int unknowns = 8;
        var fit = new LeastSquares(unknowns);
        foreach ((Complex place, Complex position, double weight) in measured)
        {
            Complex offset = ToImage(place) - Origin, error = position - Origin - offset;
            (double u, double v) = (place.Real / DivisorAt(place), place.Imaginary / DivisorAt(place));
            fit.Add([1, 0, u, 0, v, 0, -u * offset.Real, -v * offset.Real], error.Real, weight);
            fit.Add([0, 1, 0, u, 0, v, -u * offset.Imaginary, -v * offset.Imaginary], error.Imaginary, weight);
        }

        for (int i = 0; i < unknowns; i++)
        {
            fit.Normal(i, i) += i < 6 ? 1e-3 : DepthPrior;
        }

        fit.Right(6) -= DepthPrior * Depth.Real;
        fit.Right(7) -= DepthPrior * Depth.Imaginary;
        double[] step = fit.Solve(0);
        Complex Pair(int i) => new(step[2 * i], step[(2 * i) + 1]);
        return new Homography(Origin + Pair(0), new Lattice(Steps.A + Pair(1), Steps.B + Pair(2)), Depth + Pair(3));
    }

    private static double Dot(Complex a, Complex b) => (a.Real * b.Real) + (a.Imaginary * b.Imaginary);

    private double DivisorAt(Complex place) => Math.Max(LeastDivisor, 1 + Dot(Depth, place));
}
