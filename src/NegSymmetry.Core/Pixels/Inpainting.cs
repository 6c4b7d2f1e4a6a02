using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>Fills the unknown pixels of a plane smoothly from the known ones, by push-pull (Gortler et al. 1996).</summary>
internal static class Inpainting
{
    /// <param name="plane">The values.</param>
    /// <param name="known">1 for each pixel that keeps its value, and 0 for each that is to be filled.</param>
    public static PixelPlane Fill(PixelPlane plane, PixelPlane known)
    {
        PixelPlane weighted = plane.ZerosLike();
        for (int i = 0; i < plane.Length; i++)
        {
            weighted.Data[i] = plane.Data[i] * known.Data[i];
        }

        return Pull(weighted, known);
    }

    private static PixelPlane Pull(PixelPlane weighted, PixelPlane weights)
    {
        PixelPlane filled = weighted.ZerosLike();
        if (Math.Min(filled.Width, filled.Height) < 4)
        {
            filled.Values.Fill(weighted.Values.ToArray().Sum() / (weights.Values.ToArray().Sum() + 1e-9f));
            return filled;
        }

        // A pixel of a reduced plane is trusted once a quarter of it is known.
        PixelPlane coarse = Pull(Downsampler.Halve(weighted), Downsampler.Halve(weights));
        float[] row = new float[Scalar.RoundUp(filled.Width, Simd.MaxWidth)];
        for (int y = 0, i = 0; y < filled.Height; y++)
        {
            Bilinear.SampleLine(coarse, -0.25, (y / 2.0) - 0.25, 0.5, 0, row);
            for (int x = 0; x < filled.Width; x++, i++)
            {
                float trust = Math.Min(1, 4 * weights.Data[i]);
                filled.Data[i] = (trust * weighted.Data[i] / (weights.Data[i] + 1e-9f)) + ((1 - trust) * row[x]);
            }
        }

        return filled;
    }
}
