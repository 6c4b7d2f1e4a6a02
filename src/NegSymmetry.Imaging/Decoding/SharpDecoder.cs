using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Imaging;

/// <summary>Decodes with ImageSharp, into the smallest pixel type that loses nothing.</summary>
internal static class SharpDecoder
{
    /// <summary>It lists no formats: each decoder is called by name, so ImageSharp's TIFF code cannot be reached.</summary>
    public static Configuration Configuration { get; } =
        new() { MemoryAllocator = PixelMemory.Allocator, MaxDegreeOfParallelism = 1 };

    /// <param name="stream">The whole file.</param>
    /// <param name="format">Its format.</param>
    /// <param name="pixels">Width times height.</param>
    /// <param name="channels">1, 3, or 4 with alpha.</param>
    /// <param name="hasMoreFrames">Whether frames follow the first.</param>
    /// <param name="workBytes">Bytes per pixel that the decoder needs besides its result.</param>
    public static EncodedImage For(
        Stream stream, ImageFormat format, long pixels, int channels, bool hasMoreFrames = false, int workBytes = 0)
    {
        SampleLayout layout = Layout(channels, wide: false);
        long memory = (channels + workBytes) * pixels;
        return new EncodedImage(memory, hasMoreFrames, cancellation => Decode(stream, format, layout, cancellation));
    }

    /// <summary>Grey, RGB or RGBA, of 8 bits or of 16 when wide.</summary>
    public static SampleLayout Layout(int channels, bool wide) => new(
        channels == 1 ? ColourModel.Grey : ColourModel.Rgb, wide ? 16 : 8)
    {
        Alpha = channels == 4 ? AlphaKind.Straight : AlphaKind.None,
        ExtraSamples = channels == 4 ? 1 : 0,
    };

    public static (PackedRows Rows, int Orientation) Decode(
        Stream stream, ImageFormat format, SampleLayout layout, CancellationToken cancellation) =>
        (layout.Channels, layout.Bits) switch
        {
            (1, 8) => Decode<L8>(stream, format, layout, cancellation),
            (1, _) => Decode<L16>(stream, format, layout, cancellation),
            (3, 8) => Decode<Rgb24>(stream, format, layout, cancellation),
            (3, _) => Decode<Rgb48>(stream, format, layout, cancellation),
            (_, 8) => Decode<Rgba32>(stream, format, layout, cancellation),
            _ => Decode<Rgba64>(stream, format, layout, cancellation),
        };

    private static (PackedRows, int) Decode<TPixel>(
        Stream stream, ImageFormat format, SampleLayout layout, CancellationToken cancellation)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        IImageDecoder decoder = format switch
        {
            ImageFormat.Png => new PngDecoder(),
            ImageFormat.Jpeg => new JpegDecoder(),
            ImageFormat.Bmp => new BmpDecoder { RleSkippedPixelHandling = RleSkippedPixelHandling.FirstColorOfPalette },
            ImageFormat.Gif => new GifDecoder { DecodingMode = FrameDecodingMode.First },
            _ => new WebpDecoder(),
        };
        stream.Position = 0;
        Image<TPixel> image = decoder.Decode<TPixel>(Configuration, stream, cancellation);
        Span<byte> RowOf(int y) => MemoryMarshal.AsBytes(image.Frames.RootFrame.PixelBuffer.DangerousGetRowSpan(y));
        var rows = new PackedRows(layout, image.Width, image.Height, RowOf, image);

        // Some cameras write the tag as a 32-bit number, which the typed lookup would miss.
        IEnumerable<IExifValue> exif = image.Metadata.ExifProfile?.Values ?? [];
        object? tag = exif.FirstOrDefault(value => (ushort)value.Tag == (ushort)ExifTag.Orientation)?.GetValue();
        return (rows, tag switch { ushort value => value, uint value => (int)value, _ => 1 });
    }
}
