using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>
/// A model's part as a normalised image at one working scale, and its alignment by Lucas-Kanade with precomputed steepest-descent
/// images (Baker and Matthews 2004). The warp is a similarity: shift, scale and rotation.
/// </summary>
internal sealed class Template
{
    /// <summary>The template reaches a little beyond the rim, in radii, so that the rim has both of its sides.</summary>
    public const double Reach = 1.12;

    private const int MaxSteps = 10, Unknowns = 4;

    /// <summary>A fit with a lower correlation may still be on its way.</summary>
    private const double Converged = 0.5;

    /// <summary>The iteration has converged once a step is shorter than this, in working pixels.</summary>
    private const double ConvergedStep = 0.02;

    /// <summary>The scale of the Cauchy weights, which keep a defect from biasing the fit.</summary>
    private const float Outlier = 1;

    /// <summary>The distance between rings or between square samples, and between rays at the rim, in working pixels.</summary>
    private const double RingStep = 1.4, RayStep = 1.7;

    private readonly int _rings, _rays;
    private readonly double _bulk;
    private readonly SquareCells? _square;
    private readonly PixelPlane _template, _weights;
    private readonly RingSpectrum _spectrum;

    /// <summary>The steepest-descent images for the shift each way, the scale and the rotation.</summary>
    private readonly PixelPlane[] _descent;

    /// <param name="grey">An image of the part.</param>
    /// <param name="match">Where it lies in that image.</param>
    /// <param name="radius">The working radius in pixels. A long part gets as many pixels as a disc of this radius.</param>
    /// <param name="cells">The part's cells. If they are square, only what they cover is fitted.</param>
    public Template(PixelPlane grey, PartMatch match, int radius, Cells cells)
    {
        _bulk = cells.RelativeSize;
        Radius = (int)Math.Max(radius, Math.Min(radius / _bulk, match.Pose.Radius));
        _rings = Scalar.RoundUp(Reach * Radius / RingStep, PolarGrid.RingMultiple);
        _rays = Scalar.PowerOfTwoAtLeast(Scalar.Tau * Radius / RayStep);
        PixelPlane normalised = Normalise(grey, match.Pose);
        PolarGrid polar = Polar(normalised, match);
        (Profile, _spectrum) = (polar.RadialProfile(), new RingSpectrum(polar.Copy()));

        int SamplesIn(int count) => Math.Max(4, (int)(count * cells.Width * Radius / RingStep));
        _square =
            cells is SquareCells ? new SquareCells(SamplesIn(cells.Columns), SamplesIn(cells.Rows), RingStep / Radius) : null;
        _template = Sample(normalised, match);
        (_weights, _descent) = (_template.ZerosLike(), [.. Enumerable.Range(0, Unknowns).Select(_ => _template.ZerosLike())]);
        Func<int, (Complex Place, Complex Slope, double Weight)> sampleAt =
            _square is null ? PolarSamples(polar) : SquareSamples(_square);
        for (int i = 0; i < _template.Length; i++)
        {
            (Complex position, Complex gradient, double weight) = sampleAt(i);
            Complex rotated = gradient * Complex.Conjugate(position);
            (_descent[0].Data[i], _descent[1].Data[i]) = ((float)gradient.Real, (float)gradient.Imaginary);
            (_descent[2].Data[i], _descent[3].Data[i], _weights.Data[i]) =
                ((float)rotated.Real, (float)rotated.Imaginary, (float)weight);
        }
    }

    public int Radius { get; }

    /// <summary>The mean of each ring of the normalised image, out to <see cref="Reach"/>. It is invariant to rotation.</summary>
    public float[] Profile { get; }

    /// <summary>The normalised image of some grey levels, at the scale that suits a part with this pose.</summary>
    public PixelPlane Normalise(PixelPlane grey, Pose pose)
    {
        double factor = pose.Radius / Radius / grey.Mapping.Scale;
        PixelPlane reduced = factor > 1.05 ? Downsampler.Reduce(grey, grey.Reduction(factor)) : grey;
        double radius = _bulk * pose.Radius / reduced.Mapping.Scale;
        return ContrastNormalisation.Compute(reduced, Math.Max(3, radius / 16), 0).Normalised;
    }

    /// <summary>The normalised image on a polar grid about a match's centre, without its rotation.</summary>
    public PolarGrid Unrotated(PixelPlane grey, PartMatch match)
    {
        var grid = new PolarGrid(match.Pose with { Radius = Reach * match.Pose.Radius }, _rings, _rays, 0);
        using var scratch = Scratch.Open();
        return grid.Fill(Normalise(grey, match.Pose));
    }

    /// <summary>The pose with the best of all rotations.</summary>
    public PartMatch WithBestAngle(PixelPlane normalised, PartMatch match)
    {
        using var scratch = Scratch.Open();
        var spectrum = new RingSpectrum(Polar(normalised, match with { Angle = 0 }));
        return match with { Angle = PolarRotation.BestAngle(_spectrum, spectrum) };
    }

    /// <summary>
    /// Finds the angle and refines the match. A keyway tells one tooth from the next only once the centre is exact, so the angle
    /// is then sought again.
    /// </summary>
    public PartMatch Fit(PixelPlane normalised, PartMatch match)
    {
        PartMatch settled = Refine(normalised, WithBestAngle(normalised, match)), rotated = WithBestAngle(normalised, settled);
        bool isSameRotation = Math.Abs(Math.IEEERemainder(rotated.Angle - settled.Angle, Scalar.Tau)) * Radius < 0.5;
        return isSameRotation && settled.Correlation > Converged ? settled : Refine(normalised, rotated);
    }

