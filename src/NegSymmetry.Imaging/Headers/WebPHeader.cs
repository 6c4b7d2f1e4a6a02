using NegSymmetry.Pixels;

namespace NegSymmetry.Imaging;

/// <summary>
/// Walks a WebP's chunks. ImageSharp reads no animations, so the first frame of one is handed to it as a still.
/// </summary>
internal static class WebPHeader
{
    private const int WorkBytes = 8, FrameHeaderSize = 16;

    public static EncodedImage Read(ByteReader bytes)
    {
        bytes.Position = 4;
        bytes.Skip(bytes.LittleEndian(4));
        long end = bytes.Position;
        (long Width, long Height) canvas = default;
        var tags = new ColourTags();
        for (bytes.Position = 12; bytes.Position < end;)
        {
            string type = bytes.Text(4);
            long size = bytes.LittleEndian(4), start = bytes.Position;
            if (start + size > end)
            {
                break;
            }

            if (type == "VP8X")
            {
                bytes.Skip(4);
                canvas = (bytes.LittleEndian(3) + 1, bytes.LittleEndian(3) + 1);
                Limits.CheckSize(canvas.Width, canvas.Height);
            }
            else if (type == "ICCP")
            {
                tags = tags with { Profile = new ColourProfile(bytes.Bytes(Math.Min(size, ColourProfile.MaxBytes))) };
            }
            else if (type == "ANMF")
            {
                return FirstFrame(bytes, size, (int)canvas.Width, (int)canvas.Height);
            }
            else if (type is "VP8 " or "VP8L")
            {
                bytes.Skip(type == "VP8L" ? 1 : 6);
                uint packed = bytes.LittleEndian(4);
                (long width, long height) = type == "VP8L"
                    ? ((packed & 0x3FFF) + 1, ((packed >> 14) & 0x3FFF) + 1)
                    : (packed & 0x3FFF, (packed >> 16) & 0x3FFF);
                Limits.CheckSize(width, height);
                EncodedImage still = SharpDecoder.For(bytes.Stream, ImageFormat.WebP, width * height, 4, workBytes: WorkBytes);
                still.Tags = tags;
                return still;
            }

            bytes.Position = start + size + (size % 2);
        }

        throw Faults.EndsEarly();
    }

    private static EncodedImage FirstFrame(ByteReader bytes, long size, int width, int height)
    {
        int left = 2 * (int)bytes.LittleEndian(3), top = 2 * (int)bytes.LittleEndian(3);
        uint lastColumn = bytes.LittleEndian(3), lastRow = bytes.LittleEndian(3);
        bytes.Skip(4);
        long start = bytes.Position;
        string type = bytes.Text(4);
        bool overhangs = left + lastColumn >= width || top + lastRow >= height;
        if (size < FrameHeaderSize || overhangs || type is not ("ALPH" or "VP8 " or "VP8L"))
        {
            throw Faults.Damaged("its first frame is not valid");
        }

        return new EncodedImage((2 * size) + ((4L + WorkBytes) * width * height), true, cancellation =>
        {
            // A RIFF header, and an extended header that gives the frame's own size and whether it has an alpha chunk.
            byte[] header =
            [
                .. "RIFF"u8, .. BitConverter.GetBytes((uint)(size + 6)),
                .. "WEBPVP8X"u8, 10, 0, 0, 0, (byte)(type == "ALPH" ? 0x10 : 0), 0, 0, 0,
                .. BitConverter.GetBytes(lastColumn).Take(3), .. BitConverter.GetBytes(lastRow).Take(3),
            ];
            byte[] still = new byte[header.Length + size - FrameHeaderSize];
            header.CopyTo(still, 0);
            bytes.Position = start;
            bytes.Fill(still.AsSpan(header.Length));
            using var stream = new MemoryStream(still);
            return (new Inset(Read(new ByteReader(stream)).Decode(cancellation), left, top, width, height), 1);
        });
    }

    /// <summary>A frame at its place on a transparent canvas.</summary>
    private sealed class Inset(Picture frame, int left, int top, int width, int height) : RowSource(width, height, 4), IDisposable
    {
        public override float QuantisationStep => frame.Source.QuantisationStep;

        public override void AddRow(int y, int x, float weight, Span<float> sums)
        {
            int from = Math.Max(x, left), to = Math.Min(x + (sums.Length / 4), left + frame.Width);
            if (y >= top && y < top + frame.Height && to > from)
            {
                frame.Source.AddRow(y - top, from - left, weight, sums.Slice(4 * (from - x), 4 * (to - from)));
            }
        }

        public void Dispose() => frame.Dispose();
    }
}
