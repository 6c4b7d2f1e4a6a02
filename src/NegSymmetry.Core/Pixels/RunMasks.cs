using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>A horizontal run of pixels. Both ends are included.</summary>
internal readonly record struct PixelRun(int Row, int Left, int Right)
{
    public int Length => Right - Left + 1;
}

/// <summary>Run-length encoded binary masks, from the top down: connected-component labelling and morphology.</summary>
internal static class RunMasks
{
    /// <summary>The 8-connected components of the pixels above a threshold, from the top down, by union-find.</summary>
    /// <param name="plane">The values.</param>
    /// <param name="threshold">The threshold.</param>
    /// <param name="within">The mask in which to look; by default the whole plane.</param>
    [MethodImpl(Simd.Hot)]
    public static List<List<PixelRun>> ComponentsAbove(PixelPlane plane, float threshold, List<PixelRun>? within = null)
    {
        var runs = new List<PixelRun>();
        var parents = new List<int>();
        int Root(int run)
        {
            while (parents[run] != run)
            {
                run = parents[run] = parents[parents[run]];
            }

            return run;
        }

        int above = 0;
        foreach ((int y, int first, int last) in within ?? All(plane))
        {
            int start = y * plane.Width, end = start + last + 1;
            for (int left = Skip(plane.Data, start + first, end, threshold, whileAbove: false); left < end;)
            {
                int after = Skip(plane.Data, left, end, threshold, whileAbove: true);
                var run = new PixelRun(y, left - start, after - start - 1);
                parents.Add(runs.Count);
                runs.Add(run);
                while (runs[above].Row < y - 1 || (runs[above].Row == y - 1 && runs[above].Right < run.Left - 1))
                {
                    above++;
                }

                for (int i = above; runs[i].Row == y - 1 && runs[i].Left <= run.Right + 1; i++)
                {
                    parents[Root(runs.Count - 1)] = Root(i);
                }

                left = Skip(plane.Data, after, end, threshold, whileAbove: false);
            }
        }

        var sets = new List<List<PixelRun>>();
        var setOf = new List<PixelRun>?[runs.Count];
        for (int i = 0; i < runs.Count; i++)
        {
            if (setOf[Root(i)] is not List<PixelRun> set)
            {
                sets.Add(setOf[Root(i)] = set = []);
            }

            set.Add(runs[i]);
        }

        return sets;
    }

    /// <summary>The mask of a whole plane.</summary>
    public static List<PixelRun> All(PixelPlane plane) =>
        [.. Enumerable.Range(0, plane.Height).Select(y => new PixelRun(y, 0, plane.Width - 1))];

    /// <summary>The mask of a convex polygon of the image, in a window that holds it.</summary>
    public static List<PixelRun> FromHull(List<Point> hull, Window window)
    {
        List<Point> corners = hull.ConvertAll(window.Mapping.ToPlane);
        var mask = new List<PixelRun>();
        for (int y = 0; y < window.Height; y++)
        {
            (double left, double right) = (double.MaxValue, double.MinValue);
            for (int i = 0; i < corners.Count; i++)
            {
                (Point from, Point to) = (corners[i], corners[(i + 1) % corners.Count]);
                if ((from.Y - y) * (to.Y - y) <= 1e-6)
                {
                    double x =
                        from.Y == to.Y ? from.X : from.X + ((to.X - from.X) * Scalar.Clamp((y - from.Y) / (to.Y - from.Y), 0, 1));
                    (left, right) = (Math.Min(left, x), Math.Max(right, x));
                }
            }

            if (left <= right)
            {
                mask.Add(new PixelRun(y, (int)Math.Round(left), (int)Math.Round(right)));
            }
        }

        return mask;
    }

    [MethodImpl(Simd.Hot)]
    public static int AreaOf(List<PixelRun> mask)
    {
        int area = 0;
        foreach (PixelRun run in mask)
        {
            area += run.Length;
        }

        return area;
    }

