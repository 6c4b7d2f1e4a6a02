using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Finds the radii at which a part's order changes: the best labelling of its thin rings with a penalty for each change, by the
/// Viterbi algorithm.
/// </summary>
internal static class RingSplitter
{
    /// <summary>The two labels that are not orders.</summary>
    private const int Plain = 0, Irregular = 1;

    /// <summary>Orders are looked for in bands of this many thin rings.</summary>
    private const int Band = 4;

    /// <summary>The reward of a thin ring without an order. One with an order gets about its score.</summary>
    private const double NoOrder = 0.25;

    /// <summary>The penalty for a change of label.</summary>
    private const double ChangePenalty = 0.7;

    /// <summary>The radii of the cuts, from the inner radius of the pose to its outer one.</summary>
    public static List<double> Cuts(RingGroupEstimator judge, Pose part)
    {
        using var scratch = Scratch.Open();
        RingSpectrum spectrum = judge.Levels.Spectrum(part);
        int[] labels = [Plain, Irregular, .. OrdersIn(spectrum, judge.Levels)];
        double[] totals = new double[labels.Length];
        int[,] previous = new int[spectrum.Rings, labels.Length];
        for (int ring = 0; ring < spectrum.Rings; ring++)
        {
            AngularSpectrum profile = spectrum.PowerSpectrum(ring, ring + 1);
            double patterned = judge.Patterned(spectrum, profile, ring, ring + 1), leading = totals.Max();
            int leader = Array.IndexOf(totals, leading);
            for (int i = 0; i < labels.Length; i++)
            {
                bool switches = leading - ChangePenalty > totals[i];
                previous[ring, i] = switches ? leader : i;
                totals[i] = (switches ? leading - ChangePenalty : totals[i]) + Reward(labels[i], profile, patterned);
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
    /// Chance favours a low order, and an order's divisors explain a ring as well as it does. So a high one is rewarded more.
    /// </summary>
    private static double Reward(int label, AngularSpectrum profile, double patterned) => label switch
    {
        Plain => 2 * NoOrder * (1 - patterned),
        Irregular => NoOrder * (0.6 + (0.4 * patterned)),
        _ => patterned * (profile.Score(label) - (0.4 / label)) * (1 + (0.12 * Math.Log(label))),
    };

    private static SortedSet<int> OrdersIn(RingSpectrum spectrum, WorkingCrop crop)
    {
        var orders = new SortedSet<int>();
        for (int first = 0; first + Band <= spectrum.Rings; first += Band / 2)
        {
            PolarGrid grid = spectrum.Grid;
            Pose band = grid.Pose with { InnerRadius = grid.RadiusOf(first), Radius = grid.RadiusOf(first + Band) };
            AngularSpectrum harmonics = spectrum.PowerSpectrum(first, first + Band).WithoutCircles();
            var estimate = new OrderEstimate(band, harmonics, crop.SamplesIn(band));
            if (estimate.Score >= NoOrder)
            {
                orders.Add(estimate.Order);
            }
        }

        return orders;
    }
}
