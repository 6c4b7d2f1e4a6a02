using System.Numerics;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Tests;

/// <summary>A symmetry that anyone can see is named, whatever the image shows.</summary>
public class PlainLawTests
{
    private static readonly Gen<Point> Centres = Gen.Select(Gen.Double[145, 175], Gen.Double[145, 175], (x, y) => new Point(x, y));

    /// <summary>Photographs, drawings that fill the frame, text, and patterns.</summary>
    private static readonly Gen<Painting> Sources = Gen.Select(Gen.Int[0, 4], Gen.Int[1, 999], (kind, seed) => kind switch
    {
        0 => Everyday.Flower(5, seed),
        1 => Everyday.Page(seed),
        2 => Plain.Connector(6, 4, seed),
        3 => Plain.Bricks,
        _ => new Painting((x, y) => Texture.Of(seed)(x, y) > 0.45 ? Everyday.Blue : Everyday.White),
    });

    [Fact]
    public void The_answer_contains_a_planted_group() =>
        Gen.Select(Sources, Gen.Double[0, 6], Gen.OneOf<int>(1, 2, 3, 4, 5, 6, 8), Gen.Bool, Gen.Int[0, 2]).Holds(40, test =>
        {
            (Painting source, double angle, int order, bool hasMirror, int frame) = test;
            hasMirror |= order == 1;
            (int width, int height) = frame == 0 ? (200, 200) : frame == 1 || order > 2 ? (240, 180) : (330, 120);
            Painting planted = source.Planted(Complex.FromPolarCoordinates(0.25, angle), order, hasMirror) with { Width = width, Height = height };
            SymmetryFinding found = Symmetry.Find(planted.ToPicture());
            Assert.True(found.Order > 0 && found.Order % order == 0 && found.Group != "C1" && (!hasMirror || found.Group[0] == 'D'), string.Join('\n', found.Evidence));
            Assert.InRange(found.Confidence!.Value, 0.15, 1);
        });

    [Fact]
    public void Hundreds_of_spots_are_significant_at_any_depth_and_behind_a_beam_stop() =>
        Gen.Select(Gen.OneOf<int>(2, 4, 6), Centres, Gen.Int[1, 999], Gen.Bool, Gen.Bool).Holds(12, test =>
        {
            (int order, Point centre, int seed, bool hasStop, bool isLinear) = test;

            // An unmasked stop along a mirror of D2 leaves that mirror as the more probable answer.
            float[] counts = Plain.Diffraction(order, centre, seed, hasStop && order > 2 ? Plain.BeamStop(centre) : null);
            SymmetryFinding found = Symmetry.Find(Read(Plain.ToPng(isLinear ? counts : [.. counts.Select(count => MathF.Sqrt(Math.Clamp(count, 0, 6000)))])));
            Assert.Equal($"D{order}", found.Group);
            AssertNear(centre, found.Center, 1);
            Assert.InRange(found.PValue!.Value, 0, 1e-3);
        });

    [Fact]
    public void A_smooth_beam_is_a_circle_or_an_ellipse() =>
        Gen.Select(Gen.OneOf(Gen.Const(1.0), Gen.Double[0.45, 0.75]), Centres, Gen.Int[1, 999]).Holds(10, test =>
        {
            SymmetryFinding found = Symmetry.Find(Read(Plain.ToPng(Plain.Beam(test.Item1, test.Item2, test.Item3))));
            Assert.Equal(test.Item1 == 1 ? "O2" : "D2", found.Group);
            AssertNear(test.Item2, found.Center, 1);
        });

    [Theory]
    [InlineData(40)]
    [InlineData(80)]
    public void A_mottled_washer_in_the_middle_has_its_own_radius_and_not_that_of_the_frame(int mottling)
    {
        Rgb24 Paint(double x, double y)
        {
            byte level = (byte)(new Complex(x, y).Magnitude switch
            {
                < 0.27 or > 0.55 => 160,
                > 0.33 and < 0.48 => 160 + (mottling * Math.Sin((9 * x) + 2) * Math.Cos((7 * y) - 1)),
                _ => 70,
            });
            return new Rgb24(level, level, level);
        }

        Assert.Equal(44, Symmetry.Find(new Painting(Paint, 160, 160) { Noise = 2 }.ToPicture()).Radius, 1.5);
    }

