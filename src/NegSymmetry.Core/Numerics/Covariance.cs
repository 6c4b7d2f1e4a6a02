using System.Numerics;
using System.Runtime.CompilerServices;

namespace NegSymmetry.Numerics;

/// <summary>
/// Accumulates the covariance of vectors of up to <see cref="Stride"/> numbers, and gives its Cholesky whitening transform.
/// </summary>
internal sealed class Covariance(int size)
{
    /// <summary>Each vector, and each row of a matrix, is padded with zeros to this length.</summary>
    public const int Stride = 32;

    private readonly float[] _sums = new float[size * Stride];

    /// <summary>The total weight of what was added.</summary>
    public double Weight { get; private set; }

    /// <summary>Whitens a vector, and returns its squared Mahalanobis distance.</summary>
    [MethodImpl(Simd.Hot)]
    public static unsafe float Whiten(float[] whitener, float* vector, float* whitened)
    {
        Vector<float> total = Vector<float>.Zero;
        int size = whitener.Length / Stride;
        fixed (float* rows = whitener)
        {
            // The matrix is triangular, so the lanes of one vector need only the rows up to their last.
            for (int lane = 0; lane < size; lane += Simd.Width)
            {
                Vector<float> sum = Vector<float>.Zero;
                for (int row = 0, end = Math.Min(size, lane + Simd.Width); row < end; row++)
                {
                    sum = Simd.MultiplyAdd(new Vector<float>(vector[row]), *(Vector<float>*)(rows + (row * Stride) + lane), sum);
                }

                *(Vector<float>*)(whitened + lane) = sum;
                total = Simd.MultiplyAdd(sum, sum, total);
            }
        }

        return Simd.Sum(total);
    }

    public unsafe void Add(float* vector, float weight)
    {
        Weight += weight;
        AddVariance(vector, weight);
    }

    /// <summary>Adds variance along a vector, without counting it as a sample.</summary>
    [MethodImpl(Simd.Hot)]
    public unsafe void AddVariance(float* vector, float weight)
    {
        fixed (float* sums = _sums)
        {
            for (int row = 0; row < size; row++)
            {
                var scale = new Vector<float>(weight * vector[row]);
                for (int lane = 0; lane <= row; lane += Simd.Width)
                {
                    var target = (Vector<float>*)(sums + (row * Stride) + lane);
                    *target = Simd.MultiplyAdd(scale, *(Vector<float>*)(vector + lane), *target);
                }
            }
        }
    }

    /// <summary>Adds another covariance, as if it came from vectors of this total weight.</summary>
    public void Add(Covariance other, double weight)
    {
        Simd.AddScaled(other._sums, (float)(weight / Math.Max(other.Weight, 1e-20)), _sums);
        Weight += weight;
    }

    /// <summary>The triangular whitening matrix, which decorrelates these vectors and scales them to variance 1.</summary>
    /// <param name="gain">Multiplies the covariance.</param>
    /// <param name="ridge">
    /// Diagonal regularisation: the fraction by which each variance is raised, so that the matrix is never singular.
    /// </param>
    /// <param name="floors">The least standard deviation of each number.</param>
    public float[] Whitener(double gain, double ridge, float[] floors)
    {
        double[] factor = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                factor[(i * size) + j] = gain * _sums[(i * Stride) + j] / Math.Max(Weight, 1e-20);
            }

            factor[(i * size) + i] = ((1 + ridge) * factor[(i * size) + i]) + (floors[i] * floors[i]);
        }

        LeastSquares.Cholesky(factor, size, 0);

        // Row k is column k of the factor's inverse, by forward substitution.
        float[] whitener = new float[size * Stride];
        for (int k = 0; k < size; k++)
        {
            for (int i = k; i < size; i++)
            {
                double sum = i == k ? 1 : 0;
                for (int j = k; j < i; j++)
                {
                    sum -= factor[(i * size) + j] * whitener[(k * Stride) + j];
                }

                whitener[(k * Stride) + i] = (float)(sum / factor[(i * size) + i]);
            }
        }

        return whitener;
    }
}
