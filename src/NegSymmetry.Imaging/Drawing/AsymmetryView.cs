using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Scoring;

namespace NegSymmetry.Imaging;

/// <summary>The differences of an image from its twins, as a heat map on it, with a key underneath.</summary>
internal static class AsymmetryView
{
    /// <summary>The most that the heat covers, so that the image shows through.</summary>
    private const double MaxOpacity = 0.8;

    /// <summary>The strokes of the key's characters, on a grid of 2 by 4. No font is needed for so few.</summary>
    private static readonly Dictionary<char, Point[][]> Glyphs = new()
    {
        ['0'] = [[new(0, 0), new(2, 0), new(2, 4), new(0, 4), new(0, 0)]],
        ['1'] = [[new(0.4, 0.7), new(1.3, 0), new(1.3, 4)]],
        ['5'] = [[new(2, 0), new(0, 0), new(0, 1.8), new(2, 1.8), new(2, 4), new(0, 4)]],
        ['%'] = [[new(2.4, 0), new(0, 4)], [new(0.2, 0.3), new(0.2, 0.9)], [new(2.2, 3.1), new(2.2, 3.7)]],
    };

    /// <param name="image">The image, at the size that the map was made at.</param>
    /// <param name="map">The differences.</param>
    /// <returns>Red, green and blue, multiplied by alpha, and alpha.</returns>
    public static PixelPlane[] Draw(AnalysisImage image, PixelPlane map)
    {
        (int width, int height) = (image.Width, image.Height);
        Canvas key = Key(width);
        PixelPlane[] stored = image.ReadStoredChannels(new Window(PixelMapping.Identity, width, height + key.Height));
        PixelPlane[] view = stored.Length == 1 ? [stored[0], stored[0].Copy(), stored[0].Copy()] : stored;
        float white = Math.Max(1, view.Max(plane => plane.Range().High));
        float[] heat = new float[Scalar.RoundUp(width, Simd.MaxWidth)];
        for (int y = 0; y < height + key.Height; y++)
        {
            image.Cancellation.ThrowIfCancellationRequested();
            Point start = map.Mapping.ToPlane(new Point(0, y));
            Bilinear.SampleLine(map, start.X, start.Y, 1 / map.Mapping.Scale, 0, heat);
            for (int x = 0; x < width; x++)
            {
                (Ink ink, double opacity) = y < height ? Shade(heat[x]) : (key[x, y - height], 1);
                for (int channel = 0; channel < view.Length && opacity > 0; channel++)
                {
                    double level = channel switch { 0 => ink.Red, 1 => ink.Green, 2 => ink.Blue, _ => byte.MaxValue };
                    view[channel][x, y] += (float)(opacity * ((white * level / byte.MaxValue) - view[channel][x, y]));
                }
            }
        }

        return view;
    }

    /// <summary>Clear up to half of the least difference that is listed, then yellow, and red at the full contrast.</summary>
    private static (Ink, double) Shade(double difference)
    {
        double heat = Scalar.Clamp((difference - (Differences.MinListed / 2)) / (1 - (Differences.MinListed / 2)), 0, 1);
        return (new Ink(255, (byte)(215 * (1 - heat)), 0), MaxOpacity * Math.Sqrt(heat));
    }

    /// <summary>A bar from no difference to the image's full contrast, labelled in per cent.</summary>
    private static Canvas Key(int width)
    {
        double unit = Math.Max(1.6, width / 200.0), left = 2 * unit, right = width - 1 - left;
        var key = new Canvas(width, (int)Math.Ceiling(14 * unit));
        for (int x = (int)left; x <= right; x++)
        {
            (Ink ink, double opacity) = Shade((x - left) / (right - left));
            key.Stroke([new Point(x, 1.5 * unit), new Point(x, 5.5 * unit)], ink, 1, opacity);
        }

        foreach ((string label, double fraction) in new[] { ("0%", 0), ("50%", 0.5), ("100%", 1) })
        {
            double advance = 3.2 * unit, start = left + (fraction * (right - left - (label.Length * advance) + unit));
            for (int i = 0; i < label.Length; i++)
            {
                Point Place(Point point) => new(start + (i * advance) + (point.X * unit), (7.5 + point.Y) * unit);
                Array.ForEach(Glyphs[label[i]], stroke => key.Stroke(Array.ConvertAll(stroke, Place), default, 0.55 * unit));
            }
        }

        return key;
    }
}