    [Fact]
    public void Shading_changes_the_exact_group_and_not_the_group() =>
        Gen.Select(Gen.Int[0, 4], Gen.Bool, Gen.OneOf<int>(48, 96, 200)).Holds(20, test =>
        {
            (int number, bool isStep, int side) = test;
            (Shape shape, string group) = new[]
            {
                (Shapes.Polygon(4), "D4"), (Shapes.Wheel(6), "D6"), (Shapes.Fan(3), "C3"), (Shapes.Gear(8), "D8"), ((r, a) => Shapes.Butterfly(r, a - (Math.PI / 2)), "D1"),
            }[number];
            Rgb24 Shade(double x) => (isStep ? (x > 0 ? 0.6 : 1) : 0.8 - (0.25 * x)) is var light ? new((byte)(90 * light), (byte)(170 * light), (byte)(220 * light)) : default;
            var icon = new Painting((x, y) => double.IsNaN(shape(double.Hypot(x, y) / 0.9, Math.Atan2(y, x))) ? Everyday.White : Shade(x), side, side);
            SymmetryFinding found = Symmetry.Find(icon.ToPicture());
            Assert.Equal(group, found.Group);
            Assert.NotEqual(group, found.ExactGroup);
        });

    [Fact]
    public void An_image_that_equals_its_mirror_image_scores_1() =>
        Gen.Select(Sources, Gen.Double[0, 6], Gen.Int[20, 250], Gen.Int[20, 250]).Holds(20, test =>
        {
            Painting planted = test.Item1.Planted(Complex.FromPolarCoordinates(0.25, test.Item2), 1, hasMirror: true) with { Width = test.Item3, Height = test.Item4, Noise = 0 };
            Assert.InRange(Symmetry.Score(planted.ToPicture(), new ScoreOptions { Axis = 0, Centering = Centering.Frame }).Score, 0.999, 1);
        });

    [Fact]
    public void A_border_grey_or_side_light_does_not_move_the_scored_axis() =>
        Gen.Select(Gen.Int[1, 999], Gen.Double[70, 110]).Holds(5, test =>
        {
            (int seed, double tilt) = test;
            Func<double, double, double> wings = Texture.Of(seed), ground = Texture.Of(seed + 1);
            double Level(double x, double y) => new Complex(x, y) / Complex.FromPolarCoordinates(1, tilt * Math.PI / 180) is var place && place.Magnitude < 0.9
                ? wings(place.Real, Math.Abs(place.Imaginary))
                : 0.3 + (0.3 * ground(x, y));
            ScoreFinding Score(Func<double, double, Rgb24> paint) => Symmetry.Score(new Painting(paint, 300, 220) { Noise = 0 }.ToPicture());
            static Rgb24 Warm(double level) => new((byte)(255 * level), (byte)(200 * level), (byte)(90 * level));
            ScoreFinding plain = Score((x, y) => Warm(Level(x, y))), lit = Score((x, y) => Warm(Level(x, y) * (0.75 - (0.25 * Math.Tanh(3 * x)))));
            ScoreFinding grey = Score((x, y) => (byte)(255 * Level(x, y)) is var level ? new Rgb24(level, level, level) : default);
            ScoreFinding bordered = Score((x, y) => Math.Abs(x) > 1.2 || Math.Abs(y) > 0.84 ? Everyday.White : Warm(Level(x / 0.84, y / 0.84)));
            Assert.All([plain, lit, grey, bordered], each => AssertAxis(tilt, each.TiltAngle, 1, 1));
            Assert.InRange(lit.Score, plain.Score - 0.06, 1);
        });

