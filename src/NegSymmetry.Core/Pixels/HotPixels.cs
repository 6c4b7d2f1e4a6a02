using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Detects hot and dead pixels, and replaces them by a local median. One can be many times as bright as all of a dim 16-bit
/// image.
/// </summary>
/// <param name="Low">Levels below this are extreme.</param>
/// <param name="High">So are levels above this.</param>
internal readonly record struct HotPixels(float Low, float High)
{
    /// <summary>Pixels from a spike to the neighbours that replace it. Reducing an image spreads a spike over two.</summary>
    private const int Reach = 2;

    /// <summary>
    /// The bounds of an image, which lie as far beyond its usual levels as those span. Null if nothing is beyond them.
    /// </summary>
    public static HotPixels? Detect(PixelPlane plane)
    {
        float low = Quantiles.Estimate(plane.Values, 0.002), high = Quantiles.Estimate(plane.Values, 0.998);
        (float lowest, float highest) = plane.Range();
        var bounds = new HotPixels(low - (high - low), high + (high - low));
        return high > low && (lowest < bounds.Low || highest > bounds.High) ? bounds : null;
    }

    /// <summary>
    /// Replaces each extreme pixel by the median around it, unless more there are extreme: that is a small, bright part.
    /// </summary>
    public void Repair(PixelPlane plane)
    {
        Span<float> around = stackalloc float[8];
        for (int i = 0; i < plane.Length; i++)
        {
            if (!IsExtreme(plane.Data[i]))
            {
                continue;
            }

            int y = Math.DivRem(i, plane.Width, out int x), extreme = 0;
            for (int n = 0; n < around.Length; n++)
            {
                int position = n < 4 ? n : n + 1;
                int column = Scalar.Clamp(x + (Reach * ((position % 3) - 1)), 0, plane.Width - 1);
                int row = Scalar.Clamp(y + (Reach * ((position / 3) - 1)), 0, plane.Height - 1);
                around[n] = plane[column, row];
                extreme += (column, row) != (x, y) && IsExtreme(around[n]) ? 1 : 0;
            }

            plane.Data[i] = extreme == 0 ? Quantiles.Median(around) : plane.Data[i];
        }
    }

    private bool IsExtreme(float level) => level < Low || level > High;
}
