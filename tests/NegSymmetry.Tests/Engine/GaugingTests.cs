namespace NegSymmetry.Tests;

public class GaugingTests
{
    private const int Teeth = 14;

    private static readonly Shape Gear = Shapes.Gear(Teeth).WithHoles(5, 0.5, 0.08);
    private static readonly Shot Camera = new(Gear) { Width = 420, Height = 400, Radius = 150, Tilt = 5, Noise = 0.006, Light = 0.1, Samples = 5 };

    [Fact]
    public void Turning_moving_or_scaling_a_part_leaves_its_dimensions_as_they_were() =>
        Gen.Select(Gen.Double[0, 360], Gen.Double[-12, 12], Gen.Double[-12, 12], Gen.Double[110, 175]).Holds(10, test =>
        {
            (double tilt, double x, double y, double radius) = test;
            Picture picture = (Camera with { Tilt = tilt, Centre = new Point(210 + x, 200 + y), Radius = radius }).ToPicture();
            DimensionFinding part = Symmetry.Measure(picture, new GaugingOptions { PixelSize = 10 / radius });
            double pixel = 10 / radius;

            Assert.Equal(("mm", Teeth, 5), (part.Unit, part.ValueOf(Dimension.ToothCount), part.ValueOf(Dimension.HoleCount)));
            Assert.All<(Dimension Name, double Value)>(
                [(Dimension.Diameter, 20), (Dimension.RootDiameter, 15.6), (Dimension.BoreDiameter, 3), (Dimension.Eccentricity, 0), (Dimension.HoleDiameter, 1.6), (Dimension.HoleCircleDiameter, 10)],
                expected => Assert.Equal(expected.Value, part.ValueOf(expected.Name)!.Value, 0.1 * pixel));
            Assert.InRange(part.ValueOf(Dimension.Runout)!.Value, 0, 0.2 * pixel);
            Assert.InRange(part.ValueOf(Dimension.PitchError)!.Value, 0, 0.03);
        });

    [Fact]
    public void A_bore_that_is_off_centre_gives_its_eccentricity_and_twice_that_in_runout() =>
        Gen.Select(Gen.Double[0.003, 0.03], Gen.Double[0, Math.Tau]).Holds(6, test =>
        {
            Shape disc = (r, _) => r < 1 ? 0.25 : double.NaN;
            DimensionFinding part = Measure(Camera with { Shape = disc.WithChip(test.Item1, test.Item2, 0.3) });

            Assert.Equal((0, null), (part.ValueOf(Dimension.ToothCount), part.ValueOf(Dimension.PitchError)));
            Assert.Equal(150 * test.Item1, part.ValueOf(Dimension.Eccentricity)!.Value, 0.05);
            Assert.Equal(300 * test.Item1, part.ValueOf(Dimension.Runout)!.Value, 0.15);
        });

    [Fact]
    public void A_tooth_out_of_place_gives_its_error_of_pitch() =>
        Assert.Equal(0.4, Measure(Camera with { Shape = Shifted(0.4) }).ValueOf(Dimension.PitchError)!.Value, 0.03);

    [Fact]
    public void A_keyway_leaves_the_bore_as_it_is()
    {
        DimensionFinding part = Measure(Camera with { Shape = Gear.WithKeyway() });

        Assert.Equal(45, part.ValueOf(Dimension.BoreDiameter)!.Value, 0.1);
        Assert.InRange(part.ValueOf(Dimension.Eccentricity)!.Value, 0, 0.1);
    }

    [Fact]
    public void A_missing_tooth_leaves_runout_and_pitch_empty_and_fails_a_stated_count()
    {
        Shot shot = Camera with { Shape = Shapes.Gear(Teeth).WithoutTeeth(Teeth, 3) };
        DimensionFinding part = Measure(shot);

        Assert.Equal(300, part.ValueOf(Dimension.Diameter)!.Value, 0.1);
        Assert.Equal((null, null), (part.ValueOf(Dimension.Runout), part.ValueOf(Dimension.PitchError)));
        Assert.Contains("1 of 14 teeth", Assert.Single(part.Warnings), StringComparison.Ordinal);
        Assert.Equal(InspectionReason.OutOfTolerance, Judge(shot, new Tolerance(Dimension.ToothCount, Teeth, Teeth)).Reason);
    }

