using NegSymmetry.Geometry;
using NegSymmetry.Learning;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Tests;

/// <summary>The features of cells, and the memory bank that holds them.</summary>
public class FeatureTests
{
    private const int FirstLine = Features.Count - Features.LineCount;

    private static readonly PolarCells Cells = PolarCells.ForOrder(4);
    private static readonly float[] Everywhere = [.. Enumerable.Repeat(1f, Cells.Count)];
    private static readonly Shape Plate = (_, _) => 0.5;

    [Fact]
    public void Twins_have_the_same_features()
    {
        float[] features = Of(new Shot(Shapes.Fan(4)));
        int quarter = Cells.Count / 4 * Covariance.Stride;

        Assert.All(Enumerable.Range(0, 3 * quarter), i => Assert.Equal(features[i], features[i + quarter], 0.01));
    }

    [Fact]
    public void Exposure_changes_no_feature() =>
        Gen.Double[0.2, 3].Holds(3, gain =>
        {
            var shot = new Shot(Shapes.Gear(12)) { Noise = 0.01 };
            float[] usual = Of(shot), changed = Of(shot with { Gain = gain, Noise = 0.01 * gain });

            Assert.InRange(usual.Zip(changed).Max(pair => Math.Abs(pair.First - pair.Second)), 0, 0.002);
        });

    [Theory]
    [InlineData(0.1, 0)]
    [InlineData(-0.1, 1)]
    public void A_line_raises_the_feature_of_its_own_sign(double step, int own)
    {
        float[] features = Of(new Shot((r, a) => Math.Abs(r * Math.Sin(a)) < 0.01 ? 0.5 + step : 0.5));
        int cell = Cells.CellAt(0.5) * Covariance.Stride;

        Assert.InRange(features[cell + FirstLine + own], 1.2 * features[cell + FirstLine + 1 - own], 1);
        Assert.InRange(features[(Cells.CellAt(new(0, 0.5)) * Covariance.Stride) + FirstLine + own], 0, 0.005);
    }

    [Fact]
    public void A_bank_knows_a_mark_that_it_saw_elsewhere_and_not_one_that_it_never_saw()
    {
        static FeatureSample Marked(double angle, double shade, int seed) =>
            new(Of(new Shot(Plate.WithStain(0.6, angle, 0.08, shade)) { Noise = 0.01, Seed = seed }), 0);
        MemoryBank bank = BankFit.Fit(Cells, [Marked(1, 0.2, 1), Marked(2, 0.2, 2), Marked(3, 0.2, 3)], [Everywhere, Everywhere, Everywhere]);
        PixelPlane DistancesOf(FeatureSample sample, float[] weights)
        {
            PixelPlane distances = Cells.NewPlane();
            bank.Measure(sample, weights, distances);
            return distances;
        }

        PixelPlane unseen = DistancesOf(Marked(5, -0.2, 4), Everywhere);
        Assert.InRange(unseen.Range().High, 5 * DistancesOf(Marked(5, 0.2, 4), Everywhere).Range().High, 1e6);
        Assert.InRange((Cells.PositionOf(unseen.Values.IndexOf(unseen.Range().High)) - System.Numerics.Complex.FromPolarCoordinates(0.6, 5)).Magnitude, 0, 0.12);
        Assert.Equal((0, 0), DistancesOf(Marked(5, -0.2, 4), new float[Cells.Count]).Range());
    }

    private static float[] Of(Shot shot) => Features.Compute(
        AlignedPatch.Extract(new AnalysisImage(shot.ToPicture(), default), new PartMatch(new Pose(shot.Middle, shot.Radius), 0), PatchSize.Round((int)shot.Radius)).Patch, Cells);
}
