using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>
/// The relief of a model's part at one working size, by which a part in a picture is brought into line with it.
/// </summary>
internal sealed class Template
{
    /// <summary>The template reaches a little beyond the rim, in radii, so that the rim has both of its sides.</summary>
    public const double Reach = 1.12;

    private const int MostSteps = 10, Unknowns = 4;

    /// <summary>A fit with a lower correlation may still be on its way.</summary>
    private const double Converged = 0.5;

    /// <summary>The steps end once they are shorter than this, in working pixels.</summary>
    private const double Settled = 0.02;

    /// <summary>
    /// A difference in relief from which a place counts for half, so that a defect does not pull the part about.
    /// </summary>
    private const float Outlier = 1;

    /// <summary>The distance between rings or between square samples, and between rays at the rim, in working pixels.</summary>
    private const double RingStep = 1.4, RayStep = 1.7;

    private readonly int _rings, _rays;
    private readonly double _bulk;
    private readonly SquareCells? _square;
    private readonly PixelPlane _template, _weights;
    private readonly RingSpectrum _spectrum;

    /// <summary>How each sample changes with a shift each way, a growth and a turn (the steepest-descent images).</summary>
    private readonly PixelPlane[] _descent;

    /// <param name="grey">A picture of the part.</param>
    /// <param name="placing">Where it lies in that picture.</param>
    /// <param name="radius">The working radius in pixels. A long part gets as many pixels as a disc of this radius.</param>
    /// <param name="cells">The part's cells. If they are square, only what they cover is fitted.</param>
    public Template(PixelPlane grey, Placing placing, int radius, Cells cells)
    {
        _bulk = cells.Bulk;
        Radius = (int)Math.Max(radius, Math.Min(radius / _bulk, placing.Pose.Radius));
        _rings = Scalar.RoundUp(Reach * Radius / RingStep, PolarGrid.RingMultiple);
        _rays = Scalar.PowerOfTwoAtLeast(Scalar.Turn * Radius / RayStep);
        PixelPlane relief = ReliefOf(grey, placing.Pose);
        PolarGrid polar = Polar(relief, placing);
        (Profile, _spectrum) = (polar.Profile(), new RingSpectrum(polar.Copy()));

        int SamplesIn(int count) => Math.Max(4, (int)(count * cells.Width * Radius / RingStep));
        _square =
            cells is SquareCells ? new SquareCells(SamplesIn(cells.Columns), SamplesIn(cells.Rows), RingStep / Radius) : null;
        _template = Sample(relief, placing);
        (_weights, _descent) = (_template.Blank(), [.. Enumerable.Range(0, Unknowns).Select(_ => _template.Blank())]);
        Func<int, (Complex Place, Complex Slope, double Weight)> sampleAt =
            _square is null ? PolarSamples(polar) : SquareSamples(_square);
        for (int i = 0; i < _template.Length; i++)
        {
            (Complex place, Complex slope, double weight) = sampleAt(i);
            Complex turned = slope * Complex.Conjugate(place);
            (_descent[0].Data[i], _descent[1].Data[i]) = ((float)slope.Real, (float)slope.Imaginary);
            (_descent[2].Data[i], _descent[3].Data[i], _weights.Data[i]) =
                ((float)turned.Real, (float)turned.Imaginary, (float)weight);
        }
    }

    public int Radius { get; }

    /// <summary>The mean relief of each ring, out to <see cref="Reach"/>. It is the same however the part is turned.</summary>
    public float[] Profile { get; }

    /// <summary>The relief of a picture's grey levels, at the scale that suits a part with this pose.</summary>
    public PixelPlane ReliefOf(PixelPlane grey, Pose pose)
    {
        double factor = pose.Radius / Radius / grey.Placement.Scale;
        PixelPlane reduced = factor > 1.05 ? Reducer.Reduce(grey, grey.Reduction(factor)) : grey;
        double radius = _bulk * pose.Radius / reduced.Placement.Scale;
        return Relief.Of(reduced, Math.Max(3, radius / 16), 0).Structure;
    }

    /// <summary>The relief about a placing's centre, without its turn.</summary>
    public PolarGrid Unturned(PixelPlane grey, Placing placing)
    {
        var grid = new PolarGrid(placing.Pose with { Radius = Reach * placing.Pose.Radius }, _rings, _rays, 0);
        using var scratch = Scratch.Open();
        return grid.Fill(ReliefOf(grey, placing.Pose));
    }

    /// <summary>The placing with the best of all turns.</summary>
    public Placing Turn(PixelPlane relief, Placing placing)
    {
        using var scratch = Scratch.Open();
        return placing with { Turn = Turning.Between(_spectrum, new RingSpectrum(Polar(relief, placing with { Turn = 0 }))) };
    }

    /// <summary>
    /// Turns and settles a placing. A keyway tells one tooth from the next only once the centre is exact, so the turn is then
    /// chosen again.
    /// </summary>
    public Placing Fit(PixelPlane relief, Placing placing)
    {
        Placing settled = Settle(relief, Turn(relief, placing)), turned = Turn(relief, settled);
        bool isSameTurn = Math.Abs(Math.IEEERemainder(turned.Turn - settled.Turn, Scalar.Turn)) * Radius < 0.5;
        return isSameTurn && settled.Correlation > Converged ? settled : Settle(relief, turned);
    }