    /// <summary>Rasterises a mask: 1 inside it, and 0 elsewhere.</summary>
    public static PixelPlane Rasterise(List<PixelRun> mask, Window window)
    {
        var plane = new PixelPlane(window.Width, window.Height, window.Mapping);
        mask.ForEach(run => Under(plane, run).Fill(1));
        return plane;
    }

    /// <summary>A quantile of an even sample of a plane's values in a mask, which is not empty.</summary>
    public static float Quantile(PixelPlane plane, List<PixelRun> mask, double quantile)
    {
        const int samples = 509;
        Span<float> values = stackalloc float[samples];
        int count = 0, stride = 1 + (AreaOf(mask) / samples), skip = 0;
        foreach (PixelRun run in mask)
        {
            for (; skip < run.Length; skip += stride)
            {
                values[count++] = plane[run.Left + skip, run.Row];
            }

            skip -= run.Length;
        }

        return Quantiles.Select(values.Slice(0, count), (int)(quantile * (count - 1)));
    }

    /// <summary>A connected mask with its holes filled. A hole is a piece of the rest that does not reach the border.</summary>
    public static List<PixelRun> WithHolesFilled(List<PixelRun> mask, Window window)
    {
        using var scratch = Scratch.Open();
        PixelPlane filled = Rasterise(mask, window), rest = Rasterise(mask, window);
        rest.Rescale(1, -1);
        bool IsAtBorder(PixelRun run) =>
            run.Row == 0 || run.Left == 0 || run.Row == rest.Height - 1 || run.Right == rest.Width - 1;
        foreach (PixelRun run in ComponentsAbove(rest, 0.5f).Where(piece => !piece.Exists(IsAtBorder)).SelectMany(hole => hole))
        {
            Under(filled, run).Fill(1);
        }

        return ComponentsAbove(filled, 0.5f)[0];
    }

    /// <summary>The erosion of a convex mask by a number of pixels.</summary>
    public static List<PixelRun> Eroded(List<PixelRun> mask, int depth)
    {
        List<PixelRun> rows = Spans(mask), eroded = [];
        for (int i = depth; i < rows.Count - depth; i++)
        {
            int left = Math.Max(rows[i].Left + depth, Math.Max(rows[i - depth].Left, rows[i + depth].Left));
            int right = Math.Min(rows[i].Right - depth, Math.Min(rows[i - depth].Right, rows[i + depth].Right));
            if (left <= right)
            {
                eroded.Add(new PixelRun(rows[i].Row, left, right));
            }
        }

        return eroded;
    }

    /// <summary>The first and the last row of a mask, and both ends of each row between them.</summary>
    public static List<PixelRun> Boundary(List<PixelRun> mask)
    {
        List<PixelRun> rows = Spans(mask);
        return
        [
            .. rows.SelectMany<PixelRun, PixelRun>((row, i) =>
                i == 0 || i == rows.Count - 1 ? [row] : [row with { Right = row.Left }, row with { Left = row.Right }]),
        ];
    }

    /// <summary>The first index before an end whose value is on the other side of a threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Skip(float[] values, int index, int end, float threshold, bool whileAbove)
    {
        var limit = new Vector<float>(threshold);
        while (index + Simd.Width <= end && (whileAbove
            ? Vector.GreaterThanAll(Simd.Load(values, index), limit)
            : !Vector.GreaterThanAny(Simd.Load(values, index), limit)))
        {
            index += Simd.Width;
        }

        while (index < end && values[index] > threshold == whileAbove)
        {
            index++;
        }

        return index;
    }

    /// <summary>For each row of a mask, the run from its first pixel to its last.</summary>
    private static List<PixelRun> Spans(List<PixelRun> mask) =>
        [.. mask.GroupBy(run => run.Row).Select(row => new PixelRun(row.Key, row.First().Left, row.Last().Right))];

    private static Span<float> Under(PixelPlane plane, PixelRun run) =>
        plane.Data.AsSpan((run.Row * plane.Width) + run.Left, run.Length);
}
