using NegSymmetry.Numerics;

namespace NegSymmetry.Gauging;

/// <summary>The usual shape of the edge along the outer half of an outline.</summary>
internal sealed class EdgeProfile
{
    private const int Rays = 96;

    /// <summary>A skew under this share of the blur may be noise or uneven light.</summary>
    private const double LeastSkew = 0.03;

    /// <summary>A gamma that moves the edge by fewer pixels than this does not matter.</summary>
    private const double LeastShift = 0.15;

    private readonly Edge?[] _edges;

    public EdgeProfile(Caliper caliper, RoughOutline rough)
    {
        double middle = Quantiles.Median(rough.Radii);
        _edges =
        [
            .. from ray in Enumerable.Range(0, Rays)
               let angle = Scalar.Turn * Scalar.GoldenRatio * ray
               where rough.RadiusAt(angle) >= middle
               select caliper.Find(rough.Centre, angle, rough.RadiusAt(angle), leavesPart: true),
        ];

        // The lower quartile, since a ray that grazes an edge reads more.
        float[] blurs = [.. _edges.OfType<Edge>().Select(edge => (float)edge.Blur)];
        Blur = blurs.Length == 0 ? 2 * caliper.Blur : Math.Max(0.4, Quantiles.Estimate(blurs, 0.25));
        Skew = Quantiles.Median(_edges.OfType<Edge>().Select(edge => edge.Skew).DefaultIfEmpty());
    }

    /// <inheritdoc cref="Edge.Blur"/>
    public double Blur { get; }

    /// <inheritdoc cref="Edge.Skew"/>
    public double Skew { get; }

    /// <summary>
    /// A lens blurs an edge evenly to both sides. If it is even only under another gamma, this is how far that moves it.
    /// </summary>
    public double ShiftUnder(Func<EdgeProfile> otherGamma)
    {
        if (Math.Abs(Skew) < LeastSkew * Blur || otherGamma() is var other && 2 * Math.Abs(other.Skew) > Math.Abs(Skew))
        {
            return 0;
        }

        IEnumerable<double> shifts = _edges.Select((edge, i) => edge?.Radius - other._edges[i]?.Radius).OfType<double>();
        return Math.Abs(Quantiles.Median(shifts.DefaultIfEmpty())) is > LeastShift and var shift ? shift : 0;
    }
}
