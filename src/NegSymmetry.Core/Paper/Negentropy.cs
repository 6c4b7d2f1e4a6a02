using NegSymmetry.Numerics;

namespace NegSymmetry.Paper;

/// <summary>Hyvärinen's (1998) approximation of negentropy, as the paper uses it: a measure of non-Gaussianity.</summary>
internal static class Negentropy
{
    /// <summary>A near-Gaussian image has a negentropy near 0. A baseline is taken to be at least this.</summary>
    public const double BaselineFloor = 0.001;

    private static readonly double OddWeight = 36 / ((8 * Math.Sqrt(3)) - 9);
    private static readonly double EvenWeight = 24 / ((16 * Math.Sqrt(3)) - 27);

    /// <summary>From the means of y·exp(−y²/2) and exp(−y²/2), for y of mean 0 and variance 1.</summary>
    public static double FromMoments(double odd, double even) =>
        (OddWeight * odd * odd) + (EvenWeight * Scalar.Square(even - Math.Sqrt(0.5)));

    /// <summary>Of a short series, such as a curve. A constant one has negentropy 0.</summary>
    public static double Estimate(IReadOnlyList<double> values)
    {
        double mean = values.Average(), spread = Math.Sqrt(values.Average(value => Scalar.Square(value - mean)));
        if (spread <= 1e-12 * Math.Abs(mean))
        {
            return 0;
        }

        double odd = 0, even = 0;
        for (int i = 0; i < values.Count; i++)
        {
            double y = (values[i] - mean) / spread, bell = Math.Exp(-0.5 * y * y);
            odd += y * bell;
            even += bell;
        }

        return FromMoments(odd / values.Count, even / values.Count);
    }

    /// <summary>The paper's relative error. The baseline is floored, since that of a near-Gaussian image is near 0.</summary>
    public static double RelativeError(double negentropy, double baseline) =>
        Math.Abs(negentropy - baseline) / Math.Max(baseline, BaselineFloor);
}
