using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Twins;

/// <summary>
/// Compares planes with the consensus of their twins. The residual is the distance in colour from the consensus, less what a
/// slightly displaced edge explains, which to first order is the displacement times the consensus's gradient.
/// </summary>
internal sealed class TwinComparison
{
    /// <summary>Sampling explains an edge that is out of place by this fraction of the resolution.</summary>
    private const double EdgeTolerance = 0.5;

    private readonly PixelPlane[] _planes;
    private readonly TwinSet _twins;

    /// <param name="planes">Planes of one size, whose levels are on one scale.</param>
    /// <param name="twins">Which of their samples should be alike.</param>
    /// <param name="statistic">How twins are combined.</param>
    /// <param name="resolution">The finest detail that the planes resolve, in the image's pixels.</param>
    public TwinComparison(PixelPlane[] planes, TwinSet twins, Statistic statistic, double resolution)
    {
        (_planes, _twins) = (planes, twins);
        Consensus = twins.Consensus(planes, statistic);

        // A flaw in one of n twins moves their mean by 1/n of itself. The median of two twins is their mean.
        bool isMean = statistic == Statistic.Mean || twins.Count == 2;
        Gain = isMean ? twins.Count / Math.Max(1.0, twins.Count - 1) : 1;
        Residual = ComputeResidual((float)(EdgeTolerance * resolution));
        DebugDump.Write("residual", Residual);
    }

    public PixelPlane[] Consensus { get; }

    /// <summary>The factor that restores the full size of a flaw, part of which the consensus has absorbed.</summary>
    public double Gain { get; }

    /// <summary>At least 0, on the scale of the planes.</summary>
    public PixelPlane Residual { get; }

    /// <summary>
    /// A box in image pixels around each connected region whose residual is over a threshold, the largest first.
    /// </summary>
    public IEnumerable<Box> Boxes(float threshold)
    {
        Predicate<List<(int X, int Y)>> isEcho = _twins.Count == 2 ? EchoTest() : _ => false;
        return
            from runs in RunMasks.ComponentsAbove(Residual, threshold)
            let pixels = runs.SelectMany(run => Enumerable.Range(run.Left, run.Length).Select(x => (X: x, Y: run.Row))).ToList()
            where !isEcho(pixels)
            orderby SumOver(pixels, Residual) descending
            select Box.Around(
                pixels.ConvertAll(pixel => Residual.Mapping.ToImage(pixel.X, pixel.Y)),
                pixels.Max(pixel => Residual[pixel.X, pixel.Y]));
    }

    private static float SumOver(List<(int X, int Y)> pixels, PixelPlane plane) => pixels.Sum(pixel => plane[pixel.X, pixel.Y]);

    /// <summary>
    /// Two twins cannot outvote each other, so both get a residual. Where only one has edges, as a dot has, the other is an echo.
    /// </summary>
    private Predicate<List<(int X, int Y)>> EchoTest()
    {
        const float leastRatio = 4;
        PixelPlane own = Gradient.MagnitudeOf(_planes), mean = _twins.Consensus([own], Statistic.Mean)[0];
        return pixels => leastRatio * SumOver(pixels, own) < (2 * SumOver(pixels, mean)) - SumOver(pixels, own);
    }

    /// <summary>The gradient is the larger one-sided difference, which unlike the central one is not 0 on a thin line.</summary>
    [MethodImpl(Simd.Hot)]
    private PixelPlane ComputeResidual(float tolerance)
    {
        PixelPlane residual = _planes[0].UninitialisedLike();
        using var scratch = Scratch.Open();
        (int width, int height) = (residual.Width, residual.Height);
        (float across, float[] down) = _twins.SpacingOf(residual);
        float[] padded = Scratch.Zeros(width + 2), distances = Scratch.Zeros(width), gradients = Scratch.Zeros(width);
        int StartOf(int y) => width * (_twins.WrapsRows ? Scalar.Wrap(y, height) : Scalar.Clamp(y, 0, height - 1));
        for (int y = 0; y < height; y++)
        {
            int above = StartOf(y - 1), here = StartOf(y), below = StartOf(y + 1);
            Array.Clear(distances, 0, width);
            Array.Clear(gradients, 0, width);
            for (int channel = 0; channel < _planes.Length; channel++)
            {
                float[] own = _planes[channel].Data, consensus = Consensus[channel].Data;
                Array.Copy(consensus, here, padded, 1, width);
                (padded[0], padded[width + 1]) = (padded[1], padded[width]);
                for (int x = 0; x < width; x += Simd.Width)
                {
                    Vector<float> level = Simd.Load(consensus, here + x), difference = Simd.Load(own, here + x) - level;
                    Vector<float> dx = LargerStep(level, Simd.Load(padded, x), Simd.Load(padded, x + 2)) * (1 / across);
                    Vector<float> dy = LargerStep(level, Simd.Load(consensus, above + x), Simd.Load(consensus, below + x));
                    dy /= Simd.Load(down, x);
                    (Simd.Load(distances, x) + (difference * difference)).CopyTo(distances, x);
                    (Simd.Load(gradients, x) + (dx * dx) + (dy * dy)).CopyTo(gradients, x);
                }
            }

            for (int x = 0; x < width; x += Simd.Width)
            {
                Vector<float> distance = (float)Gain * Vector.SquareRoot(Simd.Load(distances, x));
                Vector<float> explained = tolerance * Vector.SquareRoot(Simd.Load(gradients, x));
                Simd.Max(distance - explained, Vector<float>.Zero).CopyTo(residual.Data, here + x);
            }
        }

        return residual;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> LargerStep(Vector<float> level, Vector<float> before, Vector<float> after) =>
        Simd.Max(Vector.Abs(before - level), Vector.Abs(after - level));
}
