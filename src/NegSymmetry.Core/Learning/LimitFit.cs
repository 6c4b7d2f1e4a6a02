namespace NegSymmetry.Learning;

/// <summary>Chooses the limit of a model from good and bad parts that it was not fitted to.</summary>
internal static class LimitFit
{
    /// <summary>No limit is chosen that rejects more than this fraction of the good parts, whatever it would catch.</summary>
    private const double MaxRejected = 0.2;

    /// <summary>
    /// The limit up to 1 at which the fraction of the bad parts that fail most exceeds that of the good ones (Youden's index). Of
    /// equal ones the loosest is taken. It lies halfway, on a scale of ratios, to the next deviation below.
    /// </summary>
    /// <param name="good">The deviation of each good part.</param>
    /// <param name="bad">The least limit at which each bad part passes.</param>
    public static double Choose(IReadOnlyList<double> good, IReadOnlyList<double> bad)
    {
        static double FractionOver(IReadOnlyList<double> all, double limit) =>
            all.Count(each => each > limit) / Math.Max(1.0, all.Count);
        double Below(double deviation) =>
            Math.Round(Math.Sqrt(deviation * good.Concat(bad).Where(each => each < deviation).Append(deviation / 2).Max()), 3);
        return bad.Where(deviation => deviation <= 1).Select(Below)
            .Where(limit => FractionOver(good, limit) <= MaxRejected)
            .Append(1)
            .OrderByDescending(limit => (Math.Round(FractionOver(bad, limit) - FractionOver(good, limit), 9), limit))
            .First();
    }
}
