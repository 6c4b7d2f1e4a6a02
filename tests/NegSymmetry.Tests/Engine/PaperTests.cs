using NegSymmetry.Numerics;

namespace NegSymmetry.Tests;

/// <summary>The paper's theorems and its detector, on frames of odd and even sizes.</summary>
public class PaperTests
{
    private static readonly SymmetryOptions Paper = new() { Method = SymmetryMethod.Paper };

    private static readonly Gen<Shot> Frames = Gen.Select(Gen.Int[140, 200], Gen.Int[140, 200], Gen.Int[0, 179], (width, height, tilt) =>
        new Shot(Shapes.Nothing) { Width = width, Height = height, Radius = 90, Tilt = tilt });

    [Fact]
    public void The_reflectional_curve_of_order_k_repeats_every_180_over_k() =>
        Gen.Select(Frames, Gen.Int[2, 9], Gen.Int).Holds(16, test =>
        {
            (Shot frame, int order, int seed) = test;
            double[] curve = Reflectional((frame with { Shape = Shapes.Kaleidoscope(seed, order, mirror: false) }).ToPicture(), 180.0 / order / 10);
            Assert.All(curve, (value, i) => Assert.Equal(value, curve[(i + 10) % curve.Length], 0.04 * curve.Max()));
        });

    [Fact]
    public void The_reflectional_curve_is_symmetric_about_an_axis_and_meets_the_baseline_there() =>
        Gen.Select(Frames, Gen.Int[1, 9], Gen.Int).Holds(16, test =>
        {
            (Shot frame, int order, int seed) = test;
            NegentropyCurve curve = Symmetry.ReflectionalNegentropy((frame with { Shape = Shapes.Kaleidoscope(seed, order, mirror: true) }).ToPicture(), Paper);
            double At(int degrees) => curve.Points[Scalar.Wrap((int)frame.Tilt + degrees, 180)].Negentropy;
            double allowed = 0.02 * curve.Points.Max(point => point.Negentropy);
            Assert.Equal(curve.Baseline, At(0), allowed);
            Assert.All(Enumerable.Range(1, 89), degrees => Assert.Equal(At(degrees), At(-degrees), allowed));
        });

    [Fact]
    public void Brightness_and_contrast_change_neither_curve() =>
        Gen.Select(Frames, Gen.Float[0.01f, 500], Gen.Float[-3, 3], Gen.Bool).Holds(12, test =>
        {
            (Shot frame, float gain, float offset, bool invert) = test;
            Shot shot = frame with { Shape = Shapes.Kaleidoscope(5, 3, mirror: true) };
            var changed = Picture.FromGrey(Array.ConvertAll(shot.Pixels(), level => offset + ((invert ? -gain : gain) * level)), shot.Width, shot.Height);
            double[] Both(Picture picture) => [.. Reflectional(picture, 7), .. Symmetry.RotationalNegentropy(picture, Paper).Points.Select(point => point.Negentropy)];
            Assert.Equal(Both(shot.ToPicture()), Both(changed), (a, b) => Math.Abs(a - b) < 2e-4);
        });

    [Theory]
    [InlineData(1, true, "D1")]
    [InlineData(4, true, "D4")]
    [InlineData(7, true, "D7")]
    [InlineData(3, false, "C3")]
    [InlineData(9, false, "C9")]
    public void The_detector_names_a_clean_pattern(int order, bool mirror, string group)
    {
        Shape shape = order == 1 ? Shapes.Butterfly : mirror ? Shapes.Wheel(order) : Shapes.Fan(order);
        SymmetryFinding found = new Shot(shape) { Tilt = 17, Radius = 128 }.Find(Paper);
        Assert.Equal((group, group), (found.Group, found.ExactGroup));
        Assert.Equal(mirror ? Enumerable.Range(0, order).Select(i => 17 + (180.0 * i / order)) : [], found.Axes, (a, b) => Math.Abs(a - b) < 0.5);
    }

    [Fact]
    public void The_distorted_wheel_loses_its_order() => Assert.NotEqual(5, new Shot(Shapes.Wheel(5)) { Stretch = 1.1 }.Find(Paper).Order);

    [Fact]
    public void A_step_that_does_not_divide_180_still_covers_it()
    {
        Picture picture = new Shot(Shapes.Wheel(5)) { Tilt = 14 }.ToPicture();
        Assert.Equal(175, Symmetry.ReflectionalNegentropy(picture, Paper with { AngleStep = 7 }).Points[^1].Angle);
        SymmetryFinding found = Symmetry.Find(picture, Paper with { AngleStep = 0.7 });
        Assert.Equal("D5", found.Group);
        AssertAxis(14, found.TiltAngle, 5, 0.35);
    }

    [Fact]
    public void A_constant_image_has_negentropy_0_and_no_symmetry()
    {
        var blank = new Shot(Shapes.Nothing);
        Assert.All(Symmetry.RotationalNegentropy(blank.ToPicture()).Points, point => Assert.Equal((0, 0, false), (point.Negentropy, point.RelativeError, point.IsCandidate)));
        Assert.Equal((SymmetryType.None, 1), (blank.Find(Paper).Type, blank.Find(Paper).Warnings.Count));
    }

    private static double[] Reflectional(Picture picture, double step) =>
        [.. Symmetry.ReflectionalNegentropy(picture, Paper with { AngleStep = step }).Points.Select(point => point.Negentropy)];
}
