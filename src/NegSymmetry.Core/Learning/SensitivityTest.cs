using NegSymmetry.Models;
using NegSymmetry.Numerics;

namespace NegSymmetry.Learning;

/// <summary>Measures a model's <see cref="Sensitivity"/> on good images, each under a fit that has not seen it.</summary>
/// <param name="model">The finished model.</param>
/// <param name="fitted">Its cross-validation.</param>
/// <param name="training">Its images.</param>
/// <param name="limit">Its limit.</param>
internal sealed class SensitivityTest(PartModel model, FittedStrategy fitted, TrainingSet training, double limit)
{
    /// <summary>The trials of a spot, which depends on its place, and of a change of the whole part.</summary>
    private const int Places = 10, Parts = 4;

    /// <summary>The range of the changes of the whole part, as fractions.</summary>
    private const double LeastChange = 0.005, LargestChange = 0.75;

    /// <summary>Makes a change of some size to a good image.</summary>
    private delegate Picture Change(SyntheticDefects damage, double size, int trial);

    public Sensitivity Measure()
    {
        static double Factor(double fraction, int trial) => Math.Pow(1 + fraction, trial % 2 == 0 ? 1 : -1);
        double Whole(Change change) => LeastCaught(change, Parts, LeastChange, LargestChange);
        double largestSpot = PlantedFlaws.LargestFraction * 2 * model.Thresholds.Radius * model.Design.Cells.EquivalentRadius;
        Func<double>[] searches =
        [
            () => LeastCaught((damage, diameter, _) => damage.WithSpot(diameter), Places, 1, largestSpot),
            () => model.Design.Locator.HasBackground
                ? model.Thresholds.SizeLimit * Math.Sqrt(limit)
                : Whole((damage, size, trial) => damage.Scaled(Factor(size, trial), Factor(size, trial))),
            () => Whole((damage, size, trial) =>
                damage.Scaled(Math.Sqrt(Factor(size, trial)), Math.Sqrt(Factor(size, trial + 1)))),
            () => Whole((damage, size, _) => damage.Darkened(size)),
        ];
        double[] least = new double[searches.Length];
        training.Images.Each(searches.Length, i => least[i] = searches[i]());
        return new Sensitivity(least[0], least[1], least[2], least[3]);
    }

    /// <summary>The least size that fails the part in every trial.</summary>
    private double LeastCaught(Change change, int trials, double least, double largest)
    {
        // A part that fails as it is would seem to show any change.
        List<int> hosts = [.. fitted.Unseen.Keys.Intersect(training.Remaining)];
        List<int> passing = [.. hosts.Intersect(from each in fitted.HeldOut where each.Deviation <= limit select each.Number)];
        hosts = passing.Count > 0 ? passing : hosts;
        var search = new SizeSearch(least, largest);
        for (int trial = 0; trial < trials && !search.IsExhausted; trial++)
        {
            int number = hosts[trial * hosts.Count / trials];
            PartModel unseen = fitted.Unseen[number] with { Thresholds = model.Thresholds, Tolerances = model.Tolerances };
            training.Images.Open(number, picture =>
            {
                using var scratch = Scratch.Open();
                var flaws = new PlantedFlaws(picture, null, unseen, trial, training.Images.Cancellation);
                search.Try(size => flaws.IsCaught(change(flaws.Damage, size, trial), limit));
            });
        }

        return search.Size;
    }
}
