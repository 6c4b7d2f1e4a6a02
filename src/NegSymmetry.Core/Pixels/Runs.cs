using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>An unbroken stretch of one row, and the sum of its values.</summary>
internal readonly record struct Run(int Row, int Left, int Right, float Sum);

/// <summary>Labels the connected sets of a plane's pixels above a threshold.</summary>
internal static class Runs
{
    /// <summary>The runs of each 8-connected set, from the top down.</summary>
    [MethodImpl(Simd.Hot)]
    public static List<List<Run>> Above(PixelPlane plane, float threshold)
    {
        var runs = new List<Run>();
        var parents = new List<int>();
        int Root(int run)
        {
            while (parents[run] != run)
            {
                run = parents[run] = parents[parents[run]];
            }

            return run;
        }

        for (int y = 0, above = 0; y < plane.Height; y++)
        {
            ReadOnlySpan<float> row = plane.Values.Slice(y * plane.Width, plane.Width);
            for (int x = 0; x < row.Length; x++)
            {
                int left = x;
                float sum = 0;
                for (; x < row.Length && row[x] > threshold; x++)
                {
                    sum += row[x];
                }

                if (x == left)
                {
                    continue;
                }

                parents.Add(runs.Count);
                runs.Add(new Run(y, left, x - 1, sum));
                while (runs[above].Row < y - 1 || (runs[above].Row == y - 1 && runs[above].Right < left - 1))
                {
                    above++;
                }

                for (int i = above; runs[i].Row == y - 1 && runs[i].Left <= x; i++)
                {
                    parents[Root(runs.Count - 1)] = Root(i);
                }
            }
        }

        var sets = new List<List<Run>>();
        var setOf = new List<Run>?[runs.Count];
        for (int i = 0; i < runs.Count; i++)
        {
            if (setOf[Root(i)] is not List<Run> set)
            {
                sets.Add(setOf[Root(i)] = set = []);
            }

            set.Add(runs[i]);
        }

        return sets;
    }

    public static float SumOf(List<Run> runs)
    {
        float sum = 0;
        runs.ForEach(run => sum += run.Sum);
        return sum;
    }
}
