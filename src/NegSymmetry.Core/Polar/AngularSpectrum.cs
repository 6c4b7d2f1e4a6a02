using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Polar;

/// <summary>
/// The angular power spectrum of a disc or an annulus, summed over its rings. A pattern of order n has power only on multiples of
/// n.
/// </summary>
internal sealed class AngularSpectrum
{
    private readonly double[] _power;

    public AngularSpectrum(double[] power)
    {
        _power = power;
        for (int m = 1; m < power.Length; m++)
        {
            AngularPower += power[m];
        }
    }

    /// <summary>The power of everything that changes along a ring.</summary>
    public double AngularPower { get; }

    /// <summary>The power of harmonic 0, the ring means.</summary>
    public double ConcentricPower => _power[0];

    /// <summary>The fraction of the power that a full circle of symmetry explains.</summary>
    public double CircleScore => ConcentricPower / (ConcentricPower + AngularPower + 1e-20);

    /// <summary>The largest order that still has neighbours to be measured against.</summary>
    public int HighestOrder => _power.Length - 3;

    /// <summary>Those of several planes together. They are sampled alike.</summary>
    public static AngularSpectrum Sum(IEnumerable<AngularSpectrum> planes) =>
        new(planes.Select(plane => plane._power).Aggregate((sum, power) => [.. sum.Zip(power, (a, b) => a + b)]));

    /// <summary>The power of one harmonic.</summary>
    public double this[int harmonic] => harmonic < _power.Length ? _power[harmonic] : 0;

    /// <summary>
    /// The power on the multiples of an order, in two parts. The floor is the level of the neighbouring harmonics, over which
    /// noise, dirt or a missing tooth spreads evenly. The excess is the rest.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public (double Excess, double Floor) PowerOnMultiples(int order)
    {
        double[] power = _power;
        double total = 0, floor = 0;
        for (int m = order; m <= HighestOrder; m += order)
        {
            total += power[m];
            floor += order == 2
                ? (power[m - 1] + power[m + 1]) / 2
                : (power[m - 2] + power[m - 1] + power[m + 1] + power[m + 2]) / 4;
        }

        return (total - floor, floor);
    }

    /// <summary>The fraction of the angular power that an order explains: the mean correlation with the rotated copies.</summary>
    [MethodImpl(Simd.Hot)]
    public double Score(int order) =>
        AngularPower > 1e-12 ? Scalar.Clamp(PowerOnMultiples(order).Excess / AngularPower, 0, 1) : 0;

    /// <summary>The fraction of the angular power that the multiples of an order would have without any symmetry.</summary>
    public double Chance(int order)
    {
        (double excess, double floor) = PowerOnMultiples(order);
        return Scalar.Clamp(floor / Math.Max(AngularPower - excess, 1e-20), 0.25 / order, 1.0 / order);
    }

    /// <summary>The same without the ring means. In grey levels those are the brightness, and say nothing of circles.</summary>
    public AngularSpectrum WithoutCircles() => new([0, .. _power.AsSpan(1)]);
}
