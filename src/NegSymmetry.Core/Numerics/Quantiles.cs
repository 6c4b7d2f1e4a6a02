using System.Runtime.CompilerServices;

namespace NegSymmetry.Numerics;

/// <summary>Order statistics by quickselect. The values must not be NaN.</summary>
internal static class Quantiles
{
    private const int SampleSize = 2048;

    /// <summary>The quantile of an evenly spread sample of the values, which stay as they are.</summary>
    public static float Estimate(ReadOnlySpan<float> values, double quantile)
    {
        // A stride that is prime does not fall into step with the rows of an image or the rings of a grid.
        int stride = Math.Max(1, values.Length / SampleSize);
        while (stride > 3 && (stride % 2 == 0 || stride % 3 == 0 || stride % 5 == 0))
        {
            stride++;
        }

        Span<float> sample = stackalloc float[Math.Max(1, values.Length / stride)];
        for (int i = 0; i < values.Length / stride; i++)
        {
            sample[i] = values[i * stride];
        }

        return Select(sample, (int)(quantile * (sample.Length - 1)));
    }

    /// <summary>The middle value, or the mean of the two middle ones. There is at least one, and they are reordered.</summary>
    public static float Median(Span<float> values)
    {
        float upper = Select(values, values.Length / 2);
        return values.Length % 2 == 1 ? upper : (upper + Select(values.Slice(0, values.Length / 2), (values.Length / 2) - 1)) / 2;
    }

    /// <inheritdoc cref="Median(Span{float})"/>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>The value of the given rank, with all smaller values moved before it (quickselect).</summary>
    [MethodImpl(Simd.Hot)]
    public static float Select(Span<float> values, int rank)
    {
        while (values.Length > 1)
        {
            float pivot = values[rank];
            int below = MoveToFront(values, pivot, withEqual: false);
            if (rank < below)
            {
                values = values.Slice(0, below);
                continue;
            }

            // A NaN is neither below nor equal to itself, and is then the answer.
            int upTo = below > 0 ? below : MoveToFront(values, pivot, withEqual: true);
            if (below == 0 && (rank < upTo || upTo == 0))
            {
                return pivot;
            }

            values = values.Slice(upTo);
            rank -= upTo;
        }

        return values[rank];
    }

    /// <summary>
    /// Moves the values below a pivot to the front, and counts them. It swaps every value, since a branch would be mispredicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveToFront(Span<float> values, float pivot, bool withEqual)
    {
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            float value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += (withEqual ? value <= pivot : value < pivot) ? 1 : 0;
        }

        return count;
    }
}
