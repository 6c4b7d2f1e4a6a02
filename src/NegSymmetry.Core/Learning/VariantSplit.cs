using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Learning;

/// <summary>
/// Detects two variants of a part among aligned images, such as two bores, by the largest gap along their first principal
/// component. A model of both would pass anything between them.
/// </summary>
internal static class VariantSplit
{
    /// <summary>The fewest images of a kind. A single odd one is a bad part.</summary>
    private const int MinImages = 2;

    /// <summary>Two kinds differ at a pixel by this multiple of the spread within them.</summary>
    private const double Apart = 6;

    /// <summary>One is within the first fraction of the contrast from the background, and they differ by the second.</summary>
    private const double BareFraction = 0.25, MatteFraction = 0.6;

    /// <summary>They do so over at least this fraction of the part's disc.</summary>
    private const double MinFraction = 0.003;

    /// <summary>A kind with less than this fraction of the images has strayed among them.</summary>
    private const double StrayFraction = 0.25;

    /// <summary>
    /// The set with its two variants noted, or without the few strays of a second one. Two large variants are both learnt, since
    /// they may be the two faces of one part.
    /// </summary>
    public static TrainingSet Screen(TrainingSet training, List<Example> examples)
    {
        List<Patch> patches = examples.ConvertAll(each => each.Aligned.Patch);
        List<int> lesser = [.. Lesser(patches).Select(i => examples[i].Number).OrderBy(n => n)];
        string cause = Invariant($"It is one of {lesser.Count} pictures of a second kind of part.");
        return lesser.Count >= StrayFraction * examples.Count
            ? training with { Kinds = [[.. examples.Select(example => example.Number).Except(lesser).OrderBy(n => n)], lesser] }
            : training.Without(lesser.Select(number => (number, (string?)cause)));
    }

    /// <summary>The positions of the images of the smaller kind; none if all are of one.</summary>
    private static List<int> Lesser(List<Patch> patches)
    {
        if (patches.Count < 2 * MinImages)
        {
            return [];
        }

        using var scratch = Scratch.Open();
        List<float[]> pixels = [.. patches.Select(PixelsOf)];
        double[] scores = FirstComponent(pixels);
        int[] order = [.. Enumerable.Range(0, pixels.Count).OrderBy(n => scores[n])];
        int split = Enumerable.Range(MinImages, pixels.Count + 1 - (2 * MinImages))
            .OrderByDescending(at => scores[order[at]] - scores[order[at - 1]])
            .First();
        List<int> lower = [.. order.Take(split)], upper = [.. order.Skip(split)];
        float background = patches[0].Background();
        bool differ = Differ(lower.ConvertAll(n => pixels[n]), upper.ConvertAll(n => pixels[n]), background);
        return !differ ? [] : lower.Count < upper.Count ? lower : upper;
    }

    private static float[] PixelsOf(Patch patch)
    {
        PixelPlane half = Downsampler.Halve(patch.Brightness);
        bool IsInDisc(int i) =>
            half.Mapping.ToImage(i % half.Width, i / half.Width).DistanceTo(patch.Middle) < 1.03 * patch.Radius;
        return [.. half.Values.ToArray().Where((_, i) => IsInDisc(i))];
    }

    /// <summary>Each image's score on the first principal component, by power iteration.</summary>
    private static double[] FirstComponent(List<float[]> pixels)
    {
        double[] scores = [.. pixels.Select((_, n) => Math.Sin(1 + (n * n)))];
        float[] component = new float[pixels[0].Length];
        for (int round = 0; round < 12; round++)
        {
            double mean = scores.Average(), size = Math.Sqrt(scores.Sum(score => Scalar.Square(score - mean))) + 1e-20;
            Array.Clear(component, 0, component.Length);
            for (int n = 0; n < pixels.Count; n++)
            {
                Simd.AddScaled(pixels[n], (float)((scores[n] - mean) / size), component);
            }

            scores = [.. pixels.Select(each => Simd.Dot(each, component))];
        }

        return scores;
    }

    /// <summary>Whether one group has material where the other has background. Luma alone may be due to the light.</summary>
    private static bool Differ(List<float[]> first, List<float[]> second, float background)
    {
        double contrast = Quantiles.Estimate([.. first[0].Select(level => Math.Abs(level - background))], 0.8);

        // The spread of a small group is often far less than that of its kind.
        double uncertainty = 1 + (3.0 / Math.Min(first.Count, second.Count));
        bool DifferAt(int i)
        {
            double one = first.Average(each => each[i]), other = second.Average(each => each[i]);
            double squares = first.Sum(each => Scalar.Square(each[i] - one)) + second.Sum(each => Scalar.Square(each[i] - other));
            double spread = uncertainty * Math.Sqrt(squares / (first.Count + second.Count - 2));
            bool isBare = Math.Min(Math.Abs(one - background), Math.Abs(other - background)) < BareFraction * contrast;
            return isBare && Math.Abs(one - other) > Math.Max(MatteFraction * contrast, Apart * spread);
        }

        return Enumerable.Range(0, first[0].Length).Count(DifferAt) > MinFraction * first[0].Length;
    }
}
