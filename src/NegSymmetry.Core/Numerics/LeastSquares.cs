using System.Numerics;
using System.Runtime.CompilerServices;

namespace NegSymmetry.Numerics;

/// <summary>
/// Weighted linear least squares for up to a dozen unknowns, by the normal equations and a Cholesky factorisation.
/// </summary>
internal sealed class LeastSquares(int unknowns)
{
    private readonly double[] _normal = new double[unknowns * unknowns];
    private readonly double[] _right = new double[unknowns];

    /// <summary>From equations that were summed a vector at a time.</summary>
    /// <param name="sums">A row for each unknown, with the lower half of the normal matrix first and the right side last.</param>
    /// <param name="unknowns">How many rows there are.</param>
    /// <param name="stride">The length of a row.</param>
    public static unsafe LeastSquares FromSums(Vector<float>* sums, int unknowns, int stride)
    {
        var fit = new LeastSquares(unknowns);
        for (int i = 0; i < unknowns; i++)
        {
            fit.Right(i) = Simd.Sum(sums[((i + 1) * stride) - 1]);
            for (int j = 0; j <= i; j++)
            {
                fit.Normal(i, j) = Simd.Sum(sums[(i * stride) + j]);
            }
        }

        return fit;
    }

    /// <summary>An entry of the normal matrix, for a caller that has summed the equations itself.</summary>
    public ref double Normal(int i, int j) => ref _normal[(Math.Max(i, j) * unknowns) + Math.Min(i, j)];

    /// <summary>An entry of the right side, likewise.</summary>
    public ref double Right(int i) => ref _right[i];

    [MethodImpl(Simd.Hot)]
    public void Add(ReadOnlySpan<double> terms, double value, double weight = 1)
    {
        for (int i = 0; i < unknowns; i++)
        {
            double term = weight * terms[i];
            _right[i] += term * value;
            for (int j = 0; j <= i; j++)
            {
                _normal[(i * unknowns) + j] += term * terms[j];
            }
        }
    }

    /// <summary>
    /// The root mean square of what some coefficients predict, after projecting out two of the terms, in units of those two terms
    /// together.
    /// </summary>
    public double RootMeanSquareOf(double[] coefficients, int first, int second)
    {
        double Product(int i) => coefficients.Select((value, j) => value * Normal(i, j)).Sum();
        double a = Normal(first, first) + 1e-20;
        double b = Normal(first, second);
        double c = Normal(second, second) + 1e-20;
        double u = Product(first);
        double v = Product(second);
        double taken = ((c * u * u) - (2 * b * u * v) + (a * v * v)) / (((a * c) - (b * b)) + (1e-9 * a * c));
        return Math.Sqrt(Math.Max(0, coefficients.Select((value, i) => value * Product(i)).Sum() - taken) / (a + c));
    }

    /// <summary>
    /// The coefficients. <paramref name="ridge"/>, a fraction of the mean diagonal, holds undetermined ones at 0.
    /// </summary>
    public double[] Solve(double ridge)
    {
        int n = unknowns;
        double[] factor = (double[])_normal.Clone(), x = (double[])_right.Clone();
        double damping = 1e-30 + (ridge * Enumerable.Range(0, n).Average(i => _normal[(i * n) + i]));
        Cholesky(factor, n, damping);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < i; j++)
            {
                x[i] -= factor[(i * n) + j] * x[j];
            }

            x[i] /= factor[(i * n) + i];
        }

        for (int i = n - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < n; j++)
            {
                x[i] -= factor[(j * n) + i] * x[j];
            }

            x[i] /= factor[(i * n) + i];
        }

        return x;
    }

    /// <summary>
    /// Replaces the lower half of a symmetric matrix by its Cholesky factor. The damping is added to its diagonal.
    /// </summary>
    public static void Cholesky(double[] matrix, int size, double damping)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double sum = matrix[(i * size) + j];
                for (int k = 0; k < j; k++)
                {
                    sum -= matrix[(i * size) + k] * matrix[(j * size) + k];
                }

                matrix[(i * size) + j] = i == j ? Math.Sqrt(Math.Max(sum, 1e-30) + damping) : sum / matrix[(j * size) + j];
            }
        }
    }
}
