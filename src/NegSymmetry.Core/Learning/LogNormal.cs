using NegSymmetry.Numerics;

namespace NegSymmetry.Learning;

/// <summary>
/// How a positive measure is spread over good parts, as logarithms. Medians keep one odd picture from widening it.
/// </summary>
/// <param name="Middle">The logarithm of the usual value.</param>
/// <param name="Width">The standard deviation of the logarithms.</param>
internal readonly record struct LogNormal(double Middle, double Width)
{
    /// <summary>The assumed width counts as this many pictures.</summary>
    private const double AssumedPictures = 4;

    /// <summary>Logarithms further than this many widths from the middle count as if they were that far.</summary>
    private const double Clip = 2.5;

    /// <param name="values">The measure on each good part.</param>
    /// <param name="assumed">The width to expect before any are seen.</param>
    public static LogNormal Of(IEnumerable<double> values, double assumed)
    {
        double[] logarithms = [.. values.Select(value => Math.Log(Math.Max(value, 1e-20)))];
        double middle = Quantiles.Median(logarithms);
        int freedom = logarithms.Length - 1;
        double Pooled(double variance) =>
            Math.Sqrt(((variance * freedom) + (assumed * assumed * AssumedPictures)) / (freedom + AssumedPictures));

        // The median distance of a Gaussian is 0.6745 of its standard deviation.
        double rough = Pooled(Scalar.Square(Quantiles.Median(logarithms.Select(value => Math.Abs(value - middle))) / 0.6745));
        double clipped = logarithms.Average(value => Scalar.Square(Math.Min(Math.Abs(value - middle), Clip * rough)));
        return new LogNormal(middle, Pooled(clipped));
    }

    /// <summary>The value at a number of widths above the usual one.</summary>
    public double Above(double widths) => Math.Exp(Middle + (widths * Width));
}
