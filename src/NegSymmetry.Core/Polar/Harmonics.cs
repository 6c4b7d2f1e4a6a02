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

    /// <summary>
    /// The power on multiples of an order, above that of the harmonics next to them. What has no symmetry, such as
    /// noise, dirt or a missing tooth, spreads evenly and so adds nothing.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public double Excess(int order)
    {
        double excess = 0;
        for (int m = order; m <= HighestOrder; m += order)
        {
            excess += _power[m] - Floor(m, order);
        }

        return excess;
    }

    /// <summary>The power that lies under the multiples of an order without belonging to it.</summary>
    public double Background(int order)
    {
        double floor = 0;
        for (int m = order; m <= HighestOrder; m += order)
        {
            floor += Floor(m, order);
        }

        return floor;
    }

    /// <summary>The share of the angular power that an order explains: the mean correlation with the turned copies.</summary>
    public double Score(int order) => Angular > 1e-12 ? Scalar.Clamp(Excess(order) / Angular, 0, 1) : 0;

    /// <summary>
    /// Above 1, an order is more than chance: it explains much, or it explains a little but stands far out from the
    /// unevenness of this picture's other harmonics, as thin spokes in front of clutter do.
    /// </summary>
    public double Evidence(int order)
    {
        double score = Score(order), bulk = score / Thresholds.ChanceScore(order), enough = score / Thresholds.FaintScore(order, CircleScore);
        return order == 2 || enough < 0.5 ? bulk : Math.Max(bulk, Math.Min(enough, Prominence(order) / Thresholds.ChanceProminence));
    }

    /// <summary>
    /// The order that a person would name. Every divisor of the true order explains as much as it does, so the best one
    /// is raised to its largest multiple that gives up little: lug nuts do not make a wheel of ten spokes order five.
    /// </summary>
    public (int Order, double Score) BestOrder()
    {
        (int Order, double Score, double Evidence) best = (2, 0, 0);
        for (int order = 2; order <= HighestOrder; order++)
        {
            double score = Score(order), evidence = best.Evidence >= 1 && score <= best.Score ? 0 : Math.Min(1, Evidence(order));
            best = evidence > best.Evidence || (evidence == 1 && score > best.Score) ? (order, score, evidence) : best;
        }

        double minor = Scalar.Clamp(Thresholds.MinorDetailPerMisfit * (1 - best.Score), Thresholds.MinorDetailLeast, Thresholds.MinorDetailMost);
        int named = best.Score > 0 ? LargestMultiple(best.Order, (1 - minor) * best.Score) : best.Order;

        // Seen aslant, any wheel of even order is strictly of order 2, and leaks into the harmonics two from its own.
        if (named == 2 && best.Score > 0 && LargestMultiple(2, (1 - Thresholds.SlantLoss) * best.Score) is >= Thresholds.LeastSlantedOrder and int slanted)
        {
            named = slanted;
        }

        return (named, Score(named));
    }

    /// <summary>The excess of an order, in standard deviations of what the harmonics between its multiples would give.</summary>
    [MethodImpl(Simd.Hot)]
    private double Prominence(int order)
    {
        double Without(int m) => m % order == 0 ? Floor(m, order) : _power[m];
        double scatter = 0;
        for (int m = Math.Max(3, order / 2); m <= HighestOrder - 2; m++)
        {
            scatter += m % order == 0 ? 0 : Scalar.Square(_power[m] - ((Without(m - 2) + Without(m - 1) + Without(m + 1) + Without(m + 2)) / 4));
        }

        return Excess(order) / Math.Sqrt((scatter / (order - 1)) + 1e-30);
    }

    private int LargestMultiple(int order, double leastScore)
    {
        int multiple = HighestOrder / order * order;
        while (multiple > order && Score(multiple) < leastScore)
        {
            multiple -= order;
        }

        return multiple;
    }

    private double Floor(int m, int order) => order == 2
        ? (_power[m - 1] + _power[m + 1]) / 2
        : (_power[m - 2] + _power[m - 1] + _power[m + 1] + _power[m + 2]) / 4;
}
