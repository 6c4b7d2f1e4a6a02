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

    private const int MostSteps = 10;

    /// <summary>The steps end once they are shorter than this, in working pixels.</summary>
    private const double Settled = 0.02;

    /// <summary>
    /// A difference in relief from which a place counts for half, so that a defect does not pull the part about.
    /// </summary>
    private const float Outlier = 1;

    private readonly int _rings, _rays;
    private readonly PolarGrid _template, _outwards, _around;
    private readonly RingSpectrum _spectrum;

    /// <param name="grey">A picture of the part.</param>
    /// <param name="placing">Where it lies in that picture.</param>
    /// <param name="radius">The working radius in pixels.</param>
    public Template(PixelPlane grey, Placing placing, int radius)
    {
        Radius = radius;
        _rings = Scalar.RoundUp(Reach * radius / 1.4, PolarGrid.RingMultiple);
        _rays = Scalar.PowerOfTwoAtLeast(Scalar.Turn * radius / 1.7);
        _template = Sample(ReliefOf(grey, placing.Pose), placing);
        _spectrum = new RingSpectrum(_template.Copy());
        (_outwards, _around) = _template.Slopes();
    }

    public int Radius { get; }

    /// <summary>The mean relief of each ring, out to <see cref="Reach"/>. It is the same however the part is turned.</summary>
    public float[] Profile => _template.Profile();

    /// <summary>The relief of a picture's grey levels, at the scale that suits a part with this pose.</summary>
    public PixelPlane ReliefOf(PixelPlane grey, Pose pose)
    {
        double factor = pose.Radius / Radius / grey.Placement.Scale;
        PixelPlane reduced = factor > 1.05 ? Reducer.Reduce(grey, grey.Reduction(factor)) : grey;
        double radius = pose.Radius / reduced.Placement.Scale;
        return Relief.Of(reduced, Math.Max(3, radius / 16), 0).Structure;
    }

    public PolarGrid Sample(PixelPlane relief, Placing placing) =>
        PolarGrid.Sample(relief, placing.Pose with { Radius = Reach * placing.Pose.Radius }, _rings, _rays, placing.Turn);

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
        return placing with { Turn = Turning.Between(_spectrum, new RingSpectrum(Sample(relief, placing with { Turn = 0 }))) };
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

    /// <summary>The placing with its correlation.</summary>
    public Placing Scored(PixelPlane relief, Placing placing)
    {
        using var scratch = Scratch.Open();
        return placing with { Correlation = _template.Correlation(Sample(relief, placing)) };
    }

    /// <summary>The shift, the growth and the turn that explain most of a grid's difference from the template.</summary>
    [MethodImpl(Simd.Hot)]
    private unsafe double[] Step(PolarGrid grid)
    {
        const int unknowns = 4;
        float[] radii = grid.RelativeRadii();
        Vector<float>* terms = stackalloc Vector<float>[unknowns], sums = stackalloc Vector<float>[unknowns * (unknowns + 1)];
        for (int ray = 0; ray < _rays; ray++)
        {
            Vector<float> cos = new((float)Math.Cos(Scalar.Turn * ray / _rays));
            Vector<float> sin = new((float)Math.Sin(Scalar.Turn * ray / _rays));
            for (int ring = 0, at = ray * _rings; ring < _rings; ring += Simd.Width, at += Simd.Width)
            {
                Vector<float> radius = Simd.Load(radii, ring);
                Vector<float> outwards = Simd.Load(_outwards.Data, at);
                Vector<float> around = Simd.Load(_around.Data, at);
                Vector<float> misfit = Simd.Load(_template.Data, at) - Simd.Load(grid.Data, at);
                Vector<float> oddness = misfit * misfit * new Vector<float>(1 / (Outlier * Outlier));
                Vector<float> weight = radius / (Vector<float>.One + oddness);
                terms[0] = (outwards * cos) - (around * sin);
                terms[1] = (outwards * sin) + (around * cos);
                terms[2] = outwards * radius;
                terms[3] = around * radius;
                for (int i = 0; i < unknowns; i++)
                {
                    Vector<float> term = weight * terms[i];
                    sums[(i * (unknowns + 1)) + unknowns] += term * misfit;
                    for (int j = 0; j <= i; j++)
                    {
                        sums[(i * (unknowns + 1)) + j] += term * terms[j];
                    }
                }
            }
        }

        return LeastSquares.OfSums(sums, unknowns, unknowns + 1).Solve(1e-3);
    }
}
