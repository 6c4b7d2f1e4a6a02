using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Models;

/// <summary>Pools the features of cells that the order of their ring makes alike.</summary>
internal static class TwinPooling
{
    /// <summary>A ring that is the same all the way round is pooled as if it had this order.</summary>
    public const int RoundOrder = 48;

    /// <summary>A lower order must leave this much less unexplained, as a fraction, to be preferred to a higher one.</summary>
    private const double Margin = 0.85;

    /// <summary>For each ring, the order that explains its features best: one of those that the part has, or 0.</summary>
    public static int[] OrdersOf(float[] features, PolarCells cells, IEnumerable<int> candidates)
    {
        using var scratch = Scratch.Open();
        int[] orders = new int[PolarCells.TypicalRings];
        double[] min = [.. orders.Select(_ => double.PositiveInfinity)];
        foreach (int order in candidates.Where(order => order > 1).Distinct().OrderByDescending(order => order).Prepend(0))
        {
            float[] pooled = Pool(features, cells.WithOrder(order), null);
            for (int ring = 0; ring < PolarCells.TypicalRings; ring++)
            {
                // A cell is one of its own twins, which flatters a low order.
                double residual = Residual(features, pooled, cells.Rays, ring) * (order == 0 ? 1 : order / (order - 1.0));
                if (residual < Margin * min[ring])
                {
                    (orders[ring], min[ring]) = (order, residual);
                }
            }
        }

        return orders;
    }

    /// <summary>
    /// Each cell's features as its twins have them: their mean with these weights, or without weights their median.
    /// The features of the mirror image, if they are given, are twins too.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static float[] Pool(float[] features, PolarCells cells, float[]? weights, float[]? mirrored = null)
    {
        float[] pooled = Scratch.Zeros(cells.Count * Covariance.Stride);
        for (int ring = 0; ring < cells.Rings; ring++)
        {
            bool round = cells.Orders[ring] == 0;
            int twins = !round ? cells.Orders[ring] : weights is null ? RoundOrder : cells.Rays;
            int distinct = round ? 1 : cells.Rays % twins == 0 ? cells.Rays / twins : cells.Rays;
            var values = new Vector<float>[mirrored is null ? twins : 2 * twins];
            float[] fractions = new float[values.Length];
            (int Low, int High)[] network = weights is null ? SortingNetwork.Build(values.Length) : [];
            for (int ray = 0; ray < distinct; ray++)
            {
                for (int lane = 0; lane < Covariance.Stride; lane += Simd.Width)
                {
                    for (int twin = 0; twin < values.Length; twin++)
                    {
                        float[] source = twin < twins ? features : mirrored!;

                        // Where the order does not divide the rays, a twin lies between two cells.
                        int before = ray + Math.DivRem(twin * cells.Rays, twins, out int rest);
                        int first = cells.At(before % cells.Rays, ring), second = cells.At((before + 1) % cells.Rays, ring);
                        Vector<float> from = Simd.Load(source, (first * Covariance.Stride) + lane);
                        Vector<float> to = Simd.Load(source, (second * Covariance.Stride) + lane);
                        values[twin] = from + ((to - from) * (rest / (float)twins));
                        int last = rest == 0 ? first : second;
                        fractions[twin] = weights is null ? 1 : Math.Min(weights[first], weights[last]);
                    }

                    Vector<float> result = weights is null ? SortingNetwork.Median(values, network) : Mean(values, fractions);
                    for (int copy = ray; copy < cells.Rays; copy += distinct)
                    {
                        result.CopyTo(pooled, (cells.At(copy, ring) * Covariance.Stride) + lane);
                    }
                }
            }
        }

        return pooled;
    }

    private static Vector<float> Mean(Vector<float>[] values, float[] fractions)
    {
        Vector<float> sum = Vector<float>.Zero;
        float total = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += values[i] * fractions[i];
            total += fractions[i];
        }

        return sum * (1 / total);
    }

    /// <summary>The geometric mean, over the features, of the mean size of their differences along a ring.</summary>
    private static double Residual(float[] features, float[] pooled, int rays, int ring)
    {
        double logarithms = 0;
        for (int feature = 0; feature < Features.Count; feature++)
        {
            double sum = 0;
            for (int ray = 0; ray < rays; ray++)
            {
                int i = (((ray * PolarCells.TypicalRings) + ring) * Covariance.Stride) + feature;
                sum += Math.Abs(features[i] - pooled[i]);
            }

            logarithms += Math.Log((sum / rays) + (Features.Floors[feature] / 4));
        }

        return Math.Exp(logarithms / Features.Count);
    }
}
