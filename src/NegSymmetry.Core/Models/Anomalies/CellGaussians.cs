using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>The features of one picture of a part, how the part was turned in it, and which cells lie on it.</summary>
internal sealed record Sample(float[] Features, double Turn, Footprint? Footprint = null);

/// <summary>Good parts' features, cell by cell: a Gaussian for each, as in PaDiM (Defard et al. 2021).</summary>
/// <param name="Cells">The cells and their kinds.</param>
/// <param name="Means">The features that each cell should have.</param>
/// <param name="Whiteners">The inverse scatter of each kind of cell.</param>
/// <param name="Slack">How many times more each cell varies than its kind does, as where a serial number is.</param>
/// <param name="ViewSlack">The same for places that stay put as the part turns, as where a lamp glints.</param>
internal sealed record CellGaussians(Cells Cells, float[] Means, float[][] Whiteners, float[] Slack, float[] ViewSlack)
{
    /// <summary>
    /// How far each feature is from good parts in each cell, in standard deviations, given the features before it.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public unsafe PixelPlane[] Residuals(Sample sample)
    {
        PixelPlane[] residuals = [.. Enumerable.Range(0, Features.Count).Select(_ => Cells.Blank())];
        PixelPlane viewSlack = Cells.Turned(Cells.PlaneOf(ViewSlack), sample.Turn);
        float* difference = stackalloc float[Covariance.Stride], whitened = stackalloc float[Covariance.Stride];
        for (int cell = 0; cell < Cells.Count; cell++)
        {
            Subtract(sample.Features, Means, cell, difference);
            Covariance.Whiten(Whiteners[Cells.KindOf(cell)], difference, whitened);
            float gain = (float)(1 / Math.Sqrt(Slack[cell] * viewSlack.Data[cell]));
            for (int feature = 0; feature < residuals.Length; feature++)
            {
                residuals[feature].Data[cell] = gain * whitened[feature];
            }
        }

        return residuals;
    }

    /// <summary>The squared distance between two sets of features in each cell, for each feature.</summary>
    [MethodImpl(Simd.Hot)]
    public static unsafe PixelPlane Distances(Cells cells, float[][] whiteners, float[] features, float[] means)
    {
        PixelPlane distances = cells.Blank();
        float* difference = stackalloc float[Covariance.Stride], whitened = stackalloc float[Covariance.Stride];
        for (int cell = 0; cell < cells.Count; cell++)
        {
            Subtract(features, means, cell, difference);
            distances.Data[cell] = Covariance.Whiten(whiteners[cells.KindOf(cell)], difference, whitened) / Features.Count;
        }

        return distances;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Subtract(float[] features, float[] means, int cell, float* difference)
    {
        for (int lane = 0, i = cell * Covariance.Stride; lane < Covariance.Stride; lane += Simd.Width, i += Simd.Width)
        {
            *(Vector<float>*)(difference + lane) = Simd.Load(features, i) - Simd.Load(means, i);
        }
    }
}
