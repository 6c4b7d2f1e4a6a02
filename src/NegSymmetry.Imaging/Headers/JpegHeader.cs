namespace NegSymmetry.Imaging;

/// <summary>Walks a JPEG's segments to its end marker. A thumbnail's end marker is inside a segment, and so is skipped.</summary>
internal static class JpegHeader
{
    public const byte HuffmanTables = 0xC4;

    private const byte EndOfImage = 0xD9, StartOfScan = 0xDA, Progressive = 0xC2, QuantisationTables = 0xDB;

    /// <summary>The number of the lowest frequencies whose steps are averaged.</summary>
    private const int LowFrequencies = 10;

    public static EncodedImage Read(ByteReader bytes)
    {
        long pixels = 0, firstScan = 0;
        int components = 0, scans = 0;
        double step = 0;
        bool progressive = false, hasTables = false;
        var fill = new List<(long Start, long End)>();
        bytes.Position = 2;
        for (byte marker; (marker = NextMarker(bytes, fill)) != EndOfImage;)
        {
            long length = bytes.BigEndian(2), next = bytes.Position + length - 2;
            if (length < 2)
            {
                throw Faults.Damaged("a segment has no length");
            }

            if (marker is >= 0xC0 and <= 0xCF and not (0xC4 or 0xC8 or 0xCC) or 0xF7)
            {
                int precision = bytes.Byte();
                long height = bytes.BigEndian(2), width = bytes.BigEndian(2);
                if (pixels > 0)
                {
                    throw Faults.Damaged("a second picture starts before the first has ended");
                }

                RequireSupported(marker, precision);

                Limits.CheckSize(width, height);
                (pixels, components, progressive) = (width * height, bytes.Byte(), marker == Progressive);
            }

            // The first table is that of the brightness. The upper half of its first byte says whether a step takes two.
            if (marker == QuantisationTables && step == 0 && length > 3 + (2 * LowFrequencies))
            {
                int size = bytes.Byte() < 16 ? 1 : 2;
                step = Enumerable.Range(0, LowFrequencies).Average(_ => bytes.BigEndian(size));
            }

            hasTables |= marker == HuffmanTables;
            firstScan = marker == StartOfScan && scans++ == 0 ? next : firstScan;
            bytes.Position = next;
        }

        // Each block of 64 pixels takes at least one bit.
        if (pixels == 0 || scans == 0 || (bytes.Position - firstScan) * 8 < pixels / 64)
        {
            throw Faults.EndsEarly();
        }

        int channels = components == 1 ? 1 : 3, workBytes = progressive || scans > 1 ? 2 * components : 0;
        bool isSound = hasTables && fill.Count == 0;

        // The repair holds the file twice over. It waits for the decoding, which is within the memory budget.
        long memory = ((channels + workBytes) * pixels) + (isSound ? 0 : 2 * bytes.Stream.Length);
        return new EncodedImage(memory, hasMoreFrames: false, cancellation =>
        {
            using Stream? repaired = isSound ? null : JpegRepair.Copy(bytes.Stream, fill, addTables: !hasTables);
            return SharpDecoder.Decode(
                repaired ?? bytes.Stream, ImageFormat.Jpeg, SharpDecoder.Layout(channels, wide: false), cancellation);
        })
        { CompressionStep = step };
    }

    private static void RequireSupported(byte frameMarker, int precision)
    {
        if (frameMarker > Progressive)
        {
            throw Faults.Unsupported(
                frameMarker is >= 0xC9 and <= 0xCF ? "Arithmetic-coded JPEG" : "Lossless or hierarchical JPEG");
        }

        if (precision != 8)
        {
            throw Faults.Unsupported($"{precision}-bit JPEG");
        }
    }

    /// <summary>
    /// Skips coded data, its stuffed zeros and its restart markers. It notes where a marker has fill bytes before it.
    /// </summary>
    private static byte NextMarker(ByteReader bytes, List<(long Start, long End)> fill)
    {
        while (true)
        {
            bytes.SkipPast(0xFF);
            long start = bytes.Position;
            byte marker = bytes.Byte();
            while (marker == 0xFF)
            {
                marker = bytes.Byte();
            }

            if (bytes.Position - 1 > start && marker != 0)
            {
                fill.Add((start, bytes.Position - 1));
            }

            if (marker is not (0 or 1 or (>= 0xD0 and <= 0xD8)))
            {
                return marker;
            }
        }
    }
}
