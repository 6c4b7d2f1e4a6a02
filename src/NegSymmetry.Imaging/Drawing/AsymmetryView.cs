using NegSymmetry.Pixels;
using NegSymmetry.Scoring;

namespace NegSymmetry.Imaging;

/// <summary>The residual of an image against its twins, as a heat map on it, with a key underneath.</summary>
internal static class AsymmetryView
{
    private static readonly HeatOverlay Overlay = new(Asymmetry.MinListed, Strongest: 1, Opacity: 0.75);

    /// <summary>The strokes of the key's characters, on a grid of 2 by 4. No font is needed for so few.</summary>
    private static readonly Dictionary<char, Point[][]> Glyphs = new()
    {
        ['0'] = [[new(0, 0), new(2, 0), new(2, 4), new(0, 4), new(0, 0)]],
        ['1'] = [[new(0.4, 0.7), new(1.3, 0), new(1.3, 4)]],
        ['5'] = [[new(2, 0), new(0, 0), new(0, 1.8), new(2, 1.8), new(2, 4), new(0, 4)]],
        ['%'] = [[new(2.4, 0), new(0, 4)], [new(0.2, 0.3), new(0.2, 0.9)], [new(2.2, 3.1), new(2.2, 3.7)]],
    };

    /// <param name="image">The image, at the size that the map was made at.</param>
    /// <param name="map">The residual, as a fraction of the image's contrast.</param>
    public static Canvas Draw(AnalysisImage image, PixelPlane map)
    {
        (int width, int height) = (image.Width, image.Height);
        double unit = Math.Max(1.6, width / 200.0);
        var canvas = Canvas.FromWindow(image, new Window(PixelMapping.Identity, width, height + (int)Math.Ceiling(14 * unit)));
        Overlay.Paint(canvas, default, new Point(width, height), point => Bilinear.Sample(map, point));
        DrawKey(canvas, height, unit);
        return canvas;
    }

    /// <summary>
    /// A bar from no residual to the image's full contrast, labelled in per cent, on the rows from a top one down.
    /// </summary>
    private static void DrawKey(Canvas canvas, int top, double unit)
    {
        for (int y = top; y < canvas.Height; y++)
        {
            canvas.Stroke([new Point(0, y), new Point(canvas.Width, y)], new Ink(255, 255, 255), width: 1);
        }

        double left = 2 * unit, right = canvas.Width - 1 - left;
        Overlay.Paint(
            canvas, new(left, top + (1.5 * unit)), new(right, top + (5.5 * unit)), point => (point.X - left) / (right - left));
        foreach ((string label, double fraction) in new[] { ("0%", 0), ("50%", 0.5), ("100%", 1) })
        {
            double advance = 3.2 * unit, start = left + (fraction * (right - left - (label.Length * advance) + unit));
            for (int i = 0; i < label.Length; i++)
            {
                Point Place(Point point) => new(start + (i * advance) + (point.X * unit), top + ((7.5 + point.Y) * unit));
                Array.ForEach(Glyphs[label[i]], stroke => canvas.Stroke(Array.ConvertAll(stroke, Place), default, 0.55 * unit));
            }
        }
    }
}
