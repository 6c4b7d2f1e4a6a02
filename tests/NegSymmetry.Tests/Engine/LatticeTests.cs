using System.Numerics;
using NegSymmetry.Analysis;
using NegSymmetry.Lattices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Tests;

/// <summary>Repeating patterns have their lattice and their group, however they are seen.</summary>
public class LatticeTests
{
    private static readonly Gen<Tiling> Tilings = Gen.Int[0, 23].Select(index => Tiling.All[index]);

    public static TheoryData<int> Groups => [.. Enumerable.Range(0, 24)];

    [Theory]
    [MemberData(nameof(Groups))]
    public void Each_group_is_named_and_its_best_site_is_the_symmetry_of_the_image(int index)
    {
        Tiling tiling = Tiling.All[index] with { View = offset => offset + new Complex(13, Tiling.All[index].IsFrieze ? 0 : 7) };
        using Picture picture = (tiling with { Width = 320, Height = tiling.IsFrieze ? 64 : 256 }).ToPicture();
        AssertIs(tiling, Symmetry.FindPattern(picture), tolerance: 0.003);
        string[] sites = ["C1", "C2", "D1", "C1", "D1", "D2", "D1", "C2", "D2", "C4", "D4", "D2", "C3", "D3", "D3", "C6", "D6", "C1", "C1", "D1", "D1", "C2", "D1", "D2"];
        SymmetryFinding found = Symmetry.Find(picture);
        Assert.Equal(sites[index], found.Group);
        Assert.InRange(Symmetry.Score(picture).Score, found.Group == "C1" ? 0 : 0.9, 1);
    }

    [Fact]
    public void A_group_survives_a_turn_a_mirror_a_crop_and_a_change_of_scale() =>
        Gen.Select(Tilings, Gen.Double[0, 6.28], Gen.Bool, Gen.Double[44, 90], Gen.Int[230, 300]).Holds(24, test =>
        {
            (Tiling plain, double angle, bool isMirrored, double period, int side) = test;
            Tiling tiling = plain with { A = Complex.FromPolarCoordinates(period, angle), Width = side, Height = 530 - side };
            PatternFinding found = Symmetry.FindPattern((tiling with { View = offset => isMirrored ? Complex.Conjugate(offset) : offset }).ToPicture());
            AssertIs(tiling, found, tolerance: 0.005, isMirrored);
        });

    [Fact]
    public void A_group_survives_perspective_bending_and_uneven_light() =>
        Gen.Select(Tilings, Gen.Double[0, 6.28], Gen.Double[0, 6.28]).Holds(12, test =>
        {
            Complex depth = Complex.FromPolarCoordinates(0.25 / 320, test.Item3);
            Complex Seen(Complex offset) => (offset / (1 + (offset * depth).Real)) + (1.2 * (1 - Math.Cos(offset.Imaginary / 90)));
            Tiling tiling = test.Item1 with { A = Complex.FromPolarCoordinates(60, test.Item2), Width = 320, Height = 320, IsPhotographed = true };
            PatternFinding found = Symmetry.FindPattern((tiling with { View = test.Item1.IsFrieze ? tiling.View : Seen }).ToPicture());
            AssertIs(tiling, found, tolerance: 0.05);
        });

    [Theory]
    [InlineData("pm", "p1")]
    [InlineData("pgg", "p2")]
    [InlineData("cmm", "p2")]
    [InlineData("p4m", "p4")]
    [InlineData("p4g", "p4")]
    [InlineData("p31m", "p3")]
    [InlineData("p6m", "p6")]
    public void Breaking_the_reflections_leaves_the_rotations(string group, string subgroup) =>
        Assert.Equal(subgroup, Symmetry.FindPattern(new Tiling(group) { A = 80, IsChiral = true }.ToPicture()).Group);

    [Fact]
    public void A_tile_that_is_laid_out_again_has_the_same_lattice_and_group() =>
        Gen.Select(Gen.Int[2, 23], Gen.Double[0, 6.28]).Holds(8, test =>
        {
            using Picture picture = (Tiling.All[test.Item1] with { A = Complex.FromPolarCoordinates(60, test.Item2) }).ToPicture();
            using Image<Rgb24> tile = Draw(picture, views => views.Tile());
            PatternFinding first = Symmetry.FindPattern(picture);
            bool isBand = first.Type == PatternType.Frieze;
            (int width, int height) = (Math.Max(300, 5 * tile.Width / 2), isBand ? tile.Height : Math.Max(300, 5 * tile.Height / 2));
            var laid = new Painting((x, y) => tile[(int)(((x * height) + width) / 2) % tile.Width, (int)((1 - y) * height / 2) % tile.Height], width, height);
            PatternFinding again = Symmetry.FindPattern(laid.ToPicture());
            Assert.True((first.Type, first.Group) == (again.Type, again.Group), string.Join('\n', again.Evidence));
            Assert.Equal(1, again.Period1!.Value / first.Period1!.Value, 0.02);
        });

