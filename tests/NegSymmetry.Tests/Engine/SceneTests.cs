using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Tests;

public class SceneTests
{
    private static readonly Shot Belt = new(Shapes.Washer) { Width = 480, Height = 260, Radius = 60, Noise = 0.01, Light = 0.1 };

    [Fact]
    public void A_part_is_found_where_it_is_with_its_holes_filled() =>
        Gen.Select(Gen.Double[100, 380], Gen.Double[100, 160], Gen.Double[30, 80], Gen.Bool).Holds(8, test =>
        {
            Shot shot = Belt with { Centre = new Point(test.Item1, test.Item2), Radius = test.Item3, Background = test.Item4 ? 0.85 : 0.08 };
            Blob part = Assert.Single(SceneOf(shot).Parts);

            AssertNear(shot.Middle, part.MomentEllipse.Centre, 0.5);
            Assert.InRange(Math.Sqrt(part.Area / Math.PI) - shot.Radius, 0, 3);
        });

    [Fact]
    public void Parts_are_told_from_dust_and_from_a_neighbour_that_the_frame_cuts()
    {
        Shape speck = (r, _) => r < 0.08 ? 0.2 : double.NaN;
        Scene scene = SceneOf(Belt with { Shape = Shapes.Tray((Shapes.Washer, -2.3, 0), (Shapes.Gear(12), 0, 0), (speck, 2, 1), (Shapes.Washer, 4, 0)) });

        Assert.Equal([102, 240], scene.Parts.Select(part => Math.Ceiling(part.Disc.Centre.X / 6) * 6));
        Assert.Equal((1, 4), (scene.CutParts.Count, scene.Blobs.Count));
    }

    [Fact]
    public void A_busy_image_and_an_empty_one_have_no_parts()
    {
        Assert.Empty(SceneOf(Belt with { Shape = Shapes.Nothing, Cluttered = true }).Parts);
        Assert.Empty(SceneOf(Belt with { Shape = Shapes.Nothing }).Blobs);
    }

    [Fact]
    public void Making_a_scene_changes_nothing_in_its_image()
    {
        var picture = new AnalysisImage((Belt with { Centre = new Point(20, 130), Noise = 0, Light = 0 }).ToPicture(), default);
        float[] before = picture.Overview(64, margin: 4).Values.ToArray();

        Assert.Single(new Scene(picture).Blobs);
        Assert.Equal(before, picture.Overview(64, margin: 4).Values.ToArray());
    }

    private static Scene SceneOf(Shot shot) => new(new AnalysisImage(shot.ToPicture(), default, keepColours: true));
}
