using NegSymmetry.Numerics;

namespace NegSymmetry.Search;

/// <summary>How well each edgel matches its twin under one move, from 0 for no match to 1.</summary>
/// <param name="Signed">By the step in colour across it.</param>
/// <param name="Unsigned">By the size of that step alone, which shading changes little.</param>
/// <param name="IsInFrame">1 if the frame holds its twin, and else 0.</param>
/// <param name="Counts">0 if its twin is masked, and else 1.</param>
internal sealed record MoveSimilarities(float[] Signed, float[] Unsigned, float[] IsInFrame, float[] Counts);

/// <summary>How well the edgels match under a group. Each result is a weighted fraction, under the worst of its moves.</summary>
internal readonly record struct EdgeSimilarities(List<MoveSimilarities> Moves)
{
    /// <inheritdoc cref="MoveSimilarities.Signed"/>
    public double Signed(float[] weights) => Worst(move => Fraction(move.Signed, move.Counts, weights));

    /// <inheritdoc cref="MoveSimilarities.Unsigned"/>
    public double Unsigned(float[] weights) => Worst(move => Fraction(move.Unsigned, move.Counts, weights));

    /// <summary>The fraction of the edgels whose twins are in the frame, and the fraction of those that match.</summary>
    public (double Seen, double Matched) InFrame(float[] weights) =>
    (
        Worst(move => Fraction(move.IsInFrame, move.Counts, weights)),
        Worst(move => Fraction(move.Signed, move.IsInFrame, weights))
    );

    private static double Fraction(float[] values, float[] counts, float[] weights)
    {
        double sum = 0, total = 1e-20;
        for (int i = 0; i < weights.Length; i++)
        {
            float weight = weights[i] * counts[i];
            sum += weight * values[i];
            total += weight;
        }

        return Scalar.Clamp(sum / total, 0, 1);
    }

    private double Worst(Func<MoveSimilarities, double> measure) => Moves.Select(measure).DefaultIfEmpty().Min();
}
