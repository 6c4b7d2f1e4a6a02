using System.Runtime.CompilerServices;

namespace NegSymmetry.Numerics;

/// <summary>A weighted linear fit of a dozen unknowns at most, by its normal equations.</summary>
internal sealed class LeastSquares(int unknowns)
{
    private readonly double[] _normal = new double[unknowns * unknowns];
    private readonly double[] _right = new double[unknowns];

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
    /// The root mean square of what some coefficients predict, once two of them are free to take up what they can,
    /// in units of those two terms together.
    /// </summary>
    public double SizeOf(double[] coefficients, int first, int second)
    {
        double Normal(int i, int j) => _normal[(Math.Max(i, j) * unknowns) + Math.Min(i, j)];
        double Product(int i) => coefficients.Select((value, j) => value * Normal(i, j)).Sum();
        double a = Normal(first, first) + 1e-20, b = Normal(first, second), c = Normal(second, second) + 1e-20, u = Product(first), v = Product(second);
        double taken = ((c * u * u) - (2 * b * u * v) + (a * v * v)) / (((a * c) - (b * b)) + (1e-9 * a * c));
        return Math.Sqrt(Math.Max(0, coefficients.Select((value, i) => value * Product(i)).Sum() - taken) / (a + c));
    }

    /// <summary>The coefficients. <paramref name="ridge"/>, a share of the mean diagonal, holds undetermined ones at 0.</summary>
    public double[] Solve(double ridge)
    {
        int n = unknowns;
        double[] factor = (double[])_normal.Clone(), x = (double[])_right.Clone();
        double damping = 1e-30 + (ridge * Enumerable.Range(0, n).Average(i => _normal[(i * n) + i]));
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double sum = factor[(i * n) + j];
                for (int k = 0; k < j; k++)
                {
                    sum -= factor[(i * n) + k] * factor[(j * n) + k];
                }

                factor[(i * n) + j] = i == j ? Math.Sqrt(Math.Max(sum, 0) + damping) : sum / factor[(j * n) + j];
                x[i] = i == j ? x[i] / factor[(i * n) + i] : x[i] - (factor[(i * n) + j] * x[j]);
            }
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
}
