using NegSymmetry.Pixels;

namespace NegSymmetry.Tests;

public class CropAndMaskTests
{
    private static readonly Shot Gear = new(Shapes.Gear(18)) { Noise = 0.008, Tilt = 20 };

    [Fact]
    public void A_crop_is_the_frame_and_places_stay_those_of_the_whole_image()
    {
        using Picture tray = Line.Tray.ToPicture();
        var middle = PixelBox.Parse("220x240+250+30");
        SymmetryFinding found = Symmetry.Find(tray, new SymmetryOptions { Crop = middle });
        Assert.Equal(20, found.Order);
        AssertNear(Line.Tray.PlaceOf(0.1, -Math.PI / 2), found.Center, 0.5);

        Defect lost = Assert.Single(Symmetry.Inspect(tray, new InspectionOptions { Order = 20, Crop = middle }).Defects);
        Defect inWhole = Assert.Single(Symmetry.Inspect(tray, new InspectionOptions { Order = 20 }).Defects);
        AssertNear(new Point(inWhole.X, inWhole.Y), new Point(lost.X, lost.Y), 3);
        Assert.True(Symmetry.Inspect(tray, new InspectionOptions { Order = 20, Crop = middle with { X = 30, Y = 10 } }).Passed);
    }

    [Fact]
    public void A_crop_shows_the_same_pixels_however_the_image_is_stored() =>
        Gen.Select(Gen.Int[1, 8], Gen.Int[0, 10], Gen.Int[0, 10], Gen.Int[1, 9], Gen.Int[1, 9]).Holds(40, test =>
        {
            var whole = new Picture(new PixelPlane([.. Enumerable.Range(0, 700).Select(i => (float)i)], 30, 20, PixelMapping.Identity), test.Item1);
            var window = new Window(new PixelMapping(test.Item2, test.Item3, 1), test.Item4, test.Item5);
            Picture cropped = whole.Cropped(new PixelBox(test.Item2, test.Item3, test.Item4, test.Item5));
            Assert.Equal(whole.ReadChannels(window, default)[0].Values.ToArray(), cropped.ReadChannels(window, default)[0].Values.ToArray());
        });

    [Fact]
    public void Whatever_lies_under_a_mask_counts_neither_for_nor_against() =>
        Gen.Select(Gen.Double[0.3, 1], Gen.Double[0, 6], Gen.Double[0, 1], Gen.OneOf<int>(2, 3, 6, 18)).Holds(10, test =>
        {
            (double radius, double angle, double level, int order) = test;
            Shot gear = Gear with { Shape = Shapes.Gear(18).WithHoles(order, 0.5, 0.07) };
            Point at = gear.PlaceOf(radius, angle);
            ExcludedArea mask = ExcludedArea.FromBoxes([new PixelBox((int)at.X - 14, (int)at.Y - 14, 30, 30)]);
            Shape clamped = (r, a) => gear.PlaceOf(r, a).DistanceTo(at) < 12 ? level : gear.Shape(r, a);
            using Picture picture = (gear with { Shape = clamped }).ToPicture();
            Assert.Equal($"D{order}", Symmetry.Find(picture, new SymmetryOptions { Excluded = mask }).ExactGroup);
            Assert.Equal(InspectionReason.Passed, Symmetry.Inspect(picture, new InspectionOptions { Order = order, Excluded = mask }).Reason);
            ScoreFinding score = Symmetry.Score(picture, new ScoreOptions { Order = order, Excluded = mask });
            Assert.InRange(score.Score, 0.98, 1);
            Assert.Empty(score.Differences);

            using Picture stained = (gear with { Shape = clamped.WithStain(0.68, angle + 2.7, 0.04) }).ToPicture();
            Assert.False(Symmetry.Inspect(stained, new InspectionOptions { Order = order, Excluded = mask }).Passed);
        });

    [Fact]
    public void A_mask_may_be_an_image_and_makes_no_symmetry_of_its_own()
    {
        var mask = ExcludedArea.FromPicture((Gear with { Shape = (r, a) => 0 * Shapes.Fan(5)(r, a), Background = 1, Noise = 0 }).ToPicture());
        Assert.Equal("C1", (Gear with { Shape = Shapes.Nothing, Cluttered = true }).Find(new SymmetryOptions { Excluded = mask }).Group);
        Assert.Equal(PictureFault.RegionOutsideImage, FaultOf(() => (Gear with { Width = 300 }).Find(new SymmetryOptions { Excluded = mask })));
    }

    [Fact]
    public void A_part_that_is_masked_does_not_pass_in_silence()
    {
        InspectionFinding Under(string box) =>
            Symmetry.Inspect(Gear.ToPicture(), new InspectionOptions { Order = 18, Excluded = ExcludedArea.FromBoxes([PixelBox.Parse(box)]) });
        Assert.False(Under("250x250+35+5").Passed);
        InspectionFinding half = Under("320x140+0+0");
        Assert.True(half.Passed, half.Reason.ToString());
        Assert.Contains("-Mask leaves only", Assert.Single(half.Warnings));
    }

    [Theory]
    [InlineData("100x100+300+0", null)]
    [InlineData(null, "10x10+500+0")]
    [InlineData(null, "999x999+0+0")]
    public void A_crop_or_a_mask_that_does_not_fit_is_an_error(string? crop, string? mask)
    {
        var options = new SymmetryOptions
        {
            Crop = crop is null ? null : PixelBox.Parse(crop),
            Excluded = mask is null ? null : ExcludedArea.FromBoxes([PixelBox.Parse(mask)]),
        };
        Assert.Equal(PictureFault.RegionOutsideImage, FaultOf(() => Gear.Find(options)));
    }

    [Fact]
    public void An_image_of_great_range_is_shown_with_its_faint_spots()
    {
        float[] counts = Plain.Diffraction(4, new Point(160, 160), seed: 1);
        var plane = new PixelPlane([.. counts.Select(count => count / 65535), .. new float[64]], 320, 320, PixelMapping.Identity);
        ToneCurve.Apply([plane], 1f / 65535);
        Assert.All(Enumerable.Range(0, counts.Length).Where(i => counts[i] is > 900 and < 1100), i => Assert.InRange(plane.Data[i], 0.35, 0.65));
    }
}
