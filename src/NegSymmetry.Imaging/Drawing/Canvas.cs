using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Imaging;

internal readonly record struct Ink(byte Red, byte Green, byte Blue);

/// <summary>A view of an image to draw on. Places are in the image's pixels; line widths are in the canvas's.</summary>
internal sealed class Canvas
{
    private readonly byte[] _pixels;
    private byte[]? _cover;

    /// <summary>Shows red, green and blue, through a <see cref="ToneCurve"/>.</summary>
    /// <param name="channels">The three planes, at the window's scale or a coarser one. They are overwritten.</param>
    /// <param name="window">What they show.</param>
    /// <param name="quantisationStep">The step between two stored levels.</param>
    [MethodImpl(Simd.Hot)]
    public Canvas(PixelPlane[] channels, Window window, float quantisationStep)
    {
        (Mapping, Width, Height) = window;
        _pixels = new byte[3 * Width * Height];
        ToneCurve.Apply(channels, quantisationStep);
        double step = Mapping.Scale / channels[0].Mapping.Scale;
        float[] row = new float[Scalar.RoundUp(Width, Simd.MaxWidth)];
        Vector<float> white = new(255), half = new(0.5f);
        for (int i = 0; i < 3 * Height; i++)
        {
            int y = Math.DivRem(i, 3, out int channel);
            Bilinear.SampleLine(channels[channel], 0, y * step, step, 0, row);
            for (int x = 0; x < Width; x += Simd.Width)
            {
                Simd.Min(white, Simd.Max((Simd.Load(row, x) * white) + half, Vector<float>.Zero)).CopyTo(row, x);
            }

            for (int x = 0, at = (3 * y * Width) + channel; x < Width; x++, at += 3)
            {
                _pixels[at] = (byte)Simd.Truncate(row[x]);
            }
        }
    }

    public PixelMapping Mapping { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Shows a window of an image. A small image is read at its own scale and then enlarged.</summary>
    /// <param name="image">The image.</param>
    /// <param name="window">What to show.</param>
    /// <param name="readRgb">Reads something else in the place of the image.</param>
    public static Canvas FromWindow(AnalysisImage image, Window window, Func<Window, PixelPlane[]>? readRgb = null)
    {
        using var scratch = Scratch.Open();
        double step = Math.Min(1, window.Mapping.Scale);
        PixelMapping mapping = window.Mapping with { Scale = window.Mapping.Scale / step };
        var read = new Window(mapping, (int)(window.Width * step) + 2, (int)(window.Height * step) + 2);
        return new Canvas((readRgb ?? image.ReadRgb)(read), window, image.StoredQuantisationStep);
    }

    /// <summary>Lays ink over one of its own pixels.</summary>
    public void Blend(int x, int y, Ink ink, double opacity) => Blend((y * Width) + x, ink, opacity);

    /// <summary>An anti-aliased line through the points. Where its pieces overlap, the ink is laid once.</summary>
    public void Stroke(IReadOnlyList<Point> points, Ink ink, double width, double opacity = 1)
    {
        _cover ??= new byte[Width * Height];
        var covered = new List<int>();
        for (int i = 1; i < points.Count; i++)
        {
            Cover(Mapping.ToPlane(points[i - 1]), Mapping.ToPlane(points[i]), (width / 2) + 0.5, covered);
        }

        foreach (int pixel in covered)
        {
            Blend(pixel, ink, opacity * _cover[pixel] / byte.MaxValue);
            _cover[pixel] = 0;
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

    /// <summary>Raises the cover of the pixels within a reach of a straight piece, and lists those that had none.</summary>
    [MethodImpl(Simd.Hot)]
    private void Cover(Point from, Point to, double reach, List<int> covered)
    {
        double length = Math.Max(1e-9, from.DistanceTo(to)), dx = (to.X - from.X) / length, dy = (to.Y - from.Y) / length;
        double top = Math.Min(from.Y, to.Y) - reach, bottom = Math.Max(from.Y, to.Y) + reach;
        for (int y = (int)Scalar.Clamp(Math.Ceiling(top), 0, Height); y <= Math.Min(Height - 1, bottom); y++)
        {
            // A row meets the piece between where the rows a reach above and below it do.
            double XAt(double row) =>
                from.X + (dx * Scalar.Clamp(Math.Abs(dy) < 1e-9 ? (row - y) * 1e12 : (row - from.Y) / dy, 0, length));
            double first = XAt(y - reach), last = XAt(y + reach), right = Math.Min(Width - 1, Math.Max(first, last) + reach);
            for (int x = (int)Scalar.Clamp(Math.Ceiling(Math.Min(first, last) - reach), 0, Width); x <= right; x++)
            {
                double nearest = Scalar.Clamp(((x - from.X) * dx) + ((y - from.Y) * dy), 0, length);
                double distance = Scalar.Length(x - from.X - (nearest * dx), y - from.Y - (nearest * dy));
                double fraction = Scalar.Clamp(reach - distance, 0, 1);
                ref byte cover = ref _cover![(y * Width) + x];
                if (cover == 0 && fraction * byte.MaxValue >= 1)
                {
                    covered.Add((y * Width) + x);
                }

                cover = Math.Max(cover, (byte)(fraction * byte.MaxValue));
            }
        }
    }

    private void Blend(int index, Ink ink, double opacity)
    {
        if (opacity > 0)
        {
            Span<byte> pixel = _pixels.AsSpan(3 * index, 3);
            pixel[0] = (byte)(pixel[0] + (opacity * (ink.Red - pixel[0])) + 0.5);
            pixel[1] = (byte)(pixel[1] + (opacity * (ink.Green - pixel[1])) + 0.5);
            pixel[2] = (byte)(pixel[2] + (opacity * (ink.Blue - pixel[2])) + 0.5);
        }
    }
}
