using NegSymmetry.Numerics;

namespace NegSymmetry.Tests;

/// <summary>Moving a picture moves the Refined answer as geometry says.</summary>
public class GeometryTests
{
    private static readonly Gen<(Shot Shot, int Order, bool Mirror)> Parts =
        Gen.Select(Gen.Int[0, 2], Gen.Int[3, 12], Gen.Double[0, 360], Gen.Double[45, 100], Gen.Double[-20, 20], Gen.Double[-20, 20], (kind, order, tilt, radius, x, y) =>
        {
            order *= kind == 0 ? 3 : 1;
            Shape shape = kind == 0 ? Shapes.Gear(order) : kind == 1 ? Shapes.Wheel(order) : Shapes.Fan(order);
            return (new Shot(shape) { Tilt = tilt, Radius = radius, Centre = new Point(160 + x, 130 + y), Noise = 0.01, Light = 0.1 }, order, kind != 2);
        });

    [Fact]
    public void A_part_is_found_at_any_turn_place_and_size() =>
        Parts.Holds(30, part =>
        {
            SymmetryFinding found = part.Shot.Find();
            Assert.Equal(((part.Mirror ? "D" : "C") + part.Order, true), (found.Group, found.IsExact));
            AssertNear(part.Shot.Middle, found.Center, 0.15);
            Assert.Equal(part.Shot.Radius, found.Radius, 1.5);
            if (part.Mirror)
            {
                AssertAxis(part.Shot.Tilt, found.TiltAngle, part.Order, 0.1);
            }
        });

    [Fact]
    public void A_quarter_turn_of_the_pixels_turns_the_answer() =>
        Moves((s, x, y) => (y, s.Width - 1 - x), s => (s.Height, s.Width), tilt => tilt + 90);

    [Fact]
    public void Mirroring_the_pixels_mirrors_the_answer() => Moves((s, x, y) => (s.Width - 1 - x, y), s => (s.Width, s.Height), tilt => -tilt);

    [Fact]
    public void Shifting_the_pixels_shifts_the_answer() =>
        Moves((s, x, y) => ((x + 17) % s.Width, (y + 5) % s.Height), s => (s.Width, s.Height), tilt => tilt, shot => shot with { Light = 0 });

    [Fact]
    public void Inverting_the_levels_changes_nothing() =>
        Parts.Holds(8, part =>
        {
            SymmetryFinding before = part.Shot.Find(), after = Symmetry.Find(Picture.FromGrey(Array.ConvertAll(part.Shot.Pixels(), level => 1 - level), part.Shot.Width, part.Shot.Height));
            Assert.Equal((before.Group, before.ExactGroup), (after.Group, after.ExactGroup));
            Assert.Equal(before.Score, after.Score, 1e-3);
            AssertNear(before.Center, after.Center, 0.01);
        });

    [Fact]
    public void Scaling_the_image_scales_the_answer() =>
        Gen.Select(Parts, Gen.Double[1.3, 4.5]).Holds(6, test =>
        {
            ((Shot small, _, _), double factor) = test;
            Point Scaled(Point point) => new(point.X * factor, point.Y * factor);
            SymmetryFinding before = small.Find();
            SymmetryFinding after = (small with { Width = (int)(320 * factor), Height = (int)(260 * factor), Centre = Scaled(small.Middle), Radius = small.Radius * factor, Samples = 1 }).Find();
            Assert.Equal(before.Group, after.Group);
            AssertNear(Scaled(before.Center), after.Center, 0.15 * factor);
            Assert.Equal(before.Radius * factor, after.Radius, 1.5 * factor);
        });

    [Fact]
    public void A_single_mirror_is_found_wherever_it_lies() =>
        Gen.Select(Gen.Double[0, 360], Gen.Double[80, 240], Gen.Double[80, 180]).Holds(15, test =>
        {
            var shot = new Shot(Shapes.Butterfly) { Tilt = test.Item1, Centre = new Point(test.Item2, test.Item3), Radius = 70, Noise = 0.01 };
            SymmetryFinding found = shot.Find();
            Assert.Equal("D1", found.Group);
            AssertAxis(shot.Tilt, found.TiltAngle, 1, 0.2);
            double angle = Scalar.Radians(shot.Tilt);
            Assert.InRange(((found.Center.X - shot.Middle.X) * Math.Sin(angle)) + ((found.Center.Y - shot.Middle.Y) * Math.Cos(angle)), -0.2, 0.2);
        });

    [Fact]
    public void A_pattern_that_fills_the_frame_is_found_off_centre() =>
        Gen.Select(Gen.Int[1, 9], Gen.Double[115, 205], Gen.Double[100, 160], Gen.Double[0, 180], Gen.Int).Holds(15, test =>
        {
            (int order, double x, double y, double tilt, int seed) = test;
            SymmetryFinding found = new Shot(Shapes.Kaleidoscope(seed, order, mirror: true)) { Centre = new Point(x, y), Tilt = tilt }.Find();
            Assert.Equal("D" + order, found.Group);
            AssertAxis(tilt, found.TiltAngle, order, 0.2);
        });

    private static void Moves(Func<Shot, double, double, (double X, double Y)> move, Func<Shot, (int Width, int Height)> size, Func<double, double> turn, Func<Shot, Shot>? adapt = null) =>
        Parts.Holds(8, part =>
        {
            Shot shot = adapt?.Invoke(part.Shot) ?? part.Shot;
            (int width, int height) = size(shot);
            float[] pixels = shot.Pixels(), moved = new float[pixels.Length];
            for (int i = 0; i < pixels.Length; i++)
            {
                (double x, double y) = move(shot, i % shot.Width, i / shot.Width);
                moved[(int)((y * width) + x)] = pixels[i];
            }

            SymmetryFinding before = shot.Find(), after = Symmetry.Find(Picture.FromGrey(moved, width, height));
            (double centreX, double centreY) = move(shot, before.Center.X, before.Center.Y);
            Assert.Equal((before.Group, before.ExactGroup), (after.Group, after.ExactGroup));
            AssertNear(new Point(centreX, centreY), after.Center, 0.1);
            if (before.TiltAngle is double tilt)
            {
                AssertAxis(turn(tilt), after.TiltAngle, before.Order, 0.05);
            }
        });
}