    /// <summary>Moves, scales and turns a placing onto the part near it, by Gauss-Newton steps.</summary>
    public Placing Settle(PixelPlane relief, Placing placing)
    {
        double startRadius = placing.Pose.Radius;
        var pace = new Pace(longestStep: 3.0 / Radius);
        for (int i = 0; i < MostSteps; i++)
        {
            using var scratch = Scratch.Open();
            double[] step = pace.Next(Step(Sample(relief, placing)));
            Pose pose = placing.Pose;
            Complex shift = new Complex(step[0], step[1]) * Complex.FromPolarCoordinates(Reach * pose.Radius, placing.Turn);
            double radius = Scalar.Clamp(pose.Radius * (1 + step[2]), 0.8 * startRadius, 1.25 * startRadius);
            Point centre = pose.Centre.Moved(pose.View.Foreshorten(shift));
            placing = new Placing(pose with { Centre = centre, Radius = radius }, placing.Turn + step[3]);
            if (step.Max(Math.Abs) * Radius < Settled)
            {
                break;
            }
        }

        return Scored(relief, placing);
    }

    /// <summary>The placing with its correlation. Both are reliefs, whose mean is 0.</summary>
    public Placing Scored(PixelPlane relief, Placing placing)
    {
        using var scratch = Scratch.Open();
        PixelPlane own = Sample(relief, placing);
        double norm = Math.Sqrt((Dot(_template, _template) * Dot(own, own)) + 1e-20);
        return placing with { Correlation = Dot(_template, own) / norm };
    }

    private static Func<int, (Complex, Complex, double)> PolarSamples(PolarGrid polar)
    {
        (PolarGrid outwards, PolarGrid around) = polar.Slopes();
        return i =>
        {
            var direction = Complex.FromPolarCoordinates(1, Scalar.Turn * (i / polar.Rings) / polar.Angles);
            double radius = ((i % polar.Rings) + 0.5) / polar.Rings;
            return (radius * direction, new Complex(outwards.Data[i], around.Data[i]) * direction, radius);
        };
    }

    private Func<int, (Complex, Complex, double)> SquareSamples(SquareCells square)
    {
        var slope = Gradient.Of(_template);
        return i => (square.PlaceOf(i) / Reach, new Complex(slope.X.Data[i], -slope.Y.Data[i]) * Reach / square.Width, 1);
    }

    private PolarGrid Polar(PixelPlane relief, Placing placing) =>
        PolarGrid.Sample(relief, placing.Pose with { Radius = Reach * placing.Pose.Radius }, _rings, _rays, placing.Turn);

    private PixelPlane Sample(PixelPlane relief, Placing placing) =>
        _square?.Sample(relief, placing) ?? Polar(relief, placing).AsPlane();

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

    /// <summary>The shift, the growth and the turn that explain most of some samples' difference from the template.</summary>
    [MethodImpl(Simd.Hot)]
    private unsafe double[] Step(PixelPlane samples)
    {
        Vector<float> xx = default, yx = default, yy = default, gx = default, gy = default, gg = default;
        Vector<float> tx = default, ty = default, tg = default, tt = default;
        Vector<float> mx = default, my = default, mg = default, mt = default;
        (float[] across, float[] up, float[] growth, float[] turn) =
            (_descent[0].Data, _descent[1].Data, _descent[2].Data, _descent[3].Data);
        for (int at = 0; at < samples.Length; at += Simd.Width)
        {
            Vector<float> misfit = Simd.Load(_template.Data, at) - Simd.Load(samples.Data, at);
            Vector<float> weight =
                Simd.Load(_weights.Data, at) / (Vector<float>.One + (misfit * misfit * (1 / (Outlier * Outlier))));
            Vector<float> x = Simd.Load(across, at), y = Simd.Load(up, at), g = Simd.Load(growth, at), t = Simd.Load(turn, at);
            (xx, mx) = (xx + (weight * x * x), mx + (weight * x * misfit));
            (yx, yy, my) = (yx + (weight * y * x), yy + (weight * y * y), my + (weight * y * misfit));
            (gx, gy, gg, mg) = (gx + (weight * g * x), gy + (weight * g * y), gg + (weight * g * g), mg + (weight * g * misfit));
            (tx, ty, tg) = (tx + (weight * t * x), ty + (weight * t * y), tg + (weight * t * g));
            (tt, mt) = (tt + (weight * t * t), mt + (weight * t * misfit));
        }

        // The lower triangle of the normal equations, and their right-hand side in the last column.
        Vector<float>* sums = stackalloc[]
        {
            xx, default, default, default, mx,
            yx, yy, default, default, my,
            gx, gy, gg, default, mg,
            tx, ty, tg, tt, mt,
        };
        return LeastSquares.OfSums(sums, Unknowns, Unknowns + 1).Solve(1e-3);
    }
}
