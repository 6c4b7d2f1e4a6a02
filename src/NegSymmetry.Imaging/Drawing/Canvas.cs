using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Imaging;

internal readonly record struct Ink(byte Red, byte Green, byte Blue);

/// <summary>A view of a picture to draw on. Places are in the picture's pixels; line widths are in the canvas's.</summary>
internal sealed class Canvas
{
    private readonly byte[] _pixels;

    /// <summary>Shows a window of the picture. One that is faint, or beyond the range 0 to 1, is stretched so that it can be seen.</summary>
    public Canvas(GreyPicture picture, Window window)
    {
        using var scratch = Scratch.Open();
        (Placement, Width, Height) = window;
        _pixels = new byte[3 * Width * Height];

        // A small picture is read at its own scale and enlarged here.
        double step = Math.Min(1, Placement.Scale);
        PixelPlane[] channels = picture.ChannelsOf(new Window(Placement with { Scale = Placement.Scale / step }, (int)(Width * step) + 2, (int)(Height * step) + 2));
        float low = channels.Min(plane => plane.Range().Low), high = channels.Max(plane => plane.Range().High);
        bool stretch = high - low > 16 * picture.StoredQuantum && (high - low < 0.25 || low < -0.01 || high > 1.01);
        (low, high) = stretch ? (low, high) : (Math.Min(low, 0), Math.Max(high, 1));
        float[] row = new float[Scalar.RoundUp(Width, Simd.MaxWidth)];
        for (int i = 0; i < 3 * Height; i++)
        {
            int y = i / 3, channel = i % 3;
            Bilinear.Line(channels[channel], 0, y * step, step, 0, row);
            for (int x = 0; x < Width; x++)
            {
                _pixels[(3 * ((y * Width) + x)) + channel] = (byte)Scalar.Clamp((255 * (row[x] - low) / (high - low)) + 0.5, 0, 255);
            }
        }
    }

    public Placement Placement { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Lays ink over every pixel, as much as a function of its place says.</summary>
    public void Wash(Func<Point, (Ink Ink, double Opacity)> shade)
    {
        for (int i = 0; i < Width * Height; i++)
        {
            (Ink ink, double opacity) = shade(Placement.ToPicture(i % Width, i / Width));
            Blend(i % Width, i / Width, ink, opacity);
        }
    }

    /// <summary>An anti-aliased line through the points.</summary>
    public void Stroke(IReadOnlyList<Point> points, Ink ink, double width, double opacity = 1)
    {
        var cover = new Dictionary<int, double>();
        int reach = (int)Math.Ceiling(width / 2) + 1;
        for (int i = 1; i < points.Count; i++)
        {
            Point from = Placement.ToPlane(points[i - 1]), to = Placement.ToPlane(points[i]);
            double length = Math.Max(1e-9, from.DistanceTo(to)), dx = (to.X - from.X) / length, dy = (to.Y - from.Y) / length;
            for (double along = 0; along < length + reach; along += reach)
            {
                int middleX = (int)Math.Round(from.X + (along * dx)), middleY = (int)Math.Round(from.Y + (along * dy));
                for (int y = Math.Max(0, middleY - reach); y <= Math.Min(Height - 1, middleY + reach); y++)
                {
                    for (int x = Math.Max(0, middleX - reach); x <= Math.Min(Width - 1, middleX + reach); x++)
                    {
                        double nearest = Scalar.Clamp(((x - from.X) * dx) + ((y - from.Y) * dy), 0, length);
                        double covered = Math.Min(1, (width / 2) + 0.5 - Scalar.Length(x - from.X - (nearest * dx), y - from.Y - (nearest * dy)));
                        cover[(y * Width) + x] = cover.TryGetValue((y * Width) + x, out double before) ? Math.Max(before, covered) : covered;
                    }
                }
            }
        }

        foreach (KeyValuePair<int, double> pixel in cover)
        {
            Blend(pixel.Key % Width, pixel.Key / Width, ink, opacity * pixel.Value);
        }
    }

    public byte[] ToPng() => Encode(new PngEncoder { ColorType = PngColorType.Rgb });

    public byte[] ToJpeg() => Encode(new JpegEncoder { Quality = 78 });

    private byte[] Encode(IImageEncoder encoder)
    {
        using var image = Image.LoadPixelData<Rgb24>(SharpDecoder.Configuration, _pixels, Width, Height);
        using var stream = new MemoryStream();
        encoder.Encode(image, stream);
        return stream.ToArray();
    }

    private void Blend(int x, int y, Ink ink, double opacity)
    {
        if (opacity > 0)
        {
            Span<byte> pixel = _pixels.AsSpan(3 * ((y * Width) + x), 3);
            pixel[0] = (byte)(pixel[0] + (opacity * (ink.Red - pixel[0])) + 0.5);
            pixel[1] = (byte)(pixel[1] + (opacity * (ink.Green - pixel[1])) + 0.5);
            pixel[2] = (byte)(pixel[2] + (opacity * (ink.Blue - pixel[2])) + 0.5);
        }
    }
}
