using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace NegSymmetry.Imaging;

/// <summary>The pixels of PBM, PGM and PPM. ImageSharp swaps the bytes of the 16-bit ones, so they are read here.</summary>
internal static class PnmDecoder
{
    public static void Fill(ByteReader bytes, PackedRows rows, int kind, CancellationToken cancellation)
    {
        for (int y = 0; y < rows.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<byte> row = rows.Row(y);
            Span<ushort> wide = rows.Layout.Bits == 16 ? MemoryMarshal.Cast<byte, ushort>(row) : default;
            if (kind > 3)
            {
                bytes.Fill(row);
                foreach (ref ushort sample in wide)
                {
                    sample = BinaryPrimitives.ReverseEndianness(sample);
                }

                continue;
            }

            for (int i = 0; i < rows.Width * rows.Layout.Samples; i++)
            {
                long value = kind == 1 ? FirstDigit(bytes) : Number(bytes);
                if (value > rows.Layout.White)
                {
                    throw Faults.Damaged("a sample is above the maximum in its header");
                }

                if (wide.IsEmpty)
                {
                    row[i] = (byte)value;
                }
                else
                {
                    wide[i] = (ushort)value;
                }
            }
        }
    }

    /// <summary>The next decimal number, and the one character that ends it.</summary>
    public static long Number(ByteReader bytes)
    {
        long value = FirstDigit(bytes);
        while (bytes.Position < bytes.Length)
        {
            byte next = bytes.Byte();
            if (next is < (byte)'0' or > (byte)'9')
            {
                if (next == '#')
                {
                    SkipComment(bytes);
                }

                break;
            }

            value = Math.Min(int.MaxValue, (value * 10) + next - '0');
        }

        return value;
    }

    private static int FirstDigit(ByteReader bytes)
    {
        while (true)
        {
            switch ((char)bytes.Byte())
            {
                case >= '0' and <= '9' and char digit:
                    return digit - '0';
                case '#':
                    SkipComment(bytes);
                    break;
                case not (' ' or (>= '\t' and <= '\r')):
                    throw Faults.Damaged("it has something else where a number belongs");
            }
        }
    }

    private static void SkipComment(ByteReader bytes)
    {
        while ((char)bytes.Byte() is not ('\n' or '\r'))
        {
        }
    }
}
