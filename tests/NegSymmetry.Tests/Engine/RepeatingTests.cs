using System.Numerics;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Tests;

/// <summary>A repeating part is inspected against its own cells.</summary>
public class RepeatingTests
{
    private static readonly InspectionOptions Repeating = new() { Repeating = true };

    private static readonly Tiling Cloth = new("p4g") { A = Complex.FromPolarCoordinates(44, 0.3), Width = 300, Height = 260, IsPhotographed = true };

    [Fact]
    public void Perspective_and_light_are_no_defects_and_a_spot_is_found_out_to_the_corners() =>
        Gen.Select(Gen.Int[0, 16], Gen.Double[0, 6.28], Gen.OneOf<double>(-142, -60, 35, 142), Gen.OneOf<double>(-122, 20, 122)).Holds(10, test =>
        {
            Complex depth = Complex.FromPolarCoordinates(0.15 / 300, 2 * test.Item2), at = new(test.Item3, test.Item4);
            Tiling cloth = Cloth with { Group = Tiling.All[test.Item1].Group, A = Complex.FromPolarCoordinates(48, test.Item2), View = offset => offset / (1 + (offset * depth).Real) };
            Assert.Equal((InspectionReason.Passed, cloth.Group), Inspect(cloth.ToPainting()) is var good ? (good.Reason, good.Group) : default);
            InspectionFinding bad = Inspect((cloth with { Flaw = Tiling.Spot(at, 3.5) }).ToPainting());
            Assert.Equal(InspectionReason.Defect, bad.Reason);
            AssertNear(new Point(150 + at.Real, 130 - at.Imaginary), MiddleOf(bad.Defects[0]), 6);
        });

    [Fact]
    public void An_element_that_is_missing_displaced_or_small_is_named_by_its_row_and_column() =>
        Gen.Select(Gen.OneOf<int>(1, 3, 8), Gen.OneOf<int>(1, 2, 5), Gen.OneOf<(double, double)>((0.0, 0.0), (1.0, 0.15), (0.7, 0.0), (1.25, 0.0))).Holds(16, test =>
        {
            InspectionFinding verdict = Inspect(Tiling.Plate(8, 5, (column, row) => (column, row) == (test.Item1, test.Item2) ? test.Item3 : (1, 0)));
            Assert.Equal(InspectionReason.Defect, verdict.Reason);
            Assert.Equal((test.Item2, test.Item1), Assert.Single(verdict.Defects) is var defect ? (defect.Row!.Value, defect.Column!.Value) : default);
        });

    [Theory]
    [InlineData(8, 5)]
    [InlineData(9, 1)]
    public void The_plate_is_no_defect_and_a_count_is_held_under_any_limit(int columns, int rows)
    {
        InspectionOptions counted = Repeating with { Count = columns * rows };
        InspectionFinding whole = Inspect(Tiling.Plate(columns, rows), counted);
        Assert.Equal((InspectionReason.Passed, columns * rows), (whole.Reason, whole.Count));
        Assert.Empty(whole.Warnings);
        Assert.Contains("Without -Count", Assert.Single(Inspect(Tiling.Plate(columns, rows)).Warnings));

        Painting shortOne = Tiling.Plate(columns, rows, (column, _) => column == columns ? (0, 0) : (1, 0));
        InspectionFinding verdict = Inspect(shortOne, counted with { MaxDeviation = 1000 });
        Assert.Equal(InspectionReason.WrongCount, verdict.Reason);
        Assert.StartsWith($"Count is {(columns - 1) * rows},", Assert.Single(verdict.OutOfTolerance));
    }

    [Fact]
    public void The_last_element_of_a_row_is_boxed_if_the_count_lacks_it() => Assert.All([1, 9], lost =>
        Assert.Equal(lost, Inspect(Tiling.Plate(9, 1, (column, _) => column == lost ? (0, 0) : (1, 0)), Repeating with { Count = 9 }).Defects[0].Column));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_thread_that_is_lost_or_doubled_along_its_whole_length_is_found(bool isLost)
    {
        static bool IsThread(double at) => Math.Abs(Math.IEEERemainder(at, 0.1)) < 0.018;
        bool IsOdd(double x) => Math.Abs(x - (isLost ? 0.3 : 0.34)) < 0.02;
        InspectionFinding verdict = Inspect(new Painting((x, y) => IsThread(y) || (IsOdd(x) ? !isLost : IsThread(x)) ? Everyday.White : Everyday.Blue) { Noise = 4 });
        Assert.Equal(InspectionReason.Defect, verdict.Reason);
        Assert.All(verdict.Defects, defect => Assert.Equal(158, MiddleOf(defect).X, 6.0));
    }

