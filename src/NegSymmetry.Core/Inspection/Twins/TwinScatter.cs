using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Inspection;

/// <summary>
/// Measures how much the sound surface of one part differs from its twins. It takes second differences of the residuals at a
/// short lag, which a large defect hardly raises. Small defects are outliers, and get little weight.
/// </summary>
internal sealed class TwinScatter
{
    private const int Stride = Covariance.Stride;

    /// <summary>The lag, in cells.</summary>
    private const double Lag = 3;

    /// <summary>The step between the rays on which the scatter is taken.</summary>
    private const int RayStep = 2;

    /// <summary>The quantile of a ring that is taken as usual. It is under a half, since half of the twins may be bad.</summary>
    private const double Usual = 0.4;

    /// <summary>A change is capped at this multiple of the usual one, plus a floor for a flawless surface.</summary>
    private const double OverUsual = 16, LeastOutlier = 10;

    /// <summary>A twin shares a residual if the change to it is under this share of the change over the lag.</summary>
    private const float SharedShare = 0.3f;

    /// <summary>Each ring borrows the scatter of the whole part, with the weight of this many rings.</summary>
    private const double PartPrior = 1.5;

    /// <summary>
    /// The cap on a ring is this multiple of the usual roughness, plus a term for edges. More is a flaw in many twins.
    /// </summary>
    private const double RingOverPart = 6, RoughEdge = 4;

    /// <summary>Each variance is raised by this share of itself.</summary>
    private const double Ridge = 0.3;

    /// <summary>The scatter among twins over the change at the lag. Light and glints raise it in the shade.</summary>
    private static readonly float[] Gains = Features.ByKind(shade: 5.5f, hue: 1.15f, strength: 1.4f);

    private readonly float[] _features, _means, _floors, _perFloor;
    private readonly PolarCells _cells;
    private readonly int _pitch;

    /// <param name="features">The part's features.</param>
    /// <param name="means">Those of their twins.</param>
    /// <param name="cells">The cells.</param>
    /// <param name="order">The part's order.</param>
    /// <param name="floors">The least scatter of each feature.</param>
    public TwinScatter(float[] features, float[] means, PolarCells cells, int order, float[] floors)
    {
        (_features, _means, _cells, _floors) = (features, means, cells, floors);
        _pitch = cells.Rays / Math.Max(1, order);
        _perFloor = Array.ConvertAll(floors, floor => floor > 0 ? 1 / floor : 0);
    }

    /// <summary>The inverse scatter of each ring, from the cells that are judged.</summary>
    public float[][] Whiteners(float[] judged)
    {
        using var scratch = Scratch.Open();
        PolarGrid distances = Distances().Blurred(1);
        float[] roughness = new float[_cells.Rings];
        Covariance[] rings = [.. roughness.Select((_, ring) => OfRing(ring, distances, judged, out roughness[ring]))];
        double roughest = (RingOverPart * Quantiles.Estimate(roughness, 0.5)) + RoughEdge;
        double WeightOf(int ring) => rings[ring].Weight / Math.Pow(Math.Max(1, roughness[ring] / roughest), 4);
        var part = new Covariance(Features.Count);
        for (int ring = 0; ring < rings.Length; ring++)
        {
            part.Add(rings[ring], (ring + 1) * WeightOf(ring));
        }

        float[] WhitenerOf(int ring)
        {
            var near = new Covariance(Features.Count);
            near.Add(part, PartPrior * _cells.Rays);
            for (int step = -1; step <= 1; step++)
            {
                int other = Scalar.Clamp(ring + step, 0, rings.Length - 1);
                near.Add(rings[other], (step == 0 ? 2 : 1) * WeightOf(other));
            }

            return near.Whitener(1, Ridge, _floors);
        }

        return [.. Enumerable.Range(0, rings.Length).Select(WhitenerOf)];
    }

