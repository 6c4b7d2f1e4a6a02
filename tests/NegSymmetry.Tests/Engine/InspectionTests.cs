using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Tests;

public class InspectionTests
{
    private static readonly Shot Camera = new(Shapes.Nothing) { Width = 420, Height = 360, Radius = 150, Centre = new Point(221.4, 176.2), Tilt = 11, Noise = 0.015, Light = 0.12 };

    [Fact]
    public void Good_parts_pass() =>
        Gen.Select(Gen.Int[0, 2], Gen.Int[2, 12], Gen.Double[0, 360], Gen.Int[1, 999]).Holds(18, test =>
        {
            (int kind, int order, double tilt, int seed) = test;
            order *= kind == 0 ? 5 : 1;
            Shape shape = kind == 0 ? Shapes.Gear(order) : kind == 1 ? Shapes.Wheel(order) : Shapes.Fan(order);
            InspectionFinding verdict = (Camera with { Shape = shape, Tilt = tilt, Seed = seed }).Inspect(order, kind == 2 ? SymmetryType.Rotational : SymmetryType.Reflectional);
            Assert.Equal((InspectionReason.Passed, 0), (verdict.Reason, verdict.Defects.Count));
            Assert.InRange(verdict.Deviation, 0, 0.6);
        });

    [Fact]
    public void A_chip_or_a_stain_is_reported_once_where_it_is() =>
        Gen.Select(Gen.Int[3, 12], Gen.Double[0, Math.Tau], Gen.Bool).Holds(14, test =>
        {
            (int spokes, double angle, bool chip) = test;
            Shape wheel = Shapes.Wheel(spokes);
            AssertDefects(Camera with { Shape = chip ? wheel.WithChip(0.96, angle, 0.05) : wheel.WithStain(0.935, angle, 0.04) }, spokes, (0.95, angle));
        });

    [Fact]
    public void Each_missing_tooth_is_a_defect_even_side_by_side() =>
        AssertDefects(Camera with { Shape = Shapes.Gear(20).WithoutTeeth(20, 2, 3, 11) }, 20, (0.9, Math.Tau * 2 / 20), (0.9, Math.Tau * 3 / 20), (0.9, Math.Tau * 11 / 20));

    [Theory]
    [InlineData(120)]
    [InlineData(180)]
    [InlineData(300)]
    public void The_loss_of_one_of_very_many_teeth_is_found(int teeth)
    {
        Shot gear = Camera with { Shape = Shapes.Gear(teeth), Width = 1100, Height = 1060, Centre = null, Radius = 500 };
        Assert.True(gear.Inspect(teeth).Passed);
        AssertDefects(gear with { Shape = gear.Shape.WithoutTeeth(teeth, 7) }, teeth, (1 - (2.0 / teeth), Math.Tau * 7 / teeth));
    }

    [Fact]
    public void A_higher_resolution_finds_a_smaller_defect()
    {
        Picture picture = (Camera with { Shape = Shapes.Gear(12).WithStain(0.5, 1, 0.003), Width = 1500, Height = 1460, Centre = null, Radius = 700, Samples = 1, Noise = 0.005 }).ToPicture();
        Assert.True(Symmetry.Inspect(picture, new InspectionOptions { Order = 12 }).Passed);
        Assert.Single(Symmetry.Inspect(picture, new InspectionOptions { Order = 12, Resolution = 1400 }).Defects);
    }

    [Fact]
    public void A_bent_spoke_is_one_defect() => AssertDefects(Camera with { Shape = Shapes.Wheel(8).WithBentSpoke(8, 0.09) }, 8, (0.57, 0));

    [Fact]
    public void With_two_twins_both_places_are_reported()
    {
        AssertDefects(Camera with { Shape = Shapes.Fan(2).WithChip(0.6, 0.4, 0.05) }, 2, (0.6, 0.4), (0.6, 0.4 + Math.PI));
        AssertDefects(Camera with { Shape = Shapes.Butterfly.WithChip(0.35, 0.9, 0.04) }, 1, (0.35, 0.9), (0.35, -0.9));
    }

    [Fact]
    public void Damage_to_half_of_the_twins_does_not_pass_for_roughness()
    {
        Shape gear = Shapes.Gear(12), wheel = Shapes.Wheel(4);
        Assert.False((Camera with { Shape = wheel.WithStain(0.6, 0, 0.06).WithStain(0.6, Math.PI / 2, 0.06) }).Inspect(4).Passed);
        Assert.False((Camera with { Shape = (r, a) => gear(r, a) + (Math.Sin(a) > 0 ? 0.25 : 0) }).Inspect(12).Passed);
        Assert.False((Camera with { Shape = gear.WithoutTeeth(12, 0, 1, 2, 3, 4, 5) }).Inspect(12).Passed);
    }

    [Fact]
    public void No_scattering_of_lost_teeth_passes_for_roughness() =>
        Gen.Select(Gen.Int[12, 50], Gen.Double[0.15, 0.6], Gen.Int[1, 9999]).Holds(24, test =>
        {
            (int teeth, double share, int seed) = test;
            var random = new Random(seed);
            int[] lost = [.. Enumerable.Range(0, teeth).OrderBy(_ => random.Next()).Take((int)(share * teeth))];

            Assert.InRange((Camera with { Shape = Shapes.Gear(teeth).WithoutTeeth(teeth, lost) }).Inspect(teeth).Deviation, 2, 1e4);
        });

    [Fact]
    public void A_stain_of_the_same_brightness_is_found_by_its_chroma()
    {
        Shot shot = Camera with { Shape = Shapes.Gear(16) };
        Point stain = shot.PlaceOf(0.5, 1);
        Assert.True(Contains(Assert.Single(InspectTinted(shot, stain, 16).Defects), stain));
    }

