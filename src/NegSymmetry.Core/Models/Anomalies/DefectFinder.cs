using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// Turns a severity map into boxes: one for each hill that tops the limit and is parted from the others by a deep valley.
/// </summary>
internal static class DefectFinder
{
    /// <summary>Boxes within this share of the radius of each other are one defect.</summary>
    private const double DefectGap = 0.02;

    /// <summary>So are boxes whose middles are within this share of the radius.</summary>
    private const double DefectSpan = 0.2;

    /// <summary>That distance is at most this share of the pitch, so that neighbouring teeth stay apart.</summary>
    private const double DefectPitch = 0.6;

    /// <summary>A hill reaches down to this share of the limit.</summary>
    private const double DefectSkirt = 0.5;

    /// <summary>A box takes in what is above this share of its peak.</summary>
    private const double DefectCore = 0.4;

    /// <summary>A speck is under this multiple of the limit.</summary>
    private const double SpeckSeverity = 2;

    /// <summary>It is also under this share of the worst defect.</summary>
    private const double SpeckShare = 0.2;

    /// <summary>Two hills are one defect if the valley between them is above this share of the lower peak.</summary>
    private const double DefectSaddle = 0.5;

    private const int MostDefects = 100;

    public static List<Defect> Above(SeverityMap map, double limit, int width, int height)
    {
        if (map.Worst <= limit)
        {
            return [];
        }

        var boxes = new List<Box>();
        double radius = map.Cells.Breadth * map.Placing.Pose.Radius, gap = DefectGap * radius;
        double span = radius * Math.Min(DefectSpan, DefectPitch * Scalar.Turn / Math.Max(1, map.Order));
        foreach (List<int> hill in Hills(map, (float)(DefectSkirt * Math.Max(limit, 0.1 * map.Worst))))
        {
            float peak = map.Values.Data[hill[0]];
            if (peak <= limit || boxes.Count == MostDefects)
            {
                break;
            }

            Point[] core = [.. hill.Where(i => map.Values.Data[i] >= map.ShareOf(DefectCore) * peak).Select(map.PlaceOf)];
            var box = Box.Around(core, peak);

            // A speck that barely tops the limit is not worth a box beside a real defect. Alone, it still gets one.
            if (peak < SpeckSeverity * limit && peak < SpeckShare * map.Worst)
            {
                continue;
            }

            // The two sides of a bent spoke, or the two flanks of a thick tooth, are one defect.
            int near = boxes.FindIndex(other => other.Touches(box, gap) || other.Middle.DistanceTo(box.Middle) <= span);
            if (near < 0)
            {
                boxes.Add(box);
            }
            else
            {
                boxes[near] = boxes[near].With(box);
            }
        }

        return boxes.ConvertAll(box => box.Within(width, height));
    }

    /// <summary>
    /// The severity of all defects together. It is that of the worst if there is only one, and grows with each further one,
    /// so that a limit which admits a keyway does not admit a row of lost teeth as well.
    /// </summary>
    public static double Total(SeverityMap map)
    {
        IEnumerable<double> others = Above(map, 1, int.MaxValue, int.MaxValue).Skip(1).Select(defect => defect.Severity - 1);
        double cubes = others.Append(map.Worst - 1).Sum(excess => Math.Pow(excess, 3));
        return map.Worst <= 1 ? map.Worst : 1 + Math.Pow(cubes, 1 / 3.0);
    }

    /// <summary>A defect of the whole part.</summary>
    public static Defect Around(Pose pose, double severity, int width, int height) =>
        Box.Around(pose.Outline(64), severity).Within(width, height);

    /// <summary>The samples of each hill, its peak first, and the highest hill first (a watershed by flooding).</summary>
    private static List<List<int>> Hills(SeverityMap map, float floor)
    {
        (PixelPlane grid, double saddle) = (map.Values, map.ShareOf(DefectSaddle));
        int[] order = [.. Enumerable.Range(0, grid.Length).Where(i => grid.Data[i] > floor)];
        Array.Sort(Array.ConvertAll(order, i => -grid.Data[i]), order);
        int[] hillOf = new int[grid.Length];
        List<int> parents = [0], peaks = [0];
        int Root(int hill) => parents[hill] == hill ? hill : parents[hill] = Root(parents[hill]);
        foreach (int i in order)
        {
            int row = Math.DivRem(i, grid.Width, out int column), own = 0;
            for (int n = 0; n < 9; n++)
            {
                int nextColumn = column + (n % 3) - 1, nextRow = map.Cells.RowAfter(row, (n / 3) - 1);
                int other = (uint)nextColumn < grid.Width ? Root(hillOf[map.Cells.At(nextRow, nextColumn)]) : 0;
                if (own > 0 && other > 0 && grid.Data[i] >= saddle * grid.Data[peaks[Math.Max(own, other)]])
                {
                    parents[Math.Max(own, other)] = Math.Min(own, other);
                }

                own = own == 0 || other == 0 ? own + other : Math.Min(own, other);
            }

            if (own == 0)
            {
                parents.Add(own = parents.Count);
                peaks.Add(i);
            }

            hillOf[i] = own;
        }

        return [.. order.GroupBy(i => Root(hillOf[i])).Select(hill => hill.ToList())];
    }
}
