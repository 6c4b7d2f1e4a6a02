using NegSymmetry.Numerics;

namespace NegSymmetry.Learning;

/// <summary>A robust log-normal fit to a positive measure of good parts. Medians keep one odd image from widening it.</summary>
/// <param name="Mu">The logarithm of the usual value.</param>
/// <param name="Sigma">The standard deviation of the logarithms.</param>
internal readonly record struct LogNormal(double Mu, double Sigma)
{
    /// <summary>The weight of the prior standard deviation, in images.</summary>
    private const double AssumedImages = 4;

    /// <summary>Logarithms are winsorised at this many standard deviations.</summary>
    private const double Clip = 2.5;

    /// <param name="values">The measure on each good part.</param>
    /// <param name="assumed">The width to expect before any are seen.</param>
    public static LogNormal Fit(IEnumerable<double> values, double assumed)
    {
        double[] logarithms = [.. values.Select(value => Math.Log(Math.Max(value, 1e-20)))];
        double middle = Quantiles.Median(logarithms);
        int freedom = logarithms.Length - 1;
        double Pooled(double variance) =>
            Math.Sqrt(((variance * freedom) + (assumed * assumed * AssumedImages)) / (freedom + AssumedImages));

        // The median absolute deviation of a Gaussian is 0.6745 of its standard deviation.
        double coarse = Pooled(Scalar.Square(Quantiles.Median(logarithms.Select(value => Math.Abs(value - middle))) / 0.6745));
        double clipped = logarithms.Average(value => Scalar.Square(Math.Min(Math.Abs(value - middle), Clip * coarse)));
        return new LogNormal(middle, Pooled(clipped));
    }

    /// <summary>The value at a number of widths above the usual one.</summary>
    public double Above(double widths) => Math.Exp(Mu + (widths * Sigma));
}
