using System.Buffers.Binary;
using BitMiracle.LibTiff.Classic;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace NegSymmetry.Tests;

/// <summary>The same object gives the same answer however it was saved.</summary>
public class FormTests
{
    public static TheoryData<string> Names => [.. Forms.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_wheel_is_the_same_in_every_form(string name) => Forms.AssertWheel(Forms.All[name]());

    [Theory]
    [InlineData(2, RotateMode.None, FlipMode.Horizontal)]
    [InlineData(3, RotateMode.Rotate180, FlipMode.None)]
    [InlineData(4, RotateMode.None, FlipMode.Vertical)]
    [InlineData(5, RotateMode.Rotate90, FlipMode.Horizontal)]
    [InlineData(6, RotateMode.Rotate270, FlipMode.None)]
    [InlineData(7, RotateMode.Rotate270, FlipMode.Horizontal)]
    [InlineData(8, RotateMode.Rotate90, FlipMode.None)]
    public void An_orientation_tag_turns_the_image_upright(ushort tag, RotateMode rotation, FlipMode flip) =>
        Forms.AssertWheel(Forms.Sharp(Forms.Grey, new JpegEncoder { Quality = 95 }, image =>
        {
            image.Mutate(stored => stored.RotateFlip(rotation, flip));
            image.Metadata.ExifProfile = new ExifProfile();
            image.Metadata.ExifProfile.SetValue(ExifTag.Orientation, tag);
        }));

    [Fact]
    public void What_lies_under_transparency_is_not_seen()
    {
        var random = new Random(1);
        Forms.AssertWheel(Forms.Sharp(c => c == 0 ? new Rgba32(random.NextSingle(), random.NextSingle(), 0, 0) : new Rgba32(0.2f, 0.3f, 0.6f, c), new PngEncoder()));
    }

    [Fact]
    public void Bytes_after_a_jpeg_are_ignored() => Forms.AssertWheel([.. Forms.All["jpeg"](), 0xFF, 0xD8, 1, 2, 3]);

    [Fact]
    public void A_webcam_jpeg_needs_no_huffman_tables() => Forms.AssertWheel(WithSegments(segment => segment[1] == 0xC4 ? [] : segment));

    [Fact]
    public void Fill_bytes_in_a_jpeg_are_skipped() => Forms.AssertWheel(WithSegments(segment => [0xFF, 0xFF, .. segment]));

    [Fact]
    public void A_stray_byte_after_a_gif_frame_is_skipped() => Forms.AssertWheel([.. Forms.All["gif"]()[..^1], 0, 0x3B]);

    [Fact]
    public void A_tiff_is_read_past_its_thumbnail() => Forms.AssertWheel(TiffWriter.Pages(2, 8, Photometric.MINISBLACK, c => [(int)(255 * c)], thumbnails: 1, []));

    [Fact]
    public void A_tiff_with_oblong_pixels_is_not_distorted()
    {
        var gear = new Shot(Shapes.Gear(24)) { Stretch = 1.2, Noise = 0.005 };
        var file = new MemoryStream();
        using (var tiff = Tiff.ClientOpen("test", "w", file, new TiffStream()))
        {
            (TiffTag Tag, object Value)[] tags =
            [
                (TiffTag.IMAGEWIDTH, gear.Width), (TiffTag.IMAGELENGTH, gear.Height), (TiffTag.BITSPERSAMPLE, 8), (TiffTag.PLANARCONFIG, PlanarConfig.CONTIG),
                (TiffTag.PHOTOMETRIC, Photometric.MINISBLACK), (TiffTag.XRESOLUTION, 360.0), (TiffTag.YRESOLUTION, 300.0),
            ];
            Array.ForEach(tags, field => tiff.SetField(field.Tag, field.Value));
            tiff.WriteEncodedStrip(0, gear.ToBytes(), gear.Width * gear.Height);
        }

        Assert.Equal(InspectionReason.Passed, Symmetry.Inspect(Read(file.ToArray()), new InspectionOptions { Order = 24 }).Reason);
    }

    [Fact]
    public void Of_several_pages_or_frames_the_first_is_read_with_a_warning()
    {
        Forms.AssertWheel(TiffWriter.Pages(2, 8, Photometric.MINISBLACK, c => [(int)(255 * c)], thumbnails: 0, []), warnings: 1);
        Forms.AssertWheel(Forms.Sharp(Forms.Grey, new GifEncoder(), image => image.Frames.CreateFrame()), warnings: 1);
        Forms.AssertWheel([.. Forms.All["pgm"](), .. Forms.All["pgm"]()], warnings: 1);
        Forms.AssertWheel(AnimatedWebP(), warnings: 1);
    }

    [Fact]
    public void A_stream_is_read_from_its_position()
    {
        using var stream = new MemoryStream([1, 2, 3, .. Forms.All["tiff tiled"]()]) { Position = 3 };
        using Picture picture = ImageReader.Read(stream);
        Assert.Equal(("D7", true), (Symmetry.Find(picture).Group, stream.CanRead));
    }

    /// <summary>A JPEG with each segment before its scan rewritten.</summary>
    private static byte[] WithSegments(Func<byte[], byte[]> rewrite)
    {
        byte[] file = Forms.All["jpeg"]();
        List<byte> result = [.. file[..2]];
        int at = 2;
        while (file[at + 1] != 0xDA)
        {
            int end = at + 2 + BinaryPrimitives.ReadUInt16BigEndian(file.AsSpan(at + 2));
            result.AddRange(rewrite(file[at..end]));
            at = end;
        }

        return [.. result, .. rewrite(file[at..])];
    }

    private static byte[] AnimatedWebP()
    {
        static byte[] Chunk(ReadOnlySpan<byte> type, byte[] body)
        {
            byte[] size = new byte[4];
            BinaryPrimitives.WriteInt32LittleEndian(size, body.Length);
            return [.. type, .. size, .. body, .. new byte[body.Length % 2]];
        }

        byte[] extent = [(byte)(Forms.Wheel.Width - 1), 0, 0, (byte)(Forms.Wheel.Height - 1), 0, 0];
        byte[] frame = Chunk("ANMF"u8, [0, 0, 0, 0, 0, 0, .. extent, 100, 0, 0, 0, .. Forms.All["webp lossless"]().AsSpan(12)]);
        return Chunk("RIFF"u8, [.. "WEBP"u8, .. Chunk("VP8X"u8, [2, 0, 0, 0, .. extent]), .. Chunk("ANIM"u8, new byte[6]), .. frame, .. frame]);
    }
}
