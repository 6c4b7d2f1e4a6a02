using NegSymmetry.Numerics;

namespace NegSymmetry.Gauging;

/// <summary>The blur and the skew of the edge spread function, measured along the outer half of a contour.</summary>
internal sealed class EdgeProfile
{
    /// <summary>The rays that give the blur, and those that the skew needs: a gamma of 2.2 gives only 3% of the blur.</summary>
    public const int ForBlur = 96, ForSkew = 768;

    /// <summary>A skew under this fraction of the blur, or under so many standard errors, may be noise or uneven light.</summary>
    private const double MinSkew = 0.012, OverNoise = 3;

    /// <summary>A gamma that moves the edge by fewer pixels than this cannot be told from the sampling of a sharp one.</summary>
    private const double MinShift = 0.3;

    private readonly Edge?[] _edges;
    private readonly double _skewError;

    public EdgeProfile(Caliper caliper, CoarseContour coarse, int rays)
    {
        double middle = Quantiles.Median(coarse.Radii);
        _edges =
        [
            .. from ray in Enumerable.Range(0, rays)
               let angle = Scalar.Tau * Scalar.GoldenRatio * ray
               where coarse.RadiusAt(angle) >= middle
               select caliper.FindEdge(coarse.Centre, angle, coarse.RadiusAt(angle), leavesPart: true),
        ];

        // The lower quartile, since a ray that grazes an edge reads more.
        float[] blurs = [.. _edges.OfType<Edge>().Select(edge => (float)edge.Blur)];
        Blur = blurs.Length == 0 ? 2 * caliper.Blur : Math.Max(0.4, Quantiles.Estimate(blurs, 0.25));
        double[] skews = [.. _edges.OfType<Edge>().Select(edge => edge.Skew).DefaultIfEmpty()];
        Skew = Quantiles.Median(skews);

        // The standard error of a median, from the median absolute deviation.
        _skewError = 1.86 * Quantiles.Median(skews.Select(skew => Math.Abs(skew - Skew))) / Math.Sqrt(skews.Length);
    }

    /// <inheritdoc cref="Edge.Blur"/>
    public double Blur { get; }

    /// <inheritdoc cref="Edge.Skew"/>
    public double Skew { get; }

    /// <summary>
    /// A lens gives a symmetric edge profile. If the profile is symmetric only under another gamma, this is how far that gamma
    /// moves the edge.
    /// </summary>
    public double ShiftUnder(Func<EdgeProfile> otherGamma)
    {
        bool isEven = Math.Abs(Skew) < Math.Max(MinSkew * Blur, OverNoise * _skewError);
        if (isEven || (otherGamma() is var other && 2 * Math.Abs(other.Skew) > Math.Abs(Skew)))
        {
            return 0;
        }

        IEnumerable<double> shifts = _edges.Select((edge, i) => edge?.Radius - other._edges[i]?.Radius).OfType<double>();
        return Math.Abs(Quantiles.Median(shifts.DefaultIfEmpty())) is > MinShift and var shift ? shift : 0;
    }
}
