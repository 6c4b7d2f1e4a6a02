using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>Peak detection with non-maximum suppression, refined to subpixel positions by parabolas.</summary>
internal static class Peaks
{
    /// <summary>The highest peaks in order, in the plane's own pixels. The plane is overwritten.</summary>
    /// <param name="plane">The heights.</param>
    /// <param name="count">How many to find.</param>
    /// <param name="apart">No two are within so many pixels of each other.</param>
    public static List<(Point Place, float Height)> Find(PixelPlane plane, int count, int apart)
    {
        var peaks = new List<(Point, float)>();
        while (peaks.Count < count)
        {
            (float lowest, float highest) = plane.Range();
            int y = Math.DivRem(Math.Max(0, plane.Values.IndexOf(highest)), plane.Width, out int x);
            float At(int dx, int dy) =>
                plane[Scalar.Clamp(x + dx, 0, plane.Width - 1), Scalar.Clamp(y + dy, 0, plane.Height - 1)];
            double across = Scalar.PeakOffset(At(-1, 0), highest, At(1, 0));
            double down = Scalar.PeakOffset(At(0, -1), highest, At(0, 1));
            peaks.Add((new Point(x + across, y + down), highest));

            int left = Math.Max(0, x - apart), right = Math.Min(plane.Width - 1, x + apart);
            for (int row = Math.Max(0, y - apart); row <= Math.Min(plane.Height - 1, y + apart); row++)
            {
                plane.Values.Slice((row * plane.Width) + left, right - left + 1).Fill(lowest);
            }
        }

        return peaks;
    }
}
