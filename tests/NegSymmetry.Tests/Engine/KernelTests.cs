using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Paper;
using NegSymmetry.Polar;

namespace NegSymmetry.Tests;

/// <summary>The vector kernel against negentropy written plainly in double precision.</summary>
public class KernelTests
{
    [Fact]
    public void Negentropy_has_its_known_values()
    {
        var random = new Random(1);
        Assert.Equal(0.06446, Negentropy.Estimate([.. Enumerable.Range(0, 10_000).Select(i => (double)i)]), 5);
        Assert.Equal(0.34058, Negentropy.Estimate([0, 1, 0, 1]), 5);
        Assert.Equal(0, Negentropy.Estimate([.. Enumerable.Range(0, 100_000).Select(_ => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble()))]), 3);
        Assert.Equal(0, Negentropy.Estimate([0.3, 0.3, 0.3]));
    }

    [Fact]
    public void The_kernel_agrees_with_the_plain_version() =>
        Gen.Select(Gen.Int[1, 4], Gen.Int[4, 60], Gen.Int[0, 500], Gen.Double[0.5, 12], Gen.Int).Holds(60, test =>
        {
            (int vectors, int halfTurn, int shift, double skew, int seed) = test;
            var grid = new PolarGrid(new Pose(default, 100, 5 * vectors), vectors * Simd.MaxWidth, 2 * halfTurn, 0);
            var random = new Random(seed);
            foreach (ref float value in grid.Values)
            {
                value = (float)Math.Pow(random.NextDouble(), skew);
            }

            double turned = Plain(grid, ray => ray + shift), mirrored = Plain(grid, ray => shift - ray);
            AveragingKernel.SubtractMean(grid);
            Assert.Equal(turned, AveragingKernel.RotatedNegentropy(grid, grid, shift), 3e-5);
            Assert.Equal(mirrored, AveragingKernel.ReflectedNegentropy(grid, shift), 3e-5);
        });

    [Fact]
    public void One_extreme_outlier_does_not_overflow_the_kernel()
    {
        var grid = new PolarGrid(new Pose(default, 100), 256, 1440, 0);
        grid.Data[0] = 1;
        double expected = Plain(grid, ray => ray);
        Assert.Equal(expected, AveragingKernel.RotatedNegentropy(AveragingKernel.SubtractMean(grid), grid, 0), 3e-5);
    }

    private static double Plain(PolarGrid grid, Func<int, int> partner)
    {
        (double Value, double Weight)[] samples =
        [
            .. from ray in Enumerable.Range(0, grid.Angles)
               from ring in Enumerable.Range(0, grid.Rings)
               select (((double)grid.Ray(ray)[ring] + grid.Ray(Scalar.Wrap(partner(ray), grid.Angles))[ring]) / 2, grid.RadiusOf(ring)),
        ];
        double Mean(Func<double, double> f) => samples.Sum(sample => sample.Weight * f(sample.Value)) / samples.Sum(sample => sample.Weight);
        double mean = Mean(v => v), spread = Math.Sqrt(Mean(v => (v - mean) * (v - mean)));
        double Bell(double v) => Math.Exp(-0.5 * Math.Pow((v - mean) / spread, 2));
        return (36 / ((8 * Math.Sqrt(3)) - 9) * Math.Pow(Mean(v => (v - mean) / spread * Bell(v)), 2))
            + (24 / ((16 * Math.Sqrt(3)) - 27) * Math.Pow(Mean(Bell) - Math.Sqrt(0.5), 2));
    }
}
