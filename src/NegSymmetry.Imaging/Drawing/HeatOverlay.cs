using NegSymmetry.Numerics;

namespace NegSymmetry.Imaging;

/// <summary>
/// Paints a residual or a severity over an image. It is clear up to half of the limit and blue under the limit, then yellow,
/// turning red.
/// </summary>
/// <param name="Limit">The value at which it turns yellow.</param>
/// <param name="Strongest">The value at which it is red.</param>
/// <param name="Opacity">The most that it covers, so that the image shows through.</param>
internal sealed record HeatOverlay(double Limit, double Strongest, double Opacity)
{
    private static readonly Ink UnderLimit = new(70, 130, 255);

    /// <summary>Paints the pixels between two corners, which like the argument of the heat are in the image's pixels.</summary>
    public void Paint(Canvas canvas, Point topLeft, Point bottomRight, Func<Point, double> heat)
    {
        Point first = canvas.Mapping.ToPlane(topLeft), last = canvas.Mapping.ToPlane(bottomRight);
        for (int y = (int)Math.Max(0, first.Y); y < Math.Min(canvas.Height, last.Y); y++)
        {
            for (int x = (int)Math.Max(0, first.X); x < Math.Min(canvas.Width, last.X); x++)
            {
                (Ink ink, double opacity) = ColourOf(heat(canvas.Mapping.ToImage(x, y)));
                canvas.Blend(x, y, ink, opacity);
            }
        }
    }

    private (Ink, double) ColourOf(double heat) => heat <= Limit
        ? (UnderLimit, Opacity * 0.6 * Scalar.Clamp((2 * heat / Limit) - 1, 0, 1))
        : (new Ink(255, (byte)(215 * Scalar.Clamp((Strongest - heat) / (Strongest - Limit), 0, 1)), 0), Opacity);
}
