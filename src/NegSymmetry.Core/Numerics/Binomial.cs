namespace NegSymmetry.Numerics;

/// <summary>Exact binomial tail probabilities and confidence bounds for a failure rate.</summary>
internal static class Binomial
{
    private const double Risk = 0.05;

    /// <summary>The largest rate that the count cannot rule out at 95% confidence (Clopper and Pearson), by bisection.</summary>
    public static double UpperBound(int failures, int trials)
    {
        double low = 0, high = 1;
        for (int step = 0; step < 50 && failures < trials; step++)
        {
            double rate = (low + high) / 2;
            (low, high) = AtMost(failures, trials, rate) > Risk ? (rate, high) : (low, rate);
        }

        return high;
    }

    /// <summary>
    /// The chance of so few failures. Terms are kept as logarithms, since the first may be too small otherwise.
    /// </summary>
    public static double AtMost(int failures, int trials, double rate)
    {
        double logarithm = trials * Math.Log(1 - rate), sum = Math.Exp(logarithm);
        for (int count = 1; count <= failures; count++)
        {
            logarithm += Math.Log((trials - count + 1) * rate / (count * (1 - rate)));
            sum += Math.Exp(logarithm);
        }

        return sum;
    }
}