    [Fact]
    public void An_image_without_a_pattern_or_with_most_of_it_gone_does_not_pass()
    {
        Assert.Equal(InspectionReason.Blank, Symmetry.Inspect(new Shot(Shapes.Nothing).ToPicture(), Repeating).Reason);
        Assert.Equal(InspectionReason.NoPattern, Symmetry.Inspect(new Shot(Shapes.Nothing) { Cluttered = true }.ToPicture(), Repeating).Reason);
        Painting Left(Func<Complex, bool> isThere) => (Cloth with { A = 30, Flaw = offset => isThere(offset) ? null : new Rgb24(90, 90, 90) }).ToPainting();
        Assert.Equal(InspectionReason.MostlyMissing, Inspect(Left(offset => offset.Real < -45), Repeating with { MaxDeviation = 1000 }).Reason);
        Assert.False(Inspect(Left(offset => offset.Real < 60)).Passed);
        Assert.False(Inspect(Left(offset => offset.Magnitude < 75)).Passed);
    }

    [Fact]
    public void A_crop_or_a_mask_leaves_a_flaw_out_and_no_other()
    {
        Painting stained = (Cloth with { Flaw = offset => Tiling.Spot(new Complex(-90, 0), 12)(offset) ?? Tiling.Spot(new Complex(100, 90), 4)(offset) }).ToPainting();
        var first = PixelBox.Parse("40x40+40+110");
        Assert.Equal(2, Inspect(stained).Defects.Count);
        AssertNear(new Point(250, 40), MiddleOf(Assert.Single(Inspect(stained, Repeating with { Excluded = ExcludedArea.FromBoxes([first]) }).Defects)), 4);
        AssertNear(new Point(250, 40), MiddleOf(Assert.Single(Inspect(stained, Repeating with { Crop = PixelBox.Parse("200x260+100+0") }).Defects)), 4);
        Assert.True(Inspect(stained, Repeating with { Excluded = ExcludedArea.FromBoxes([first, PixelBox.Parse("20x20+240+30")]) }).Passed);
    }

    [Fact]
    public void Each_of_several_arrays_has_a_verdict_and_the_worst_is_that_of_the_frame()
    {
        (Painting whole, Painting blocked) = (Tiling.Plate(4, 4), Tiling.Plate(4, 4, (column, row) => (column, row) == (2, 3) ? (0, 0) : (1, 0)));
        using Picture tray = new Painting((x, y) => x < 0 ? whole.Paint(x + 0.8, y) : blocked.Paint(x - 0.85, y - 0.1), 500, 300) { Noise = 2 }.ToPicture();
        Assert.Equal([InspectionReason.Passed, InspectionReason.Defect], Symmetry.InspectAll(tray, Repeating with { Count = 16 }).Select(part => part.Reason));
        Assert.False(Symmetry.Inspect(tray, Repeating).Passed);
    }

    [Fact]
    public void Flaws_of_three_pixels_in_a_long_image_each_get_a_box_that_covers_them()
    {
        const int width = 600, height = 4000;
        float[] levels = Tiling.Weave(width, height, 14);
        Assert.True(Symmetry.Inspect(Picture.FromGrey(levels, width, height), Repeating).Passed);
        Array.ForEach([3872, 3873, 3874, 3900, 3901, 3902], row => levels.AsSpan((row * width) + 500, 3).Clear());
        Defect[] defects = [.. Symmetry.Inspect(Picture.FromGrey(levels, width, height), Repeating).Defects.OrderBy(defect => defect.Y)];
        Assert.Equal(2, defects.Length);
        AssertNear(new Point(501, 3873), MiddleOf(defects[0]), 4);
        AssertNear(new Point(501, 3901), MiddleOf(defects[1]), 4);
        Assert.All(defects, defect => Assert.InRange(501, defect.X, defect.X + defect.Width - 1));
        Assert.InRange(3873, defects[0].Y, defects[0].Y + defects[0].Height - 1);
        Assert.InRange(3901, defects[1].Y, defects[1].Y + defects[1].Height - 1);
    }

    [Fact]
    public void Repeating_goes_with_no_other_kind_of_inspection() => Assert.All(
        [Repeating with { Order = 4 }, Repeating with { InnerRadius = 5 }, Repeating with { Tolerances = [new(Dimension.Runout, null, 1)] }, new InspectionOptions { Order = 4, Count = 12 }],
        options => Assert.Throws<ArgumentException>(() => Inspect(Plain.Bricks, options)));

    private static InspectionFinding Inspect(Painting painting, InspectionOptions? options = null) => Symmetry.Inspect(painting.ToPicture(), options ?? Repeating);

    private static Point MiddleOf(Defect defect) => new(defect.X + (defect.Width / 2.0), defect.Y + (defect.Height / 2.0));
}
