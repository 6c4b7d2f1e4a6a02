using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>
/// The minimax distance from the background: for each pixel, the steepest edge on the easiest path to it. Whatever an
/// outline encloses gets the slope of that outline's weakest place, so a threshold gives filled masks.
/// </summary>
internal static class Barrier
{
    /// <summary>Each round carries paths down and then up. Winding gaps need more than one.</summary>
    private const int Rounds = 2;

    /// <summary>An edge is compared with the slopes so many pixels around it.</summary>
    private const int Reach = 5;

    /// <summary>Each slope less the least one around it (a top-hat). Vignetting and soft shadows then are no edges.</summary>
    [MethodImpl(Simd.Hot)]
    public static PixelPlane EdgesOf(PixelPlane slopes)
    {
        PixelPlane edges = slopes.Unset();
        using var scratch = Scratch.Open();
        int width = slopes.Width;
        float[] least = Scratch.Floats(width + (2 * Reach));
        for (int y = 0; y < slopes.Height; y++)
        {
            int above = Math.Max(0, y - Reach) * width, here = y * width, below = Math.Min(slopes.Height - 1, y + Reach) * width;
            for (int x = 0; x < width; x += Simd.Width)
            {
                Vector<float> beside = Simd.Min(Simd.Load(slopes.Data, above + x), Simd.Load(slopes.Data, below + x));
                Simd.Min(beside, Simd.Load(slopes.Data, here + x)).CopyTo(least, Reach + x);
            }

            least.AsSpan(0, Reach).Fill(least[Reach]);
            least.AsSpan(Reach + width, Reach).Fill(least[Reach + width - 1]);
            for (int x = 0; x < width; x += Simd.Width)
            {
                Vector<float> beside = Simd.Min(Simd.Load(least, x), Simd.Load(least, x + (2 * Reach)));
                (Simd.Load(slopes.Data, here + x) - Simd.Min(beside, Simd.Load(least, x + Reach))).CopyTo(edges.Data, here + x);
            }
        }

        return edges;
    }

    /// <summary>Grey-scale reconstruction by erosion, in raster scans (Vincent 1993).</summary>
    /// <param name="edges">The height of each pixel.</param>
    /// <param name="seeds">Pixels that are background.</param>
    public static PixelPlane From(PixelPlane edges, IEnumerable<Run> seeds)
    {
        PixelPlane barrier = edges.Unset();
        barrier.Values.Fill(float.MaxValue);
        foreach (Run run in seeds)
        {
            int start = (run.Row * edges.Width) + run.Left;
            edges.Values.Slice(start, run.Length).CopyTo(barrier.Values.Slice(start));
        }

        for (int scan = 0; scan < 2 * Rounds; scan++)
        {
            Scan(edges, barrier, downwards: scan % 2 == 0, rightwards: scan % 4 is 0 or 3);
        }

        return barrier;
    }

    [MethodImpl(Simd.Hot)]
    private static unsafe void Scan(PixelPlane edges, PixelPlane barrier, bool downwards, bool rightwards)
    {
        int width = edges.Width, height = edges.Height;
        fixed (float* heights = edges.Data, levels = barrier.Data)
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

    /// <summary>Levels are never negative, so their bits sort as they do, and whole numbers compare without a branch.</summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe void AlongRow(int* edge, int* level, int width, int step)
    {
        for (int left = width - 1, i = step > 0 ? 1 : width - 2; left > 0; left -= Simd.Width)
        {
            // Each pixel waits for the one before it, which is slow. Most vectors have none that would change, and are skipped.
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
