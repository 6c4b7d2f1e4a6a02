using NegSymmetry.Fit;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Processing;

namespace NegSymmetry.Tests;

public class DecisionTests
{
    private static readonly Shape Heart = Drawn((x, y) => Math.Pow((x * x) + (y * y) - 0.6, 3) < 0.8 * x * x * y * y * y);
    private static readonly Shape OpenRing = (r, a) => r is > 0.65 and < 1 && Math.Abs(Math.IEEERemainder(a - (Math.PI / 2), 2 * Math.PI)) > 0.4 ? 0 : double.NaN;

    private static readonly (Action<IImageProcessingContext> Change, IImageEncoder Format)[] Copies =
    [
        (image => image.Rotate(RotateMode.Rotate90), new PngEncoder()),
        (image => image.Flip(FlipMode.Horizontal), new BmpEncoder()),
        (image => image.Crop(new Rectangle(3, 4, image.GetCurrentSize().Width - 3, image.GetCurrentSize().Height - 4)), new PngEncoder()),
        (image => image.Resize(2 * image.GetCurrentSize().Width, 0), new JpegEncoder { Quality = 85 }),
    ];

    /// <summary>Things of each kind of group, photographed on a plain ground.</summary>
    private static Gen<Shot> Photographs =>
        Gen.Select(Gen.Int[0, 5], Gen.Int[3, 9], Gen.Int[1, 999], Gen.Double[0, 180], Gen.Double[70, 110]).Select((kind, order, seed, tilt, radius) =>
        {
            Shape[] shapes = [Shapes.Wheel(order), Shapes.Fan(order), Shapes.Gear(4 * order), Shapes.Butterfly, Shapes.Washer, Shapes.Polygon(order)];
            return new Shot(shapes[kind]) { Tilt = tilt, Radius = radius, Seed = seed, Noise = 0.01, Light = 0.1 };
        });

    [Fact]
    public void The_answer_survives_a_quarter_turn_a_mirror_a_crop_and_another_size_and_format() =>
        Gen.OneOf(Photographs.Select(shot => shot.ToPng()), Gen.Select(Gen.Int[5, 8], Gen.Int[1, 999]).Select((petals, seed) => Everyday.Flower(petals, seed).ToPng()))
            .Holds(12, file =>
            {
                int order = Symmetry.Find(Read(file)).Order;
                Assert.All(Copies, copy =>
                {
                    using Image image = Image.Load(file);
                    image.Mutate(copy.Change);
                    using var saved = new MemoryStream();
                    image.Save(saved, copy.Format);
                    Assert.Equal(order, Symmetry.Find(Read(saved.ToArray())).Order);
                });
            });

    [Fact]
    public void The_group_contains_the_exact_one_at_any_size() =>
        Gen.Select(Photographs, Gen.Int[16, 200], Gen.Bool, Gen.Bool).Holds(40, test =>
        {
            (Shot shot, int side, bool isDrawn, bool isChipped) = test;
            shot = Icon(isChipped ? shot.Shape.WithChip(0.8, 0, 0.1) : shot.Shape, side) with { Tilt = shot.Tilt, Noise = isDrawn ? 0 : 0.01 };
            SymmetryFinding found = shot.Find();
            int exactOrder = found.ExactGroup == "O2" ? 0 : int.Parse(found.ExactGroup[1..], null);
            Assert.True(found.Order == 0 || (exactOrder > 0 && found.Order % exactOrder == 0), $"{found.Group} and {found.ExactGroup}");
            Assert.True(found.Group[0] != 'C' || found.ExactGroup[0] == 'C', $"{found.Group} and {found.ExactGroup}");
        });

    [Fact]
    public void The_answer_is_the_most_probable_of_those_allowed_and_its_confidence_is_its_share() =>
        Gen.Select(Photographs, Gen.Bool).Holds(12, test =>
        {
            (Shot shot, bool isChipped) = test;
            shot = shot with { Shape = isChipped ? shot.Shape.WithChip(0.8, 0, 0.3) : shot.Shape, Cluttered = true };
            var scene = new Scene(new AnalysisImage(shot.ToPicture(), default, keepColours: true));
            CandidateSoftmax softmax = new CandidateSearch(scene, new SymmetryOptions().ToRegion(180)).Search(stopsEarly: false);
            double OddsOf(Func<Candidate, bool> counts) =>
                softmax.Entries.Where(each => counts(each.Candidate)).Sum(each => Math.Exp(Weight.Sum(Weights.Fitted, each.Kind, each.Terms)));
            double unnamed = 1 + Math.Exp(Weight.Sum(Weights.Fitted, softmax.Missed.Kind, softmax.Missed.Terms));
            double best = softmax.Entries.Select(each => OddsOf(each.Candidate.Agrees)).DefaultIfEmpty().Max();

            Answer answer = softmax.Decide();
            Assert.All(softmax.Entries, each => Assert.InRange(each.Candidate.PValue, 0, Significance.DefaultLevel));
            Assert.Equal(best > unnamed, answer.IsNamed);
            Assert.Equal((answer.IsNamed ? best : 1) / (unnamed + OddsOf(_ => true)), answer.IsNamed ? answer.Confidence : answer.NoneProbability, 1e-9);
        });

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_fitter_reproduces_the_weights_from_the_table_of_terms() => Assert.All(
        LogitFit.Of(Weights.Fitted, TermTable.Read(InRepository("tests/NegSymmetry.Fit/terms.csv.gz"))).Zip(Weights.Fitted),
        each => Assert.Equal(each.Second.Value, each.First.Value, 0.025));

