using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// A picture's local structure with the lighting taken out: each pixel less its surroundings, over the local contrast.
/// A shadow, a glare or a bright brake caliper then weighs no more than any other part of the picture.
/// </summary>
/// <param name="Smooth">The picture, smoothed just enough to be sampled at any angle.</param>
/// <param name="Structure">The relief itself, about 1 in size wherever there is detail.</param>
/// <param name="Noise">The standard deviation of the noise in <paramref name="Smooth"/>.</param>
internal sealed record Relief(PixelPlane Smooth, PixelPlane Structure, float Noise)
{
    /// <summary>Detail under this share of the strongest is left faint.</summary>
    private const double FaintShare = 0.15;

    /// <summary>So is detail under this many times the noise.</summary>
    private const double FaintOverNoise = 2;

    private const double SamplingSigma = 0.8;

    /// <param name="plane">Grey pixels.</param>
    /// <param name="surroundings">How far, in the plane's pixels, a pixel's surroundings reach.</param>
    /// <param name="quantum">The step between two stored levels: anything fainter is rounding.</param>
    [MethodImpl(Simd.Hot)]
    public static Relief Of(PixelPlane plane, double surroundings, float quantum)
    {
        int stride = surroundings >= 4 ? 2 : 1;
        PixelPlane smooth = Blur.Gaussian(plane, SamplingSigma), structure = Blur.Gaussian(smooth, surroundings, stride);
        using var scratch = Scratch.Open();
        PixelPlane power = plane.Unset();
        for (int i = 0; i < plane.Length; i += Simd.Width)
        {
            Vector<float> detail = Simd.Load(smooth.Data, i) - Simd.Load(structure.Data, i);
            detail.CopyTo(structure.Data, i);
            (detail * detail).CopyTo(power.Data, i);
        }

        power = Blur.Gaussian(power, surroundings, stride);
        double noise = NoiseOf(smooth), strong = Math.Sqrt(Quantiles.Estimate(power.Values, 0.98));
        double faint = Math.Max(Math.Max(FaintShare * strong, FaintOverNoise * noise), Math.Max(quantum, 1e-4));
        var floor = new Vector<float>((float)(faint * faint));
        for (int i = 0; i < plane.Length; i += Simd.Width)
        {
            (Simd.Load(structure.Data, i) / Vector.SquareRoot(Simd.Load(power.Data, i) + floor)).CopyTo(structure.Data, i);
        }

        return new Relief(smooth, structure, (float)noise);
    }

    /// <summary>
    /// From how far typical pixels stand off four others around them; edges are too few to move a low quantile.
    /// </summary>
    public static double NoiseOf(PixelPlane smooth)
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