    /// <summary>The squared size of each cell's residual, in floors.</summary>
    [MethodImpl(Simd.Hot)]
    private PolarGrid Distances()
    {
        PolarGrid distances = _cells.GridOf(_cells.Blank());
        for (int cell = 0; cell < distances.Length; cell++)
        {
            Vector<float> squares = Vector<float>.Zero;
            for (int lane = 0; lane < Stride; lane += Simd.Width)
            {
                Vector<float> inFloors = Residual(cell, lane) * Simd.Load(_perFloor, lane);
                squares += inFloors * inFloors;
            }

            distances.Data[cell] = Simd.Sum(squares);
        }

        return distances;
    }

    [MethodImpl(Simd.Hot)]
    private unsafe Covariance OfRing(int ring, PolarGrid distances, float[] judged, out float roughness)
    {
        using var scratch = Scratch.Open();
        int count = _cells.Rays / RayStep;
        int RayOf(int i) => (ring % RayStep) + (i * RayStep);
        float[] changeSizes = new float[count], residualSizes = new float[count];
        var scatter = new Covariance(Features.Count);
        fixed (float* changes = Scratch.Unset(count * Stride))
        {
            for (int i = 0; i < count; i++)
            {
                changeSizes[i] = LeastChange(RayOf(i), ring, changes + (i * Stride));
                residualSizes[i] = distances.Data[_cells.At(RayOf(i), ring)];
            }

            roughness = Quantiles.Estimate(changeSizes, 1 - Usual);
            double usualResidual = Quantiles.Estimate(residualSizes, Usual) + 0.02;
            double mostChange = (OverUsual * Quantiles.Estimate(changeSizes, Usual)) + LeastOutlier;
            for (int i = 0; i < count; i++)
            {
                double excess = Math.Max(1, Math.Max(residualSizes[i] / usualResidual, changeSizes[i] / mostChange));
                scatter.Add(changes + (i * Stride), judged[_cells.At(RayOf(i), ring)] / (float)(excess * excess));
            }
        }

        return scatter;
    }

    /// <summary>
    /// The change over the lag, or to one of the next two twins if that shares the residual. A flaw in half of the twins leaves
    /// a residual in all of them, and must not pass for scatter.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private unsafe float LeastChange(int ray, int ring, float* change)
    {
        int rays = _cells.Rays, cell = _cells.At(ray, ring);
        int lag = (int)Scalar.Clamp(Lag * rays / (Scalar.Turn * (ring + 1)), 1, rays / 8);
        float least = Change(cell, _cells.At((ray + rays - lag) % rays, ring), _cells.At((ray + lag) % rays, ring), change);
        float* toTwin = stackalloc float[Stride];
        for (int step = _pitch; step <= 2 * _pitch && step < rays; step += _pitch)
        {
            int twin = _cells.At((ray + step) % rays, ring);
            float size = Change(cell, twin, twin, toTwin);
            if (size < SharedShare * least)
            {
                least = size;
                new Span<float>(toTwin, Stride).CopyTo(new Span<float>(change, Stride));
            }
        }

        return least;
    }

    /// <summary>
    /// How a cell's residual differs from the mean of two others, times the gains. The result is its squared size in floors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe float Change(int cell, int first, int second, float* change)
    {
        Vector<float> squares = Vector<float>.Zero;
        for (int lane = 0; lane < Stride; lane += Simd.Width)
        {
            Vector<float> difference = (0.5f * (Residual(first, lane) + Residual(second, lane))) - Residual(cell, lane);
            Vector<float> inFloors = difference * Simd.Load(_perFloor, lane);
            *(Vector<float>*)(change + lane) = difference * Simd.Load(Gains, lane);
            squares += inFloors * inFloors;
        }

        return Simd.Sum(squares);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Residual(int cell, int lane) =>
        Simd.Load(_features, (cell * Stride) + lane) - Simd.Load(_means, (cell * Stride) + lane);
}
