using NegSymmetry.Numerics;

namespace NegSymmetry.Imaging;

/// <summary>Reads PNG, JPEG, BMP, GIF, WebP, TIFF and PBM/PGM/PPM, told apart by content.</summary>
public static class ImageReader
{
    /// <summary>Reads a file. It is closed again before this returns.</summary>
    /// <exception cref="PictureException">The file is missing, locked, damaged, too large or of another format.</exception>
    public static Picture Read(string path)
    {
        using Stream file = Open(path);
        return Read(file);
    }

    /// <summary>Reads one encoded image, from the stream's position to its end. The stream stays open.</summary>
    /// <exception cref="PictureException">The image is damaged, too large or of another format.</exception>
    public static Picture Read(Stream stream)
    {
        using Stream? copy = stream.CanSeek && stream.Position == 0 ? null : Buffer(stream);
        return Examine(copy ?? stream).Decode(CancellationToken.None);
    }

    /// <summary>Opens a file so that it fails while another program is still writing it.</summary>
    internal static Stream Open(string path) =>
        Faults.OfFile(() => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 14));

    /// <summary>A short name for all the bytes of a seekable stream.</summary>
    internal static string ContentIdOf(Stream stream) => Faults.OfFile(() =>
    {
        stream.Position = 0;
        return Digest.Name('p', Digest.Of(stream));
    });

    /// <summary>The rest of a stream, in memory.</summary>
    internal static MemoryStream Buffer(Stream stream) => Faults.OfFile(() =>
    {
        var copy = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block, 0, block.Length)) > 0;)
        {
            Limits.CheckStream(copy.Length + count);
            copy.Write(block, 0, count);
        }

        copy.Position = 0;
        return copy;
    });

    /// <summary>Checks the format, size and completeness of a seekable stream, and allocates nothing large.</summary>
    internal static EncodedImage Examine(Stream stream) => Faults.OfImage(() =>
    {
        var bytes = new ByteReader(stream);
        return Signature.Of(bytes) switch
        {
            ImageFormat.Png => PngHeader.Read(bytes),
            ImageFormat.Jpeg => JpegHeader.Read(bytes),
            ImageFormat.Bmp => BmpHeader.Read(bytes),
            ImageFormat.Gif => GifHeader.Read(bytes),
            ImageFormat.WebP => WebPHeader.Read(bytes),
            ImageFormat.Tiff => TiffHeader.Read(stream),
            _ => PnmHeader.Read(bytes),
        };
    });
}
