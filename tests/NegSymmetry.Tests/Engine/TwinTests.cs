using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Twins;

namespace NegSymmetry.Tests;

public class TwinTests
{
    private static readonly Gen<Statistic> Statistics = Gen.Enum<Statistic>();

    [Fact]
    public void The_consensus_is_the_statistic_of_the_observed_twins() =>
        Gen.Select(Gen.Frequency((4, Gen.Float[-1, 1]), (1, Gen.Const(float.NaN))).Array[1, 15], Statistics).Holds(300, test =>
        {
            (float[] twins, Statistic statistic) = test;
            float[] sorted = [.. twins.Where(twin => !float.IsNaN(twin)).Order()], output = Scratch.Unpooled(1);
            SampleRun[] runs = Array.ConvertAll(twins, twin => new SampleRun([.. Enumerable.Repeat(twin, Simd.MaxWidth)], 0));
            new TwinReducer(twins.Length, statistic).Reduce(runs, 1, new SampleRun(output, 0));
            double expected = sorted.Length == 0 ? double.NaN : statistic switch
            {
                Statistic.Mean => sorted.Average(),
                Statistic.LowerMedian => sorted[(sorted.Length - 1) / 2],
                _ => (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2,
            };
            Assert.Equal(expected, output[0], 1e-6);
        });

    [Fact]
    public void The_consensus_of_rays_is_its_own_consensus() =>
        Gen.Select(Gen.Int[1, 12], Gen.Bool, Statistics, Gen.Int[1, 1000]).Holds(30, test =>
        {
            (int order, bool isMirrored, Statistic statistic, int seed) = test;
            var shot = new Shot(Shapes.Nothing) { Cluttered = true, Seed = seed, Samples = 1 };
            var twins = new RayTwins(new Pose(shot.Middle, 60), new Group(order, isMirrored ? 0.3 : null), spacing: 2);
            PolarGrid once = twins.Consensus(twins.Sample(PlaneOf(shot)), statistic);
            Assert.InRange(new TwinComparison([once.AsPlane()], twins, statistic, resolution: 0).Residual.Range().High, 0, 1e-5);
        });

    [Theory]
    [InlineData(2, false)]
    [InlineData(5, false)]
    [InlineData(5, true)]
    [InlineData(20, true)]
    public void A_stain_is_the_one_box_at_its_full_contrast(int order, bool isMirrored)
    {
        var shot = new Shot(Shapes.Gear(20).WithStain(0.5, 0.2, 0.06, 0.3)) { Samples = 4 };
        var symmetry = new PosedGroup(new Group(order, isMirrored ? 0 : null), new Pose(shot.Middle, shot.Radius));
        TwinComparison comparison = Compare(shot, image => MappedTwins.Under(image, symmetry));
        Box box = Assert.Single(comparison.Boxes(0.1f));
        AssertNear(shot.PlaceOf(0.5, 0.2), box.Centre, 1);
        Assert.Equal(0.3, box.Peak, 0.02);
    }

    [Fact]
    public void Translations_and_glides_have_twins_too()
    {
        // Footprints: each is the last one mirrored and moved on by 0.4 radii.
        static double Print(double x, double y) => Math.Abs(Math.IEEERemainder(x, 0.8)) < 0.1 && y is > 0.1 and < 0.4 ? 0.2 : 0.85;
        Shape track = (r, a) => Math.Min(Print(r * Math.Cos(a), r * Math.Sin(a)), Print((r * Math.Cos(a)) + 0.4, -r * Math.Sin(a)));
        var shot = new Shot(track) { Radius = 100, Noise = 0.002 };
        float WorstUnder(bool isMirror, double step) => Compare(
            shot, image => new MappedTwins(image, new Pose(shot.Middle, 1), [Move.Identity, new Move(Complex.One, isMirror, step)])).Residual.Range().High;
        Assert.InRange(Math.Max(WorstUnder(isMirror: true, 40), WorstUnder(isMirror: false, 80)), 0, 0.1);
        Assert.InRange(Math.Min(WorstUnder(isMirror: false, 40), WorstUnder(isMirror: true, 80)), 0.6, 0.7);
    }

    [Fact]
    public void Vectors_of_points_are_projected_as_single_points_are() =>
        Gen.Select(Gen.Double[-90, 90], Gen.Double[-90, 90], Gen.Double[0, 6], Gen.Bool).Holds(100, test =>
        {
            (double x, double y, double angle, bool isMirror) = test;
            var view = new CameraView(Complex.FromPolarCoordinates(0.1, angle), new Complex(4e-4, -3e-4), new Complex(0.02, 0.03));
            var pose = new Pose(new Point(10, 20), 100) { View = view };
            var move = new Move(Complex.FromPolarCoordinates(1, 2 * angle), isMirror, new Complex(y, 7));
            AssertNear(move.Apply(new Point(x, y), pose), PointArray.From([new(x, y)]).ToPart(pose).Moved(move).ToImage(pose)[0], 1e-3);
        });

    [Fact]
    public void Scattered_points_are_read_from_the_stored_pixels_as_from_a_plane()
    {
        var shot = new Shot(Shapes.Nothing) { Width = 500, Height = 400, Cluttered = true, Samples = 1 };
        var random = new Random(3);
        var points = PointArray.From([.. Enumerable.Range(0, 500).Select(_ => new Point(499 * random.NextDouble(), 399 * random.NextDouble()))]);
        float[] read = new StoredSampler(new AnalysisImage(shot.ToPicture(), default)).Sample(points)[0];
        Assert.All(points.Sample([PlaneOf(shot)])[0].Take(500), (level, i) => Assert.Equal(level, read[i], 1e-4));
    }

    private static PixelPlane PlaneOf(Shot shot) => new([.. shot.Pixels(), .. Scratch.Unpooled(0)], shot.Width, shot.Height, PixelMapping.Identity);

    private static TwinComparison Compare(Shot shot, Func<AnalysisImage, TwinSet> twins) =>
        new([Blur.Gaussian(PlaneOf(shot), 1)], twins(new AnalysisImage(shot.ToPicture(), default)), Statistic.Median, resolution: 1);
}
