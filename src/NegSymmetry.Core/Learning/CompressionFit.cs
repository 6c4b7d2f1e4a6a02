using NegSymmetry.Models;
using NegSymmetry.Pixels;

namespace NegSymmetry.Learning;

/// <summary>Learns a <see cref="CompressionAllowance"/> by compressing a few of the good images.</summary>
internal static class CompressionFit
{
    /// <summary>Qualities from 60 to 35. A flat surface either loses its noise or gains steps, as the rounding falls.</summary>
    private static readonly float[] Coarseness = [0.8f, 1, 1.2f, 1.4f];

    /// <summary>The limits are widened to this multiple of the worst of those, since they were fitted and are few.</summary>
    private const double Margin = 1.5;

    /// <summary>A larger image is reduced so far that its blocks do not show, and it would take much memory.</summary>
    private const long MaxPixels = 20_000_000;

    public static CompressionAllowance Fit(TrainingSet training, PartModel model, double learntStep)
    {
        if ((long)model.Frame.MaxWidth * model.Frame.MaxHeight > MaxPixels)
        {
            return CompressionAllowance.None;
        }

        List<int> numbers = training.Some(Coarseness.Length);
        var trials = new GoodPartTrial?[Coarseness.Length];
        training.Images.Each(trials.Length, i => training.Images.Open(numbers[i % numbers.Count], picture =>
        {
            var copy = new Picture(new JpegSimulation(picture, Coarseness[i], training.Images.Cancellation));
            trials[i] = GoodPartTrial.Run(model.SceneOf(copy, training.Images.Cancellation), model);
        }));
        double FactorOf(string name) => trials
            .SelectMany(trial => trial?.Worst.Criteria ?? [])
            .Where(criterion => criterion.Name == name)
            .Select(criterion => Margin * criterion.Value)
            .Append(1)
            .Max();
        return new CompressionAllowance(
            learntStep,
            MapKind.All.ToDictionary(kind => kind, kind => FactorOf(kind.Name)),
            model.Tolerances.Select(tolerance => FactorOf(tolerance.Dimension.ToString())).Append(1).Max());
    }
}
