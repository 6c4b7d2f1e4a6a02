using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Models;

/// <summary>Pools the features of cells that the order of their ring makes alike.</summary>
internal static class TwinPooling
{
    /// <summary>A ring that is the same all the way round is pooled as if it had this order.</summary>
    private const int RoundOrder = 48;

    /// <summary>A lower order must leave this much less unexplained, as a share, to be preferred to a higher one.</summary>
    private const double Margin = 0.85;

    /// <summary>For each ring, the order that explains its features best: one of those that the part has, or 0.</summary>
    public static int[] OrdersOf(float[] features, int rays, IEnumerable<int> candidates)
    {
        using var scratch = Scratch.Open();
        int[] orders = new int[Features.Rings];
        double[] least = [.. orders.Select(_ => double.PositiveInfinity)];
        foreach (int order in candidates.Where(order => order > 1).Distinct().OrderByDescending(order => order).Prepend(0))
        {
            float[] pooled = Pool(features, new Cells(rays, [.. orders.Select(_ => order)]), null);
            for (int ring = 0; ring < Features.Rings; ring++)
            {
                // A cell is one of its own twins, which flatters a low order.
                double misfit = Misfit(features, pooled, rays, ring) * (order == 0 ? 1 : order / (order - 1.0));
                if (misfit < Margin * least[ring])
                {
                    (orders[ring], least[ring]) = (order, misfit);
                }
            }
        }

        return orders;
    }

    /// <summary>
    /// Each cell's features as its twins have them: their mean with these weights, or without weights their median.
    /// </summary>
    public static float[] Pool(float[] features, Cells cells, float[]? weights)
    {
        float[] pooled = Scratch.Floats(cells.Count * Covariance.Stride);
        for (int ring = 0; ring < Features.Rings; ring++)
        {
            bool round = cells.Orders[ring] == 0;
            int twins = !round ? cells.Orders[ring] : weights is null ? RoundOrder : cells.Rays;
            int distinct = round ? 1 : cells.Rays % twins == 0 ? cells.Rays / twins : cells.Rays;
            var values = new Vector<float>[twins];
            float[] shares = new float[twins];
            (int Low, int High)[] network = weights is null ? SortingNetwork.For(twins) : [];
            for (int ray = 0; ray < distinct; ray++)
            {
                for (int lane = 0; lane < Covariance.Stride; lane += Simd.Width)
                {
                    for (int twin = 0; twin < twins; twin++)
                    {
                        // Where the order does not divide the rays, a twin lies between two cells.
                        int before = ray + Math.DivRem(twin * cells.Rays, twins, out int rest);
                        int first = Cells.At(before % cells.Rays, ring), second = Cells.At((before + 1) % cells.Rays, ring);
                        Vector<float> from = Simd.Load(features, (first * Covariance.Stride) + lane);
                        Vector<float> to = Simd.Load(features, (second * Covariance.Stride) + lane);
                        values[twin] = from + ((to - from) * (rest / (float)twins));
                        int last = rest == 0 ? first : second;
                        shares[twin] = weights is null ? 1 : Math.Min(weights[first], weights[last]);
                    }

                    Vector<float> result = weights is null ? SortingNetwork.Median(values, network) : Mean(values, shares);
                    for (int copy = ray; copy < cells.Rays; copy += distinct)
                    {
                        result.CopyTo(pooled, (Cells.At(copy, ring) * Covariance.Stride) + lane);
                    }
                }
            }
        }

        return pooled;
    }

    private static Vector<float> Mean(Vector<float>[] values, float[] shares)
    {
        Vector<float> sum = Vector<float>.Zero;
        float total = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += values[i] * shares[i];
            total += shares[i];
        }

        return sum * (1 / total);
    }

    /// <summary>The geometric mean, over the features, of the mean size of their differences along a ring.</summary>
    private static double Misfit(float[] features, float[] pooled, int rays, int ring)
    {
        double logarithms = 0;
        for (int feature = 0; feature < Features.Count; feature++)
        {
            double sum = 0;
            for (int ray = 0; ray < rays; ray++)
            {
                int i = (Cells.At(ray, ring) * Covariance.Stride) + feature;
                sum += Math.Abs(features[i] - pooled[i]);
            }

            logarithms += Math.Log((sum / rays) + (Features.Floors[feature] / 4));
        }

        return Math.Exp(logarithms / Features.Count);
    }
}
