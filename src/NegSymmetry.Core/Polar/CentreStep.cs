using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Polar;

/// <summary>
/// One Gauss-Newton step towards the centre of a symmetry. Seen from a little off centre, a symmetric pattern leaks each
/// of its harmonics into the two beside it, in proportion to its own gradient; the step is the shift that explains the leak.
/// </summary>
internal static class CentreStep
{
    /// <summary>The move, in picture pixels, for rotations of an order; order 0 centres the circles alone.</summary>
    [MethodImpl(Simd.Hot)]
    public static Point ForRotation(RingSpectrum spectrum, int order)
    {
        float[] weights = InteriorWeights(spectrum);
        Vector<float> zero = Vector<float>.Zero, xx = zero, xy = zero, yy = zero, towardsX = zero, towardsY = zero;
        for (int n = 1; n < (order == 0 ? 2 : spectrum.Harmonics - 1); n++)
        {
            bool fromBelow = order == 0 || (n - 1) % order == 0, fromAbove = order > 0 && (n + 1) % order == 0;
            for (int ring = 0; (fromBelow || fromAbove) && ring < spectrum.Rings; ring += Simd.Width)
            {
                Vector<float> upRe = fromBelow ? Leak(spectrum, spectrum.Real, n - 1, ring, -1) : zero;
                Vector<float> upIm = fromBelow ? Leak(spectrum, spectrum.Imaginary, n - 1, ring, -1) : zero;
                Vector<float> downRe = fromAbove ? Leak(spectrum, spectrum.Real, n + 1, ring, 1) : zero;
                Vector<float> downIm = fromAbove ? Leak(spectrum, spectrum.Imaginary, n + 1, ring, 1) : zero;
                Vector<float> xRe = upRe + downRe, xIm = upIm + downIm, yRe = upIm - downIm, yIm = downRe - upRe;
                Vector<float> re = Simd.Load(spectrum.Real, spectrum.IndexOf(n, ring)), im = Simd.Load(spectrum.Imaginary, spectrum.IndexOf(n, ring));
                Vector<float> weight = Simd.Load(weights, ring);
                xx += weight * ((xRe * xRe) + (xIm * xIm));
                xy += weight * ((xRe * yRe) + (xIm * yIm));
                yy += weight * ((yRe * yRe) + (yIm * yIm));
                towardsX += weight * ((xRe * re) + (xIm * im));
                towardsY += weight * ((yRe * re) + (yIm * im));
            }
        }

        (double x, double y) = Solve(xx, xy, yy, towardsX, towardsY);
        return new Point(x * spectrum.Grid.Pose.Radius, -y * spectrum.Grid.Pose.Radius);
    }

    /// <summary>For a mirror along the grid's first ray: how far to move it to its left, in picture pixels, and to turn it.</summary>
    [MethodImpl(Simd.Hot)]
    public static (double Shift, double Turn) ForMirror(RingSpectrum spectrum)
    {
        float[] weights = InteriorWeights(spectrum);
        Vector<float> zero = Vector<float>.Zero, ss = zero, st = zero, tt = zero, towardsShift = zero, towardsTurn = zero;
        for (int n = 1; n < spectrum.Harmonics - 1; n++)
        {
            for (int ring = 0, i = spectrum.IndexOf(n, 0); ring < spectrum.Rings; ring += Simd.Width, i += Simd.Width)
            {
                Vector<float> shift = Leak(spectrum, spectrum.Real, n + 1, ring, 1) - Leak(spectrum, spectrum.Real, n - 1, ring, -1);
                Vector<float> turn = Simd.Load(spectrum.Real, i) * new Vector<float>(n), misfit = Simd.Load(spectrum.Imaginary, i);
                Vector<float> weight = Simd.Load(weights, ring);
                ss += weight * shift * shift;
                st += weight * shift * turn;
                tt += weight * turn * turn;
                towardsShift += weight * shift * misfit;
                towardsTurn += weight * turn * misfit;
            }
        }

        (double sideways, double angle) = Solve(ss, st, tt, towardsShift, towardsTurn);
        return (sideways * spectrum.Grid.Pose.Radius, angle);
    }

    /// <summary>(F' + sign * m F / r) / 2, per outer radius: what a unit shift moves from harmonic m to m − sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Leak(RingSpectrum spectrum, float[] part, int m, int ring, int sign)
    {
        int i = spectrum.IndexOf(m, ring);
        var perStep = new Vector<float>(0.25f / (spectrum.Radii[1] - spectrum.Radii[0]));
        return ((Simd.Load(part, i + 1) - Simd.Load(part, i - 1)) * perStep)
            + (new Vector<float>(0.5f * sign * m) * Simd.Load(part, i) / Simd.Load(spectrum.Radii, ring));
    }

    /// <summary>Area weights, without the first and last ring, which lack a neighbour.</summary>
    private static float[] InteriorWeights(RingSpectrum spectrum)
    {
        float[] weights = (float[])spectrum.Radii.Clone();
        weights[0] = weights[weights.Length - 1] = 0;
        return weights;
    }

    private static (double, double) Solve(Vector<float> aa, Vector<float> ab, Vector<float> bb, Vector<float> first, Vector<float> second)
    {
        double ridge = 1e-12 + (1e-3 * (Simd.Sum(aa) + Simd.Sum(bb)));
        double a = Simd.Sum(aa) + ridge, b = Simd.Sum(ab), c = Simd.Sum(bb) + ridge, u = Simd.Sum(first), v = Simd.Sum(second);
        double determinant = (a * c) - (b * b);
        return (((b * v) - (c * u)) / determinant, ((b * u) - (a * v)) / determinant);
    }
}
