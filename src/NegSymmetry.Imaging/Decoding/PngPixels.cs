using System.Buffers.Binary;
using System.IO.Compression;
using NegSymmetry.Pixels;

namespace NegSymmetry.Imaging;

/// <summary>
/// Decodes a PNG while staying clear of three faults in ImageSharp 2.1. It leaves rows black when the pixel data runs out.
/// Its reader for interlaced files then never returns, as also for any under five pixels wide. And it trips over tiny chunks.
/// </summary>
internal static class PngPixels
{
    private static readonly (int X, int Y, int StepX, int StepY)[] Adam7 =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    private static uint[] CrcTable => field ??=
    [
        .. from value in Enumerable.Range(0, 256)
           select Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320)),
    ];

    public static (RowSource, int) Decode(PngHeader png, Stream file, SampleLayout layout, CancellationToken cancellation)
    {
        if (png.IsInterlaced || png.IsFragmented)
        {
            int orientation = 1;
            var whole =
                PackedRows.Filled(layout, png.Width, png.Height, rows => orientation = Interleave(png, rows, cancellation));
            return (whole, orientation);
        }

        (PackedRows Rows, int Orientation) image = SharpDecoder.Decode(file, ImageFormat.Png, layout, cancellation);
        try
        {
            // Only an empty last row is a reason to inflate everything again and count.
            Span<byte> last = image.Rows.Row(png.Height - 1);
            if (last[0] == 0 && last.Slice(1).SequenceEqual(last.Slice(0, last.Length - 1)))
            {
                using Stream inflated = Inflate(png);
                Transfer(inflated, Stream.Null, png.FilteredSize(png.Width, png.Height));
            }

            return image;
        }
        catch
        {
            image.Rows.Dispose();
            throw;
        }
    }

    /// <summary>Each pass of an interlaced PNG is a plain PNG of its own, and is decoded as one.</summary>
    private static int Interleave(PngHeader png, PackedRows rows, CancellationToken cancellation)
    {
        png.CheckSums();
        using Stream inflated = Inflate(png);
        int orientation = 1, size = (int)rows.Layout.RowBytes(1);
        var passes = (png.IsInterlaced ? Adam7 : [(0, 0, 1, 1)]).Where(pass => pass.X < png.Width && pass.Y < png.Height);
        foreach ((int left, int top, int stepX, int stepY) in passes)
        {
            int width = (png.Width - left + stepX - 1) / stepX, height = (png.Height - top + stepY - 1) / stepY;
            using Stream file = PassFile(png, inflated, width, height);
            (PackedRows decoded, orientation) = SharpDecoder.Decode(file, ImageFormat.Png, rows.Layout, cancellation);
            using PackedRows pass = decoded;
            for (int y = 0; y < pass.Height; y++)
            {
                Span<byte> from = pass.Row(y), to = rows.Row(top + (y * stepY));
                for (int x = 0; x < pass.Width; x++)
                {
                    from.Slice(x * size, size).CopyTo(to.Slice((left + (x * stepX)) * size));
                }
            }
        }

        return orientation;
    }

    private static MemoryStream PassFile(PngHeader png, Stream inflated, int width, int height)
    {
        byte[] preamble = png.Preamble();
        BinaryPrimitives.WriteInt32BigEndian(preamble.AsSpan(16), width);
        BinaryPrimitives.WriteInt32BigEndian(preamble.AsSpan(20), height);
        preamble[28] = 0;
        BinaryPrimitives.WriteUInt32BigEndian(preamble.AsSpan(29), Crc(preamble.AsSpan(12, 17)));

        // ImageSharp does not read the zlib sum, so it is left as zeros.
        var file = new MemoryStream();
        byte[] start = [.. preamble, 0, 0, 0, 0, .. "IDAT"u8, 0x78, 0x01];
        byte[] end = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, .. "IEND"u8, 0xAE, 0x42, 0x60, 0x82];
        file.Write(start, 0, start.Length);
        using (var deflated = new DeflateStream(file, CompressionLevel.NoCompression, leaveOpen: true))
        {
            Transfer(inflated, deflated, png.FilteredSize(width, height));
        }

        file.Write(end, 0, end.Length);
        Span<byte> chunk = file.GetBuffer().AsSpan(preamble.Length, (int)file.Length - preamble.Length - 12);
        BinaryPrimitives.WriteInt32BigEndian(chunk, chunk.Length - 12);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.Slice(chunk.Length - 4), Crc(chunk.Slice(4, chunk.Length - 8)));
        return file;
    }

    public static uint Crc(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc = CrcTable[(crc ^ value) & 255] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static DeflateStream Inflate(PngHeader png) =>
        new(new MemoryStream(png.Compressed()) { Position = 2 }, CompressionMode.Decompress);

    private static void Transfer(Stream from, Stream to, long count)
    {
        byte[] block = new byte[1 << 14];
        for (int read; count > 0; count -= read)
        {
            read = from.Read(block, 0, (int)Math.Min(count, block.Length));
            to.Write(block, 0, read > 0 ? read : throw Faults.EndsEarly());
        }
    }
}
