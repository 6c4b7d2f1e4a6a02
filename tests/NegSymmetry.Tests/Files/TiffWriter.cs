using BitMiracle.LibTiff.Classic;

namespace NegSymmetry.Tests;

/// <summary>Writes the wheel of <see cref="Forms"/> as a TIFF of any layout.</summary>
internal static class TiffWriter
{
    public static byte[] Write(int bits, Photometric photometric, Func<float, int[]> paint, params (TiffTag Tag, object Value)[] tags) =>
        Pages(1, bits, photometric, paint, thumbnails: 0, tags);

    /// <summary>The wheel is on the first page after the thumbnails, and the others are empty.</summary>
    public static byte[] Pages(int pages, int bits, Photometric photometric, Func<float, int[]> paint, int thumbnails, (TiffTag Tag, object Value)[] tags)
    {
        var file = new MemoryStream();
        using (var tiff = Tiff.ClientOpen("test", "w", file, new TiffStream()))
        {
            (int width, int height, int samples) = (Forms.Wheel.Width, Forms.Wheel.Height, paint(0).Length);
            (TiffTag, object)[] basics =
            [
                (TiffTag.IMAGEWIDTH, width), (TiffTag.IMAGELENGTH, height), (TiffTag.BITSPERSAMPLE, bits), (TiffTag.SAMPLESPERPIXEL, samples),
                (TiffTag.PHOTOMETRIC, photometric), (TiffTag.PLANARCONFIG, PlanarConfig.CONTIG),
            ];
            for (int page = 0; page < pages; page++)
            {
                Array.ForEach([.. basics, .. tags], field => tiff.SetField(field.Item1, field.Item2 is byte[] bytes ? [bytes.Length, bytes] : [field.Item2]));
                tiff.SetField(TiffTag.SUBFILETYPE, page < thumbnails ? FileType.REDUCEDIMAGE : FileType.PAGE);
                int planes = tags.Any(field => field.Tag == TiffTag.PLANARCONFIG) ? samples : 1;
                (int across, int down) = tiff.IsTiled() ? (32, 16) : (width, height);
                for (int block = 0, columns = (width + across - 1) / across, rows = (height + down - 1) / down; block < planes * rows * columns; block++)
                {
                    int left = block % columns * across, top = block / columns % rows * down, plane = block / columns / rows;
                    IEnumerable<int> Pixel(int x, int y) => paint(page == thumbnails && x < width && y < height ? Forms.Cover[(y * width) + x] : 0).Skip(plane).Take(samples / planes);
                    byte[] data = [.. Enumerable.Range(top, down).SelectMany(y => Pack(Enumerable.Range(left, across).SelectMany(x => Pixel(x, y)), bits))];
                    Assert.True((tiff.IsTiled() ? tiff.WriteEncodedTile(block, data, data.Length) : tiff.WriteEncodedStrip(block, data, data.Length)) > 0);
                }

                tiff.WriteDirectory();
            }
        }

        return file.ToArray();
    }

    private static IEnumerable<byte> Pack(IEnumerable<int> samples, int bits) => bits % 8 == 0
        ? samples.SelectMany(sample => BitConverter.GetBytes(sample).Take(bits / 8))
        : samples.SelectMany(sample => Enumerable.Range(1, bits).Select(i => (sample >> (bits - i)) & 1)).Chunk(8).Select(eight => (byte)eight.Select((bit, i) => bit << (7 - i)).Sum());
}
