using NegSymmetry.Learning;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;
using Colour = System.Numerics.Vector3;

namespace NegSymmetry.Tests;

/// <summary>A brass gear on a green belt, through a month of changes to its station.</summary>
[Trait("Speed", "Slow")]
public class StationTests
{
    private static readonly Shape Chipped = Line.KeyedGear.WithChip(0.8, 2, 0.06);
    private static readonly Lazy<SymmetryModel> Gears = new(() => LearnFrom(16, number => Take(Line.KeyedGear, number)).Model);
    private static readonly Lazy<SymmetryModel> Boards = new(() => LearnFrom(8, number => Board(number)).Model);

    private static readonly Dictionary<string, Change> Changes = new()
    {
        ["cast"] = new((colour, _) => colour * new Colour(1.04f, 1, 0.96f)),
        ["exposure"] = new((colour, _) => colour * 0.85f),
        ["gamma"] = new((colour, _) => new Colour(MathF.Pow(colour.X, 1.1f), MathF.Pow(colour.Y, 1.1f), MathF.Pow(colour.Z, 1.1f))),
        ["lamp"] = new((colour, across) => colour * (0.87f + (0.26f * across))),
        ["soft"] = new(Edit: image => image.GaussianBlur(0.6f)),
        ["colour cast"] = new((colour, _) => colour * new Colour(0.85f, 1, 1.15f)),
        ["too dark"] = new((colour, _) => colour * 0.5f),
        ["too bright"] = new((colour, _) => colour * 1.7f),
        ["out of focus"] = new(Edit: image => image.GaussianBlur(2.5f)),
        ["grey"] = new(Edit: image => image.Grayscale()),
        ["another size"] = new(Edit: image => image.Resize(160, 130)),
    };

    [Theory]
    [InlineData("cast", "colour")]
    [InlineData("exposure", "light")]
    [InlineData("gamma", "contrast")]
    [InlineData("lamp", "tilt")]
    [InlineData("soft", "focus")]
    public void Ordinary_drift_is_warned_of_and_changes_no_verdict(string change, string term)
    {
        InspectionFinding good = Inspect(Take(Line.KeyedGear, 30, Changes[change]));

        Assert.True(good.Passed, string.Join(", ", good.Terms.Concat(good.Drift)));
        Assert.Equal(term, good.Drift.MaxBy(each => each.Value).Key);
        Assert.Contains(good.Warnings, warning => warning.Contains("drifting", StringComparison.Ordinal));
        Assert.Equal(InspectionReason.Defect, Inspect(Take(Chipped, 31, Changes[change])).Reason);
    }

    [Fact]
    public void A_part_whose_cells_leave_no_background_in_its_patch_is_read_by_its_middle()
    {
        Design gear = Gears.Value.Variants[0].Part.Design;
        var covered = new Design(gear.Template, gear.Pose, gear.Mix, gear.Group, [], gear.Locator, new SquareCells(30, 30, 0.1));

        var reading = StationReading.Measure(new AlignedPatch(gear.Template.Match, gear.Template, 1), covered);

        Assert.All(reading.Values, value => Assert.True(double.IsFinite(value)));
        Assert.Equal(0, reading.Pair(StationMeasure.TiltRight).Magnitude);
        Assert.True(reading[StationMeasure.BackLevel] > reading[StationMeasure.PartLevel]);
    }

    [Fact]
    public void Light_that_varies_little_more_than_it_did_among_the_good_images_is_not_warned_of()
    {
        static Picture Lit(int number, float gain) => Take(Line.KeyedGear, number, new((colour, _) => colour * gain));
        var options = new InspectionOptions { Model = LearnFrom(12, number => Lit(number, 0.92f + (0.08f * ((number - 1) % 3)))).Model };
        InspectionFinding dim = Symmetry.Inspect(Lit(30, 0.815f), options);

        Assert.InRange(dim.Drift["light"], 0.34, 1);
        Assert.Empty(dim.Warnings);
        Assert.NotEmpty(Symmetry.Inspect(Lit(30, 0.76f), options).Warnings);
    }

