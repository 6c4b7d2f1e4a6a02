using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Tests;

public class NumericsTests
{
    [Fact]
    public void The_fft_is_the_discrete_fourier_transform() =>
        Gen.Select(Gen.Int[1, 9], Gen.Int[0, 31], Gen.Bool, Gen.Int).Holds(40, test =>
        {
            (int bits, int lane, bool inverse, int seed) = test;
            var grid = new ComplexGrid(1 << bits, 32);
            var random = new Random(seed);
            Array.ConvertAll(grid.Data, _ => random.NextSingle()).CopyTo(grid.Data, 0);
            Complex At(int row) => new(grid.Data[grid.IndexOf(row, lane)], grid.Data[grid.IndexOf(row, lane + grid.Lanes)]);
            Complex[] signal = [.. Enumerable.Range(0, grid.Rows).Select(At)];
            grid.Transform(inverse);
            for (int k = 0; k < grid.Rows; k++)
            {
                Complex expected = signal.Select((value, i) => value * Complex.FromPolarCoordinates(1, (inverse ? 1 : -1) * Math.Tau * i * k / grid.Rows)).Aggregate(Complex.Add);
                Assert.InRange((expected - At(k)).Magnitude, 0, 1e-3);
            }
        });

    [Fact]
    public void The_network_and_the_selection_agree_with_a_sort() =>
        Gen.Float[-5, 5].Array[1, 130].Holds(100, values =>
        {
            float[] sorted = [.. values.Order()];
            Vector<float>[] vectors = Array.ConvertAll(values, value => new Vector<float>(value));
            SortingNetwork.Sort(vectors, SortingNetwork.Build(values.Length));
            Assert.Equal(sorted, vectors.Select(vector => vector[0]));
            Assert.Equal(sorted[values.Length / 3], Quantiles.Select(values, values.Length / 3));
        });

    [Fact]
    public void The_enclosing_circle_holds_every_point_and_cannot_shrink() =>
        Gen.Select(Gen.Int[0, 40], Gen.Int[0, 40], (x, y) => new Point(x, y)).List[2, 60].Holds(100, points =>
        {
            Disc circle = EnclosingCircle.Compute(points);
            Assert.Equal(circle.Radius, points.Max(circle.Centre.DistanceTo), 1e-5);
            Assert.All(Enumerable.Range(0, 24), i => Assert.True(points.Max(circle.Centre.Towards(i * Math.Tau / 24, 0.1).DistanceTo) >= circle.Radius - 1e-5));
        });

    [Fact]
    public void Sampling_a_ramp_is_exact_and_clamps_at_the_edges() =>
        Gen.Select(Gen.Double[-3, 12], Gen.Double[-3, 9], Gen.Double[-0.7, 0.7], Gen.Double[-0.7, 0.7]).Holds(50, line =>
        {
            var ramp = new PixelPlane([.. Enumerable.Range(0, 70).Select(i => (i % 10) + (10f * (i / 10)))], 10, 7, PixelMapping.Identity);
            float[] samples = new float[32];
            Bilinear.SampleLine(ramp, line.Item1, line.Item2, line.Item3, line.Item4, samples);
            Assert.All(samples, (sample, i) => Assert.Equal(Math.Clamp(line.Item1 + (i * line.Item3), 0, 9) + (10 * Math.Clamp(line.Item2 + (i * line.Item4), 0, 6)), sample, 1e-3));
        });

    [Fact]
    public void Stripes_too_fine_for_a_reduced_image_vanish_from_it() =>
        Gen.Select(Gen.Double[2, 4], Gen.Double[4, 12]).Holds(20, test =>
        {
            (double period, double factor) = test;
            var stripes = new PixelPlane([.. Enumerable.Range(0, 400 * 40).Select(i => (float)Math.Sin(Math.Tau * (i % 400) / period))], 400, 40, PixelMapping.Identity);
            (float low, float high) = Downsampler.Reduce(stripes, new Window(new PixelMapping(20, 20, factor), 30, 1)).Range();
            Assert.InRange(Math.Max(-low, high), 0, 0.09);
        });
}
