using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Polar;

/// <summary>Which terms of a pose may change. Each value is the number of unknowns.</summary>
internal enum PoseFreedom
{
    /// <summary>The centre alone.</summary>
    Centre = 2,

    /// <summary>The centre and the foreshortening.</summary>
    Stretch = 4,

    /// <summary>Those and the perspective: any view of a flat part.</summary>
    Homography = 6,

    /// <summary>Those and a hub that is set back from its rim.</summary>
    WithParallax = 8,
}

/// <summary>
/// One Gauss-Newton step towards the pose in which a symmetry holds best, computed on the ring spectrum. A small pose error leaks
/// each harmonic of a symmetric pattern into its neighbours, in proportion to its gradient, and the step is the least-squares fit
/// to that leakage. Its parameters are in radii, in pairs of X and Y.
/// </summary>
internal static class PoseStep
{
    /// <summary>Ridge regularisation, as a fraction of the mean diagonal. It holds undetermined parameters at 0.</summary>
    private const double Ridge = 1e-3;

    /// <summary>The step for rotations of an order, or for the circles alone with order 0.</summary>
    [MethodImpl(Simd.Hot)]
    public static unsafe double[] ForRotation(RingSpectrum spectrum, int order, PoseFreedom freedom)
    {
        const int max = (int)PoseFreedom.WithParallax;
        int unknowns = (int)freedom;
        float[] weights = InteriorWeights(spectrum);
        Vector<float>* real = stackalloc Vector<float>[max], imaginary = stackalloc Vector<float>[max];
        Vector<float>* sums = stackalloc Vector<float>[max * (max + 1)];
        bool IsKept(int m) => m >= 0 && m < spectrum.HarmonicCount && (order == 0 ? m == 0 : m % order == 0);
        for (int n = 1; n < spectrum.HarmonicCount - 1; n++)
        {
            bool below = IsKept(n - 1), above = IsKept(n + 1);
            bool farBelow =
                freedom > PoseFreedom.Centre && IsKept(n - 2), farAbove = freedom > PoseFreedom.Centre && IsKept(n + 2);
            if (IsKept(n) || !(below || above || farBelow || farAbove))
            {
                continue;
            }

            for (int ring = 0; ring < spectrum.Rings; ring += Simd.Width)
            {
                Vector<float> radius = Simd.Load(spectrum.Radii, ring);
                Wave up = below ? Leak(spectrum, n - 1, ring, -1) : default;
                Wave down = above ? Leak(spectrum, n + 1, ring, 1) : default;
                Store(up, down, Vector<float>.One, real, imaginary);
                if (freedom > PoseFreedom.Centre)
                {
                    Wave farUp = farBelow ? Leak(spectrum, n - 2, ring, -1) : default;
                    Wave farDown = farAbove ? Leak(spectrum, n + 2, ring, 1) : default;
                    Store(farUp, farDown, radius, real + 2, imaginary + 2);

                    // Perspective moves each place along its own ray, so only the gradient outwards counts.
                    Wave outUp = below ? Leak(spectrum, n - 1, ring, 0) : default;
                    Wave outDown = above ? Leak(spectrum, n + 1, ring, 0) : default;
                    Store(outUp, outDown, -radius * radius, real + 4, imaginary + 4);
                    Store(up, down, radius, real + 6, imaginary + 6);
                }

                Vector<float> weight = Simd.Load(weights, ring);
                Vector<float> leakedReal = Simd.Load(spectrum.Real, spectrum.IndexOf(n, ring));
                Vector<float> leakedImaginary = Simd.Load(spectrum.Imaginary, spectrum.IndexOf(n, ring));
                for (int i = 0; i < unknowns; i++)
                {
                    Vector<float> re = weight * real[i], im = weight * imaginary[i];
                    Vector<float>* row = sums + (i * (max + 1));
                    row[max] -= (re * leakedReal) + (im * leakedImaginary);
                    for (int j = 0; j <= i; j++)
                    {
                        row[j] = Simd.MultiplyAdd(re, real[j], Simd.MultiplyAdd(im, imaginary[j], row[j]));
                    }
                }
            }
        }

        return LeastSquares.FromSums(sums, unknowns, max + 1).Solve(Ridge);
    }

