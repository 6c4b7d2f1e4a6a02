using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// Turns a severity map into boxes by a watershed: one for each peak above the limit that a deep saddle separates from the
/// others.
/// </summary>
internal static class DefectFinder
{
    /// <summary>Boxes within this fraction of the radius of each other are one defect.</summary>
    private const double DefectGap = 0.02;

    /// <summary>So are boxes whose middles are within this fraction of the radius.</summary>
    private const double DefectSpan = 0.2;

    /// <summary>That distance is at most this fraction of the pitch, so that neighbouring teeth stay apart.</summary>
    private const double DefectPitch = 0.6;

    /// <summary>The watershed floods down to this fraction of the limit.</summary>
    private const double FloodLevel = 0.5;

    /// <summary>A box takes in what is above this fraction of its peak.</summary>
    private const double DefectCore = 0.4;

    /// <summary>A speck is under this multiple of the limit.</summary>
    private const double SpeckSeverity = 2;

    /// <summary>It is also under this fraction of the worst defect.</summary>
    private const double SpeckFraction = 0.2;

    /// <summary>Two peaks are one defect if the saddle between them is above this fraction of the lower.</summary>
    private const double DefectSaddle = 0.5;

    private const int MaxDefects = 100;

    public static List<Defect> FindDefects(SeverityMap map, double limit, int width, int height)
    {
        if (map.Worst <= limit)
        {
            return [];
        }

        var boxes = new List<Box>();
        double radius = map.Cells.EquivalentRadius * map.Match.Pose.Radius;
        double span = radius * Math.Min(DefectSpan, DefectPitch * Scalar.Tau / Math.Max(1, map.Order));
        double gap = Math.Min(DefectGap * radius, span);
        foreach (List<int> basin in WatershedBasins(map, (float)(FloodLevel * Math.Max(limit, 0.1 * map.Worst))))
        {
            float peak = map.Values.Data[basin[0]];
            if (peak <= limit || boxes.Count == MaxDefects)
            {
                break;
            }

            Point[] core = [.. basin.Where(i => map.Values.Data[i] >= map.FractionOf(DefectCore) * peak).Select(map.PositionOf)];
            var box = Box.Around(core, peak).Inset(-map.PeakReach);

            // A speck that barely tops the limit is not worth a box beside a real defect. Alone, it still gets one.
            if (peak < SpeckSeverity * limit && peak < SpeckFraction * map.Worst)
            {
                continue;
            }

            // The two sides of a bent spoke, or the two flanks of a thick tooth, are one defect.
            int near = boxes.FindIndex(other => other.Touches(box, gap) || other.Centre.DistanceTo(box.Centre) <= span);
            if (near < 0)
            {
                boxes.Add(box);
            }
            else
            {
                boxes[near] = boxes[near].Union(box);
            }
        }

        return boxes.ConvertAll(box => box.ToDefect(width, height));
    }

    /// <summary>
    /// The severity of all defects together. It is that of the worst if there is only one, and grows with each further one,
    /// so that a limit which admits a keyway does not admit a row of lost teeth as well.
    /// </summary>
    public static double CombinedSeverity(SeverityMap map)
    {
        IEnumerable<double> others =
            FindDefects(map, 1, int.MaxValue, int.MaxValue).Skip(1).Select(defect => defect.Severity - 1);
        double cubes = others.Append(map.Worst - 1).Sum(excess => Math.Pow(excess, 3));
        return map.Worst <= 1 ? map.Worst : 1 + Math.Pow(cubes, 1 / 3.0);
    }

    /// <summary>A defect of the whole part.</summary>
    public static Defect Around(Pose pose, double severity, int width, int height) =>
        Box.Around(pose.BoundaryPoints(64), severity).ToDefect(width, height);

    /// <summary>The cells of each watershed basin with its peak first, and the highest basin first.</summary>
    private static List<List<int>> WatershedBasins(SeverityMap map, float floor)
    {
        (PixelPlane grid, double saddle) = (map.Values, map.FractionOf(DefectSaddle));
        int[] order = [.. Enumerable.Range(0, grid.Length).Where(i => grid.Data[i] > floor)];
        Array.Sort(Array.ConvertAll(order, i => -grid.Data[i]), order);
        int[] basinOf = new int[grid.Length];
        List<int> parents = [0], peaks = [0];
        int Root(int basin) => parents[basin] == basin ? basin : parents[basin] = Root(parents[basin]);
        foreach (int i in order)
        {
            int row = Math.DivRem(i, grid.Width, out int column), own = 0;
            for (int n = 0; n < 9; n++)
            {
                int nextColumn = column + (n % 3) - 1, nextRow = map.Cells.RowAfter(row, (n / 3) - 1);
                int other = (uint)nextColumn < grid.Width ? Root(basinOf[map.Cells.At(nextRow, nextColumn)]) : 0;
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

            basinOf[i] = own;
        }

        return [.. order.GroupBy(i => Root(basinOf[i])).Select(basin => basin.ToList())];
    }
}