    [Fact]
    public void A_stain_does_not_make_a_wreck_of_a_part_whose_sheen_hides_some_of_its_pattern()
    {
        Shape Mark(Shape part, int place) => part.WithStain(0.7, place * Math.Tau / 12, 0.12, shade: 0.05);
        var shot = new Shot(Enumerable.Range(0, 7).Aggregate(Shapes.Washer, Mark)) { Noise = 0.002, Light = 0 };
        InspectionFinding verdict = InspectTinted(shot, shot.PlaceOf(0.45, 4.7), 12);
        Assert.Equal(InspectionReason.Defect, verdict.Reason);
        Assert.InRange(verdict.Deviation, 1, 99);
    }

    [Theory]
    [InlineData(5, 1.04)]
    [InlineData(6, 1.08)]
    [InlineData(7, 0.88)]
    public void A_stretched_wheel_is_distorted(int spokes, double stretch) =>
        Assert.Equal(InspectionReason.Distorted, (Camera with { Shape = Shapes.Wheel(spokes), Stretch = stretch }).Inspect(spokes).Reason);

    [Fact]
    public void Anything_but_the_part_fails_with_its_reason_and_a_deviation_that_no_limit_admits() =>
        Assert.All<(Shot Shot, SymmetryType? Type, InspectionReason Reason)>(
            [
                (Camera with { Shape = Shapes.Wheel(10) }, null, InspectionReason.WrongOrder),
                (Camera with { Shape = Shapes.Wheel(6) }, null, InspectionReason.WrongOrder),
                (Camera with { Shape = Shapes.Fan(5) }, SymmetryType.Reflectional, InspectionReason.WrongType),
                (Camera with { Shape = Shapes.Wheel(5) }, SymmetryType.Rotational, InspectionReason.WrongType),
                (Camera with { Shape = Shapes.Washer }, null, InspectionReason.Circular),
                (Camera with { Cluttered = true, Seed = 2 }, null, InspectionReason.NoSymmetry),
                (Camera, null, InspectionReason.Blank),
                (new Shot(Shapes.Nothing), null, InspectionReason.Blank),
                (Camera with { Shape = Shapes.Wheel(5), Centre = new Point(140, 176) }, null, InspectionReason.CutOff),
                (Camera with { Shape = Shapes.Wheel(5), Centre = new Point(90, 176), Noise = 0, Light = 0 }, null, InspectionReason.CutOff),
                (Camera with { Shape = Shapes.Wheel(5), Radius = 200 }, null, InspectionReason.CutOff),
            ],
            test =>
            {
                InspectionFinding verdict = Symmetry.Inspect(test.Shot.ToPicture(), new InspectionOptions { Order = 5, Type = test.Type, MaxDeviation = 50 });
                Assert.Equal(test.Reason, verdict.Reason);
                Assert.InRange(verdict.Deviation, 100, 1e4);
            });

    [Fact]
    public void A_wheel_of_ten_spokes_and_five_bolts_is_of_order_five_unless_the_hub_is_left_out()
    {
        Shot shot = Camera with { Shape = Shapes.Wheel(10).WithHoles(5, 0.17, 0.035) };
        Assert.True(shot.Inspect(5).Passed);
        Assert.False(shot.Inspect(10).Passed);
        Assert.True(Symmetry.Inspect(shot.ToPicture(), new InspectionOptions { Order = 10, InnerRadius = 42 }).Passed);
    }

    [Fact]
    public void A_washer_is_inspected_as_circular()
    {
        Assert.True((Camera with { Shape = Shapes.Washer }).Inspect(0, SymmetryType.Circular).Passed);
        InspectionFinding chipped = (Camera with { Shape = Shapes.Washer.WithChip(1, 2, 0.06) }).Inspect(0, SymmetryType.Circular);
        Assert.Equal(InspectionReason.Defect, chipped.Reason);
        Assert.True(Contains(Assert.Single(chipped.Defects), Camera.PlaceOf(0.98, 2)));
    }

    [Fact]
    public void An_order_of_0_never_means_a_circle_by_itself() => Assert.Throws<ArgumentException>(() => (Camera with { Shape = Shapes.Washer }).Inspect(0));

    private static void AssertDefects(Shot shot, int order, params (double Radius, double Angle)[] places)
    {
        InspectionFinding verdict = shot.Inspect(order);
        Assert.Equal((InspectionReason.Defect, places.Length), (verdict.Reason, verdict.Defects.Count));
        Assert.All(places, place => Assert.Contains(verdict.Defects, defect => Contains(defect, shot.PlaceOf(place.Radius, place.Angle))));
        Assert.Equal(verdict.Defects.OrderByDescending(defect => defect.Severity), verdict.Defects);
    }

    private static bool Contains(Defect defect, Point point) => point.X >= defect.X && point.X <= defect.X + defect.Width && point.Y >= defect.Y && point.Y <= defect.Y + defect.Height;

    /// <summary>Inspects a shot with a red spot on it that is as bright as its surroundings.</summary>
    private static InspectionFinding InspectTinted(Shot shot, Point spot, int order)
    {
        Rgb24 ColourOf(byte level, int index) => new Point(index % shot.Width, index / shot.Width).DistanceTo(spot) < 9
            ? new Rgb24((byte)(level + 30), (byte)(level - 15), level)
            : new Rgb24(level, level, level);
        using var image = Image.LoadPixelData([.. shot.ToBytes().Select(ColourOf)], shot.Width, shot.Height);
        using var file = new MemoryStream();
        image.SaveAsPng(file);
        return Symmetry.Inspect(Read(file.ToArray()), new InspectionOptions { Order = order });
    }
}
