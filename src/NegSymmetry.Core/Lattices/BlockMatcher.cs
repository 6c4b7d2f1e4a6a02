using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Lattices;

/// <summary>The samples of one block of cells.</summary>
/// <param name="Levels">Row by row.</param>
/// <param name="Weights">1 where the image shows the sample, and else 0.</param>
internal readonly record struct BlockSamples(float[] Levels, float[] Weights);

/// <summary>How a patch compares with a template.</summary>
/// <param name="Correlation">Their normalised cross-correlation.</param>
/// <param name="Gain">The patch's contrast over the template's.</param>
/// <param name="Seen">The fraction of the template's gradient energy that lies where the image shows the patch.</param>
/// <param name="Shift">How far the patch was sampled beyond its match, in samples.</param>
internal readonly record struct BlockMatch(double Correlation, double Gain, double Seen, Complex Shift);

/// <summary>
/// Matches patches with a template: one inverse-compositional Lucas-Kanade step for a translation, with gain and offset taken out
/// (Baker and Matthews, 2004).
/// </summary>
internal sealed class BlockMatcher
{
    /// <summary>The ridge, as a fraction of the gradient energy. It holds a patch in place along stripes.</summary>
    private const double Damping = 0.01;

    private readonly PixelPlane _template, _dx, _dy;
    private readonly double _energy;

    /// <param name="template">It repeats beyond its edges.</param>
    public BlockMatcher(PixelPlane template)
    {
        (_template, _dx, _dy) = (template, template.ZerosLike(), template.ZerosLike());
        (int width, int height) = (template.Width, template.Height);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                _dx[x, y] = (template[(x + 1) % width, y] - template[(x + width - 1) % width, y]) / 2;
                _dy[x, y] = (template[x, Math.Min(y + 1, height - 1)] - template[x, Math.Max(y - 1, 0)]) / 2;
            }
        }

        // The first and the last column of a single patch need not join.
        for (int y = 0; y < height; y++)
        {
            (_dx[0, y], _dx[width - 1, y]) = (0, 0);
        }

        Energy = PixelPlane.SumOfSquares([_dx, _dy]);
        _energy = Simd.Sum(Energy.Data, 0, Energy.Length) + 1e-20;
    }

    /// <summary>The squared gradient of the template.</summary>
    public PixelPlane Energy { get; }

    /// <summary>The patch has the template's size, which is a whole number of vectors.</summary>
    [MethodImpl(Simd.Hot)]
    public BlockMatch Match(BlockSamples patch)
    {
        Vector<float> n = default, p = default, t = default, pp = default, tt = default, pt = default;
        Vector<float> x = default, y = default, xx = default, xy = default, yy = default;
        Vector<float> xp = default, yp = default, xt = default, yt = default;
        var patchZero = new Vector<float>(patch.Levels[_template.Length / 2]);
        var templateZero = new Vector<float>(_template.Data[_template.Length / 2]);
        for (int i = 0; i < _template.Length; i += Simd.Width)
        {
            Vector<float> weight = Simd.Load(patch.Weights, i);
            Vector<float> own = weight * (Simd.Load(patch.Levels, i) - patchZero);
            Vector<float> ideal = weight * (Simd.Load(_template.Data, i) - templateZero);
            Vector<float> dx = weight * Simd.Load(_dx.Data, i), dy = weight * Simd.Load(_dy.Data, i);
            (n, p, t) = (n + weight, p + own, t + ideal);
            (pp, tt, pt) = (pp + (own * own), tt + (ideal * ideal), pt + (own * ideal));
            (x, y) = (x + dx, y + dy);
            (xx, xy, yy) = (xx + (dx * dx), xy + (dx * dy), yy + (dy * dy));
            (xp, yp, xt, yt) = (xp + (dx * own), yp + (dy * own), xt + (dx * ideal), yt + (dy * ideal));
        }

        double count = Simd.Sum(n) + 1e-9;
        double Covariance(Vector<float> product, Vector<float> a, Vector<float> b) =>
            Simd.Sum(product) - (Simd.Sum(a) * (double)Simd.Sum(b) / count);
        double ofPatch = Math.Max(0, Covariance(pp, p, p)) + 1e-12, ofTemplate = Math.Max(0, Covariance(tt, t, t)) + 1e-12;
        double correlation = Covariance(pt, p, t) / Math.Sqrt(ofPatch * ofTemplate), gain = Math.Sqrt(ofPatch / ofTemplate);

        // Noise adds to the patch's contrast, so the regression gain is used while the match is fair.
        double slope = gain * Math.Max(0.5, correlation), seen = Simd.Sum(xx) + Simd.Sum(yy), ridge = (Damping * seen) + 1e-20;
        double ex = (Covariance(xp, x, p) / slope) - Covariance(xt, x, t);
        double ey = (Covariance(yp, y, p) / slope) - Covariance(yt, y, t);
        (double a, double b, double c) = (Simd.Sum(xx) + ridge, Simd.Sum(xy), Simd.Sum(yy) + ridge);
        Complex shift = new Complex((c * ex) - (b * ey), (a * ey) - (b * ex)) / ((a * c) - (b * b));
        return new BlockMatch(correlation, gain, Math.Min(seen / _energy, 2 * count / _template.Length), shift);
    }
}
