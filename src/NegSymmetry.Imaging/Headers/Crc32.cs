using System.Buffers.Binary;

namespace NegSymmetry.Imaging;

/// <summary>
/// The checksum of PNG, eight bytes at a time. ImageSharp keeps its own private and does not apply it to the pixels;
/// System.IO.Hashing would be one more assembly to clash with in Windows PowerShell.
/// </summary>
internal static class Crc32
{
    private static readonly uint[] Table = MakeTable();

    /// <summary>The sum of what came before, 0 at first, continued over more bytes.</summary>
    public static uint Add(uint sum, ReadOnlySpan<byte> bytes)
    {
        uint crc = ~sum;
        uint[] t = Table;
        for (; bytes.Length >= 8; bytes = bytes.Slice(8))
        {
            uint low = crc ^ BinaryPrimitives.ReadUInt32LittleEndian(bytes);
            crc = t[1792 + (low & 255)] ^ t[1536 + ((low >> 8) & 255)] ^ t[1280 + ((low >> 16) & 255)] ^ t[1024 + (low >> 24)]
                ^ t[768 + bytes[4]] ^ t[512 + bytes[5]] ^ t[256 + bytes[6]] ^ t[bytes[7]];
        }

        foreach (byte value in bytes)
        {
            crc = t[(crc ^ value) & 255] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static uint[] MakeTable()
    {
        uint[] table = new uint[2048];
        for (uint i = 0; i < table.Length; i++)
        {
            uint crc = i < 256 ? i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }

            table[i] = crc;
        }

        return table;
    }
}