    [Fact]
    public void The_views_mend_a_flaw_show_it_and_turn_a_mirror_upright()
    {
        var tiling = new Tiling("pm") { A = Complex.FromPolarCoordinates(50, 0.4) };
        using Picture picture = (tiling with { Flaw = Tiling.Spot(new Complex(40, 30), 6) }).ToPicture();
        using Image<Rgb24> mended = Draw(picture, views => views.Symmetrized()), upright = Draw(picture, views => views.Upright());
        Assert.Equal(tiling.ToPainting().Pixels()[(98 * 256) + 168].R, mended[168, 98].R, 40.0);
        using Image<Rgb24> residual = Draw(picture, views => TiledImage.FromPlanes(views.ResidualMap()));
        Assert.InRange(residual[168, 98].R, 60, 255);
        Assert.InRange(residual[60, 200].R, 0, 15);
        using var file = new MemoryStream();
        upright.SaveAsPng(file);
        Assert.Equal(90, Symmetry.FindPattern(Read(file.ToArray())).Angle1!.Value, 0.3);
    }

    [Theory]
    [InlineData(8, 5, PatternType.Wallpaper)]
    [InlineData(6, 2, PatternType.Wallpaper)]
    [InlineData(9, 1, PatternType.Frieze)]
    public void A_finite_array_has_its_count_and_its_pitch_in_millimetres(int columns, int rows, PatternType type)
    {
        PatternFinding found = Symmetry.FindPattern(Tiling.Plate(columns, rows).ToPicture(), new PatternOptions { PixelSize = 0.1 });
        Assert.Equal((type, columns * rows), (found.Type, found.Count));
        Assert.Equal(3, found.Period1!.Value, 0.01);
    }

