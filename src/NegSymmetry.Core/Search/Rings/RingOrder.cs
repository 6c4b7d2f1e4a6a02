using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Restricts an order to one that the part or one of its rings has. With 24 teeth and 6 holes, order 12 explains all of the teeth
/// and half of the holes, and so may score best although nothing repeats 12 times.
/// </summary>
internal static class RingOrder
{
    /// <summary>An order explains all of a part or a ring if no divisor scores this fraction more.</summary>
    private const double Whole = 0.07;

    private const int Bands = 8;

    /// <summary>A band with less than this fraction of the power has no pattern of its own.</summary>
    private const double MinPower = 0.04;

    /// <summary>The order itself if the part or a ring has it. Otherwise its multiple that a ring has, if there is one.</summary>
    public static int Restrict(RingSpectrum spectrum, AngularSpectrum whole, int order)
    {
        int[] divisors = [.. Enumerable.Range(2, order - 2).Where(divisor => order % divisor == 0)];
        if (Array.TrueForAll(divisors, divisor => whole.Score(divisor) <= (1 + Whole) * whole.Score(order)))
        {
            return order;
        }

        (int Order, double Power) best = (order, 0);
        for (int band = 0; band < Bands; band++)
        {
            AngularSpectrum ring = spectrum.PowerSpectrum(band * spectrum.Rings / Bands, (band + 1) * spectrum.Rings / Bands);
            double power = ring.PowerOnMultiples(order).Excess;
            bool explainsRing = Array.TrueForAll(divisors, divisor => ring.Score(divisor) <= (1 + Whole) * ring.Score(order));
            if (explainsRing && power > MinPower * whole.AngularPower)
            {
                int own = GroupEstimator.RaisedOrder(ring, order);
                if (own == order)
                {
                    return order;
                }

                best = power > best.Power ? (own, power) : best;
            }
        }

        return best.Order;
    }
}
