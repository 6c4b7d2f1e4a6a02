using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Polar;

/// <summary>How the power of a disc or ring is spread over angular harmonics, and what that says of each order.</summary>
internal sealed class Harmonics
{
    private readonly double[] _power;

    public Harmonics(double[] power)
    {
        _power = power;
        for (int m = 1; m < power.Length; m++)
        {
            Angular += power[m];
        }
    }

    /// <summary>The power of everything that changes along a ring.</summary>
    public double Angular { get; }

    /// <summary>The power of the ring means: of circles about the centre.</summary>
    public double Concentric => _power[0];

    /// <summary>The share of the power that a full circle of symmetry explains.</summary>
    public double CircleScore => Concentric / (Concentric + Angular + 1e-20);

    /// <summary>The largest order that still has neighbours to be measured against.</summary>
    public int HighestOrder => _power.Length - 3;

    /// <summary>Those of several planes together. They are sampled alike.</summary>
    public static Harmonics Sum(IEnumerable<Harmonics> planes) =>
        new(planes.Select(plane => plane._power).Aggregate((sum, power) => [.. sum.Zip(power, (a, b) => a + b)]));

    /// <summary>The power of one harmonic.</summary>
    public double this[int harmonic] => harmonic < _power.Length ? _power[harmonic] : 0;

    /// <summary>
    /// The power on the multiples of an order, in two parts. The floor is what the harmonics next to them have too: what
    /// has no symmetry, such as noise, dirt or a missing tooth, spreads evenly. The excess is the rest.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public (double Excess, double Floor) On(int order)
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

    /// <summary>The share of the angular power that an order explains: the mean correlation with the turned copies.</summary>
    [MethodImpl(Simd.Hot)]
    public double Score(int order) => Angular > 1e-12 ? Scalar.Clamp(On(order).Excess / Angular, 0, 1) : 0;

    /// <summary>The share of the angular power that the multiples of an order would have without any symmetry.</summary>
    public double Chance(int order)
    {
        (double excess, double floor) = On(order);
        return Scalar.Clamp(floor / Math.Max(Angular - excess, 1e-20), 0.25 / order, 1.0 / order);
    }

    /// <summary>The same without the ring means. In grey levels those are the brightness, and say nothing of circles.</summary>
    public Harmonics WithoutCircles() => new([0, .. _power.AsSpan(1)]);
}
