using System.IO.Compression;

namespace NegSymmetry.Tests;

/// <summary>PNGs with sound chunks on which ImageSharp 2.1 hangs, throws, or gives black rows.</summary>
public class PngTests
{
    private static readonly (int X, int Y, int StepX, int StepY)[] Passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    [Fact]
    public void Any_size_interlacing_and_chunk_length_gives_the_same_pixels() =>
        Gen.Select(Gen.Int[1, 12], Gen.Int[1, 12], Gen.Bool, Gen.OneOf(1, 2, 5, 999)).Holds(80, test =>
        {
            (int width, int height, bool interlaced, int chunk) = test;
            using Picture picture = Read(Png(width, height, interlaced, chunk));
            Assert.Equal((width, height), (picture.Width, picture.Height));
            AssertLevels(picture);
        });

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 200)]
    [InlineData(true, 1)]
    [InlineData(true, 200)]
    public void Pixel_data_that_ends_early_is_damage(bool interlaced, int missing) =>
        Assert.Equal(PictureFault.DamagedImage, FaultOf(() => Read(Png(30, 30, interlaced, 999, missing))));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_changed_byte_never_gives_other_pixels(bool interlaced)
    {
        byte[] file = Png(12, 12, interlaced, 40);
        Assert.All(Enumerable.Range(12, file.Length - 12), at =>
        {
            byte[] changed = [.. file];
            changed[at] ^= 1;
            Exception? error = Record.Exception(() => AssertLevels(Read(changed)));
            Assert.True(error is null or PictureException, error?.Message);
        });
    }

    private static void AssertLevels(Picture picture)
    {
        for (int y = 0; y < picture.Height; y++)
        {
            float[] row = new float[picture.Width];
            picture.Source.AddRow(y, 0, 255, row);
            Assert.Equal(Enumerable.Range(0, picture.Width).Select(x => Level(x, y)), row.Select(level => (byte)Math.Round(level)));
        }
    }

    private static byte Level(int x, int y) => (byte)(1 + (((x * 37) + (y * y * 11)) % 250));

    private static byte[] Png(int width, int height, bool interlaced, int chunkLength, int missing = 0)
    {
        static byte[] Number(long value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
        static byte[] Chunk(byte[] typeAndBody) => [.. Number(typeAndBody.Length - 4), .. typeAndBody, .. Number(PngPixels.Crc(typeAndBody))];

        byte[] rows =
        [
            .. from pass in interlaced ? Passes : [(0, 0, 1, 1)]
               from y in Enumerable.Range(0, height)
               where pass.X < width && y % pass.StepY == pass.Y
               from level in Enumerable.Range(0, width).Where(x => x % pass.StepX == pass.X).Select(x => Level(x, y)).Prepend((byte)0)
               select level,
        ];
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(rows, 0, rows.Length - missing);
        }

        return
        [
            0x89, .. "PNG\r\n\x1A\n"u8, .. Chunk([.. "IHDR"u8, .. Number(width), .. Number(height), 8, 0, 0, 0, (byte)(interlaced ? 1 : 0)]),
            .. packed.ToArray().Chunk(chunkLength).SelectMany(part => Chunk([.. "IDAT"u8, .. part])), .. Chunk([.. "IEND"u8]),
        ];
    }
}
