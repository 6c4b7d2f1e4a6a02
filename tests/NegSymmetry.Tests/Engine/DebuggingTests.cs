using NegSymmetry.Pixels;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Tests;

public class DebuggingTests
{
    [Fact]
    public void A_dump_holds_each_stage_as_a_numbered_image_and_changes_no_answer()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        using Picture picture = Read(new Shot(Shapes.Wheel(5)) { Noise = 0.01 }.ToPng());
        double score = Symmetry.Find(picture).Score;
        using (DebugDump.Begin(folder.FullName))
        {
            Assert.Equal(score, Symmetry.Find(picture).Score);
        }

        string[] files = [.. Directory.GetFiles(folder.FullName).Order()];
        Assert.Equal(
            ["001-foreground-mask", "002-candidates", "003-normalised", "004-polar-grid", "005-residual"],
            files.Select(file => Path.GetFileNameWithoutExtension(file)[5..]));
        using var mask = Image.Load<L8>(files[0]);
        Assert.Equal((0, 255), (mask[10, 10].PackedValue, mask[mask.Width / 2, mask.Height / 2].PackedValue));
        folder.Delete(recursive: true);
    }

#if DEBUG
    [Fact]
    public void A_plane_that_outlives_its_scope_is_caught()
    {
        PixelPlane plane;
        using (Numerics.Scratch.Open())
        {
            plane = new PixelPlane(8, 8, PixelMapping.Identity);
        }

        Assert.Throws<ObjectDisposedException>(() => plane.Range());
    }
#endif
}
