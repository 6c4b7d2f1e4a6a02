using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Polar;

/// <summary>Rotation of polar grids, and its estimation by circular cross-correlation. Angles are in radians.</summary>
internal static class PolarRotation
{
    /// <summary>The rotation that best aligns a template with a grid. Both spectra have the same size.</summary>
    /// <param name="template">The template.</param>
    /// <param name="grid">The grid.</param>
    /// <param name="mirrored">Whether to use the template's mirror image in its first ray.</param>
    [MethodImpl(Simd.Hot)]
    public static double BestAngle(RingSpectrum template, RingSpectrum grid, bool mirrored = false)
    {
        using var scratch = Scratch.Open();

        // Upsampling by two keeps the highest of many near-equal peaks from falling between samples.
        var curve = new ComplexGrid(4 * grid.HarmonicCount, Simd.MaxWidth);
        var sign = new Vector<float>(mirrored ? -1 : 1);
        for (int m = 1; m < grid.HarmonicCount; m++)
        {
            Vector<float> real = Vector<float>.Zero, imaginary = Vector<float>.Zero;
            for (int ring = 0, i = grid.IndexOf(m, 0); ring < grid.Rings; ring += Simd.Width, i += Simd.Width)
            {
                Vector<float> weight = Simd.Load(grid.Radii, ring);
                Vector<float> templateRe = weight * Simd.Load(template.Real, i);
                Vector<float> templateIm = sign * weight * Simd.Load(template.Imaginary, i);
                Vector<float> re = Simd.Load(grid.Real, i), im = Simd.Load(grid.Imaginary, i);
                real += (re * templateRe) + (im * templateIm);
                imaginary += (im * templateRe) - (re * templateIm);
            }

            curve.Data[curve.IndexOf(m, 0)] = Simd.Sum(real);
            curve.Data[curve.IndexOf(m, curve.Lanes)] = Simd.Sum(imaginary);
        }

        curve.Transform(inverse: true);
        float At(int i) => curve.Data[curve.IndexOf(i & (curve.Rows - 1), 0)];
        (double Place, double Height) best = (0, double.NegativeInfinity);
        for (int i = 0; i < curve.Rows; i++)
        {
            if (At(i) >= At(i - 1) && At(i) >= At(i + 1))
            {
                double offset = Scalar.PeakOffset(At(i - 1), At(i), At(i + 1));
                double height = At(i) + (offset * (At(i + 1) - At(i - 1)) / 4);
                best = height > best.Height ? (i + offset, height) : best;
            }
        }

        return Scalar.Tau * best.Place / curve.Rows;
    }

    /// <summary>
    /// Adds a rotated, weighted copy of a grid to the sums: each ray gets the values an angle further round, interpolated
    /// linearly.
    /// </summary>
    public static void AddRotated(ReadOnlySpan<float> values, int rays, double angle, float weight, Span<float> sums)
    {
        int length = values.Length / rays;
        double shift = Scalar.Wrap(angle / Scalar.Tau, 1) * rays;
        int whole = (int)shift;
        float part = (float)(shift - whole);
        for (int ray = 0; ray < rays; ray++)
        {
            Span<float> target = sums.Slice(ray * length, length);
            Simd.AddScaled(values.Slice((ray + whole) % rays * length), weight * (1 - part), target);
            Simd.AddScaled(values.Slice((ray + whole + 1) % rays * length), weight * part, target);
        }
    }
}
