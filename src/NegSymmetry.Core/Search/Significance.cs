using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Search;

/// <summary>
/// The one statistic of the search. Averaging an image over a group keeps a fraction of its variance. Without symmetry that share
/// has a Beta distribution, set by the group's size and the number of independent samples in the image. Evidence is minus the
/// logarithm of the chance of a fraction this large, in any of the places that were tried. docs/method.md derives it.
/// </summary>
internal static class Significance
{
    /// <summary>The level below which a symmetry is accepted, unless the caller gives another.</summary>
    public const double DefaultLevel = 0.01;

    /// <summary>Evidence from which a symmetry is certain, and the search may stop early.</summary>
    public const double CertainEvidence = 30;

    /// <summary>
    /// Scores are shrunk by this factor, so that no match counts as perfect. A large group that nearly holds can then outrank a
    /// small one that holds exactly, as the teeth of a chipped gear outrank the mirror through its chip.
    /// </summary>
    private const double ScoreShrinkage = 0.85;

    /// <summary>
    /// The score under the null hypothesis. Real textures repeat a little, and with enough samples that would be significant.
    /// </summary>
    private const double NullScore = 0.02;

    /// <summary>The evidence of one test: the Chernoff bound on the tail of the Beta distribution.</summary>
    /// <param name="score">The fraction of the variance that the group explains beyond chance.</param>
    /// <param name="chance">The fraction that it keeps by chance: about one over the number of its elements.</param>
    /// <param name="samples">The number of independent samples.</param>
    /// <param name="shrinkage">The factor on the score.</param>
    public static double Evidence(double score, double chance, double samples, double shrinkage = ScoreShrinkage)
    {
        double expected = chance + ((1 - chance) * NullScore);
        double kept = chance + ((1 - chance) * shrinkage * Scalar.Clamp(score, 0, 1));
        double divergence = (expected * Math.Log(expected / kept)) + ((1 - expected) * Math.Log((1 - expected) / (1 - kept)));
        return kept > expected ? samples / 2 * divergence : 0;
    }

    /// <summary>The evidence of circles that have a fraction of the power. By chance they keep one sample of each ring.</summary>
    public static double CircleEvidence(double fraction, double samples)
    {
        double chance = Math.Min(0.5, 1 / Math.Sqrt(samples + 1));
        return Evidence((fraction - chance) / (1 - chance), chance, samples);
    }

    /// <summary>The Bonferroni penalty for searching every pose that a pattern could have.</summary>
    /// <param name="samples">The number of independent samples in the pattern.</param>
    /// <param name="tries">How many patterns of its size and kind were open to the search.</param>
    /// <param name="view">A centre is two parameters. The six of a slant have narrow ranges, and count as one and a half.</param>
    public static double SearchPenalty(double samples, double tries, CameraView view) =>
        Math.Log(tries) + ((view.IsFrontal ? 2 : 3.5) * ParameterPenalty(samples));

    /// <summary>
    /// The penalty for one parameter, which has about as many distinct values as a side of the pattern has samples.
    /// </summary>
    public static double ParameterPenalty(double samples) => Math.Log(1 + samples) / 2;

    /// <summary>The penalty for choosing an order. Its prior is 1 / (n (n − 1)), which sums to 1 over all orders.</summary>
    public static double OrderPenalty(int order) => Math.Log(order * (order - 1.0));

    public static double PValue(double evidence) => Math.Min(1, Math.Exp(-evidence));
}