    [Fact]
    public void Plain_stripes_have_one_period() =>
        Gen.Select(Gen.Double[5, 70], Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 3.1]), Gen.Double[0.2, 0.5]).Holds(10, test =>
        {
            (double period, double angle, double duty) = test;
            var stripes = new Painting((x, y) => Scalar.Wrap(120 * ((x * Math.Cos(angle)) + (y * Math.Sin(angle))) / period, 1) < duty ? Everyday.Blue : Everyday.White);
            PatternFinding found = Symmetry.FindPattern((stripes with { Noise = 2 }).ToPicture());
            Assert.Equal((PatternType.Frieze, "p2mm", null), (found.Type, found.Group, found.Period2));
            Assert.Equal(period, found.Period1!.Value, 0.01 * period);
            AssertAxis(Scalar.Degrees(angle), found.Angle1, 1, 0.5);
        });

    [Theory]
    [InlineData(32, 4)]
    [InlineData(64, 16)]
    [InlineData(400, 37)]
    public void A_checkerboard_is_p4m_and_D4(int side, int square)
    {
        static bool IsOdd(double squares) => Scalar.Wrap(squares, 2) < 1;
        using Picture board = new Painting((x, y) => IsOdd((x + 1) * side / 2 / square) == IsOdd((y + 1) * side / 2 / square) ? default : Everyday.White, side, side).ToPicture();
        PatternFinding found = Symmetry.FindPattern(board);
        Assert.Equal(("p4m", LatticeType.Square, 45), (found.Group, found.Lattice, Math.Round(found.Angle1!.Value)));
        Assert.Equal("D4", Symmetry.Find(board).Group);
    }

    [Fact]
    public void Bricks_are_cmm_and_D2()
    {
        using Picture bricks = Plain.Bricks.ToPicture();
        Assert.Equal(("cmm", LatticeType.Rhombic, "D2"), (Symmetry.FindPattern(bricks).Group, Symmetry.FindPattern(bricks).Lattice, Symmetry.Find(bricks).Group));
    }

    [Fact]
    public void Hundreds_of_repeats_are_counted()
    {
        PatternFinding found = Symmetry.FindPattern(Picture.FromGrey(Tiling.Weave(1200, 900, 5.5), 1200, 900));
        Assert.Equal(("p4m", 5.5), (found.Group, Math.Round(found.Period1!.Value, 1)));
        Assert.Equal(1, found.Count * 5.5 * 5.5 / (1200 * 900), 0.03);
    }

    [Fact]
    public void A_screen_or_the_blocks_of_a_JPEG_are_not_the_pattern_when_there_is_a_real_one()
    {
        var tiling = new Tiling("p4") { A = 150, Width = 450, Height = 450 };
        Painting plain = tiling.ToPainting();
        Painting printed = plain with { Paint = (x, y) => Math.Sin(250 * (x + y)) * Math.Sin(250 * (x - y)) > 0.5 ? Everyday.White : plain.Paint(x, y) };
        using var image = Image.Load<Rgb24>(printed.ToPng());
        using var file = new MemoryStream();
        image.Save(file, new JpegEncoder { Quality = 20 });
        AssertIs(tiling, Symmetry.FindPattern(Read(file.ToArray())), tolerance: 0.01);
    }

    [Fact]
    public void What_does_not_repeat_is_None() => Assert.All(
        [new Shot(Shapes.Nothing).ToPicture(), new Shot(Shapes.Nothing) { Cluttered = true }.ToPicture(), new Shot(Shapes.Gear(30)).ToPicture(), Plain.Word(1).ToPicture(), Picture.FromGrey([0, 1, 1, 0], 2, 2)],
        picture => Assert.Equal((PatternType.None, null, 0), Symmetry.FindPattern(picture) is var found ? (found.Type, found.Group, found.Count) : default));

    [Fact]
    public void A_part_on_a_patterned_mat_keeps_its_own_symmetry()
    {
        Shape wheel = Shapes.Wheel(5);
        Rgb24? Part(Complex offset) => offset.Magnitude > 52 ? null : double.IsNaN(wheel(offset.Magnitude / 50, offset.Phase)) ? default(Rgb24) : Everyday.White;
        Assert.Equal("D5", Symmetry.Find(new Tiling("p4m") { A = 40, Flaw = Part, Width = 320, IsPhotographed = true }.ToPicture()).Group);
    }

    [Fact]
    public void A_band_names_the_image_only_if_it_holds_most_of_the_edges()
    {
        var band = new Tiling("p2mm", IsFrieze: true) { A = 40, Width = 400, Height = 300 };
        Assert.Equal("D2", Symmetry.Find(band.ToPicture()).Group);

        // Seeded blocks of black and white fill the frame below the band.
        var random = new Random(1);
        bool[] isDark = [.. Enumerable.Range(0, 2500).Select(_ => random.Next(2) == 0)];
        Rgb24? Clutter(Complex offset) => offset.Imaginary > -50 ? null
            : isDark[(50 * (int)(-offset.Imaginary / 9)) + (int)((offset.Real + 200) / 9)] ? default(Rgb24) : Everyday.White;
        Assert.DoesNotContain(Symmetry.Find((band with { Flaw = Clutter }).ToPicture()).Evidence, line => line.Contains("repeats"));
    }

    private static void AssertIs(Tiling tiling, PatternFinding found, double tolerance, bool isMirrored = false)
    {
        Assert.True((tiling.IsFrieze ? PatternType.Frieze : PatternType.Wallpaper, tiling.Group) == (found.Type, found.Group), string.Join('\n', found.Evidence));
        Complex Step(double? period, double? angle) => Complex.FromPolarCoordinates(period ?? 0, Scalar.Radians(isMirrored ? -angle ?? 0 : angle ?? 0));
        var lattice = new Lattice(tiling.A, tiling.B);
        var steps = new Lattice(lattice.ToPlace(Step(found.Period1, found.Angle1)), tiling.IsFrieze ? Complex.ImaginaryOne : lattice.ToPlace(Step(found.Period2, found.Angle2)));
        Assert.All([steps.A, steps.B], step => Assert.InRange((step - Node.Nearest(step).Place).Magnitude, 0, 2 * tolerance));
        Assert.Equal(1, steps.Area, 0.2);
    }

    private static Image<Rgb24> Draw(Picture picture, Func<PatternViews, TiledImage> view)
    {
        using var scratch = Scratch.Open();
        (Pattern pattern, PatternRegion region) = PatternAnalysis.Locate(picture, new PatternOptions(), default)!.Value;
        return Image.Load<Rgb24>(PngWriter.Encode(view(new PatternViews(new AnalysisImage(picture, default), pattern, region)), 1f / 255));
    }
}
