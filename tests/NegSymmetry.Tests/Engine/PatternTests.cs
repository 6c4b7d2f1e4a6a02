namespace NegSymmetry.Tests;

/// <summary>Inspection of what is no single round part: separate pieces, squares, and pictures that are all pattern.</summary>
public class PatternTests
{
    private static readonly Shot Square = new(Shapes.Nothing) { Width = 256, Height = 256, Radius = 128 };

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    public void Separate_pieces_of_one_pattern_are_one_part(int order)
    {
        Shot shot = Square with { Shape = Dots(order), Radius = 110, Tilt = 7 };
        Assert.True(Assert.Single(Symmetry.InspectAll(shot.ToPicture(), new InspectionOptions { Order = order })).Passed);
        Assert.False((shot with { Shape = Dots(order).WithChip(0.7, 0, 0.3) }).Inspect(order).Passed);
        Assert.False((shot with { Shape = Dots(order).WithChip(0.88, 0, 0.07) }).Inspect(order).Passed);
    }

    [Theory]
    [InlineData(50, 0)]
    [InlineData(50, 0.03)]
    [InlineData(126, 0.03)]
    public void A_sound_part_in_the_very_middle_does_not_hide_a_wrong_one_beside_it(double radius, double noise)
    {
        Shape tray = Shapes.Tray((Shapes.Wheel(5), 0, 0), (Shapes.Wheel(6), 2.3, 0));
        Shot shot = Square with { Shape = tray, Width = 900, Height = 260, Radius = radius, Noise = noise };
        Assert.Equal(InspectionReason.WrongOrder, shot.Inspect(5).Reason);
    }

    [Theory]
    [InlineData(0, 0, InspectionReason.Passed)]
    [InlineData(0, 0.01, InspectionReason.Passed)]
    [InlineData(30, 0, InspectionReason.CutOff)]
    [InlineData(30, 0.01, InspectionReason.CutOff)]
    public void A_square_is_cut_off_only_if_its_own_corners_cross_the_frame(double tilt, double noise, InspectionReason reason)
    {
        Shape plate = (r, a) => r * Math.Max(Math.Abs(Math.Cos(a)), Math.Abs(Math.Sin(a))) < 0.82 ? 0.3 : double.NaN;
        Assert.Equal(reason, (Square with { Shape = plate.WithHoles(4, 0.5, 0.1), Tilt = tilt, Noise = noise }).Inspect(4).Reason);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    public void A_pattern_that_fills_the_frame_is_inspected_in_the_disc_that_fits_with_a_warning(int order)
    {
        Shape pattern = (r, a) => 0.5 + (0.3 * Math.Sin(25 * r) * Math.Cos(order * a));
        InspectionFinding verdict = (Square with { Shape = pattern }).Inspect(order);
        Assert.True(verdict.Passed);
        Assert.Contains("fills the frame", Assert.Single(verdict.Warnings), StringComparison.Ordinal);
        Assert.Equal(InspectionReason.Defect, (Square with { Shape = pattern.WithStain(0.85, 1, 0.08) }).Inspect(order).Reason);
    }

    [Theory]
    [InlineData(140, 0)]
    [InlineData(140, 0.01)]
    [InlineData(155, 0)]
    [InlineData(155, 0.01)]
    public void A_centred_part_that_shows_its_background_in_the_corners_is_cut_off(double radius, double noise) =>
        Assert.Equal(InspectionReason.CutOff, (Square with { Shape = Shapes.Gear(20), Radius = radius, Noise = noise }).Inspect(20).Reason);

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void A_sound_part_between_two_wrong_ones_does_not_pass_for_their_pattern(double noise)
    {
        Shape tray = Shapes.Tray((Shapes.Fan(3), -2.3, 0), (Shapes.Fan(2), 0, 0), (Shapes.Fan(5), 2.3, 0));

        Assert.False((Square with { Shape = tray, Width = 640, Radius = 85, Noise = noise }).Inspect(2).Passed);
    }

    [Fact]
    public void Bars_side_by_side_are_one_pattern_although_each_has_its_order()
    {
        Shape bars = (r, a) => Math.Abs(r * Math.Cos(a)) < 0.7 && Math.Abs(r * Math.Sin(a)) is < 0.07 or (> 0.33 and < 0.47) ? 0.2 : double.NaN;

        Assert.True(Assert.Single(Symmetry.InspectAll((Square with { Shape = bars }).ToPicture(), new InspectionOptions { Order = 2 })).Passed);
    }

    /// <summary>A ring of discs that do not touch.</summary>
    private static Shape Dots(int count)
    {
        Shape holes = ((Shape)((_, _) => 0)).WithHoles(count, 0.7, 0.2);
        return (r, a) => double.IsNaN(holes(r, a)) ? 0.3 : double.NaN;
    }
}
