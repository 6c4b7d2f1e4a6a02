using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Polar;

/// <summary>Measures the frequency modulation of teeth around a rim, which perspective causes, without counting them.</summary>
internal static class ToothSpacing
{
    /// <summary>The least order that counts as teeth. A pose can be fitted to fewer without knowing their spacing.</summary>
    public const int MinTeeth = 12;

    /// <summary>
    /// The displacement along the rim that would make the spacing even, in radii: the first harmonic of the teeth's instantaneous
    /// frequency.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static Complex EveningShift(RingSpectrum spectrum)
    {
        int carrier = Carrier(spectrum.PowerSpectrum());
        double power = 0, frequency = 0;
        Complex swell = 0, sweep = 0;
        for (int m = carrier - (carrier / 4); m <= Math.Min(carrier + (carrier / 4), spectrum.HarmonicCount - 2); m++)
        {
            Vector<float> own = Vector<float>.Zero, real = own, imaginary = own;
            for (int i = spectrum.IndexOf(m, 0); i < spectrum.IndexOf(m + 1, 0); i += Simd.Width)
            {
                Vector<float> re = Simd.Load(spectrum.Real, i), im = Simd.Load(spectrum.Imaginary, i);
                Vector<float> nextRe = Simd.Load(spectrum.Real, i + spectrum.Rings);
                Vector<float> nextIm = Simd.Load(spectrum.Imaginary, i + spectrum.Rings);
                own += (re * re) + (im * im);
                real += (nextRe * re) + (nextIm * im);
                imaginary += (nextIm * re) - (nextRe * im);
            }

            var beat = new Complex(Simd.Sum(real), Simd.Sum(imaginary));
            power += Simd.Sum(own);
            frequency += m * Simd.Sum(own);
            swell += beat;
            sweep += (m + 0.5) * beat;
        }

        return frequency < 1e-12 ? 0 : Complex.Conjugate(2 * (sweep - (frequency / power * swell)) / frequency);
    }

    /// <summary>The carrier frequency: the harmonic whose band stands highest above the bands to either side.</summary>
    private static int Carrier(AngularSpectrum harmonics)
    {
        double[] sums = new double[harmonics.HighestOrder + 2];
        for (int m = 0; m <= harmonics.HighestOrder; m++)
        {
            sums[m + 1] = sums[m] + harmonics[m];
        }

        double Band(int middle, int reach) =>
            sums[Scalar.Clamp(middle + reach + 1, 0, sums.Length - 1)] - sums[Scalar.Clamp(middle - reach, 0, sums.Length - 1)];
        (int Harmonic, double Height) best = (MinTeeth, 0);
        for (int m = MinTeeth; m <= harmonics.HighestOrder; m++)
        {
            int reach = Math.Max(2, m / 8);
            double height = Band(m, reach) - ((Band(m - (2 * reach) - 1, reach) + Band(m + (2 * reach) + 1, reach)) / 2);
            best = height > best.Height ? (m, height) : best;
        }

        return best.Harmonic;
    }
}
