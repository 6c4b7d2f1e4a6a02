namespace NegSymmetry.Tests;

/// <summary>Several parts, awkward stations, and bad parts that must not pass.</summary>
public class FrameTests
{
    private static readonly Shape Gear = Shapes.Gear(24), Broken = Gear.WithoutTeeth(24, 5), Chipped = Gear.WithChip(0.97, 0, 0.045);
    private static readonly Shot Camera = new(Gear) { Width = 480, Height = 400, Radius = 140, Tilt = 3, Noise = 0.006 };

    private static readonly Dictionary<string, Func<int, int, float, float>> Stations = new()
    {
        ["letterbox"] = (_, y, level) => y is < 30 or >= 370 ? 0 : level,
        ["rails"] = (x, _, level) => x is (> 20 and < 45) or (> 435 and < 460) ? 0.1f : level,
        ["timestamp"] = (x, y, level) => y is > 10 and < 26 && x is > 10 and < 150 && x % 9 < 3 ? 0 : level,
        ["mosaic"] = (x, y, level) => level * (((x % 2) + (y % 2)) switch { 0 => 0.6f, 1 => 1, _ => 0.45f }),
        ["mesh"] = (x, y, level) => level > 0.7 && (x % 10 < 2 || y % 10 < 2) ? level - 0.12f : level,
        ["dim with a hot pixel"] = (x, y, level) => x == 31 && y == 17 ? 1 : level / 64,
    };

    public static TheoryData<string> StationNames => [.. Stations.Keys];

    [Theory]
    [MemberData(nameof(StationNames))]
    public void The_station_does_not_set_the_verdict(string station)
    {
        InspectionReason ReasonOf(Shape shape)
        {
            float[] pixels = [.. (Camera with { Shape = shape }).Pixels().Select((level, i) => Stations[station](i % Camera.Width, i / Camera.Width, level))];
            return Symmetry.Inspect(Picture.FromGrey(pixels, Camera.Width, Camera.Height), new InspectionOptions { Order = 24 }).Reason;
        }

        Assert.Equal((InspectionReason.Passed, InspectionReason.Defect), (ReasonOf(Gear), ReasonOf(Broken)));
    }

    [Fact]
    public void Each_part_gets_a_verdict_and_the_frame_that_of_its_worst()
    {
        Picture tray = Line.Tray.ToPicture();
        var options = new InspectionOptions { Order = 20 };
        Assert.Equal([true, false, true], Symmetry.InspectAll(tray, options).Select(verdict => verdict.Passed));
        Assert.Equal(InspectionReason.Defect, Symmetry.Inspect(tray, options).Reason);
        Assert.Equal([20, 20, 20], Symmetry.FindAll(tray).Select(found => found.Order));
        Assert.Equal(20, Symmetry.Find(tray).Order);
    }

    [Fact]
    public void A_neighbour_that_is_partly_in_view_is_left_out_with_a_warning()
    {
        InspectionFinding verdict = (Camera with { Shape = Shapes.Tray((Gear, -0.5, 0), (Gear, 1.9, 0)) }).Inspect(24);
        Assert.True(verdict.Passed);
        Assert.Single(verdict.Warnings);
    }

    [Theory]
    [InlineData(0.52)]
    [InlineData(0.56)]
    [InlineData(0.64)]
    public void A_pale_fan_with_a_dark_hub_is_inspected_whole(double paler)
    {
        Shape fan = Shapes.Fan(5);
        Shot Pale(bool hasAllBlades) => Camera with
        {
            Shape = (r, a) => r < 0.25 ? 0.1 : hasAllBlades || Math.Abs(Math.IEEERemainder(a - (0.8 * r * r), Math.Tau)) > 0.6 ? fan(r, a) + paler : double.NaN,
        };
        Assert.Equal((true, false), (Pale(hasAllBlades: true).Inspect(5).Passed, Pale(hasAllBlades: false).Inspect(5).Passed));
    }

    [Fact]
    public void Too_few_pixels_never_pass_a_chip_in_silence()
    {
        InspectionFinding small = new Shot(Chipped) { Width = 64, Height = 64, Radius = 26, Samples = 4 }.Inspect(24);
        InspectionFinding coarse = Symmetry.Inspect((Camera with { Shape = Chipped }).ToPicture(), new InspectionOptions { Order = 24, Resolution = 64 });
        Assert.All([small, coarse], verdict => Assert.True(!verdict.Passed || verdict.Warnings.Any(warning => warning.Contains("too few"))));
    }

    [Fact]
    public void A_limit_that_admits_a_keyway_does_not_admit_a_wreck()
    {
        Shape wreck = Gear.WithoutTeeth(24, 1, 2, 3, 7, 8, 12, 15, 16).WithKeyway();
        Assert.False(Symmetry.Inspect((Camera with { Shape = wreck }).ToPicture(), new InspectionOptions { Order = 24, MaxDeviation = 12.2 }).Passed);
    }

    [Fact]
    public void A_deviation_does_not_depend_on_the_limit() =>
        Gen.Select(Gen.Int[0, 3], Gen.Double[0.05, 30]).Holds(8, test =>
        {
            Shape[] shapes = [Chipped, Shapes.Wheel(10).WithHoles(5, 0.17, 0.035).WithStain(0.93, 1, 0.03), Shapes.Fan(5), Gear];
            Picture picture = (Camera with { Shape = shapes[test.Item1], Stretch = test.Item1 < 2 ? 1 : 1.03 }).ToPicture();
            var options = new InspectionOptions { Order = test.Item1 is 1 or 2 ? 5 : 24, Type = SymmetryType.Reflectional };

            Assert.Equal(Symmetry.Inspect(picture, options).Deviation, Symmetry.Inspect(picture, options with { MaxDeviation = test.Item2 }).Deviation);
        });

    [Fact]
    public void More_lost_teeth_never_lower_the_deviation()
    {
        int[] counts = [0, 1, 3, 6, 9, 10, 11, 12, 13, 16, 20];
        double[] deviations = [.. counts.Select(lost => (Camera with { Shape = Gear.WithoutTeeth(24, [.. Enumerable.Range(0, lost)]) }).Inspect(24).Deviation)];
        Assert.Equal(deviations.Order(), deviations);
    }

    [Fact]
    public void One_pixel_spoils_the_exact_group_of_a_drawing()
    {
        var icon = new Shot(Shapes.Wheel(4)) { Width = 64, Height = 64, Radius = 28, Background = 1, Samples = 1 };
        float[] pixels = icon.Pixels();
        Assert.Equal("D4", Symmetry.Find(Picture.FromGrey(pixels, 64, 64)).ExactGroup);
        pixels[(30 * 64) + 45] = 1;
        Assert.Equal("C1", Symmetry.Find(Picture.FromGrey(pixels, 64, 64)).ExactGroup);
    }

    [Fact]
    public void Dense_lines_are_not_blank()
    {
        var random = new Random(3);
        float[] pixels = [.. Enumerable.Repeat(1f, 900 * 700)];
        for (int line = 0; line < 900; line++)
        {
            (double x, double y, double angle) = (random.Next(900), random.Next(700), random.NextDouble() * Math.PI);
            for (int step = 0; step < 200; step++)
            {
                pixels[((int)(y + (step * Math.Sin(angle))) % 700 * 900) + ((int)(x + 900 + (step * Math.Cos(angle))) % 900)] = 0;
            }
        }

        SymmetryFinding found = Symmetry.Find(Picture.FromGrey(pixels, 900, 700));
        Assert.Equal(("C1", 0), (found.Group, found.Warnings.Count));
    }
}
