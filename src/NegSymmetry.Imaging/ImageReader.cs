using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Imaging;

/// <summary>Reads PNG, JPEG, BMP, GIF, WebP, TIFF and PBM/PGM/PPM, told apart by content.</summary>
public static class ImageReader
{
    static ImageReader() => DebugDump.Encoder = PngWriter.Encode;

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

    /// <summary>Whether a file starts as an image of a format that is read. It is false if the file cannot be opened.</summary>
    internal static bool StartsAsImage(string path) => Peek(path, bytes =>
    {
        // A line of text may start as a PGM does, so that must be whole.
        return Signature.Identify(bytes) != ImageFormat.Pnm || PnmHeader.Read(bytes).Memory > 0;
    });

    /// <summary>
    /// Whether a file may have been reserved at its full length, and not be filled yet: it ends in zeros, and its format has
    /// no mark at the end to tell them from black.
    /// </summary>
    internal static bool MayBeUnfilled(string path) => Peek(path, bytes =>
    {
        const int tail = 64;
        bool marksItsEnd = Signature.Identify(bytes) is ImageFormat.Png or ImageFormat.Jpeg or ImageFormat.Gif;
        bytes.Position = Math.Max(0, bytes.Length - tail);
        return !marksItsEnd && bytes.Text(tail).All(letter => letter == '\0');
    });

    /// <summary>A short name for all the bytes of a seekable stream.</summary>
    internal static string ContentIdOf(Stream stream) => Faults.OfFile(() =>
    {
        stream.Position = 0;
        return Digest.Name('p', Digest.Compute(stream));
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
    internal static EncodedImage Examine(Stream stream, int page = 1) => Faults.OfImage(() =>
    {
        var bytes = new ByteReader(stream);
        return Signature.Identify(bytes) switch
        {
            ImageFormat.Png => PngHeader.Read(bytes),
            ImageFormat.Jpeg => JpegHeader.Read(bytes),
            ImageFormat.Bmp => BmpHeader.Read(bytes),
            ImageFormat.Gif => GifHeader.Read(bytes),
            ImageFormat.WebP => WebPHeader.Read(bytes),
            ImageFormat.Tiff => TiffHeader.Read(stream, page),
            _ => PnmHeader.Read(bytes),
        };
    });

    /// <summary>Tests a file's bytes without locking out its writer. Whatever cannot be read fails the test.</summary>
    private static bool Peek(string path, Func<ByteReader, bool> test)
    {
        try
        {
            const FileShare anyone = FileShare.ReadWrite | FileShare.Delete;
            using Stream file = Faults.OfFile(() => new FileStream(path, FileMode.Open, FileAccess.Read, anyone));
            return Faults.OfImage(() => test(new ByteReader(file)));
        }
        catch (PictureException)
        {
            return false;
        }
    }
}
