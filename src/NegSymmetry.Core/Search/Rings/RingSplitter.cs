using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Cuts a part where its order changes: the best labelling of its thin rings, with a price on each change (Viterbi).
/// </summary>
internal static class RingSplitter
{
    /// <summary>The two labels that are not orders.</summary>
    private const int Plain = 0, Irregular = 1;

    /// <summary>Orders are looked for in bands of this many thin rings.</summary>
    private const int Band = 4;

    /// <summary>What a thin ring without an order earns. One with an order earns about its score.</summary>
    private const double NoOrder = 0.25;

    /// <summary>What a cut costs.</summary>
    private const double Cut = 0.7;

    /// <summary>The radii of the cuts, from the inner radius of the pose to its outer one.</summary>
    public static List<double> Cuts(RingJudge judge, Pose part)
    {
        using var scratch = Scratch.Open();
        RingSpectrum spectrum = judge.Levels.Spectrum(part);
        int[] labels = [Plain, Irregular, .. OrdersIn(spectrum, judge.Levels)];
        double[] totals = new double[labels.Length];
        int[,] previous = new int[spectrum.Rings, labels.Length];
        for (int ring = 0; ring < spectrum.Rings; ring++)
        {
            Harmonics profile = spectrum.Profile(ring, ring + 1);
            double patterned = judge.Patterned(spectrum, profile, ring, ring + 1), leading = totals.Max();
            int leader = Array.IndexOf(totals, leading);
            for (int i = 0; i < labels.Length; i++)
            {
                bool switches = leading - Cut > totals[i];
                previous[ring, i] = switches ? leader : i;
                totals[i] = (switches ? leading - Cut : totals[i]) + Gain(labels[i], profile, patterned);
            }
        }

        List<double> cuts = [part.Radius];
        int label = Array.IndexOf(totals, totals.Max());
        for (int ring = spectrum.Rings - 1; ring > 0; ring--)
        {
            if (previous[ring, label] != label)
            {
                cuts.Insert(0, part.InnerRadius + (ring * spectrum.Grid.RingWidth));
            }

            label = previous[ring, label];
        }

        cuts.Insert(0, part.InnerRadius);
        return cuts;
    }

    /// <summary>
    /// Chance favours a low order, and an order's divisors explain a ring as well as it does. So a high one earns more.
    /// </summary>
    private static double Gain(int label, Harmonics profile, double patterned) => label switch
    {
        Plain => 2 * NoOrder * (1 - patterned),
        Irregular => NoOrder * (0.6 + (0.4 * patterned)),
        _ => patterned * (profile.Score(label) - (0.4 / label)) * (1 + (0.12 * Math.Log(label))),
    };

    private static SortedSet<int> OrdersIn(RingSpectrum spectrum, Closeup closeup)
    {
        var orders = new SortedSet<int>();
        for (int first = 0; first + Band <= spectrum.Rings; first += Band / 2)
        {
            PolarGrid grid = spectrum.Grid;
            Pose band = grid.Pose with { InnerRadius = grid.RadiusOf(first), Radius = grid.RadiusOf(first + Band) };
            Harmonics harmonics = spectrum.Profile(first, first + Band).WithoutCircles();
            var estimate = new OrderEstimate(band, harmonics, closeup.SamplesIn(band));
            if (estimate.Score >= NoOrder)
            {
                orders.Add(estimate.Order);
            }
        }

        return orders;
    }
}
