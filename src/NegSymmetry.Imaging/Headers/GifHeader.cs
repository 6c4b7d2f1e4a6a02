namespace NegSymmetry.Imaging;

/// <summary>Walks a GIF's blocks to its trailer.</summary>
internal static class GifHeader
{
    private const byte Extension = 0x21, Frame = 0x2C, Trailer = 0x3B;

    public static EncodedImage Read(ByteReader bytes)
    {
        bytes.Position = 6;
        long width = bytes.LittleEndian(2), height = bytes.LittleEndian(2);
        Limits.CheckSize(width, height);
        SkipPalette(bytes, 2);
        int frames = 0;
        for (byte block; (block = bytes.Byte()) != Trailer;)
        {
            if (block == Frame)
            {
                frames++;
                bytes.Skip(4);
                Limits.CheckSize(bytes.LittleEndian(2), bytes.LittleEndian(2));
                SkipPalette(bytes, 0);
            }
            else if (block != Extension && frames > 0)
            {
                // Some writers leave a stray byte after a frame.
                continue;
            }
            else if (block != Extension)
            {
                throw Faults.Damaged("it has a block of an unknown kind");
            }

            bytes.Skip(1);
            for (byte size; (size = bytes.Byte()) > 0;)
            {
                bytes.Skip(size);
            }
        }

        return frames == 0
            ? throw Faults.EndsEarly()
            : SharpDecoder.For(bytes.Stream, ImageFormat.Gif, width * height, 4, hasMoreFrames: frames > 1, workBytes: 1);
    }

    private static void SkipPalette(ByteReader bytes, int bytesBefore)
    {
        int flags = bytes.Byte();
        bytes.Skip(bytesBefore + (flags >= 0x80 ? 3 * (2 << (flags & 7)) : 0));
    }
}
