using System.Numerics;
using SixLabors.ImageSharp.PixelFormats;
using static NegSymmetry.Samples.Everyday;

namespace NegSymmetry.Tests;

/// <summary>The answer is about what the picture shows.</summary>
public class EverydayTests
{
    private static readonly Rgb24[] Inks = [White, Blue, Red, Green];

    [Fact]
    public void The_moves_of_the_exact_group_leave_a_drawing_as_it_is() =>
        Gen.Select(Gen.Int[0, 3], Gen.Int[1, 6], Gen.Bool, Gen.Int[0, 9999]).Holds(40, test =>
        {
            Painting drawing = Drawn(test.Item1, test.Item2, test.Item3, new Random(test.Item4));
            SymmetryFinding found = Symmetry.Find(drawing.ToPicture());
            int order = found.ExactGroup == "O2" ? 0 : int.Parse(found.ExactGroup[1..], null);
            Assert.True(test.Item1 > 0 || order % test.Item2 == 0, $"A rosette of order {test.Item2} is {found.ExactGroup}.");
            IEnumerable<Func<Complex, Complex>> mirrors = found.IsExact
                ? found.Axes.Select<double, Func<Complex, Complex>>(axis => z => Complex.Conjugate(z) * Complex.FromPolarCoordinates(1, axis * Math.PI / 90))
                : [];
            double turn = order == 0 ? 1 : Math.Tau / order;
            Assert.All(mirrors.Append(z => z * Complex.FromPolarCoordinates(1, turn)), move => Assert.Equal(0, ChangedPlaces(drawing, found.Center, move)));
        });

    [Fact]
    public void A_drawn_rosette_has_its_group_exactly() =>
        Gen.Select(Gen.Int[1, 8], Gen.Bool, Gen.Int[0, 9999]).Where(test => test.Item1 > 1 || test.Item2).Holds(16, test =>
        {
            SymmetryFinding found = Symmetry.Find(Drawn(kind: 0, test.Item1, test.Item2, new Random(test.Item3)).ToPicture());
            Assert.Equal(($"{(test.Item2 ? 'D' : 'C')}{test.Item1}", true), (found.Group, found.IsExact));
            Assert.InRange(found.Coverage, 0.95, 1);
        });

    [Fact]
    public void Bands_have_only_the_mirrors_that_keep_their_colours() =>
        Assert.All<(Painting Flag, string Group, double Tilt)>(
            [
                (Bands(areUpright: false, White, Blue, Red), "D1", 90),
                (Bands(areUpright: false, Blue, Green), "D1", 90),
                (Bands(areUpright: true, Blue, White, Red), "D1", 0),
                (Bands(areUpright: true, Green, White, Red), "D1", 0),
                (Bands(areUpright: true, Red, White, Red), "D2", 0),
            ],
            test =>
            {
                SymmetryFinding found = Symmetry.Find(test.Flag.ToPicture());
                Assert.Equal((test.Group, test.Group, test.Tilt), (found.Group, found.ExactGroup, found.TiltAngle));
            });

    [Fact]
    public void A_photograph_is_exact_only_if_its_chroma_is()
    {
        static Rgb24 Paint(double x, double y) => Math.Abs(x) > 0.7 || Math.Abs(y) > 0.4 ? White : x > 0 ? Red : Green;
        Assert.Equal("D1", Symmetry.Find(new Painting(Paint) { Noise = 2 }.ToPicture()).ExactGroup);
    }

    [Fact]
    public void A_spot_does_not_name_the_shape_that_it_is_on() =>
        Assert.All([SpottedShape, SpottedShape with { Noise = 3 }], shape =>
        {
            SymmetryFinding found = Symmetry.Find(shape.ToPicture());
            Assert.Equal(("C1", 0), (found.Group, found.Coverage));
        });

    [Fact]
    public void All_still_lists_the_spot() => Assert.Contains(Symmetry.FindAll(SpottedShape.ToPicture()), found => found.Group == "O2");

