using System.Runtime.InteropServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Imaging;

/// <summary>Writes an image as a PNG that keeps its colour, its transparency and its depth.</summary>
internal static class PngWriter
{
    /// <summary>Planes that span 0 to 1, in 8 bits.</summary>
    public static byte[] Encode(PixelPlane[] channels) => Encode(TiledImage.FromPlanes(channels), 1f / byte.MaxValue);

    /// <param name="source">Channels as from <see cref="AnalysisImage.ReadStoredChannels"/>.</param>
    /// <param name="quantisationStep">The step between two stored levels, or 0 for floating point.</param>
    public static byte[] Encode(TiledImage source, float quantisationStep)
    {
        // Floating-point levels may have any range, and a PNG's span 0 to 1.
        (float, float) range = quantisationStep == 0 ? RangeOf(source) : (0, 1);
        using MemoryStream file = (source.Channels, IsDeep: quantisationStep < 1f / 256) switch
        {
            (1, false) => Encode<L8>(source, range, PngColorType.Grayscale, PngBitDepth.Bit8),
            (1, true) => Encode<L16>(source, range, PngColorType.Grayscale, PngBitDepth.Bit16),
            (3, false) => Encode<Rgb24>(source, range, PngColorType.Rgb, PngBitDepth.Bit8),
            (3, true) => Encode<Rgb48>(source, range, PngColorType.Rgb, PngBitDepth.Bit16),
            (_, false) => Encode<Rgba32>(source, range, PngColorType.RgbWithAlpha, PngBitDepth.Bit8),
            (_, true) => Encode<Rgba64>(source, range, PngColorType.RgbWithAlpha, PngBitDepth.Bit16),
        };
        return file.ToArray();
    }

    private static (float Low, float High) RangeOf(TiledImage source)
    {
        (float low, float high) = (0, 1);
        foreach (Window tile in source.Tiles)
        {
            using var scratch = Scratch.Open();
            foreach ((float min, float max) in source.Render(tile).Select(plane => plane.Range()))
            {
                (low, high) = (Math.Min(low, min), Math.Max(high, max));
            }
        }

        return (low, high);
    }

    private static MemoryStream Encode<TPixel>(TiledImage source, (float, float) range, PngColorType colours, PngBitDepth depth)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        using var image = new Image<TPixel>(SharpDecoder.Configuration, source.Width, source.Height);
        foreach (Window tile in source.Tiles)
        {
            using var scratch = Scratch.Open();
            PixelPlane[] channels = source.Render(tile);
            for (int y = 0; y < tile.Height; y++)
            {
                Span<TPixel> row = image.Frames.RootFrame.PixelBuffer.DangerousGetRowSpan((int)tile.Mapping.Y + y);
                Quantise(channels, y, range, depth == PngBitDepth.Bit16, MemoryMarshal.AsBytes(row.Slice((int)tile.Mapping.X)));
            }
        }

        var file = new MemoryStream();
        new PngEncoder { ColorType = colours, BitDepth = depth }.Encode(image, file);
        return file;
    }

    /// <summary>One row as interleaved samples. A PNG's colours are not multiplied by alpha.</summary>
    private static void Quantise(PixelPlane[] channels, int y, (float Low, float High) range, bool isDeep, Span<byte> bytes)
    {
        Span<ushort> words = MemoryMarshal.Cast<byte, ushort>(bytes);
        for (int x = 0, sample = 0; x < channels[0].Width; x++)
        {
            float opacity = channels.Length == 4 ? channels[3][x, y] : 1;
            float gain = 1 / (Math.Max(opacity, 1e-6f) * (range.High - range.Low));
            for (int channel = 0; channel < channels.Length; channel++, sample++)
            {
                double level = Scalar.Clamp(channel == 3 ? opacity : gain * (channels[channel][x, y] - range.Low), 0, 1);
                if (isDeep)
                {
                    words[sample] = (ushort)((level * ushort.MaxValue) + 0.5);
                }
                else
                {
                    bytes[sample] = (byte)((level * byte.MaxValue) + 0.5);
                }
            }
        }
    }
}
