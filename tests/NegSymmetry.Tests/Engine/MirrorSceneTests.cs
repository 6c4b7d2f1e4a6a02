namespace NegSymmetry.Tests;

public class MirrorSceneTests
{
    /// <summary>A mirrored texture has a chance pattern on its axis about once in 25, which may then be named.</summary>
    [Fact]
    public void A_rotated_and_cropped_scene_gives_the_rotated_mirror()
    {
        int mirrors = 0;
        Gen.Select(Gen.Int[1, 999], Gen.Double[0, 180], Gen.Double[150, 250], Gen.Double[120, 180]).Holds(24, test =>
        {
            (int seed, double tilt, double x, double y) = test;
            Shape mirrored = Shapes.Kaleidoscope(seed, 1, mirror: true);
            var scene = new Shot((r, a) => r < 1 ? mirrored(r, a) : double.NaN)
            { Width = 400, Height = 300, Centre = new Point(x, y), Tilt = tilt, Cluttered = true, Seed = seed + 1, Noise = 0.01 };
            SymmetryFinding found = scene.Find();
            AssertAxis(tilt, found.TiltAngle, found.Order, 2);
            double radians = tilt * Math.PI / 180;
            Assert.InRange(((found.Center.X - x) * Math.Sin(radians)) + ((found.Center.Y - y) * Math.Cos(radians)), -4, 4);
            Assert.InRange(found.AxisLength ?? scene.Radius, scene.Radius, 3 * scene.Radius);
            mirrors += found.Group == "D1" ? 1 : 0;
        });
        Assert.InRange(mirrors, 22, 24);
    }

    [Fact]
    public void The_rim_of_a_disc_is_no_mirror_of_what_is_on_it() =>
        Gen.Select(Gen.Int[1, 999], Gen.Double[140, 260]).Holds(10, test =>
        {
            Shape texture = Shapes.Kaleidoscope(test.Item1, 1, mirror: false);
            var disc = new Shot((r, a) => r < 1 ? 0.6 * texture(r, a) : double.NaN) { Width = 400, Height = 300, Noise = 0.01 };
            Assert.NotEqual("D1", (disc with { Centre = new Point(test.Item2, 150) }).Find().Group);
        });

    [Fact]
    public void The_level_decides_against_None()
    {
        var scene = new Shot(Shapes.Butterfly) { Noise = 0.01 };
        double chance = scene.Find().PValue!.Value;
        Assert.InRange(chance, double.Epsilon, 1e-6);
        Assert.Equal("C1", scene.Find(new SymmetryOptions { Significance = chance * 1e-9 }).Group);
    }
}
