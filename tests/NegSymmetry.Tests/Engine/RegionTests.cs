using NegSymmetry.Numerics;

namespace NegSymmetry.Tests;

/// <summary>Rings, given centres, and regions that do not fit.</summary>
public class RegionTests
{
    private static readonly Picture Sprocket = Sets.Sprocket.ToPicture();

    [Fact]
    public void A_sprocket_splits_into_holes_and_teeth()
    {
        IReadOnlyList<RingFinding> rings = Symmetry.FindRings(Sprocket).Rings;
        Assert.Equal(["O2", "D7", "O2", "D45"], rings.Select(ring => ring.Group));
        Assert.Equal([0, 60, 96, 137], rings.Select(ring => ring.InnerRadius), (a, b) => Math.Abs(a - b) < 3);
        Assert.Equal(rings.Skip(1).Select(ring => ring.InnerRadius), rings.SkipLast(1).Select(ring => ring.OuterRadius));
    }

    [Fact]
    public void Confined_to_a_ring_the_group_is_that_rings() =>
        Assert.All(Symmetry.FindRings(Sprocket).Rings, ring =>
        {
            SymmetryFinding found = Symmetry.Find(Sprocket, new SymmetryOptions { InnerRadius = ring.InnerRadius, OuterRadius = ring.OuterRadius });
            Assert.Equal((ring.Group, ring.OuterRadius), (found.Group, found.Radius));
        });

    [Fact]
    public void A_ring_whose_order_divides_the_next_is_still_its_own() =>
        Assert.Equal([6, 36], Symmetry.FindRings(new Shot(Shapes.Gear(36).WithHoles(6, 0.5, 0.13)).ToPicture()).Rings.Select(ring => ring.Order).Where(order => order > 1));

    [Fact]
    public void An_inner_gear_off_the_centre_keeps_its_own_radii_and_centre()
    {
        Shape outer = Shapes.Gear(56), inner = Shapes.Gear(21);
        Shape compound = (r, a) =>
        {
            double x = (r * Math.Cos(a)) - 0.012, y = r * Math.Sin(a);
            return double.IsNaN(inner(Scalar.Length(x, y) / 0.45, Math.Atan2(y, x))) ? outer(r, a) : 0.55;
        };
        var shot = new Shot(compound) { Width = 480, Height = 440, Radius = 200 };
        RingFinding[] toothed = [.. Symmetry.FindRings(shot.ToPicture()).Rings.Where(ring => ring.Order > 1)];
        Assert.Equal([21, 56], toothed.Select(ring => ring.Order));
        Assert.Equal(90, toothed[0].OuterRadius, 6.0);
        AssertNear(shot.PlaceOf(0.012, 0), toothed[0].Center, 0.3);
    }

    [Fact]
    public void A_wheel_is_one_ring_of_spokes() =>
        Gen.Int[3, 14].Holds(6, spokes =>
            Assert.Equal([spokes], Symmetry.FindRings(new Shot(Shapes.Wheel(spokes)) { Noise = 0.01 }.ToPicture()).Rings.Select(ring => ring.Order).Where(order => order > 0)));

    [Fact]
    public void A_given_centre_is_never_moved() => Assert.Equal(new Point(250, 170), Symmetry.Find(Sprocket, new SymmetryOptions { Center = new Point(250, 170) }).Center);

    [Fact]
    public void A_region_that_does_not_fit_is_refused()
    {
        Assert.Equal(PictureFault.RegionOutsideImage, FaultOf(() => Symmetry.Find(Sprocket, new SymmetryOptions { Center = new Point(900, 10) })));
        Assert.Equal(PictureFault.RegionOutsideImage, FaultOf(() => Symmetry.Find(Sprocket, new SymmetryOptions { OuterRadius = 400 })));
        Assert.Equal(PictureFault.RegionOutsideImage, FaultOf(() => Symmetry.Find(Sprocket, new SymmetryOptions { InnerRadius = 400 })));
        Assert.Equal(PictureFault.ImageTooSmall, FaultOf(() => Symmetry.Find(Sprocket, new SymmetryOptions { OuterRadius = 2 })));
    }

    [Fact]
    public void Options_out_of_range_are_refused() =>
        Assert.All<SymmetryOptions>(
            [new() { MaxOrder = 361 }, new() { AngleStep = 0 }, new() { Tolerance = double.NaN }, new() { Resolution = 100_000 }, new() { InnerRadius = 9, OuterRadius = 9 }],
            options => Assert.ThrowsAny<ArgumentException>(() => Symmetry.Find(Sprocket, options)));

    [Fact]
    public void A_cancelled_analysis_stops() => Assert.Throws<OperationCanceledException>(() => Symmetry.Find(Sprocket, null, new CancellationToken(canceled: true)));

    [Fact]
    public void Any_size_and_region_gives_finite_numbers_or_one_of_our_faults() =>
        Gen.Select(Gen.OneOf(1, 7, 8, 9, 16, 33, 90, 3000), Gen.OneOf(2, 8, 11, 40, 64), Gen.Int[0, 3], Gen.Int[0, 30], Gen.Int[0, 12], Gen.Bool).Holds(150, test =>
        {
            (int width, int height, int kind, int inner, int order, bool turned) = test;
            (width, height) = turned ? (height, width) : (width, height);
            Picture picture = new Shot(kind == 0 ? Shapes.Nothing : Shapes.Wheel(4)) { Width = width, Height = height, Radius = Math.Min(width, height) / 2.2, Noise = kind / 2 * 0.3, Samples = 1 }.ToPicture();
            var options = new SymmetryOptions { InnerRadius = inner < 15 ? inner : 0, Method = (SymmetryMethod)(order % 2), Resolution = inner == 20 ? 32 : null };
            try
            {
                SymmetryFinding found = Symmetry.Find(picture, options);
                InspectionFinding verdict = Symmetry.Inspect(picture, new InspectionOptions { Order = order + 1, InnerRadius = options.InnerRadius });
                double[] numbers =
                [
                    found.Score, found.Center.X, found.Radius, found.Baseline, found.RelativeError, verdict.Deviation,
                    .. Symmetry.FindRings(picture, options).Rings.Select(ring => ring.Score + ring.OuterRadius),
                ];
                Assert.All(numbers, number => Assert.True(double.IsFinite(number)));
            }
            catch (PictureException error)
            {
                Assert.Contains(error.Fault, new[] { PictureFault.ImageTooSmall, PictureFault.RegionOutsideImage });
            }
        });
}
