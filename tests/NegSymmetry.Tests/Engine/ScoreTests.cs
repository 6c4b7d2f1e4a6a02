using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Tests;

public class ScoreTests
{
    private static readonly ScoreOptions Vertical = new() { Axis = 90, Centering = Centering.Frame };

    /// <summary>A heart, wider on its right by a share, turned by some degrees, and with a dot near a place if one is given.</summary>
    public static Painting Heart(double wider = 0, double turn = 0, (double X, double Y)? dot = null, int side = 240) => new((right, up) =>
    {
        (double sin, double cos) = Math.SinCos(turn * Math.PI / 180);
        (double x, double y) = (1.8 * ((right * cos) + (up * sin)), 1.8 * ((up * cos) - (right * sin)));
        x /= x > 0 ? 1 + wider : 1;
        bool isDot = dot is var (dotX, dotY) && double.Hypot(right - dotX, up - dotY) < 0.06;
        return Math.Pow((x * x) + (y * y) - 1, 3) < x * x * y * y * y != isDot ? Everyday.Red : Everyday.White;
    }, side, side);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_score_falls_steadily_as_one_side_grows(bool isAsked)
    {
        double[] shares = [0, 0.03, 0.06, 0.1, 0.2, 0.3];
        double[] scores = [.. shares.Select(wider => Symmetry.Score(Heart(wider).ToPicture(), isAsked ? Vertical : null).Score)];
        Assert.InRange(scores[0], 0.995, 1);
        Assert.All(scores.Zip(scores.Skip(1)), pair => Assert.InRange(pair.First - pair.Second, 0.001, 0.25));
    }

    [Theory]
    [InlineData(-0.25, 0.3, 90, 84)]
    [InlineData(0.9, -0.9, 228, 228)]
    public void A_dot_is_the_one_difference_even_in_a_corner(double x, double y, int column, int row)
    {
        ScoreFinding found = Symmetry.Score(Heart(dot: (x, y)).ToPicture(), Vertical);
        Defect box = Assert.Single(found.Differences);
        AssertNear(new Point(column, row), new Point(box.X + (box.Width / 2.0), box.Y + (box.Height / 2.0)), 2);
        Assert.InRange(found.Score, 0.85, 0.99);
    }

    [Fact]
    public void Colours_of_one_brightness_differ()
    {
        double ScoreWith(Rgb24 last) => Symmetry.Score(Everyday.Bands(areUpright: true, Everyday.Red, Everyday.White, last).ToPicture(), Vertical).Score;
        Assert.InRange(ScoreWith(Everyday.Red), 0.995, 1);
        Assert.InRange(ScoreWith(Everyday.Green), 0, 0.8);
    }

    [Fact]
    public void The_offset_is_right_to_a_tenth_of_a_pixel_wherever_the_score_is_taken() =>
        Gen.Select(Gen.Double[-9, 9], Gen.Double[-9, 9], Gen.Bool).Holds(10, each =>
        {
            (double x, double y, bool isFixed) = each;
            var options = new ScoreOptions { Centering = isFixed ? Centering.Frame : null };
            var shot = new Shot(Shapes.Wheel(5)) { Centre = new Point(159.5 + x, 129.5 + y), Samples = 4, Tilt = 90 };
            ScoreFinding wheel = Symmetry.Score(shot.ToPicture(), options with { Order = 5 });
            AssertNear(new Point(x, y), new Point(wheel.OffsetX, wheel.OffsetY), 0.1);
            ScoreFinding mirror = Symmetry.Score(shot.ToPicture(), options with { Axis = 90 });
            AssertNear(new Point(x, 0), new Point(mirror.OffsetX, mirror.OffsetY), 0.1);
        });

    [Fact]
    public void A_chipped_gear_is_scored_as_a_gear_and_its_chip_is_listed_but_not_uneven_light()
    {
        var shot = new Shot(Shapes.Gear(20).WithoutTeeth(20, 0)) { Light = 0.08, Noise = 0.01 };
        ScoreFinding found = Symmetry.Score(shot.ToPicture());
        Assert.Equal("D20", found.Group);
        Defect box = Assert.Single(found.Differences);
        AssertNear(shot.PlaceOf(0.93, 0), new Point(box.X + (box.Width / 2.0), box.Y + (box.Height / 2.0)), 8);
    }

    [Fact]
    public void An_image_without_symmetry_has_a_score_and_a_blank_has_0()
    {
        ScoreFinding found = Symmetry.Score(new Shot(Shapes.Nothing) { Cluttered = true }.ToPicture());
        Assert.NotEqual(SymmetryType.None, found.Type);
        Assert.InRange(found.Score, 0.05, 0.7);

        ScoreFinding blank = Symmetry.Score(new Shot(Shapes.Nothing).ToPicture(), Vertical);
        Assert.Equal((0, 1), (blank.Score, blank.Warnings.Count));
    }

    [Theory]
    [InlineData(240, 0, InspectionReason.Passed)]
    [InlineData(16, 0, InspectionReason.Passed)]
    [InlineData(240, 4, InspectionReason.WrongAxis)]
    [InlineData(240, 90, InspectionReason.WrongAxis)]
    [InlineData(24, 90, InspectionReason.WrongAxis)]
    public void A_mirror_must_lie_along_the_axis_asked_for(int side, double turn, InspectionReason reason)
    {
        using Picture picture = Heart(turn: turn, side: side).ToPicture();
        InspectionFinding verdict = Symmetry.Inspect(picture, new InspectionOptions { Axis = 90 });
        Assert.Equal(reason, verdict.Reason);
        AssertNear(new Point(side / 2.0, side / 2.0), verdict.Center, side / 6.0);
        Assert.True(Symmetry.Inspect(picture, new InspectionOptions { Type = SymmetryType.Reflectional }).Passed);
    }

    [Fact]
    public void A_mirror_is_asked_of_any_order_with_a_warning_that_the_rest_was_not_checked()
    {
        var options = new InspectionOptions { Axis = 90 };
        InspectionFinding wheel = Symmetry.Inspect(new Shot(Shapes.Wheel(5)) { Tilt = 18 }.ToPicture(), options);
        Assert.True(wheel.Passed);
        Assert.Contains(wheel.Warnings, warning => warning.Contains("-Order 5"));
        Assert.Equal(InspectionReason.WrongAxis, Symmetry.Inspect(new Shot(Shapes.Wheel(5)).ToPicture(), options).Reason);
        Assert.Equal(InspectionReason.WrongType, Symmetry.Inspect(new Shot(Shapes.Fan(5)).ToPicture(), options).Reason);
    }

    [Fact]
    public void A_butterfly_on_a_busy_background_gives_its_differences()
    {
        var shot = new Shot(Shapes.Butterfly.WithStain(0.6, 1.2, 0.12, 0.9)) { Cluttered = true, Radius = 135, Tilt = 90 };
        InspectionFinding verdict = Symmetry.Inspect(shot.ToPicture(), new InspectionOptions { Axis = 90 });
        Assert.True(verdict.Reason is InspectionReason.Defect or InspectionReason.Distorted, verdict.Reason.ToString());
        Assert.NotEmpty(verdict.Defects);
    }
}
