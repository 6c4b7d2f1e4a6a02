using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// A coreset of cell descriptors from anywhere on good parts. A new cell's anomaly score is the distance to its nearest
/// neighbour, as in PatchCore (Roth et al. 2022). It needs no alignment, and so suits parts that tumble or vary in shape.
/// </summary>
/// <param name="Mean">The mean descriptor.</param>
/// <param name="Whitener">Turns descriptors into ones whose distances are in standard deviations.</param>
/// <param name="Entries">The whitened descriptors: the first number of all of them, then the second, and so on.</param>
internal sealed record MemoryBank(float[] Mean, float[] Whitener, float[] Entries)
{
    /// <summary>The numbers in a descriptor.</summary>
    public const int Size = 23;

    public const int Capacity = 1024;

    /// <summary>Only every second row is looked up, since the cells overlap.</summary>
    private const int RowStep = 2;

    /// <summary>Cells that are looked up together, so that each entry is loaded once for all of them.</summary>
    private const int Batch = 4;

    private readonly float[] _halfSquares = HalfSquaresOf(Entries);

    /// <summary>A cell's features made invariant to rotation, and its depth within the blob.</summary>
    public static unsafe void Describe(FeatureSample sample, int cell, float* descriptor)
    {
        const int directions = 4;
        ReadOnlySpan<float> features = sample.Features.AsSpan(cell * Covariance.Stride, Features.Count);
        int next = 0;
        foreach (float level in features.Slice(0, Features.LevelCount))
        {
            descriptor[next++] = level;
        }

        for (int first = Features.LevelCount; first < Features.Count - Features.LineCount; first += Features.PerScale)
        {
            ReadOnlySpan<float> edges = features.Slice(first, directions);
            descriptor[next++] = Math.Max(Math.Max(edges[0], edges[1]), Math.Max(edges[2], edges[3]));
            descriptor[next++] = Math.Min(Math.Min(edges[0], edges[1]), Math.Min(edges[2], edges[3]));
            descriptor[next++] = features[first + directions];
            descriptor[next++] = features[first + directions + 1];
        }

        foreach (float line in features.Slice(Features.Count - Features.LineCount))
        {
            descriptor[next++] = line;
        }

        descriptor[next] = sample.Footprint?.Depth[cell] ?? 1;
    }

    /// <summary>The whitened descriptor of a cell.</summary>
    public unsafe void Whiten(FeatureSample sample, int cell, float* whitened)
    {
        float* descriptor = stackalloc float[Covariance.Stride];
        Describe(sample, cell, descriptor);
        for (int i = 0; i < Size; i++)
        {
            descriptor[i] -= Mean[i];
        }

        Covariance.Whiten(Whitener, descriptor, whitened);
    }

    /// <summary>Fills a grid with each cell's squared distance from its nearest entry, for each number of a descriptor.</summary>
    /// <param name="sample">The part.</param>
    /// <param name="weights">Multiply the distances. A cell of weight 0 is not looked up.</param>
    /// <param name="distances">The grid.</param>
    public unsafe void Measure(FeatureSample sample, float[] weights, PixelPlane distances)
    {
        bool IsLookedUp(int cell) => cell / distances.Width % RowStep == 0 && weights[cell] > 0;
        int[] cells = [.. Enumerable.Range(0, distances.Length).Where(IsLookedUp)];
        float* queries = stackalloc float[Batch * Covariance.Stride], nearest = stackalloc float[Batch];
        for (int start = 0; start < cells.Length; start += Batch)
        {
            int count = Math.Min(Batch, cells.Length - start);
            for (int i = 0; i < count; i++)
            {
                Whiten(sample, cells[start + i], queries + (i * Covariance.Stride));
            }

            Nearest(queries, nearest);
            for (int i = 0; i < count; i++)
            {
                int cell = cells[start + i], inNextRow = (cell + distances.Width) % distances.Length;
                distances.Data[cell] = distances.Data[inNextRow] = weights[cell] * nearest[i] / Size;
            }
        }
    }

    private static float[] HalfSquaresOf(float[] entries)
    {
        float[] halves = new float[Capacity];
        for (int i = 0; i < Size * Capacity; i++)
        {
            halves[i % Capacity] += entries[i] * entries[i] / 2;
        }

        return halves;
    }

    /// <summary>By |q − e|² = |q|² − 2 (q·e − |e|²/2), the nearest entry is the one for which the bracket is largest.</summary>
    [MethodImpl(Simd.Hot)]
    private unsafe void Nearest(float* queries, float* distances)
    {
        const int stride = Covariance.Stride;
        Vector<float>* best = stackalloc Vector<float>[Batch];
        new Span<float>(best, Batch * Simd.Width).Fill(float.MinValue);
        fixed (float* entries = Entries)
        {
            for (int entry = 0; entry < Capacity; entry += 2 * Simd.Width)
            {
                Vector<float> a0 = -Simd.Load(_halfSquares, entry), a1 = -Simd.Load(_halfSquares, entry + Simd.Width);
                Vector<float> b0 = a0, b1 = a1, c0 = a0, c1 = a1, d0 = a0, d1 = a1;
                float* column = entries + entry;
                for (float* query = queries; query < queries + Size; query++, column += Capacity)
                {
                    Vector<float> first = *(Vector<float>*)column, second = ((Vector<float>*)column)[1];
                    Vector<float> a = new(query[0]), b = new(query[stride]);
                    Vector<float> c = new(query[2 * stride]), d = new(query[3 * stride]);
                    (a0, a1) = (Simd.MultiplyAdd(a, first, a0), Simd.MultiplyAdd(a, second, a1));
                    (b0, b1) = (Simd.MultiplyAdd(b, first, b0), Simd.MultiplyAdd(b, second, b1));
                    (c0, c1) = (Simd.MultiplyAdd(c, first, c0), Simd.MultiplyAdd(c, second, c1));
                    (d0, d1) = (Simd.MultiplyAdd(d, first, d0), Simd.MultiplyAdd(d, second, d1));
                }

                (best[0], best[1]) = (Simd.Max(best[0], Simd.Max(a0, a1)), Simd.Max(best[1], Simd.Max(b0, b1)));
                (best[2], best[3]) = (Simd.Max(best[2], Simd.Max(c0, c1)), Simd.Max(best[3], Simd.Max(d0, d1)));
            }
        }

        for (int i = 0; i < Batch; i++)
        {
            float square = 0;
            for (int n = 0; n < Size; n++)
            {
                square += queries[(i * stride) + n] * queries[(i * stride) + n];
            }

            distances[i] = Math.Max(0, square - (2 * Simd.MaxLane(best[i])));
        }
    }
}
