namespace NegSymmetry.Tests;

public class SlantTests
{
    private static readonly Shot Camera = new(Shapes.Nothing) { Width = 480, Height = 420, Radius = 180, Noise = 0.01 };

    [Fact]
    public void Tipping_a_part_leaves_its_order_and_gives_back_the_slant() =>
        Gen.Select(Gen.Bool, Gen.Int[5, 12], Gen.Double[15, 48], Gen.Double[0, 180]).Holds(16, test =>
        {
            (bool isGear, int count, double slant, double axis) = test;
            int order = isGear ? 5 * count : count;
            SymmetryFinding found = (Camera with { Shape = (isGear ? Shapes.Gear(order) : Shapes.Wheel(order)).Tipped(slant, axis) }).Find();
            Assert.Equal(order, found.Order);
            Assert.Equal(slant, found.Slant, 2.0);
            AssertAxis(axis, found.SlantAxis, 1, 4);
        });

    [Fact]
    public void A_washer_seen_aslant_is_round() => Assert.Equal("O2", (Camera with { Shape = Shapes.Washer.Tipped(40, 20) }).Find().Group);

    [Fact]
    public void A_washer_seen_aslant_keeps_its_centre() =>
        Gen.Select(Gen.Double[5, 45], Gen.Double[0, 180]).Holds(8, test =>
            AssertNear(Camera.Middle, (Camera with { Shape = Shapes.Washer.Tipped(test.Item1, test.Item2) }).Find().Center, 0.5));

    [Fact]
    public void An_ellipse_and_a_rectangle_stay_what_they_are()
    {
        Shape disc = (r, _) => r < 1 ? 0.25 : double.NaN;
        Shape square = (r, a) => r * Math.Max(Math.Abs(Math.Cos(a)), Math.Abs(Math.Sin(a))) < 0.7 ? 0.25 : double.NaN;
        Assert.All([disc, square], shape => Assert.Equal("D2", (Camera with { Shape = shape.Tipped(40, 0), Tilt = 17 }).Find().Group));
    }

    [Fact]
    public void Inspection_excuses_a_slant_only_when_asked_to()
    {
        Picture picture = (Camera with { Shape = Shapes.Wheel(7).Tipped(25, 60) }).ToPicture();
        Assert.Equal(InspectionReason.Distorted, Symmetry.Inspect(picture, new InspectionOptions { Order = 7 }).Reason);
        Assert.Equal(InspectionReason.Distorted, Symmetry.Inspect(picture, new InspectionOptions { Order = 7, MaxSlant = 10 }).Reason);
        Assert.True(Symmetry.Inspect(picture, new InspectionOptions { Order = 7, MaxSlant = 30 }).Passed);
    }
}
