using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>Estimates the effective number of independent samples in a normalised image, for the significance test.</summary>
internal static class EffectiveSamples
{
    /// <summary>
    /// The textured area, from the kurtosis, over the correlation area, from the autocorrelation. One long straight edge has few
    /// samples, and gravel has many. The plane is 0 outside the region of interest.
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

        // The sum of the squared autocorrelation is that of the squared power spectrum.
        int side = Scalar.PowerOfTwoAtLeast(Math.Max(Simd.MaxWidth, Math.Max(plane.Width, plane.Height)));
        ComplexGrid spectrum = PlaneFft.Transform(plane, null, side);
        Vector<float> powers = Vector<float>.Zero;
        for (int row = 0; row < side; row++)
        {
            for (int i = spectrum.IndexOf(row, 0); i < spectrum.IndexOf(row, side); i += Simd.Width)
            {
                Vector<float> real = Simd.Load(spectrum.Data, i), imaginary = Simd.Load(spectrum.Data, i + side);
                Vector<float> power = (real * real) + (imaginary * imaginary);
                powers += power * power;
            }
        }

        double total = Scalar.Square(Simd.Sum(squares));
        if (total < 1e-12)
        {
            return 0;
        }

        // For Gaussian values the mean fourth power is 3, and a measured spectrum doubles the mean square of the true one.
        double busyArea = 3 * total / Simd.Sum(fourths), correlatedArea = Simd.Sum(powers) / (2 * total * side * side);
        return 0.9 * busyArea / correlatedArea;
    }
}
