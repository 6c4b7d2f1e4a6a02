using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Search;

/// <summary>
/// The one statistic of the search. Averaging a picture over a group keeps a share of its variance. Without symmetry that
/// share has a Beta distribution, set by the group's size and the number of independent samples in the picture. Evidence
/// is minus the logarithm of the chance of a share this large, in any of the places that were tried. docs/method.md derives it.
/// </summary>
internal static class Significance
{
    /// <summary>The level below which a symmetry is accepted, unless the caller gives another.</summary>
    public const double DefaultLevel = 0.01;

    /// <summary>Evidence that more could add nothing to.</summary>
    public const double BeyondDoubt = 30;

    /// <summary>
    /// The share of a match that is believed. No match is then taken to be perfect, so a large group that nearly holds
    /// can outrank a small one that holds exactly, as the teeth of a chipped gear outrank the mirror through its chip.
    /// </summary>
    private const double Trust = 0.85;

    /// <summary>
    /// The score that a picture without symmetry is taken to have. Real textures repeat a little, and with enough samples
    /// any such trace would be significant.
    /// </summary>
    private const double Trace = 0.02;

    /// <summary>The evidence of one test.</summary>
    /// <param name="score">The share of the variance that the group explains beyond chance.</param>
    /// <param name="chance">The share that it keeps by chance: about one over the number of its elements.</param>
    /// <param name="samples">The number of independent samples.</param>
    public static double Evidence(double score, double chance, double samples)
    {
        double expected = chance + ((1 - chance) * Trace);
        double kept = chance + ((1 - chance) * Trust * Scalar.Clamp(score, 0, 1));
        double divergence = (expected * Math.Log(expected / kept)) + ((1 - expected) * Math.Log((1 - expected) / (1 - kept)));
        return kept > expected ? samples / 2 * divergence : 0;
    }

    /// <summary>The evidence of circles that have a share of the power. By chance they keep one sample of each ring.</summary>
    public static double OfCircles(double share, double samples)
    {
        double chance = Math.Min(0.5, 1 / Math.Sqrt(samples + 1));
        return Evidence((share - chance) / (1 - chance), chance, samples);
    }

    /// <summary>What it costs to have tried every place at which a pattern could lie.</summary>
    /// <param name="samples">The number of independent samples in the pattern.</param>
    /// <param name="tries">How many patterns of its size and kind were open to the search.</param>
    /// <param name="view">A centre is two terms. The six of a slant have narrow ranges, and count as one and a half.</param>
    public static double Charge(double samples, double tries, View view) =>
        Math.Log(tries) + ((view.IsFrontal ? 2 : 3.5) * ChargeForTerm(samples));

    /// <summary>A term of a pose has about as many values as a side of the pattern has samples.</summary>
    public static double ChargeForTerm(double samples) => Math.Log(1 + samples) / 2;

    /// <summary>
    /// The share of the tries that goes to an order. The shares of all orders add up to 1, and high ones get less.
    /// </summary>
    public static double ChargeForOrder(int order) => Math.Log(order * (order - 1.0));

    public static double PValue(double evidence) => Math.Min(1, Math.Exp(-evidence));
}