    [Fact]
    public void What_cannot_be_measured_is_empty_with_a_warning_and_fails_any_tolerance()
    {
        Shape blurred = (r, _) => 0.85 - (0.6 / (1 + Math.Exp((r - 1) / 0.02)));
        Assert.All<(Shot Shot, string Cause)>(
            [
                (Camera with { Centre = new Point(130, 200) }, "cuts"),
                (Camera with { Shape = Gear.Tipped(8, 30) }, "aslant"),
                (Camera with { Shape = blurred }, "blurred"),
                (Camera with { Shape = Shapes.Nothing }, "No part"),
            ],
            test =>
            {
                DimensionFinding part = Measure(test.Shot);
                Assert.Null(part.ValueOf(Dimension.Diameter));
                Assert.Contains(test.Cause, Assert.Single(part.Warnings), StringComparison.Ordinal);
                Assert.Equal(InspectionReason.OutOfTolerance, Judge(test.Shot, new Tolerance(Dimension.Diameter, null, 1000)).Reason);
            });
    }

    [Fact]
    public void A_stated_tolerance_names_the_dimension_and_no_deviation_loosens_it()
    {
        var options = new InspectionOptions { Order = Teeth, MaxDeviation = 5, PixelSize = 0.1, Tolerances = [new(Dimension.BoreDiameter, 4.6, 4.8)] };
        Picture picture = (Camera with { Shape = Shapes.Gear(Teeth) }).ToPicture();
        InspectionFinding verdict = Symmetry.Inspect(picture, options);

        Assert.Equal(InspectionReason.OutOfTolerance, verdict.Reason);
        Assert.Matches(@"^BoreDiameter is 4\.(5|49)\d* mm, under its limit of 4\.6\.$", Assert.Single(verdict.OutOfTolerance));
        Assert.True(Symmetry.Inspect(picture, options with { Tolerances = [new(Dimension.BoreDiameter, 4.4, 4.6)] }).Passed);
    }

    [Fact]
    public void A_part_that_only_a_very_loose_limit_lets_pass_is_still_measured()
    {
        SymmetryModel model = ModelFile.Read(InRepository("tests/Stored/model-3/keyed-gear.symmodel"));
        var options = new InspectionOptions { Model = model, MaxDeviation = 1000, Tolerances = [new(Dimension.Diameter, null, 50)] };

        Assert.Equal(InspectionReason.OutOfTolerance, Symmetry.Inspect(Line.Take(Shapes.Gear(18), 23).ToPicture(), options).Reason);
    }

    [Fact]
    public void A_model_holds_the_dimensions_of_its_good_parts()
    {
        static Picture Take(Shape shape, int number) => (Line.Take(shape, number) with { Samples = 3 }).ToPicture();
        var options = new InspectionOptions { Model = LearnFrom(12, number => Take(Gear, number)).Model };
        Shape[] untrue = [Gear.WithChip(0, 0, 0.156), Shapes.Gear(Teeth).WithHoles(5, 0.51, 0.08), Gear.WithHoles(5, 0.5, 0.088), Shifted(0.5)];

        Assert.Contains("BoreDiameter", options.Model.Dimensions, StringComparison.Ordinal);
        Assert.All(Enumerable.Range(20, 4), number => Assert.True(Symmetry.Inspect(Take(Gear, number), options).Passed));
        Assert.All(untrue, shape => Assert.False(Symmetry.Inspect(Take(shape, 30), options).Passed));

        // Under the lower limit the surface fails too. That changes neither the deviation nor the reason.
        InspectionFinding usual = Symmetry.Inspect(Take(Shifted(0.5), 30), options), tight = Symmetry.Inspect(Take(Shifted(0.5), 30), options with { MaxDeviation = 0.1 });
        Assert.Equal((usual.Reason, usual.Deviation), (tight.Reason, tight.Deviation));
        Assert.Equal(usual.Terms["PitchError"], tight.Deviation);
    }

    private static Shape Shifted(double degrees) => (r, a) =>
        Gear(r, r > 0.7 && Math.Abs(Math.IEEERemainder(a, Math.Tau)) < Math.PI / Teeth ? a - (degrees * Math.PI / 180) : a);

    private static DimensionFinding Measure(Shot shot) => Symmetry.Measure(shot.ToPicture());

    private static InspectionFinding Judge(Shot shot, Tolerance tolerance) => Symmetry.Inspect(shot.ToPicture(), new InspectionOptions { Tolerances = [tolerance] });
}
