using NegSymmetry.Numerics;

namespace NegSymmetry.Tests;

/// <summary>Which group the Refined method names.</summary>
public class GroupTests
{
    [Fact]
    public void A_gear_that_lost_a_tooth_keeps_its_group_and_is_exactly_D1()
    {
        var shot = new Shot(Shapes.Gear(20).WithoutTeeth(20, 3)) { Tilt = 5, Noise = 0.01, Light = 0.1 };
        SymmetryFinding found = shot.Find();
        Assert.Equal(("D20", "D1", false), (found.Group, found.ExactGroup, found.IsExact));
        AssertNear(shot.Middle, found.Center, 0.2);
    }

    [Fact]
    public void The_score_falls_with_each_lost_tooth()
    {
        int[] losses = [0, 3, 4, 11, 17, 8];
        double[] scores = [.. Enumerable.Range(0, losses.Length + 1).Select(lost => new Shot(Shapes.Gear(24).WithoutTeeth(24, losses[..lost])).Find().Score)];
        Assert.InRange(scores[0], 0.98, 1);
        Assert.All(scores.Zip(scores.Skip(1)), pair => Assert.InRange(pair.First - pair.Second, 0.01, 0.15));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    [InlineData(0.06)]
    public void A_washer_is_circular(double noise)
    {
        SymmetryFinding found = new Shot(Shapes.Washer) { Noise = noise, Centre = new Point(140.3, 122.8) }.Find();
        Assert.Equal(("O2", "O2", 0, SymmetryType.Circular, null), (found.Group, found.ExactGroup, found.Order, found.Type, found.TiltAngle));
    }

    [Fact]
    public void A_texture_has_no_symmetry() =>
        Assert.InRange(Enumerable.Range(1, 60).Count(seed => new Shot(Shapes.Nothing) { Cluttered = true, Seed = seed, Samples = 1, Width = 480, Height = 360 }.Find().Type == SymmetryType.None), 57, 60);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.02, 0)]
    [InlineData(0.01, 0.2)]
    public void An_empty_frame_is_blank_however_it_is_lit(double noise, double light)
    {
        SymmetryFinding found = new Shot(Shapes.Nothing) { Noise = noise, Light = light }.Find();
        Assert.Equal((SymmetryType.None, 0, false), (found.Type, found.Score, found.IsExact));
        Assert.Contains("blank", Assert.Single(found.Warnings));
    }

    [Theory]
    [InlineData(179, 180, 179, false)]
    [InlineData(20, 9, 5, true)]
    [InlineData(23, 9, 1, true)]
    [InlineData(240, 180, 120, true)]
    [InlineData(360, 180, 180, true)]
    [InlineData(360, 360, 360, false)]
    public void An_order_above_the_limit_is_its_largest_divisor(int teeth, int limit, int order, bool capped)
    {
        SymmetryFinding found = new Shot(Shapes.Gear(teeth)) { Width = 820, Height = 800, Radius = 380 }.Find(new SymmetryOptions { MaxOrder = limit });
        Assert.Equal((order, capped, capped), (found.Order, found.IsCapped, found.Warnings.Count == 1));
    }

    [Theory]
    [InlineData(131, 2.6)]
    [InlineData(131, 3)]
    [InlineData(173, 2.4)]
    public void Teeth_of_under_three_pixels_do_not_alias_to_fewer(int teeth, double pitch) =>
        Assert.Equal(teeth, new Shot(Shapes.Gear(teeth)) { Radius = teeth * pitch / Math.Tau, Samples = 6 }.Find().Order);

    [Theory]
    [InlineData(4, 256)]
    [InlineData(2, 256)]
    [InlineData(2, 48)]
    [InlineData(4, 32)]
    public void An_icon_one_pixel_off_is_exact_only_if_the_centre_may_move(int order, int side)
    {
        double middle = (side - 1) / 2.0;
        var icon = new Shot(Shapes.Wheel(order)) { Width = side, Height = side, Radius = 0.42 * side, Centre = new Point(middle + 1, middle), Samples = 4 };
        SymmetryFinding framed = icon.Find(new SymmetryOptions { Centering = Centering.Frame });
        Assert.Equal(("D" + order, "D1", new Point(middle, middle)), (framed.Group, framed.ExactGroup, framed.Center));
        Assert.True(icon.Find().IsExact);
    }

    [Fact]
    public void A_mark_in_the_corner_of_an_icon_counts()
    {
        Shape tile = (r, a) => Math.Max(Math.Abs(r * Math.Cos(a)), Math.Abs(r * Math.Sin(a))) < 0.95 ? 0 : double.NaN;
        var icon = new Shot(tile.WithChip(1.15, Math.PI / 4, 0.08)) { Width = 128, Height = 128, Radius = 64 };
        Assert.Equal("D1", icon.Find().ExactGroup);
    }

    [Fact]
    public void An_opaque_icon_that_touches_its_frame_is_exact() =>
        Assert.Equal("D3", new Shot(Shapes.Wheel(3)) { Width = 256, Height = 256, Radius = 128, Tilt = 10 }.Find().ExactGroup);

    [Fact]
    public void A_drawing_is_judged_whole_and_not_by_its_most_symmetric_piece()
    {
        Shape wheel = Shapes.Wheel(4), beside = (r, a) => Shapes.Washer(Scalar.Length((r * Math.Cos(a)) - 1.5, r * Math.Sin(a)) / 0.3, 0);
        Assert.Equal("D1", new Shot((r, a) => r < 1 ? wheel(r, a) : beside(r, a)) { Radius = 70 }.Find().ExactGroup);
    }

    [Fact]
    public void The_exact_group_of_a_drawing_is_that_of_all_of_it()
    {
        Shape pair = Shapes.Tray((Shapes.Gear(24), -0.9, 0), (Shapes.Gear(17), 1.3, 0));
        Picture picture = new Shot(pair) { Width = 400, Radius = 70, Tilt = 20 }.ToPicture();
        Assert.Equal("D1", Symmetry.Find(picture).ExactGroup);
        Assert.Equal(["D17", "D24"], Symmetry.FindAll(picture).Select(part => part.ExactGroup).Order());
    }

    [Fact]
    public void Dust_beside_a_part_changes_neither_its_group_nor_its_radius()
    {
        Shape gear = Shapes.Gear(40);
        SymmetryFinding found = new Shot((r, a) => Scalar.Length((r * Math.Cos(a)) - 1.6, (r * Math.Sin(a)) - 0.5) < 0.03 ? 0 : gear(r, a)) { Radius = 80 }.Find();
        Assert.Equal("D40", found.Group);
        Assert.Equal(80, found.Radius, 1.5);
    }

    [Fact]
    public void A_small_stain_spoils_the_exact_group() =>
        Assert.Equal("C1", new Shot(Shapes.Wheel(11).WithStain(0.93, 0.1, 0.04)) { Noise = 0.02 }.Find().ExactGroup);

    [Fact]
    public void Bolt_holes_do_not_halve_a_wheel()
    {
        SymmetryFinding found = new Shot(Shapes.Wheel(10).WithHoles(5, 0.17, 0.035)).Find();
        Assert.Equal(("D10", "D5"), (found.Group, found.ExactGroup));
    }

    [Fact]
    public void A_gear_seen_a_little_aslant_keeps_its_order() => Assert.Equal(30, new Shot(Shapes.Gear(30)) { Stretch = 1.02 }.Find().Order);

    [Theory]
    [InlineData(1, 105, 100)]
    [InlineData(2, 370, 250)]
    public void A_wheel_is_found_in_clutter(int seed, double x, double y)
    {
        SymmetryFinding found = new Shot(Shapes.Wheel(7)) { Width = 480, Height = 360, Radius = 90, Centre = new Point(x, y), Cluttered = true, Seed = seed }.Find();
        Assert.Equal("D7", found.Group);
        AssertNear(new Point(x, y), found.Center, 0.5);
    }

    [Fact]
    public void A_small_part_in_a_large_frame_is_read_at_its_own_scale()
    {
        SymmetryFinding found = new Shot(Shapes.Gear(31)) { Width = 2200, Height = 1500, Radius = 60, Centre = new Point(1800.4, 300.7), Noise = 0.01, Samples = 1 }.Find();
        Assert.Equal("D31", found.Group);
        AssertNear(new Point(1800.4, 300.7), found.Center, 0.2);
    }

    [Fact]
    public void A_group_under_the_minimum_score_is_none() =>
        Assert.Equal(SymmetryType.None, new Shot(Shapes.Gear(12).WithoutTeeth(12, 0, 5)).Find(new SymmetryOptions { MinScore = 0.95 }).Type);
}
