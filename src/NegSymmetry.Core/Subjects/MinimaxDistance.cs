using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>
/// The minimax path distance from the background: for each pixel, the strongest edge on the easiest path to it. Whatever a
/// contour encloses gets the gradient of that contour's weakest point, so a threshold gives filled foreground masks.
/// </summary>
internal static class MinimaxDistance
{
    /// <summary>Each round is a downward and an upward scan. Winding gaps need more than one.</summary>
    private const int Rounds = 2;

    /// <summary>The radius of the top-hat, in pixels.</summary>
    private const int Reach = 5;

    /// <summary>
    /// A top-hat of the gradient magnitude: each value less the local minimum. It removes vignetting and soft shadows.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static PixelPlane TopHat(PixelPlane gradients)
    {
        PixelPlane edges = gradients.UninitialisedLike();
        using var scratch = Scratch.Open();
        int width = gradients.Width;
        float[] min = Scratch.Zeros(width + (2 * Reach));
        for (int y = 0; y < gradients.Height; y++)
        {
            int above =
                Math.Max(0, y - Reach) * width, here = y * width, below = Math.Min(gradients.Height - 1, y + Reach) * width;
            for (int x = 0; x < width; x += Simd.Width)
            {
                Vector<float> beside = Simd.Min(Simd.Load(gradients.Data, above + x), Simd.Load(gradients.Data, below + x));
                Simd.Min(beside, Simd.Load(gradients.Data, here + x)).CopyTo(min, Reach + x);
            }

            min.AsSpan(0, Reach).Fill(min[Reach]);
            min.AsSpan(Reach + width, Reach).Fill(min[Reach + width - 1]);
            for (int x = 0; x < width; x += Simd.Width)
            {
                Vector<float> beside = Simd.Min(Simd.Load(min, x), Simd.Load(min, x + (2 * Reach)));
                (Simd.Load(gradients.Data, here + x) - Simd.Min(beside, Simd.Load(min, x + Reach))).CopyTo(edges.Data, here + x);
            }
        }

        return edges;
    }

    /// <summary>Grey-scale reconstruction by erosion, in raster scans (Vincent 1993).</summary>
    /// <param name="edges">The height of each pixel.</param>
    /// <param name="seeds">Pixels that are background.</param>
    public static PixelPlane Compute(PixelPlane edges, IEnumerable<PixelRun> seeds)
    {
        PixelPlane minimax = edges.UninitialisedLike();
        minimax.Values.Fill(float.MaxValue);
        foreach (PixelRun run in seeds)
        {
            int start = (run.Row * edges.Width) + run.Left;
            edges.Values.Slice(start, run.Length).CopyTo(minimax.Values.Slice(start));
        }

        for (int scan = 0; scan < 2 * Rounds; scan++)
        {
            Scan(edges, minimax, downwards: scan % 2 == 0, rightwards: scan % 4 is 0 or 3);
        }

        return minimax;
    }

    [MethodImpl(Simd.Hot)]
    private static unsafe void Scan(PixelPlane edges, PixelPlane minimax, bool downwards, bool rightwards)
    {
        int width = edges.Width, height = edges.Height;
        fixed (float* heights = edges.Data, levels = minimax.Data)
        {
            for (int line = 0; line < height; line++)
            {
                int start = (downwards ? line : height - 1 - line) * width;
                float* edge = heights + start, level = levels + start;
                float* before = line == 0 ? level : downwards ? level - width : level + width;
                int x = 0;
                for (; x + Simd.Width <= width; x += Simd.Width)
                {
                    Vector<float> reached = Simd.Max(*(Vector<float>*)(before + x), *(Vector<float>*)(edge + x));
                    *(Vector<float>*)(level + x) = Simd.Min(*(Vector<float>*)(level + x), reached);
                }

                for (; x < width; x++)
                {
                    level[x] = Math.Min(level[x], Math.Max(before[x], edge[x]));
                }

                AlongRow((int*)edge, (int*)level, width, rightwards ? 1 : -1);
            }
        }
    }

    /// <summary>Levels are never negative, so their bits sort as they do, and integers compare without a branch.</summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe void AlongRow(int* edge, int* level, int width, int step)
    {
        for (int left = width - 1, i = step > 0 ? 1 : width - 2; left > 0; left -= Simd.Width)
        {
            // Each pixel depends on the one before it, which is slow. Most vectors have none that would change, and are skipped.
            int first = step > 0 ? i : i + 1 - Simd.Width, count = Math.Min(left, Simd.Width);
            bool isSettled = count == Simd.Width && Vector.LessThanOrEqualAll(
                *(Vector<int>*)(level + first), Vector.Max(*(Vector<int>*)(level + first - step), *(Vector<int>*)(edge + first)));
            if (isSettled)
            {
                i += step * count;
                continue;
            }

            for (int carried = level[i - step]; count > 0; count--, i += step)
            {
                carried = Lesser(level[i], Greater(carried, edge[i]));
                level[i] = carried;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Lesser(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Greater(int a, int b) => a - ((a - b) & ((a - b) >> 31));
}
