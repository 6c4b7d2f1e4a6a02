using System.Text;
using BitMiracle.LibTiff.Classic;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Tests;

/// <summary>One wheel, saved in every way that the readers promise to handle.</summary>
internal static class Forms
{
    public static readonly Shot Wheel = new(Shapes.Wheel(7)) { Width = 101, Height = 84, Radius = 36, Centre = new Point(55.3, 41.6), Tilt = 12, Background = 1 };

    /// <summary>How much of each pixel the wheel covers.</summary>
    public static readonly float[] Cover = Array.ConvertAll(Wheel.Pixels(), level => (1 - level) / 0.75f);

    public static readonly Dictionary<string, Func<byte[]>> All = new()
    {
        ["png 1 bit"] = () => Sharp(Grey, new PngEncoder { ColorType = PngColorType.Grayscale, BitDepth = PngBitDepth.Bit1 }),
        ["png palette"] = () => Sharp(Grey, new PngEncoder { ColorType = PngColorType.Palette }),
        ["png 12 bits in 16"] = () => Sharp(c => new L16((ushort)(4095 * c)), new PngEncoder { ColorType = PngColorType.Grayscale, BitDepth = PngBitDepth.Bit16 }),
        ["png faint"] = () => Sharp(c => new Rgb48((ushort)(30_000 + (90 * c)), (ushort)(30_000 + (90 * c)), 30_000), new PngEncoder { ColorType = PngColorType.Rgb, BitDepth = PngBitDepth.Bit16 }),
        ["png dark"] = () => Sharp(c => new L8((byte)((9 * c) + 1.5)), new PngEncoder()),
        ["png interlaced"] = () => Sharp(Grey, new PngEncoder { InterlaceMethod = PngInterlaceMode.Adam7 }),
        ["png black on transparent"] = () => Sharp(c => new Rgba32(0, 0, 0, c), new PngEncoder()),
        ["png white on transparent"] = () => Sharp(c => new Rgba32(1, 1, 1, c), new PngEncoder()),
        ["png equal brightness"] = () => Sharp(c => new Rgba32(0.8f * c, 0.4075f * (1 - c), 0), new PngEncoder()),
        ["jpeg"] = () => Sharp(Grey, new JpegEncoder { Quality = 90 }),
        ["jpeg grey"] = () => Sharp(Grey, new JpegEncoder { Quality = 90, ColorType = JpegColorType.Luminance }),
        ["bmp"] = () => Sharp(Grey, new BmpEncoder { BitsPerPixel = BmpBitsPerPixel.Pixel24 }),
        ["bmp 32"] = () => Sharp(Grey, new BmpEncoder { BitsPerPixel = BmpBitsPerPixel.Pixel32 }),
        ["gif"] = () => Sharp(Grey, new GifEncoder()),
        ["webp lossy"] = () => Sharp(Grey, new WebpEncoder { FileFormat = WebpFileFormatType.Lossy, Quality = 90 }),
        ["webp lossless"] = () => Sharp(Grey, new WebpEncoder { FileFormat = WebpFileFormatType.Lossless }),
        ["tiff fax"] = () => TiffWriter.Write(1, Photometric.MINISWHITE, c => [c > 0.5 ? 1 : 0], (TiffTag.COMPRESSION, Compression.CCITTFAX4)),
        ["tiff 12 bits"] = () => TiffWriter.Write(12, Photometric.MINISBLACK, c => [(int)(4095 * c)], (TiffTag.COMPRESSION, Compression.LZW)),
        ["tiff signed"] = () => TiffWriter.Write(16, Photometric.MINISBLACK, c => [(int)(900 * c) - 400], (TiffTag.SAMPLEFORMAT, SampleFormat.INT)),
        ["tiff float"] = () => TiffWriter.Write(32, Photometric.MINISBLACK, c => [BitConverter.SingleToInt32Bits(5000 + (20_000 * c))], (TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP)),
        ["tiff half float"] = () => TiffWriter.Write(16, Photometric.MINISBLACK, c => [BitConverter.HalfToInt16Bits((Half)(c - 0.5f))], (TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP)),
        ["tiff cmyk"] = () => TiffWriter.Write(8, Photometric.SEPARATED, c => [10, 20, 30, (int)(255 * c)]),
        ["tiff tiled"] = () => TiffWriter.Write(16, Photometric.MINISBLACK, c => [(int)(60_000 * c)], (TiffTag.TILEWIDTH, 32), (TiffTag.TILELENGTH, 16), (TiffTag.COMPRESSION, Compression.DEFLATE)),
        ["tiff planar"] = () => TiffWriter.Write(8, Photometric.RGB, c => [40, (int)(255 * c), 90], (TiffTag.PLANARCONFIG, PlanarConfig.SEPARATE)),
        ["tiff lab"] = () => TiffWriter.Write(8, Photometric.CIELAB, c => [(int)(60 + (150 * c)), 0, 0]),
        ["pgm"] = () => Pnm("P5\n# a comment\n{0} {1}\n255\n", c => [(byte)(255 * c)]),
        ["pgm 12 bits"] = () => Pnm("P5 {0} {1} 4095\n", c => [(byte)((int)(4095 * c) >> 8), (byte)(int)(4095 * c)]),
        ["pgm windows header"] = () => Pnm("P5\r\n{0} {1}\r\n255\r\n", c => [(byte)(255 * c)]),
        ["ppm plain"] = () => Pnm("P3 {0} {1} 999\n", c => Encoding.ASCII.GetBytes($"{(int)(999 * c)} {(int)(500 * c)} 7\n")),
    };

    public static Rgba32 Grey(float cover) => new(1 - cover, 1 - cover, 1 - cover);

    public static byte[] Sharp<TPixel>(Func<float, TPixel> paint, IImageEncoder encoder, Action<Image<TPixel>>? change = null)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        using var image = Image.LoadPixelData(Cover.Select(paint).ToArray(), Wheel.Width, Wheel.Height);
        using var file = new MemoryStream();
        change?.Invoke(image);
        image.Save(file, encoder);
        return file.ToArray();
    }

    public static void AssertWheel(byte[] file, int warnings = 0)
    {
        using Picture picture = Read(file);
        SymmetryFinding found = Symmetry.Find(picture);
        Assert.Equal(("D7", Wheel.Width, Wheel.Height, warnings), (found.Group, picture.Width, picture.Height, picture.Warnings.Count));
        AssertAxis(Wheel.Tilt, found.TiltAngle, 7, 0.5);
        AssertNear(Wheel.Middle, found.Center, 0.3);
    }

    private static byte[] Pnm(string header, Func<float, byte[]> pixel) =>
        [.. Encoding.ASCII.GetBytes(string.Format(null, header, Wheel.Width, Wheel.Height)), .. Cover.SelectMany(pixel)];
}
