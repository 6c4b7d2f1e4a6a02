using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Models;
using NegSymmetry.Numerics;

namespace NegSymmetry.Learning;

/// <summary>Fills a <see cref="MemoryBank"/> from images of good parts.</summary>
internal static class BankFit
{
    /// <summary>The number of cells from which the entries are chosen, roughly.</summary>
    private const int Pool = 24_000;

    /// <summary>Added to the area of each cell, so that the hub of a round part is sampled too.</summary>
    private const double MinHeight = 0.115;

    /// <summary>Each variance is raised by this fraction of itself.</summary>
    private const double Ridge = 0.02;

    /// <summary>The smallest spread of each number: those of the features, and then that of the depth.</summary>
    private static readonly float[] Floors = [.. Features.Floors.Take(MemoryBank.Size - 1), 0.05f];

    /// <param name="grid">Their cells.</param>
    /// <param name="samples">The images.</param>
    /// <param name="weights">For each image, the weight of each cell. Those of weight 0 are left out.</param>
    public static unsafe MemoryBank Fit(Cells grid, IReadOnlyList<FeatureSample> samples, IReadOnlyList<float[]> weights)
    {
        List<(FeatureSample Sample, int Cell)> cells = PoolOf(grid, samples, weights);
        float* descriptor = stackalloc float[Covariance.Stride];
        float[] mean = new float[MemoryBank.Size];
        foreach ((FeatureSample sample, int cell) in cells)
        {
            MemoryBank.Describe(sample, cell, descriptor);
            Simd.AddScaled(new ReadOnlySpan<float>(descriptor, mean.Length), 1f / cells.Count, mean);
        }

        var spread = new Covariance(MemoryBank.Size);
        foreach ((FeatureSample sample, int cell) in cells)
        {
            MemoryBank.Describe(sample, cell, descriptor);
            Simd.AddScaled(mean, -1, new Span<float>(descriptor, mean.Length));
            spread.Add(descriptor, 1);
        }

        using var scratch = Scratch.Open();
        var empty = new MemoryBank(mean, spread.Whitener(1, Ridge, Floors), new float[MemoryBank.Size * MemoryBank.Capacity]);
        int count = Scalar.RoundUp(cells.Count, Simd.MaxWidth);
        float[] pool = Scratch.Zeros(MemoryBank.Size * count);
        for (int i = 0; i < count && cells.Count > 0; i++)
        {
            empty.Whiten(cells[i % cells.Count].Sample, cells[i % cells.Count].Cell, descriptor);
            for (int number = 0; number < MemoryBank.Size; number++)
            {
                pool[(number * count) + i] = descriptor[number];
            }
        }

        return new MemoryBank(mean, empty.Whitener, Coreset(pool, count));
    }

    /// <summary>An even sample of the cells, in which a ring counts by its area.</summary>
    private static List<(FeatureSample, int)> PoolOf(
        Cells grid, IReadOnlyList<FeatureSample> samples, IReadOnlyList<float[]> weights)
    {
        double AreaOf(int image, int cell) => weights[image][cell] > 0 ? grid.HeightOf(cell) + MinHeight : 0;
        int count = grid.Count;
        double step = Enumerable.Range(0, samples.Count).Sum(n => Enumerable.Range(0, count).Sum(cell => AreaOf(n, cell))) / Pool;
        var pool = new List<(FeatureSample, int)>();
        for (int n = 0; n < samples.Count; n++)
        {
            // Aligned images must not all give the same cells. Multiples of the golden ratio spread their starts evenly.
            double due = step * (n * Scalar.GoldenRatio % 1);
            for (int cell = 0; cell < count; cell++)
            {
                due += AreaOf(n, cell);
                if (due > step)
                {
                    due %= step;
                    pool.Add((samples[n], cell));
                }
            }
        }

        return pool;
    }

    /// <summary>
    /// A greedy k-centre coreset: each entry is the cell furthest from all before it, so that rare cells are kept.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static float[] Coreset(float[] pool, int count)
    {
        float[] entries = new float[MemoryBank.Size * MemoryBank.Capacity], distances = Scratch.Zeros(count);
        distances.AsSpan(0, count).Fill(float.MaxValue);
        for (int entry = 0, chosen = 0; entry < MemoryBank.Capacity; entry++)
        {
            for (int number = 0; number < MemoryBank.Size; number++)
            {
                entries[(number * MemoryBank.Capacity) + entry] = pool[(number * count) + chosen];
            }

            Vector<float> furthest = Vector<float>.Zero;
            for (int i = 0; i < count; i += Simd.Width)
            {
                Vector<float> sum = Vector<float>.Zero;
                for (int start = 0; start < MemoryBank.Size * count; start += count)
                {
                    Vector<float> difference = Simd.Load(pool, start + i) - new Vector<float>(pool[start + chosen]);
                    sum = Simd.MultiplyAdd(difference, difference, sum);
                }

                sum = Simd.Min(sum, Simd.Load(distances, i));
                sum.CopyTo(distances, i);
                furthest = Simd.Max(furthest, sum);
            }

            chosen = Math.Max(0, distances.AsSpan(0, count).IndexOf(Simd.MaxLane(furthest)));
        }

        return entries;
    }
}
