using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Imaging;

/// <summary>Writes channels as a PNG that keeps their colour, their transparency and their depth.</summary>
internal static class PngWriter
{
    /// <param name="channels">As from <see cref="AnalysisImage.ReadStoredChannels"/>.</param>
    /// <param name="quantum">The step between two stored levels, or 0 for floating point.</param>
    public static byte[] Encode(PixelPlane[] channels, float quantum)
    {
        // Floating-point levels may have any range, and a PNG's span 0 to 1.
        float low = Math.Min(0, channels.Min(plane => plane.Range().Low));
        float high = Math.Max(1, channels.Max(plane => plane.Range().High));
        PixelPlane? alpha = channels.Length == 4 && channels[3].Range().Low < 0.9999f ? channels[3] : null;
        bool isDeep = quantum < 1f / 256;
        ushort Level(double fraction) => isDeep
            ? (ushort)((Scalar.Clamp(fraction, 0, 1) * ushort.MaxValue) + 0.5)
            : (ushort)(257 * (int)((Scalar.Clamp(fraction, 0, 1) * byte.MaxValue) + 0.5));

        var pixels = new Rgba64[channels[0].Length];
        for (int i = 0; i < pixels.Length; i++)
        {
            float opacity = alpha?.Data[i] ?? 1, span = Math.Max(opacity, 1e-6f) * (high - low);
            ushort Of(int channel) => Level((channels[channel % channels.Length].Data[i] - low) / span);
            pixels[i] = new Rgba64(Of(0), Of(1), Of(2), Level(opacity));
        }

        var encoder = new PngEncoder
        {
            ColorType = alpha is not null ? PngColorType.RgbWithAlpha
                : channels.Length > 1 ? PngColorType.Rgb
                : PngColorType.Grayscale,
            BitDepth = isDeep ? PngBitDepth.Bit16 : PngBitDepth.Bit8,
        };
        using var image = Image.WrapMemory<Rgba64>(SharpDecoder.Configuration, pixels, channels[0].Width, channels[0].Height);
        using var stream = new MemoryStream();
        encoder.Encode(image, stream);
        return stream.ToArray();
    }
}