    [Fact]
    public void A_plain_disc_does_not_outvote_what_is_drawn_on_it() => Assert.Equal("C2", Symmetry.Find(Badge.ToPicture()).Group);

    [Fact]
    public void A_page_has_no_mirror() =>
        Gen.Select(Gen.Int[1, 999], Gen.Bool).Holds(6, test =>
            Assert.Equal("C1", Symmetry.Find((Page(test.Item1) with { Noise = test.Item2 ? 3 : 0 }).ToPicture()).Group));

    [Fact]
    public void Uneven_petals_are_counted() =>
        Gen.Select(Gen.Int[5, 8], Gen.Int[1, 999]).Holds(10, test =>
            Assert.Equal(test.Item1, Symmetry.Find(Flower(test.Item1, test.Item2).ToPicture()).Order));

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void The_group_is_one_that_the_part_or_a_ring_has(double noise)
    {
        SymmetryFinding found = new Shot(Shapes.Gear(24).WithHoles(6, 0.55, 0.06)) { Noise = noise }.Find();
        Assert.Equal(("D24", "D6"), (found.Group, found.ExactGroup));
    }

    [Fact]
    public void Coverage_falls_as_clutter_takes_more_of_the_image()
    {
        var alone = new Shot(Shapes.Wheel(7)) { Width = 480, Height = 360, Radius = 90, Noise = 0.01 };
        Assert.InRange(alone.Find().Coverage, 0.85, 1);
        Assert.InRange((alone with { Cluttered = true }).Find().Coverage, 0.05, 0.5);
    }

    /// <summary>A rosette on white, the same with one mark of an equal grey, a sunburst that fills the frame, or bands.</summary>
    private static Painting Drawn(int kind, int order, bool mirror, Random random)
    {
        if (kind == 3)
        {
            return Bands(mirror, [.. Enumerable.Range(0, order + 1).Select(_ => Inks[random.Next(Inks.Length)])]);
        }

        double tilt = kind == 2 ? 0 : random.NextDouble() * Math.Tau, sector = Math.Tau / order;
        (double inner, double outer) = (0.3 + (0.1 * random.NextDouble()), 0.75 + (0.15 * random.NextDouble()));
        return new Painting((x, y) =>
        {
            double radius = Complex.Abs(new Complex(x, y)), angle = Math.Atan2(y, x) - tilt;
            double within = Math.IEEERemainder(angle, sector) / sector, across = mirror ? Math.Abs(within) : within;
            bool isMarked = kind == 1 && Math.Abs(Math.IEEERemainder(angle, Math.Tau)) < sector / 2;
            return across is > -0.01 and < 0.2 && radius > 0.15 && (radius < outer || kind == 2) ? (isMarked ? Green : Red)
                : across is > 0.2 and < 0.38 && radius > inner && radius < 0.6 ? Blue
                : White;
        });
    }

    /// <summary>The places in view whose colour is found nowhere within two pixels of their twin.</summary>
    private static int ChangedPlaces(Painting drawing, Point centre, Func<Complex, Complex> move)
    {
        double pixel = 2.0 / drawing.Height;
        Complex PlaceOf(double x, double y) => new Complex(x - ((drawing.Width - 1) / 2.0), ((drawing.Height - 1) / 2.0) - y) * pixel;
        bool IsInView(Complex z) => Math.Abs(z.Real) < ((drawing.Width / 2.0) - 3) * pixel && Math.Abs(z.Imaginary) < 1 - (3 * pixel);
        Rgb24 At(Complex z) => drawing.Paint(z.Real, z.Imaginary);
        Complex middle = PlaceOf(centre.X, centre.Y);
        return (
            from y in Enumerable.Range(0, drawing.Height / 3)
            from x in Enumerable.Range(0, drawing.Width / 3)
            let place = PlaceOf(3 * x, 3 * y)
            let twin = middle + move(place - middle)
            where IsInView(place) && IsInView(twin)
            select Enumerable.Range(0, 25).Any(n => At(twin + (new Complex((n % 5) - 2, (n / 5) - 2) * pixel)) == At(place))).Count(isFound => !isFound);
    }
}
