using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>Estimates the effective number of independent samples in a normalised image, for the significance test.</summary>
internal static class EffectiveSamples
{
    /// <summary>
    /// The correlation area counts up to this multiple of its central lobe, which covers the side lobes of any texture. Beyond
    /// that lie the repeats of a periodic image, with which hundreds of spots would count as a few.
    /// </summary>
    private const double MostLobes = 2;

    /// <summary>The central lobe of an image that was smoothed for sampling is at least this large, in pixels.</summary>
    private const double LeastLobe = 3;

    /// <summary>
    /// The textured area, from the kurtosis, over the correlation area. One long straight edge has few samples, and gravel has
    /// many. The plane is 0 outside the region of interest.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static double Count(PixelPlane plane)
    {
        using var scratch = Scratch.Open();
        Vector<float> squares = Vector<float>.Zero, fourths = Vector<float>.Zero;
        for (int i = 0; i < plane.Length; i += Simd.Width)
        {
            Vector<float> square = Simd.Load(plane.Data, i) * Simd.Load(plane.Data, i);
            squares += square;
            fourths += square * square;
        }

        double total = Scalar.Square(Simd.Sum(squares));
        if (total < 1e-12)
        {
            return 0;
        }

        var autocorrelation = new Autocorrelation(plane);
        double correlatedArea = autocorrelation.Area <= MostLobes * LeastLobe
            ? autocorrelation.Area
            : Math.Min(autocorrelation.Area, MostLobes * autocorrelation.LobeArea);

        // For Gaussian values the mean fourth power is 3.
        double texturedArea = 3 * total / Simd.Sum(fourths);
        return 0.9 * texturedArea / correlatedArea;
    }
}