    /// <summary>
    /// For a mirror along the grid's first ray: how far to move it to its left, in radii, and to turn it, in radians.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static double[] ForMirror(RingSpectrum spectrum)
    {
        float[] weights = InteriorWeights(spectrum);
        Vector<float> shifts = default, mixed = default, rotations = default, towardsShift = default, towardsRotation = default;
        for (int n = 1; n < spectrum.HarmonicCount - 1; n++)
        {
            for (int ring = 0, i = spectrum.IndexOf(n, 0); ring < spectrum.Rings; ring += Simd.Width, i += Simd.Width)
            {
                Vector<float> shift = Leak(spectrum, n + 1, ring, 1).Real - Leak(spectrum, n - 1, ring, -1).Real;
                Vector<float> rotation = Simd.Load(spectrum.Real, i) * new Vector<float>(n);
                Vector<float> residual = Simd.Load(spectrum.Imaginary, i), weight = Simd.Load(weights, ring);
                shifts += weight * shift * shift;
                mixed += weight * shift * rotation;
                rotations += weight * rotation * rotation;
                towardsShift -= weight * shift * residual;
                towardsRotation -= weight * rotation * residual;
            }
        }

        var fit = new LeastSquares(2);
        (fit.Normal(0, 0), fit.Normal(1, 0), fit.Normal(1, 1)) = (Simd.Sum(shifts), Simd.Sum(mixed), Simd.Sum(rotations));
        (fit.Right(0), fit.Right(1)) = (Simd.Sum(towardsShift), Simd.Sum(towardsRotation));
        return fit.Solve(Ridge);
    }

    /// <summary>The pose after a step of <see cref="ForRotation"/>.</summary>
    public static Pose Apply(Pose pose, double[] step)
    {
        Complex Term(int pair) => 2 * pair < step.Length ? new Complex(step[2 * pair], step[(2 * pair) + 1]) : 0;
        CameraView view = pose.View;
        return pose with
        {
            Centre = pose.Centre.Moved(view.Foreshorten(pose.Radius * Term(0))),
            View = new CameraView(
                (view.Stretch + Term(1)) / (1 + (view.Stretch * Complex.Conjugate(Term(1)))),
                view.Perspective + (Term(2) / pose.Radius),
                view.Parallax + view.Foreshorten(Term(3))),
        };
    }

    /// <summary>
    /// The Jacobian of one harmonic with respect to a pair of parameters, from the kept harmonics below and above it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Store(Wave up, Wave down, Vector<float> size, Vector<float>* real, Vector<float>* imaginary)
    {
        (real[0], imaginary[0]) = (size * (up.Real + down.Real), size * (up.Imaginary + down.Imaginary));
        (real[1], imaginary[1]) = (size * (up.Imaginary - down.Imaginary), size * (down.Real - up.Real));
    }

    /// <summary>(F′ + sign · m F / r) / 2 for the harmonic F of number m: what a unit shift moves to harmonic m − sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wave Leak(RingSpectrum spectrum, int m, int ring, int sign)
    {
        int i = spectrum.IndexOf(m, ring);
        float[] real = spectrum.Real, imaginary = spectrum.Imaginary;
        var outwards = new Vector<float>(0.25f / (spectrum.Radii[1] - spectrum.Radii[0]));
        Vector<float> around = new Vector<float>(0.5f * sign * m) / Simd.Load(spectrum.Radii, ring);
        return new Wave(
            ((Simd.Load(real, i + 1) - Simd.Load(real, i - 1)) * outwards) + (around * Simd.Load(real, i)),
            ((Simd.Load(imaginary, i + 1) - Simd.Load(imaginary, i - 1)) * outwards) + (around * Simd.Load(imaginary, i)));
    }

    /// <summary>Area weights, without the first and last ring, which lack a neighbour.</summary>
    private static float[] InteriorWeights(RingSpectrum spectrum)
    {
        float[] weights = (float[])spectrum.Radii.Clone();
        weights[0] = weights[weights.Length - 1] = 0;
        return weights;
    }

    private readonly record struct Wave(Vector<float> Real, Vector<float> Imaginary);
}
