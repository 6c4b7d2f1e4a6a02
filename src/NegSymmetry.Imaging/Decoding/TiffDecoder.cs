using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace NegSymmetry.Imaging;

/// <summary>The pixels of a TIFF's page, through LibTiff.NET, at their full depth.</summary>
internal static class TiffDecoder
{
    /// <summary>The size of a tile, or of a strip, which is a tile as wide as the page.</summary>
    public static (int Width, int Height) BlockOf(TiffFile file, int width, int height) => file.Tiff.IsTiled()
        ? (file.Field(TiffTag.TILEWIDTH, 0), file.Field(TiffTag.TILELENGTH, 0))
        : (width, (int)Math.Min(height, (uint)file.Field(TiffTag.ROWSPERSTRIP, height)));

    public static PackedRows Decode(TiffFile file, SampleLayout? layout, int width, int height, CancellationToken cancellation)
    {
        var converted = new SampleLayout(ColourModel.Rgb, 8) { ExtraSamples = 1 };
        return layout is null
            ? PackedRows.Filled(converted, width, height, rows => Convert(file, rows))
            : PackedRows.Filled(layout, width, height, rows => Copy(file, rows, cancellation));
    }

    private static void Copy(TiffFile file, PackedRows rows, CancellationToken cancellation)
    {
        Tiff tiff = file.Tiff;
        if (file.Field(TiffTag.PHOTOMETRIC, 0) == (int)Photometric.YCBCR)
        {
            tiff.SetField(TiffTag.JPEGCOLORMODE, JpegColorMode.RGB);
        }

        (int blockWidth, int blockHeight) = BlockOf(file, rows.Width, rows.Height);
        int stride = (int)rows.Layout.RowBytes(blockWidth), index = 0;
        byte[] block = new byte[stride * blockHeight];
        for (int plane = 0; plane < rows.Layout.Planes; plane++)
        {
            for (int top = 0; top < rows.Height; top += blockHeight)
            {
                for (int left = 0; left < rows.Width; left += blockWidth, index++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    int lines = Math.Min(blockHeight, rows.Height - top);
                    int read = tiff.IsTiled()
                        ? tiff.ReadEncodedTile(index, block, 0, block.Length)
                        : tiff.ReadEncodedStrip(index, block, 0, stride * lines);
                    file.Check(read >= stride * lines);
                    for (int y = 0; y < lines; y++)
                    {
                        Span<byte> target = rows.Row(top + y, plane).Slice((int)rows.Layout.RowBytes(left));
                        block.AsSpan(y * stride, Math.Min(stride, target.Length)).CopyTo(target);
                    }
                }
            }
        }
    }

    /// <summary>Asking for the file's own orientation leaves the rows as they are stored.</summary>
    private static void Convert(TiffFile file, PackedRows rows)
    {
        int[] raster = new int[rows.Width * rows.Height];
        var orientation = (Orientation)file.Field(TiffTag.ORIENTATION, 1);
        file.Check(file.Tiff.ReadRGBAImageOriented(rows.Width, rows.Height, raster, orientation, true));
        for (int y = 0; y < rows.Height; y++)
        {
            MemoryMarshal.AsBytes(raster.AsSpan(y * rows.Width, rows.Width)).CopyTo(rows.Row(y));
        }
    }
}