    [Theory]
    [InlineData(16)]
    [InlineData(24)]
    [InlineData(48)]
    public void A_small_icon_is_named_as_a_large_one_is_in_its_own_pixels(int side) =>
        Assert.All<(Shape Shape, string Group)>([(Heart, "D1"), (OpenRing, "D1"), (Shapes.Polygon(4), "D4"), (Shapes.Washer, "O2"), (Shapes.Fan(4), "C4")], test =>
        {
            Shot icon = Icon(test.Shape, side);
            SymmetryFinding found = icon.Find();
            Assert.Equal(test.Group, found.Group);
            Assert.InRange(found.Center.X - icon.Middle.X, -0.1, 0.1);
            Assert.InRange(found.Radius, 0.3 * side, 0.6 * side);
        });

    [Fact]
    public void A_place_in_a_small_image_is_given_in_its_own_pixels()
    {
        Shot icon = Icon(Shapes.Wheel(5), 48) with { Centre = new Point(22, 25), Radius = 20 };
        SymmetryFinding found = icon.Find(new SymmetryOptions { Center = new Point(22, 25), InnerRadius = 6, OuterRadius = 17 });
        Assert.Equal(("D5", new Point(22, 25), 17), (found.Group, found.Center, Math.Round(found.Radius, 6)));
        Assert.Contains("48 x 48", Assert.Throws<PictureException>(() => icon.Find(new SymmetryOptions { Center = new Point(60, 5) })).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Small_textures_are_left_alone() => Assert.InRange(
        Enumerable.Range(1, 40).Count(seed => Icon(Shapes.Kaleidoscope(seed, 1, mirror: false), 40).Find().Type != SymmetryType.None), 0, 3);

    [Theory]
    [InlineData(0.35, 0.6)]
    [InlineData(1.0, -0.7)]
    public void A_heart_with_a_dot_on_it_or_beside_it_keeps_its_mirror_and_is_not_exact(double radius, double angle)
    {
        Shape heart = (r, a) => double.IsNaN(Heart(r, a)) ? 1 : 0;
        Shape flawed = heart.WithStain(radius, angle, 0.08, shade: heart(radius, angle) == 0 ? 1 : -1);
        SymmetryFinding found = Icon(flawed, 256).Find();
        Assert.Equal(("D1", "C1"), (found.Group, found.ExactGroup));
        AssertAxis(90, found.TiltAngle, 1, 1);
    }

    [Fact]
    public void Bolt_holes_name_a_plain_flange() => Assert.All([3, 4, 6], holes =>
        Assert.Equal("D" + holes, new Shot(Shapes.Washer.WithHoles(holes, 0.65, 0.05)) { Noise = 0.01 }.Find().Group));

    [Fact]
    public void Confidence_is_high_for_a_plain_wheel_and_is_missing_where_no_rule_decides()
    {
        var wheel = new Shot(Shapes.Wheel(7)) { Noise = 0.01 };
        Assert.InRange(wheel.Find().Confidence!.Value, 0.99, 1);
        SymmetryFinding rejected = wheel.Find(new SymmetryOptions { MinScore = 1 });
        Assert.Equal(("C1", 1), (rejected.Group, Math.Round(rejected.Confidence!.Value, 2)));
        Assert.Null(wheel.Find(new SymmetryOptions { Method = SymmetryMethod.Paper }).Confidence);
        Assert.Null(wheel.Find(new SymmetryOptions { InnerRadius = 40 }).Confidence);
    }

    [Fact]
    public void A_row_counts_only_for_its_shapes_and_its_kind_of_image()
    {
        Dictionary<LogitTerm, double> terms = new() { [LogitTerm.Score] = 3 };
        CandidateKinds[] rows = [CandidateKinds.Any, CandidateKinds.Circle | CandidateKinds.Mirror | CandidateKinds.InDrawing, CandidateKinds.Circle | CandidateKinds.InPhotograph, CandidateKinds.Mirror | CandidateKinds.InDrawing];
        Assert.Equal([3, 3, 0, 0], rows.Select(kinds => new Weight(LogitTerm.Score, kinds, 1).InputOf(CandidateKinds.Circle | CandidateKinds.InDrawing, terms)));
    }

    [Fact]
    public void Every_term_has_a_weight() => Assert.Equal(Enum.GetValues<LogitTerm>(), Weights.Fitted.Select(weight => weight.Term).Distinct().Order());

    private static Shape Drawn(Func<double, double, bool> isInked) => (r, a) => isInked(r * Math.Cos(a), r * Math.Sin(a)) ? 0 : double.NaN;

    private static Shot Icon(Shape shape, int side) => new(shape) { Width = side, Height = side, Radius = 0.45 * side, Background = 1, Samples = 6 };
}