    [Theory]
    [InlineData("colour cast")]
    [InlineData("too dark")]
    [InlineData("too bright")]
    [InlineData("out of focus")]
    [InlineData("grey")]
    [InlineData("another size")]
    public void A_large_change_is_named_and_no_limit_lets_the_part_pass(string change)
    {
        InspectionFinding verdict = Symmetry.Inspect(
            Take(Line.KeyedGear, 32, Changes[change]), new InspectionOptions { Model = Gears.Value, MaxDeviation = 7 });

        Assert.Equal(InspectionReason.StationChanged, verdict.Reason);
        Assert.InRange(verdict.Deviation, 100, double.MaxValue);
        Assert.Contains(change, verdict.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void An_unchanged_station_gives_no_warning() =>
        Assert.All(Enumerable.Range(40, 4), number => Assert.Empty(Inspect(Take(Line.KeyedGear, number)).Warnings));

    [Theory]
    [InlineData(1.06f, 1, 0.94f)]
    [InlineData(0.8f, 1, 1.3f)]
    [InlineData(0.7f, 0.7f, 0.7f)]
    [InlineData(1.35f, 1.35f, 1.35f)]
    public void A_part_of_another_colour_or_finish_is_to_blame_itself(float red, float green, float blue)
    {
        InspectionFinding verdict = Inspect(Take(Line.KeyedGear, 33, finish: new Colour(red, green, blue)));

        Assert.Equal(InspectionReason.WrongShade, verdict.Reason);
    }

    [Fact]
    public void On_a_black_belt_a_slight_cast_passes_and_another_colour_is_the_parts_own()
    {
        static Picture OnBlack(int number, Change? change = null, Colour? finish = null) => Take(Line.KeyedGear, number, change, finish, 0.025f);
        var options = new InspectionOptions { Model = LearnFrom(12, number => OnBlack(number)).Model };
        Assert.True(Symmetry.Inspect(OnBlack(30, new((colour, _) => colour * new Colour(1.05f, 1, 0.95f))), options).Passed);
        Assert.Equal(InspectionReason.WrongShade, Symmetry.Inspect(OnBlack(31, finish: new Colour(0.8f, 1, 1.3f)), options).Reason);
    }

    [Theory]
    [InlineData("colour cast", InspectionReason.WrongShade)]
    [InlineData("too dark", InspectionReason.WrongShade)]
    [InlineData("out of focus", InspectionReason.Defect)]
    public void Where_the_frame_is_the_part_nothing_shows_the_station_so_the_part_fails(string change, InspectionReason reason)
    {
        InspectionFinding verdict = Symmetry.Inspect(Board(30, Changes[change]), new InspectionOptions { Model = Boards.Value, MaxDeviation = 7 });
        Assert.Equal((true, reason), (Boards.Value.WholeFrame, verdict.Reason));
        Assert.Contains(verdict.Warnings, warning => warning.StartsWith("If the part is good", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0, 20, 0.1391)]
    [InlineData(2, 30, 0.1953)]
    [InlineData(0, 0, 1)]
    [InlineData(5, 5, 1)]
    [InlineData(1000, 10000, 0.1051)]
    public void Few_parts_bound_a_rate_as_Clopper_and_Pearson_do(int failures, int trials, double bound) =>
        Assert.Equal(bound, Binomial.UpperBound(failures, trials), 0.0002);

    [Fact]
    public void A_spot_of_the_size_that_was_found_is_caught_and_a_looser_limit_needs_a_larger_one()
    {
        using Picture picture = Take(Line.KeyedGear, 34);
        var spot = new PlantedFlaws(picture, Inspect(picture).Verdict.Part, Gears.Value.Part, trial: 0, default);
        double smallest = spot.SmallestCaught(1);

        Assert.InRange(smallest, 1, 6);
        Assert.Equal(InspectionReason.Defect, Inspect(spot.Damage.WithSpot(smallest)).Reason);
        Assert.Equal(InspectionReason.Passed, Inspect(spot.Damage.WithSpot(smallest / 1.3)).Reason);
        Assert.InRange(spot.SmallestCaught(7), 1.2 * smallest, 30);
    }

    [Fact]
    public void Each_part_of_a_mixed_frame_is_judged_by_its_own_model()
    {
        Shape fan = Shapes.Fan(5);
        Shot Frame(Shape left, Shape right, int number) =>
            Line.Take(Shapes.Tray((left, -1.3, 0), (right, 1.3, 0)), number) with { Width = 560, Centre = null, Tilt = number % 7 };
        SymmetryModel Learn(Shape part) => LearnFrom(8, number => (Line.Take(part, number) with { Width = 560 }).ToPicture()).Model;
        SymmetryModel gears = Learn(Line.KeyedGear), fans = Learn(fan);
        IEnumerable<(InspectionReason, SymmetryModel?)> Of(Shot shot) =>
            Symmetry.InspectAll(shot.ToPicture(), new InspectionOptions { Model = gears, OtherModels = [fans] }).Select(each => (each.Reason, each.Model));

        Assert.Equal([(InspectionReason.Passed, fans), (InspectionReason.Passed, gears)], Of(Frame(fan, Line.KeyedGear, 20)));
        Assert.Equal([(InspectionReason.Defect, gears), (InspectionReason.Passed, fans)], Of(Frame(Chipped, fan, 21)));
        Assert.Equal([true, false], Of(Frame(fan, Shapes.Wheel(8), 22)).Select(each => each.Item1 == InspectionReason.Passed));
    }

    [Fact]
    public void A_model_of_another_station_does_not_fail_a_part_that_its_own_model_passes()
    {
        SymmetryModel other = LearnFrom(5, number => (Line.Take(Shapes.Washer, number) with { Width = 200, Height = 200, Centre = new Point(94 + (2 * number), 100), Radius = 30 }).ToPicture()).Model;
        var options = new InspectionOptions { Model = other, OtherModels = [Gears.Value] };

        Assert.True(Symmetry.Inspect(Take(Line.KeyedGear, 35), options).Passed);
    }

    private static InspectionFinding Inspect(Picture picture) => Symmetry.Inspect(picture, new InspectionOptions { Model = Gears.Value });

    private static Picture Take(Shape shape, int number, Change? change = null, Colour? finish = null, float beltLevel = 1) =>
        Coloured(Line.Take(shape, number), change, finish, beltLevel);

    private static Picture Board(int number, Change? change = null) => Coloured(StoredLines.Take("board", number) with { Gain = 0.7 }, change, null, 1);

    private static Picture Coloured(Shot shot, Change? change, Colour? finish, float beltLevel)
    {
        float[] cover = (shot with { Shape = (r, a) => shot.Shape(r, a) * 0, Background = 1, Noise = 0, Light = 0 }).Pixels();
        Colour metal = new Colour(1.5f, 1.2f, 0.7f) * (finish ?? Colour.One), belt = beltLevel * new Colour(0.75f, 0.9f, 0.8f);
        Rgb24 PixelOf(float level, int i)
        {
            Colour colour = level * Colour.Lerp(metal, belt, cover[i]);
            colour = (255 * Colour.Clamp(change?.Light?.Invoke(colour, (i % shot.Width) / (float)shot.Width) ?? colour, Colour.Zero, Colour.One)) + new Colour(0.5f);
            return new Rgb24((byte)colour.X, (byte)colour.Y, (byte)colour.Z);
        }

        using var image = Image.LoadPixelData([.. shot.Pixels().Select(PixelOf)], shot.Width, shot.Height);
        image.Mutate(context => change?.Edit?.Invoke(context));
        using var file = new MemoryStream();
        image.SaveAsBmp(file);
        return Support.Read(file.ToArray());
    }

    /// <param name="Light">The new colour of a pixel, given its share of the way across.</param>
    /// <param name="Edit">What is then done to the picture.</param>
    private sealed record Change(Func<Colour, float, Colour>? Light = null, Action<IImageProcessingContext>? Edit = null);
}
