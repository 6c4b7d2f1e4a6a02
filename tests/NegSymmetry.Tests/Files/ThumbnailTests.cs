using BitMiracle.LibTiff.Classic;

namespace NegSymmetry.Tests;

public class ThumbnailTests
{
    [Theory]
    [InlineData(new[] { 300, 120 }, new[] { 300 })]
    [InlineData(new[] { 120, 300 }, new[] { 300 })]
    [InlineData(new[] { 300, 100, 320, 100 }, new[] { 300, 320 })]
    [InlineData(new[] { 300, 200, 300 }, new[] { 300, 200, 300 })]
    [InlineData(new[] { 1200, 600 }, new[] { 1200, 600 })]
    public void An_unmarked_thumbnail_is_no_page_and_a_smaller_page_is(int[] widths, int[] pages)
    {
        var file = new MemoryStream();
        using (var tiff = Tiff.ClientOpen("test", "w", file, new TiffStream()))
        {
            foreach (int width in widths)
            {
                (TiffTag, int)[] tags = [(TiffTag.IMAGEWIDTH, width), (TiffTag.IMAGELENGTH, width / 2), (TiffTag.BITSPERSAMPLE, 8), (TiffTag.PHOTOMETRIC, 1), (TiffTag.PLANARCONFIG, 1)];
                Array.ForEach(tags, tag => tiff.SetField(tag.Item1, tag.Item2));
                tiff.WriteEncodedStrip(0, new byte[width * width / 2], width * width / 2);
                tiff.WriteDirectory();
            }
        }

        var read = new List<int>();
        var source = new PowerShell.ImageSource("a.tif", null) { Bytes = file.ToArray(), IsEveryPage = true };
        source.With(new SymmetryOptions(), (picture, _) => read.Add(picture.Width), default);
        Assert.Equal(pages, read);
    }
}
