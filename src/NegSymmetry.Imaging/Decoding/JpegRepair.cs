using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Imaging;

/// <summary>
/// Rewrites the ordinary JPEGs that ImageSharp refuses: those with fill bytes, and webcam frames without Huffman tables.
/// </summary>
internal static class JpegRepair
{
    private const int MarkerLength = 2;

    private static readonly Lazy<byte[]> StandardTables = new(TablesOfEncoder);

    /// <param name="file">The whole file.</param>
    /// <param name="fill">The stretches to leave out, in order.</param>
    /// <param name="addTables">Whether to add the tables that a file without any is meant to be read with.</param>
    public static MemoryStream Copy(Stream file, List<(long Start, long End)> fill, bool addTables)
    {
        file.Position = 0;
        using MemoryStream whole = ImageReader.Buffer(file);
        byte[] bytes = whole.GetBuffer(), tables = addTables ? StandardTables.Value : [];
        var copy = new MemoryStream((int)whole.Length + tables.Length);
        copy.Write(bytes, 0, MarkerLength);
        copy.Write(tables, 0, tables.Length);
        long from = MarkerLength;
        foreach ((long start, long end) in fill.Append((whole.Length, whole.Length)))
        {
            copy.Write(bytes, (int)from, (int)(start - from));
            from = end;
        }

        return copy;
    }

    /// <summary>The encoder writes the standard's four tables, in one segment.</summary>
    private static byte[] TablesOfEncoder()
    {
        using var image = new Image<Rgb24>(SharpDecoder.Configuration, 8, 8);
        using var file = new MemoryStream();
        new JpegEncoder { ColorType = JpegColorType.YCbCrRatio444 }.Encode(image, file);
        byte[] bytes = file.ToArray();
        int LengthAt(int marker) => MarkerLength + (bytes[marker + 2] << 8) + bytes[marker + 3];
        int at = MarkerLength;
        while (bytes[at + 1] != JpegHeader.HuffmanTables)
        {
            at += LengthAt(at);
        }

        return bytes.AsSpan(at, LengthAt(at)).ToArray();
    }
}