    [Fact]
    public void Only_an_image_with_nothing_in_it_is_blank() =>
        Gen.Select(Gen.Int[4, 40], Gen.Double[0, 3], Gen.Double[0.04, 0.3]).Holds(12, test =>
        {
            (int period, double angle, double contrast) = test;
            Shape weave = (r, a) => 0.5 + (contrast * Math.Sin(Math.Tau * r * Math.Cos(a + angle) / period) * Math.Sin(Math.Tau * r * Math.Sin(a + angle) / period));
            bool IsBlank(Shape shape) => new Shot(shape) { Radius = 1, Noise = 0.01, Light = 0.1 }.Inspect(5).Reason == InspectionReason.Blank;
            Assert.False(IsBlank(weave));
            Assert.True(IsBlank((_, _) => contrast + 0.3));
        });

    [Fact]
    public void A_brick_wall_is_not_blank() => Assert.Empty(Symmetry.Find(Plain.Bricks.ToPicture()).Warnings);

    [Theory]
    [InlineData(6, 4)]
    [InlineData(8, 2)]
    public void A_connector_has_the_group_of_its_housing_and_is_wholly_in_view(int columns, int rows)
    {
        using Picture picture = Plain.Connector(columns, rows).ToPicture();
        Assert.Equal("D2", Symmetry.Find(picture).Group);
        Assert.Equal(InspectionReason.Passed, Symmetry.Inspect(picture, new InspectionOptions { Order = 2 }).Reason);
    }

    [Fact]
    public void A_word_has_no_symmetry() => Assert.All(Enumerable.Range(1, 8), seed => Assert.Equal("C1", Symmetry.Find(Plain.Word(seed).ToPicture()).Group));

    [Fact]
    public void A_lopsided_leaf_has_a_mirror_that_is_not_exact_and_an_imbalance_with_a_sign() =>
        Gen.Select(Gen.Double[1.1, 1.25], Gen.Bool, Gen.Int[1, 999], Gen.Enum<ScoreBasis>()).Holds(8, test =>
        {
            double wider = test.Item2 ? test.Item1 : 1 / test.Item1;
            using Picture leaf = (Plain.Leaf(wider, test.Item3) with { Noise = test.Item3 % 2 }).ToPicture();
            Assert.Equal(("D1", "C1"), Symmetry.Find(leaf) is var found ? (found.Group, found.ExactGroup) : default);
            Assert.Equal((wider - 1) / (wider + 1), Symmetry.Score(leaf, new ScoreOptions { By = test.Item4 }).Imbalance!.Value, 0.015);
        });

    [Fact]
    public void Margins_say_where_an_icon_sits_and_its_outline_ignores_what_is_on_it()
    {
        // A square of 20 pixels, 8 right of the middle and 4 below it, with a mark in one corner.
        static Rgb24 Paint(double x, double y) => Math.Abs(x - 8) > 10 || Math.Abs(y + 4) > 10 ? Everyday.White : x > 10 && y > 0 ? Everyday.Red : Everyday.Blue;
        using Picture icon = new Painting((x, y) => Paint(24 * x, 24 * y), 48, 48).ToPicture();
        ScoreFinding outline = Symmetry.Score(icon, new ScoreOptions { Axis = 90, By = ScoreBasis.Outline });
        Assert.Equal((22, 18, 6, 10), (outline.MarginLeft, outline.MarginTop, outline.MarginRight, outline.MarginBottom));
        Assert.InRange(outline.Score, 0.995, 1);
        Assert.InRange(Symmetry.Score(icon, new ScoreOptions { Axis = 90 }).Score, 0, 0.95);
    }

    [Theory]
    [InlineData(24)]
    [InlineData(40)]
    public void Rings_and_inspection_see_a_small_image_as_the_search_does(int side) =>
        Assert.All<(Shape Shape, int Order)>([(Shapes.Polygon(3), 3), (Shapes.Fan(4), 4), (Shapes.Gear(6), 6)], test =>
        {
            var icon = new Shot(test.Shape) { Width = side, Height = side, Radius = 0.45 * side, Samples = 6 };
            Assert.Equal(test.Order, icon.Find().Order);
            Assert.Equal(test.Order, Symmetry.FindRings(icon.ToPicture()).Rings.Last(ring => ring.Order > 1).Order);
            Assert.Equal(InspectionReason.Passed, icon.Inspect(test.Order).Reason);
        });
}