    /// <summary>Refines the position, scale and angle of a match by Gauss-Newton steps.</summary>
    public PartMatch Refine(PixelPlane normalised, PartMatch match)
    {
        double startRadius = match.Pose.Radius;
        var stepLength = new StepLength(longestStep: 3.0 / Radius);
        for (int i = 0; i < MaxSteps; i++)
        {
            using var scratch = Scratch.Open();
            double[] step = stepLength.Next(Step(Sample(normalised, match)));
            Pose pose = match.Pose;
            Complex shift = new Complex(step[0], step[1]) * Complex.FromPolarCoordinates(Reach * pose.Radius, match.Angle);
            double radius = Scalar.Clamp(pose.Radius * (1 + step[2]), 0.8 * startRadius, 1.25 * startRadius);
            Point centre = pose.Centre.Moved(pose.View.Foreshorten(shift));
            match = new PartMatch(pose with { Centre = centre, Radius = radius }, match.Angle + step[3]);
            if (step.Max(Math.Abs) * Radius < ConvergedStep)
            {
                break;
            }
        }

        return WithCorrelation(normalised, match);
    }

    /// <summary>The match with its correlation. Both images are normalised, and so have mean 0.</summary>
    public PartMatch WithCorrelation(PixelPlane normalised, PartMatch match)
    {
        using var scratch = Scratch.Open();
        PixelPlane own = Sample(normalised, match);
        double norm = Math.Sqrt((Dot(_template, _template) * Dot(own, own)) + 1e-20);
        return match with { Correlation = Dot(_template, own) / norm };
    }

    private static Func<int, (Complex, Complex, double)> PolarSamples(PolarGrid polar)
    {
        (PolarGrid outwards, PolarGrid around) = polar.Gradients();
        return i =>
        {
            var direction = Complex.FromPolarCoordinates(1, Scalar.Tau * (i / polar.Rings) / polar.Angles);
            double radius = ((i % polar.Rings) + 0.5) / polar.Rings;
            return (radius * direction, new Complex(outwards.Data[i], around.Data[i]) * direction, radius);
        };
    }

    private Func<int, (Complex, Complex, double)> SquareSamples(SquareCells square)
    {
        var gradient = Gradient.Compute(_template);
        return i =>
            (square.PositionOf(i) / Reach, new Complex(gradient.X.Data[i], -gradient.Y.Data[i]) * Reach / square.Width, 1);
    }

    private PolarGrid Polar(PixelPlane normalised, PartMatch match) =>
        PolarGrid.Sample(normalised, match.Pose with { Radius = Reach * match.Pose.Radius }, _rings, _rays, match.Angle);

    private PixelPlane Sample(PixelPlane normalised, PartMatch match) =>
        _square?.Sample(normalised, match) ?? Polar(normalised, match).AsPlane();

    [MethodImpl(Simd.Hot)]
    private double Dot(PixelPlane first, PixelPlane second)
    {
        Vector<float> sum = Vector<float>.Zero;
        for (int i = 0; i < first.Length; i += Simd.Width)
        {
            sum += Simd.Load(_weights.Data, i) * Simd.Load(first.Data, i) * Simd.Load(second.Data, i);
        }

        return Simd.Sum(sum);
    }

    /// <summary>
    /// One robust Gauss-Newton step: the shift, scale and rotation that best explain the residual from the template.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private unsafe double[] Step(PixelPlane samples)
    {
        Vector<float> xx = default, yx = default, yy = default, gx = default, gy = default, gg = default;
        Vector<float> tx = default, ty = default, tg = default, tt = default;
        Vector<float> mx = default, my = default, mg = default, mt = default;
        (float[] across, float[] up, float[] growth, float[] rotation) =
            (_descent[0].Data, _descent[1].Data, _descent[2].Data, _descent[3].Data);
        for (int at = 0; at < samples.Length; at += Simd.Width)
        {
            Vector<float> residual = Simd.Load(_template.Data, at) - Simd.Load(samples.Data, at);
            Vector<float> weight =
                Simd.Load(_weights.Data, at) / (Vector<float>.One + (residual * residual * (1 / (Outlier * Outlier))));
            Vector<float> x =
                Simd.Load(across, at), y = Simd.Load(up, at), g = Simd.Load(growth, at), t = Simd.Load(rotation, at);
            (xx, mx) = (xx + (weight * x * x), mx + (weight * x * residual));
            (yx, yy, my) = (yx + (weight * y * x), yy + (weight * y * y), my + (weight * y * residual));
            (gx, gy, gg, mg) =
                (gx + (weight * g * x), gy + (weight * g * y), gg + (weight * g * g), mg + (weight * g * residual));
            (tx, ty, tg) = (tx + (weight * t * x), ty + (weight * t * y), tg + (weight * t * g));
            (tt, mt) = (tt + (weight * t * t), mt + (weight * t * residual));
        }

        // The lower triangle of the normal equations, and their right-hand side in the last column.
        Vector<float>* sums = stackalloc[]
        {
            xx, default, default, default, mx,
            yx, yy, default, default, my,
            gx, gy, gg, default, mg,
            tx, ty, tg, tt, mt,
        };
        return LeastSquares.FromSums(sums, Unknowns, Unknowns + 1).Solve(1e-3);
    }
}
