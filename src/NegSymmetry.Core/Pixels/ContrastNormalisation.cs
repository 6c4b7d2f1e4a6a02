using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Local contrast normalisation: each pixel less its local mean, over the local standard deviation, both with Gaussian weights. A
/// shadow, a glare or a bright brake caliper then weighs no more than any other part of the image.
/// </summary>
/// <param name="Smooth">The image, blurred just enough to be sampled at any angle.</param>
/// <param name="Normalised">The normalised image, of magnitude about 1 wherever there is detail.</param>
/// <param name="Noise">The standard deviation of the noise in <paramref name="Smooth"/>.</param>
internal sealed record ContrastNormalisation(PixelPlane Smooth, PixelPlane Normalised, float Noise)
{
    /// <summary>
    /// The divisor has a floor of this fraction of the strongest local contrast, so that flat areas are not amplified.
    /// </summary>
    private const double FaintFraction = 0.15;

    /// <summary>The floor is also at least this many times the noise.</summary>
    private const double FaintOverNoise = 2;

    private const double SamplingSigma = 0.8;

    /// <param name="plane">Grey pixels.</param>
    /// <param name="neighbourhood">The sigma of the local mean and deviation, in the plane's pixels.</param>
    /// <param name="quantisationStep">The step between two stored levels. Anything fainter is rounding.</param>
    [MethodImpl(Simd.Hot)]
    public static ContrastNormalisation Compute(PixelPlane plane, double neighbourhood, float quantisationStep)
    {
        int stride = neighbourhood >= 4 ? 2 : 1;
        PixelPlane smooth = Blur.Gaussian(plane, SamplingSigma), structure = Blur.Gaussian(smooth, neighbourhood, stride);
        using var scratch = Scratch.Open();
        PixelPlane power = plane.UninitialisedLike();
        for (int i = 0; i < plane.Length; i += Simd.Width)
        {
            Vector<float> detail = Simd.Load(smooth.Data, i) - Simd.Load(structure.Data, i);
            detail.CopyTo(structure.Data, i);
            (detail * detail).CopyTo(power.Data, i);
        }

        power = Blur.Gaussian(power, neighbourhood, stride);
        double noise = EstimateNoise(smooth), strong = Math.Sqrt(Quantiles.Estimate(power.Values, 0.98));
        double faint = Math.Max(Math.Max(FaintFraction * strong, FaintOverNoise * noise), Math.Max(quantisationStep, 1e-4));
        var floor = new Vector<float>((float)(faint * faint));
        for (int i = 0; i < plane.Length; i += Simd.Width)
        {
            (Simd.Load(structure.Data, i) / Vector.SquareRoot(Simd.Load(power.Data, i) + floor)).CopyTo(structure.Data, i);
        }

        return new ContrastNormalisation(smooth, structure, (float)noise);
    }

    /// <summary>
    /// The standard deviation of the noise, from a low quantile of the Laplacian. Edges are too few to move that.
    /// </summary>
    public static double EstimateNoise(PixelPlane smooth)
    {
        const int reach = 3, lines = 40;
        const double quantile = 0.35, gaussianAtQuantile = 0.454 * 1.1;
        Span<float> offsets = stackalloc float[lines * lines];
        if (Math.Min(smooth.Width, smooth.Height) <= 2 * reach)
        {
            return 0;
        }

        for (int i = 0; i < offsets.Length; i++)
        {
            int x = reach + (i % lines * (smooth.Width - (2 * reach)) / lines);
            int y = reach + (i / lines * (smooth.Height - (2 * reach)) / lines);
            float around = smooth[x - reach, y] + smooth[x + reach, y] + smooth[x, y - reach] + smooth[x, y + reach];
            offsets[i] = Math.Abs(smooth[x, y] - (around / 4));
        }

        return Quantiles.Select(offsets, (int)(quantile * offsets.Length)) / gaussianAtQuantile;
    }
}
