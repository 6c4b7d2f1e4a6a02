using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Inspection;

/// <summary>
/// A robust estimate of the covariance of one part's residuals from its twins. It uses second differences at a short lag, which a
/// large defect hardly raises. Small defects are outliers, and are down-weighted.
/// </summary>
internal sealed class TwinCovariance
{
    private const int Stride = Covariance.Stride;

    /// <summary>The lag, in cells.</summary>
    private const double Lag = 3;

    /// <summary>The step between the rays on which the spread is taken.</summary>
    private const int RayStep = 2;

    /// <summary>The quantile of a ring that is taken as usual. It is under a half, since half of the twins may be bad.</summary>
    private const double Typical = 0.4;

    /// <summary>A change is capped at this multiple of the usual one, plus a floor for a flawless surface.</summary>
    private const double OverTypical = 16, MinOutlier = 10;

    /// <summary>A twin shares a residual if the change to it is under this fraction of the change over the lag.</summary>
    private const float SharedShare = 0.3f;

    /// <summary>Each ring's covariance is shrunk towards the whole part's, which has the weight of this many rings.</summary>
    private const double PartPrior = 1.5;

    /// <summary>
    /// The cap on a ring is this multiple of the usual roughness, plus a term for edges. More is a flaw in many twins.
    /// </summary>
    private const double RingOverPart = 6, CoarseEdge = 4;

    /// <summary>Each variance is raised by this fraction of itself.</summary>
    private const double Ridge = 0.3;

    /// <summary>
    /// The standard deviation among twins over the second difference at the lag. Light and glints raise it in the luma.
    /// </summary>
    private static readonly float[] Gains = Features.ByKind(luma: 5.5f, chroma: 1.15f, strength: 1.4f);

    private readonly float[] _features, _means, _floors, _perFloor;
    private readonly PolarCells _cells;
    private readonly int _pitch;

    /// <param name="features">The part's features.</param>
    /// <param name="means">Those of their twins.</param>
    /// <param name="cells">The cells.</param>
    /// <param name="order">The part's order.</param>
    /// <param name="floors">The smallest spread of each feature.</param>
    public TwinCovariance(float[] features, float[] means, PolarCells cells, int order, float[] floors)
    {
        (_features, _means, _cells, _floors) = (features, means, cells, floors);
        _pitch = cells.Rays / Math.Max(1, order);
        _perFloor = Array.ConvertAll(floors, floor => floor > 0 ? 1 / floor : 0);
    }

    /// <summary>The whitening matrix of each ring, from the cells that are judged.</summary>
    public float[][] Whiteners(float[] judged)
    {
        using var scratch = Scratch.Open();
        PolarGrid distances = Distances().Blurred(1);
        float[] roughness = new float[_cells.Rings];
        Covariance[] rings = [.. roughness.Select((_, ring) => OfRing(ring, distances, judged, out roughness[ring]))];
        double roughest = (RingOverPart * Quantiles.Estimate(roughness, 0.5)) + CoarseEdge;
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

    /// <summary>The squared norm of each cell's residual, with each feature in units of its floor.</summary>
    [MethodImpl(Simd.Hot)]
    private PolarGrid Distances()
    {
        PolarGrid distances = _cells.GridOf(_cells.NewPlane());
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
        var spread = new Covariance(Features.Count);
        fixed (float* changes = Scratch.Uninitialised(count * Stride))
        {
            for (int i = 0; i < count; i++)
            {
                changeSizes[i] = LeastChange(RayOf(i), ring, changes + (i * Stride));
                residualSizes[i] = distances.Data[_cells.At(RayOf(i), ring)];
            }

            roughness = Quantiles.Estimate(changeSizes, 1 - Typical);
            double typicalResidual = Quantiles.Estimate(residualSizes, Typical) + 0.02;
            double maxChange = (OverTypical * Quantiles.Estimate(changeSizes, Typical)) + MinOutlier;
            for (int i = 0; i < count; i++)
            {
                double excess = Math.Max(1, Math.Max(residualSizes[i] / typicalResidual, changeSizes[i] / maxChange));
                spread.Add(changes + (i * Stride), judged[_cells.At(RayOf(i), ring)] / (float)(excess * excess));
            }
        }

        return spread;
    }

    /// <summary>
    /// The change over the lag, or to one of the next two twins if that shares the residual. A flaw in half of the twins leaves a
    /// residual in all of them, and must not pass for spread.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private unsafe float LeastChange(int ray, int ring, float* change)
    {
        int rays = _cells.Rays, cell = _cells.At(ray, ring);
        int lag = (int)Scalar.Clamp(Lag * rays / (Scalar.Tau * (ring + 1)), 1, rays / 8);
        float min = Change(cell, _cells.At((ray + rays - lag) % rays, ring), _cells.At((ray + lag) % rays, ring), change);
        float* toTwin = stackalloc float[Stride];
        for (int step = _pitch; step <= 2 * _pitch && step < rays; step += _pitch)
        {
            int twin = _cells.At((ray + step) % rays, ring);
            float size = Change(cell, twin, twin, toTwin);
            if (size < SharedShare * min)
            {
                min = size;
                new Span<float>(toTwin, Stride).CopyTo(new Span<float>(change, Stride));
            }
        }

        return min;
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
