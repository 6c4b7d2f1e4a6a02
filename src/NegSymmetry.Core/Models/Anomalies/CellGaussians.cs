using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>The features of one image of a part, how the part was rotated in it, and which cells lie on it.</summary>
internal sealed record FeatureSample(float[] Features, double Angle, Footprint? Footprint = null);

/// <summary>Good parts' features, cell by cell: a Gaussian for each, as in PaDiM (Defard et al. 2021).</summary>
/// <param name="Cells">The cells and their kinds.</param>
/// <param name="Means">The features that each cell should have.</param>
/// <param name="Whiteners">The whitening matrix of each kind of cell.</param>
/// <param name="VarianceFactors">
/// A variance factor for each cell over that of its kind. It is high where a serial number is.
/// </param>
/// <param name="FrameVarianceFactors">
/// The same in frame coordinates, for what stays put as the part rotates, such as a glint.
/// </param>
internal sealed record CellGaussians(
    Cells Cells, float[] Means, float[][] Whiteners, float[] VarianceFactors, float[] FrameVarianceFactors)
{
    /// <summary>
    /// The whitened residual of each feature in each cell: standard deviations, conditional on the features before it.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public unsafe PixelPlane[] Residuals(FeatureSample sample)
    {
        PixelPlane[] residuals = [.. Enumerable.Range(0, Features.Count).Select(_ => Cells.NewPlane())];
        PixelPlane viewVarianceFactor = Cells.Rotated(Cells.PlaneOf(FrameVarianceFactors), sample.Angle);
        float* difference = stackalloc float[Covariance.Stride], whitened = stackalloc float[Covariance.Stride];
        for (int cell = 0; cell < Cells.Count; cell++)
        {
            Subtract(sample.Features, Means, cell, difference);
            Covariance.Whiten(Whiteners[Cells.KindOf(cell)], difference, whitened);
            float gain = (float)(1 / Math.Sqrt(VarianceFactors[cell] * viewVarianceFactor.Data[cell]));
            for (int feature = 0; feature < residuals.Length; feature++)
            {
                residuals[feature].Data[cell] = gain * whitened[feature];
            }
        }

        return residuals;
    }

    /// <summary>The squared Mahalanobis distance between two sets of features in each cell, per feature.</summary>
    [MethodImpl(Simd.Hot)]
    public static unsafe PixelPlane Distances(Cells cells, float[][] whiteners, float[] features, float[] means)
    {
        PixelPlane distances = cells.NewPlane();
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
