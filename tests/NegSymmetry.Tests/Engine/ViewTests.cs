using NegSymmetry.Analysis;
using NegSymmetry.Pixels;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Tests;

public class ViewTests
{
    [Theory]
    [InlineData(5, 23, 0)]
    [InlineData(12, 7, 0)]
    [InlineData(7, 31, 40)]
    public void Upright_is_centred_and_frontal_with_a_vertical_mirror(int spokes, double tilt, double slant)
    {
        var shot = new Shot(Shapes.Wheel(spokes).Tipped(slant, 0.4)) { Tilt = tilt, Centre = new Point(181.3, 127.8) };
        using Picture view = Read(Draw(shot.ToPicture(), analysis => analysis.Upright()));
        SymmetryFinding found = Symmetry.Find(view);
        Assert.Equal(($"D{spokes}", 0), (found.Group, found.Slant));
        AssertAxis(90, found.TiltAngle, spokes, 0.5);
        AssertNear(new Point((view.Width - 1) / 2.0, (view.Height - 1) / 2.0), found.Center, 0.5);
        Assert.InRange(view.Width, 220, 250);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(20)]
    [InlineData(45)]
    public void Symmetrized_makes_a_chipped_gear_whole(int teeth)
    {
        var whole = new Shot(Shapes.Gear(teeth)) { Tilt = 11, Samples = 4 };
        using Picture chipped = (whole with { Shape = whole.Shape.WithChip(0.9, 0, 0.15) }).ToPicture();
        using var view = Image.Load<L8>(Draw(chipped, analysis => analysis.Symmetrized()));
        Assert.Equal((whole.Width, whole.Height), (view.Width, view.Height));
        Assert.InRange(whole.ToBytes().Select((level, i) => Math.Abs(level - view[i % view.Width, i / view.Width].PackedValue)).Max(), 0, 75);
    }

    [Fact]
    public void Unwrapped_has_the_teeth_in_a_row()
    {
        using var view = Image.Load<L8>(Draw(new Shot(Shapes.Gear(20)) { Tilt = 3 }.ToPicture(), analysis => analysis.Unwrapped()));
        bool IsMetal(int x) => view[x % view.Width, 12].PackedValue < 150;
        Assert.Equal(20, Enumerable.Range(0, view.Width).Count(x => IsMetal(x) && !IsMetal(x + 1)));
    }

    [Fact]
    public void A_symmetric_icon_keeps_every_pixel_with_its_colour_and_transparency()
    {
        using var icon = new Image<Rgba32>(24, 24);
        for (int i = 0; i < 24 * 24; i++)
        {
            (int x, int y) = (i % 24, i / 24);
            bool isDrawn = y is > 2 and < 21 && Math.Abs(x - 11.5) < y / 2.0;
            icon[x, y] = isDrawn ? new Rgba32(200, (byte)(10 * y), 40, (byte)(y < 15 ? 255 : 128)) : default;
        }

        using var file = new MemoryStream();
        icon.SaveAsPng(file);
        using var view = Image.Load<Rgba32>(Draw(Read(file.ToArray()), analysis => analysis.Symmetrized()));
        Assert.All(Enumerable.Range(0, 24 * 24).Where(i => icon[i % 24, i / 24].A > 0), i => Assert.Equal(icon[i % 24, i / 24], view[i % 24, i / 24]));
        Assert.Equal(0, view[1, 1].A);
    }

    [Fact]
    public void A_view_needs_a_symmetry_unless_one_is_imposed()
    {
        var vertical = new ScoreOptions { Axis = 90, Centering = Centering.Frame };
        using Picture picture = Everyday.SpottedShape.ToPicture();
        Assert.Equal(PictureFault.NoSymmetry, FaultOf(() => Draw(picture, analysis => analysis.Symmetrized())));
        using Picture view = Read(Draw(picture, analysis => analysis.Symmetrized(), vertical));
        Assert.InRange(Symmetry.Score(view, vertical).Score, 0.98, 1);
    }

    private static byte[] Draw(Picture picture, Func<ScoreAnalysis, TiledImage> view, ScoreOptions? options = null) =>
        Symmetry.Run(picture, options ?? new ScoreOptions(), (scene, own) => PngWriter.Encode(view(new ScoreAnalysis(scene, own)), 1f / 255), default);
}
