using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Chooses a grey conversion that keeps an image's contrast: luma, or else the first principal component of a sample of its
/// colours.
/// </summary>
/// <param name="Mix">Luma, unless the image's contrast is in its chroma.</param>
/// <param name="HasColour">Whether any sampled pixel is not grey.</param>
/// <param name="IsTransparent">Whether part of the image shows what is behind it.</param>
internal sealed record GreyConversion(ChannelMix Mix, bool HasColour, bool IsTransparent)
{
    /// <summary>
    /// An image is transparent if more than this fraction of it is see-through. Less is an alpha channel that was merely saved.
    /// </summary>
    private const double TransparentFraction = 0.001;

    /// <summary>Brightness serves as grey if it has this fraction of the contrast along the best colour axis.</summary>
    private const double LumaContrast = 0.3;

    private const int SampledLines = 48;

    public static GreyConversion Choose(RowSource source)
    {
        if (source.Channels == 1)
        {
            return new GreyConversion(ChannelMix.Luma, false, false);
        }

        using var scratch = Scratch.Open();
        int channels = source.Channels;
        int stepX = Math.Max(1, source.Width / SampledLines);
        int stepY = Math.Max(1, source.Height / SampledLines);
        Span<float> row = Scratch.Zeros(source.Width * channels).AsSpan(0, source.Width * channels);
        double[] sums = new double[3], products = new double[9];
        double count = 0, coverage = 0, tint = 0;
        for (int y = 0; y < source.Height; y += stepY)
        {
            row.Clear();
            source.AddRow(y, 0, 1, row);
            for (int x = 0; x < row.Length; x += stepX * channels, count++)
            {
                double alpha = channels == 4 ? row[x + 3] : 1;
                coverage += alpha;
                tint += Math.Abs(row[x] - row[x + 1]) + Math.Abs(row[x + 1] - row[x + 2]);
                for (int i = 0; i < 3 && alpha > 0; i++)
                {
                    sums[i] += row[x + i];
                    for (int j = 0; j < 3; j++)
                    {
                        products[(3 * i) + j] += (double)row[x + i] * row[x + j] / alpha;
                    }
                }
            }
        }

        double[] mean = Array.ConvertAll(sums, sum => sum / Math.Max(coverage, 1e-9));
        double[] covariance = [.. products.Select((sum, i) => (sum / Math.Max(coverage, 1e-9)) - (mean[i / 3] * mean[i % 3]))];
        ChannelMix mix = tint > 0 ? KeepContrast(covariance) : ChannelMix.Luma;

        // Behind transparency goes whichever end of the scale is further from the object.
        float[] weights = [mix.Red, mix.Green, mix.Blue];
        float low = weights.Sum(w => Math.Min(w, 0)), high = weights.Sum(w => Math.Max(w, 0));
        double level = (mix.Red * mean[0]) + (mix.Green * mean[1]) + (mix.Blue * mean[2]);
        bool transparent = coverage < count * (1 - TransparentFraction);
        return new GreyConversion(mix with { Backdrop = level < (low + high) / 2 ? high : low }, tint > 0, transparent);
    }

    private static ChannelMix KeepContrast(double[] covariance)
    {
        double[] Times(double[] v) =>
            [.. Enumerable.Range(0, 3).Select(i => v.Select((value, j) => covariance[(3 * i) + j] * value).Sum())];
        double Variance(double[] v) => Times(v).Select((value, i) => value * v[i]).Sum();

        // Power iteration, from the channel that varies most, gives the colour axis with the most contrast.
        double[] axis = new double[3];
        axis[Enumerable.Range(0, 3).OrderBy(i => covariance[4 * i]).Last()] = 1;
        for (int i = 0; i < 12 && Variance(axis) > 1e-12; i++)
        {
            double[] next = Times(axis);
            double size = next.Sum(Math.Abs);
            axis = Array.ConvertAll(next, value => value / size);
        }

        ChannelMix luma = ChannelMix.Luma;
        return Variance([luma.Red, luma.Green, luma.Blue]) + 1e-12 >= Scalar.Square(LumaContrast) * Variance(axis)
            ? luma
            : new ChannelMix((float)axis[0], (float)axis[1], (float)axis[2]);
    }
}
