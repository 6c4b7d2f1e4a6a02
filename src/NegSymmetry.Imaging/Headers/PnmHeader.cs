namespace NegSymmetry.Imaging;

/// <summary>Reads the header of a PBM, PGM or PPM file, plain (P1 to P3) or binary (P4 to P6).</summary>
internal static class PnmHeader
{
    public static EncodedImage Read(ByteReader bytes)
    {
        bytes.Position = 1;
        int kind = bytes.Byte() - '0';
        bool bitmap = kind % 3 == 1, plain = kind <= 3;
        long width = PnmDecoder.Number(bytes), height = PnmDecoder.Number(bytes), white = bitmap ? 1 : PnmDecoder.Number(bytes);
        Limits.CheckSize(width, height);
        if (white is < 1 or > ushort.MaxValue)
        {
            throw Faults.Damaged("its maximum value is not from 1 to 65535");
        }

        ColourModel model = kind % 3 == 0 ? ColourModel.Rgb : bitmap ? ColourModel.InvertedGrey : ColourModel.Grey;
        int bits = kind == 4 ? 1 : white > 255 ? 16 : 8;
        var layout = new SampleLayout(model, bits)
        {
            White = white,
        };
        long size = layout.RowBytes(width) * height;
        long start = bytes.Position;
        long min = plain ? width * height * layout.Samples : size;
        bytes.Skip(min);

        // A header that was saved with Windows line ends has one more byte before the pixels.
        bytes.Position = start - 1;
        start += !plain && bytes.Length == start + size + 1 && bytes.Text(2) == "\r\n" ? 1 : 0;
        bytes.Position = start + min;
        bool more = !plain && bytes.Length - bytes.Position > 8 && bytes.Byte() == 'P';
        return new EncodedImage(size, more, cancellation =>
        {
            bytes.Position = start;
            void Fill(PackedRows rows) => PnmDecoder.Fill(bytes, rows, kind, cancellation);
            return (PackedRows.Filled(layout, (int)width, (int)height, Fill), 1);
        });
    }
}
