using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Cuts a disc where its order changes: the best labelling of its rings, with a price on each change (Viterbi).</summary>
internal static class RingSplitter
{
    private const int Band = 4, Plain = 0, Irregular = 1;

    /// <summary>The radii of the cuts, from the inner radius of the disc to its outer one.</summary>
    public static List<double> Cuts(PixelPlane grey, Pose disc, RingJudge judge)
    {
        using var scratch = Scratch.Open();
        var spectrum = RingSpectrum.Of(grey, disc);
        int[] labels = [Plain, Irregular, .. CandidateOrders(spectrum)];
        double[] totals = new double[labels.Length];
        int[,] previous = new int[spectrum.Rings, labels.Length];
        for (int ring = 0; ring < spectrum.Rings; ring++)
        {
            Harmonics profile = spectrum.Profile(ring, ring + 1);
            double patterned = judge.Patterned(spectrum, profile, ring, ring + 1), leading = totals.Max();
            int leader = Array.IndexOf(totals, leading);
            for (int i = 0; i < labels.Length; i++)
            {
                bool switches = leading - Thresholds.RingSwitch > totals[i];
                previous[ring, i] = switches ? leader : i;
                totals[i] = (switches ? leading - Thresholds.RingSwitch : totals[i]) + Gain(labels[i], profile, patterned);
            }
        }

        List<double> cuts = [disc.Radius];
        for (int ring = spectrum.Rings - 1, label = Array.IndexOf(totals, totals.Max()); ring > 0; label = previous[ring--, label])
        {
            if (previous[ring, label] != label)
            {
                cuts.Insert(0, disc.InnerRadius + (ring * spectrum.Grid.RingWidth));
            }
        }

        cuts.Insert(0, disc.InnerRadius);
        return cuts;
    }

    /// <summary>An order's divisors explain a ring as well as it does, so higher orders get a little more.</summary>
    private static double Gain(int label, Harmonics profile, double patterned) => label switch
    {
        Plain => 2 * Thresholds.RingNothing * (1 - patterned),
        Irregular => Thresholds.RingNothing * (0.6 + (0.4 * patterned)),
        _ => patterned * (profile.Score(label) - (Thresholds.LowOrderHandicap / label)) * (1 + (Thresholds.RingOrderBonus * Math.Log(label))),
    };

    private static SortedSet<int> CandidateOrders(RingSpectrum spectrum)
    {
        var orders = new SortedSet<int>();
        for (int first = 0; first + Band <= spectrum.Rings; first += Band / 2)
        {
            (int order, double score) = spectrum.Profile(first, first + Band).BestOrder();
            if (score >= Thresholds.RingNothing)
            {
                orders.Add(order);
            }
        }

        return orders;
    }
}
