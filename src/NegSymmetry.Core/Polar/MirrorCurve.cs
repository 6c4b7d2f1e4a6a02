using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Polar;

/// <summary>A mirror axis in radians, and the disc's correlation with its reflection in it.</summary>
internal readonly record struct MirrorPeak(double Axis, double Correlation);

/// <summary>
/// The correlation of a disc with its reflection, as a Fourier series in the angle of the axis. Its coefficients are the squared
/// coefficients of the ring spectrum.
/// </summary>
internal sealed class MirrorCurve
{
    private readonly Complex[] _terms;
    private readonly double _power, _startAngle;
    private readonly int _order;

    /// <summary>Only multiples of the order count, so what is not part of the pattern does not hide its mirror.</summary>
    public MirrorCurve(RingSpectrum spectrum, int order)
        : this([spectrum], order)
    {
    }

    /// <summary>The curve of several planes together. They are sampled alike.</summary>
    public MirrorCurve(RingSpectrum[] spectra, int order)
    {
        (_order, _startAngle) = (order, spectra[0].Grid.StartAngle);
        _terms = new Complex[((spectra[0].HarmonicCount - 1) / order) + 1];
        _power = spectra.Sum(AddTerms);
    }

    public MirrorPeak Best() => Peaks(1)[0];

    /// <summary>Adds a spectrum to the series, and returns its power.</summary>
    [MethodImpl(Simd.Hot)]
    private double AddTerms(RingSpectrum spectrum)
    {
        int order = _order;
        double total = 0;
        for (int j = 1; j < _terms.Length; j++)
        {
            Vector<float> real = Vector<float>.Zero, imaginary = real, power = real;
            for (int ring = 0, i = spectrum.IndexOf(j * order, 0); ring < spectrum.Rings; ring += Simd.Width, i += Simd.Width)
            {
                Vector<float> re = Simd.Load(spectrum.Real, i);
                Vector<float> im = Simd.Load(spectrum.Imaginary, i);
                Vector<float> weight = spectrum.Weight(j * order, ring);
                real += weight * ((re * re) - (im * im));
                imaginary += weight * re * im;
                power += Simd.Load(spectrum.Power, i);
            }

            _terms[j] += new Complex(Simd.Sum(real), 2 * Simd.Sum(imaginary));
            total += Simd.Sum(power);
        }

        return total;
    }

    /// <summary>The highest peaks, best first, each refined between the sampled angles. There is always one.</summary>
    [MethodImpl(Simd.Hot)]
    public List<MirrorPeak> Peaks(int count)
    {
        using var scratch = Scratch.Open();
        var curve = new ComplexGrid(Scalar.PowerOfTwoAtLeast(Math.Max(16, 3 * _terms.Length)), Simd.MaxWidth);
        for (int j = 1; j < _terms.Length; j++)
        {
            curve.Data[curve.IndexOf(j, 0)] = (float)_terms[j].Real;
            curve.Data[curve.IndexOf(j, curve.Lanes)] = (float)_terms[j].Imaginary;
        }

        curve.Transform(inverse: true);
        float At(int i) => curve.Data[curve.IndexOf(i & (curve.Rows - 1), 0)];
        var peaks = new List<int>();
        for (int i = 0; i < curve.Rows; i++)
        {
            if (At(i) >= At(i - 1) && At(i) >= At(i + 1))
            {
                peaks.Add(i);
            }
        }

        peaks.Sort((a, b) => At(b).CompareTo(At(a)));
        List<int> highest = peaks.GetRange(0, Math.Min(peaks.Count, count + 2));
        List<MirrorPeak> best = highest.ConvertAll(i => RefinePeak(Scalar.Tau * i / curve.Rows, Scalar.Tau / curve.Rows));
        best.Sort((a, b) => b.Correlation.CompareTo(a.Correlation));
        return best.GetRange(0, Math.Min(best.Count, count));
    }

    /// <summary>Newton's method on the series, whose variable is 2 * order * axis.</summary>
    [MethodImpl(Simd.Hot)]
    private MirrorPeak RefinePeak(double phase, double reach)
    {
        double value = 0;
        for (int step = 0; step < 4; step++)
        {
            double slope = 0, curvature = 0;
            Complex rotation = Complex.FromPolarCoordinates(1, phase), power = rotation;
            value = 0;
            for (int j = 1; j < _terms.Length; j++, power *= rotation)
            {
                Complex term = _terms[j] * power;
                value += term.Real;
                slope -= j * term.Imaginary;
                curvature -= (double)j * j * term.Real;
            }

            phase += curvature < 0 ? Scalar.Clamp(-slope / curvature, -reach, reach) : 0;
        }

        return new MirrorPeak(_startAngle + (phase / (2 * _order)), _power > 1e-12 ? Math.Min(1, value / _power) : 0);
    }
}
