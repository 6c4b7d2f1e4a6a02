using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;
using NegSymmetry.Twins;

namespace NegSymmetry.Inspection;

/// <summary>
/// Fits <see cref="CellGaussians"/> to the twins of one part that may be bad. Each step is robust, so that a defect biases
/// neither the mean nor the covariance.
/// </summary>
internal sealed class TwinFit
{
    private const int Stride = Covariance.Stride;

    /// <summary>The fraction by which an edge, a spot or a line may be stronger or weaker than that of its twins.</summary>
    private const float StrengthTolerance = 0.05f;

    /// <summary>The smallest spread among twins. Edges and spots differ with the light, even on a flawless part.</summary>
    private static readonly float[] Floors = Features.ByKind(luma: 0.004f, chroma: 0.0015f, strength: 0.04f);

    private readonly float[] _features;
    private readonly Group _group;
    private readonly PolarCells _cells;

    private TwinFit(FeatureSample sample, PolarCells cells, Group group) =>
        (_features, _cells, _group) = (sample.Features, cells, group);

    /// <summary>The median of two twins lies halfway between them, so only half of their difference shows.</summary>
    private float Visible => _group.Order == 1 || _group is { Order: 2, Axis: null } ? 0.5f : 1;

    /// <param name="sample">The part, rotated so that any mirror lies along the first ray. Its light is evened, in place.</param>
    /// <param name="cells">Its cells. Those of a ring are of one kind.</param>
    /// <param name="judged">1 for each cell that counts.</param>
    /// <param name="group">The symmetry that it should have.</param>
    /// <param name="tolerance">How far an edge may lie from that of its twins, in cells.</param>
    public static CellGaussians Fit(FeatureSample sample, PolarCells cells, float[] judged, Group group, double tolerance)
    {
        var fit = new TwinFit(sample, cells, group);
        fit.EvenLight();
        float[] means = fit.Means((float)tolerance), noVarianceFactor = Scratch.Uninitialised(cells.Count);
        noVarianceFactor.AsSpan().Fill(1);
        float[] floors = Array.ConvertAll(Floors, floor => fit.Visible * floor);
        float[][] whiteners = new TwinCovariance(sample.Features, means, cells, group.Order, floors).Whiteners(judged);
        return new CellGaussians(cells, means, whiteners, noVarianceFactor, noVarianceFactor);
    }

    private void EvenLight()
    {
        using var scratch = Scratch.Open();
        PolarGrid luma = _cells.GridOf(_cells.NewPlane());
        var twins = new RayTwins(luma, _group.Order == 0 ? TwinPooling.RoundOrder : _group.Order, _group.Axis is not null);
        for (int feature = 0; feature < Features.LumaCount; feature++)
        {
            for (int cell = 0; cell < luma.Length; cell++)
            {
                luma.Data[cell] = (_features[(cell * Stride) + feature] - Features.BlackLuma) / Features.LumaSpan;
            }

            FlatField.Correct(luma, twins.Consensus(luma, Statistic.Median), 2);
            for (int cell = 0; cell < luma.Length; cell++)
            {
                _features[(cell * Stride) + feature] = (Features.LumaSpan * luma.Data[cell]) + Features.BlackLuma;
            }
        }
    }

    /// <summary>Each cell's own features, clamped to within the tolerance of its twins' median.</summary>
    [MethodImpl(Simd.Hot)]
    private float[] Means(float edgeTolerance)
    {
        (int rays, int rings) = (_cells.Rays, _cells.Rings);
        float[] means = Scratch.Uninitialised(_cells.Count * Stride);
        using var scratch = Scratch.Open();
        PolarCells twins = _cells.WithOrder(_group.Order);
        float[]? mirrored = _group.Axis is null ? null : Features.Mirrored(_features, twins);
        float[] medians = TwinPooling.Pool(_features, twins, null, mirrored);
        float[] fractions = Features.ByKind(luma: 0, chroma: 0, strength: Visible * StrengthTolerance);
        float tolerance = Visible * edgeTolerance;
        for (int cell = 0; cell < _cells.Count; cell++)
        {
            int ray = Math.DivRem(cell, rings, out int ring);
            int inner = _cells.At(ray, Math.Max(0, ring - 1)), outer = _cells.At(ray, Math.Min(rings - 1, ring + 1));
            int before = _cells.At((ray + rays - 1) % rays, ring), after = _cells.At((ray + 1) % rays, ring);
            float raysPerCell = (float)(rays / ((ring + 0.5) * Scalar.Tau));
            for (int lane = 0; lane < Stride; lane += Simd.Width)
            {
                Vector<float> median = Simd.Load(medians, (cell * Stride) + lane);
                Vector<float> outwards = Steeper(medians, median, (inner * Stride) + lane, (outer * Stride) + lane);
                Vector<float> around = raysPerCell * Steeper(medians, median, (before * Stride) + lane, (after * Stride) + lane);
                Vector<float> gradient = Vector.SquareRoot((outwards * outwards) + (around * around));
                Vector<float> allowed = (tolerance * gradient) + (Simd.Load(fractions, lane) * median);
                Vector<float> own = Simd.Load(_features, (cell * Stride) + lane);
                Simd.Min(median + allowed, Simd.Max(median - allowed, own)).CopyTo(means, (cell * Stride) + lane);
            }
        }

        return means;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Steeper(float[] values, Vector<float> here, int first, int second) =>
        Simd.Max(Vector.Abs(Simd.Load(values, first) - here), Vector.Abs(Simd.Load(values, second) - here));
}
