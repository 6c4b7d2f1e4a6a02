namespace NegSymmetry.Tests;

/// <summary>Models of parts that have no symmetry to go by.</summary>
[Trait("Speed", "Slow")]
public class AnyPartTests
{
    private static readonly Lazy<SymmetryModel> Screws = new(() => Learn(20, number => Line.Take(Shapes.Screw, number)));

    [Fact]
    public void A_long_part_passes_at_any_angle_and_fails_with_a_flaw() =>
        Gen.Int[100, 9999].Holds(8, number =>
        {
            Assert.Equal(InspectionReason.Passed, ReasonOf(Screws.Value, Line.Take(Shapes.Screw, number)));
            Assert.Equal(InspectionReason.Defect, ReasonOf(Screws.Value, Line.Take(Shapes.Screw.WithChip(0.4, Math.PI + 0.2, 0.06), number)));
        });

    [Theory]
    [InlineData(0, InspectionReason.Passed)]
    [InlineData(90, InspectionReason.CutOff)]
    public void A_long_part_near_the_edge_is_cut_off_only_if_it_crosses_it(double tilt, InspectionReason reason) =>
        Assert.Equal(reason, ReasonOf(Screws.Value, Line.Take(Shapes.Screw, 30) with { Centre = new Point(160, 70), Tilt = tilt }));

    [Fact]
    public void Dust_and_a_shadow_beside_a_part_do_not_fail_it()
    {
        static double Beside(double r, double a)
        {
            double x = r * Math.Cos(a), y = r * Math.Sin(a);
            double shadow = 0.12 * Math.Exp(-((x * x) + ((y + 0.6) * (y + 0.6))) / 0.05);
            return Math.Abs(x - 0.2) + Math.Abs(y - 0.6) < 0.04 ? 0.2 : 0.85 - shadow;
        }

        Shape dusty = (r, a) => double.IsNaN(Shapes.Screw(r, a)) ? Beside(r, a) : Shapes.Screw(r, a);
        Assert.Equal(InspectionReason.Passed, ReasonOf(Screws.Value, Line.Take(dusty, 31)));
    }

    [Fact]
    public void A_part_whose_contour_is_broken_is_judged_as_one_part()
    {
        Shape broken = (r, a) => Math.Abs((r * Math.Cos(a)) + 0.3) < 0.06 ? double.NaN : Shapes.Screw(r, a);
        Assert.Equal(InspectionReason.Defect, ReasonOf(Screws.Value, Line.Take(broken, 40)));
    }

    [Fact]
    public void Parts_that_never_line_up_are_judged_by_what_was_seen_anywhere_on_them()
    {
        SymmetryModel model = Learn(20, number => Line.Take(Shapes.Nut(number), number));
        Assert.All(Enumerable.Range(40, 4), number =>
        {
            Assert.Equal(InspectionReason.Passed, ReasonOf(model, Line.Take(Shapes.Nut(number), number)));
            Assert.Equal(InspectionReason.Defect, ReasonOf(model, Line.Take(Shapes.Nut(number).WithStain(0.4, number, 0.08, -0.35), number)));
        });
    }

    [Fact]
    public void A_small_feature_that_every_good_part_has_is_not_unseen()
    {
        SymmetryModel model = Learn(20, number => Line.Take(Line.KeyedGear, number));
        Assert.All(Enumerable.Range(18, 6), number => Assert.Equal(InspectionReason.Passed, ReasonOf(model, Line.Take(Line.KeyedGear, number))));
    }

    [Fact]
    public void Where_nothing_stands_out_the_frame_is_the_part()
    {
        Func<double, double, double> board = Texture.Of(5);
        Shape fixture = (r, a) => board(r * Math.Cos(a), r * Math.Sin(a));
        static Shot Held(Shape shape, int number) =>
            new(shape) { Centre = new Point(157 + (number * 7 % 5), 128 + (number * 0.37 % 4)), Noise = 0.01, Seed = number };
        SymmetryModel model = Learn(12, number => Held(fixture, number));
        Assert.Equal(InspectionReason.Passed, ReasonOf(model, Held(fixture, 33)));
        Assert.Equal(InspectionReason.Defect, ReasonOf(model, Held(fixture.WithStain(1.5, 0.6, 0.08), 34)));
    }

    private static SymmetryModel Learn(int count, Func<int, Shot> take) => LearnFrom(count, take).Model;

    private static InspectionReason ReasonOf(SymmetryModel model, Shot shot) =>
        Symmetry.Inspect(shot.ToPicture(), new InspectionOptions { Model = model }).Reason;
}
