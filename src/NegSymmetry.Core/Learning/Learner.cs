using NegSymmetry.Models;
using NegSymmetry.Search;
using static System.FormattableString;

namespace NegSymmetry.Learning;

/// <summary>What the caller says of the part that is to be learnt. None of it is needed.</summary>
/// <param name="Region">Where to look in the images.</param>
/// <param name="Order">The order that the part must have.</param>
/// <param name="Type">The type that it must have.</param>
/// <param name="Mask">An image the size of the first, black where nothing is to be judged.</param>
internal sealed record LearningHints(SearchRegion Region, int? Order, SymmetryType? Type, Picture? Mask);

/// <summary>A model, how it came about, and which images it rests on.</summary>
internal sealed record LearntModel(PartModel Model, Origin Origin, TrainingSet Training, bool ArePlain);

/// <summary>Learning from start to end. Each stage returns a value, and changes none that it is given.</summary>
internal static class Learner
{
    /// <summary>A later strategy must gain this much AUROC, over the root of the number of images. Less may be chance.</summary>
    private const double Gain = 0.12;

    /// <param name="images">The good parts.</param>
    /// <param name="hints">What is known of them.</param>
    /// <param name="report">Is told of each stage, in words.</param>
    public static LearntModel Learn(TrainingImages images, LearningHints hints, Action<string>? report)
    {
        var all = TrainingSet.InCanonicalOrder(images);
        TrainingSet distinct = all with { Repeated = Repeats.Find(all) };
        var survey = new LineSurvey(distinct, hints);
        FittedStrategy best = BestStrategy(distinct, hints, survey, report);

        report?.Invoke("checking each picture");
        (PartModel model, TrainingSet kept) =
            FinalCheck.Run(best.Model with { BlindSpots = best.Test.BlindSpots }, best.Training);
        IEnumerable<double> heldOut =
            from each in best.HeldOut where !kept.IsOmitted(each.Number) select model.Thresholds.Deviation(each.Result.Scores);
        string release = typeof(Learner).Assembly.GetName().Version!.ToString(3);
        return new LearntModel(
            model, new Origin(DateTimeOffset.Now, release, [.. heldOut], kept.Rejected.Count), kept, survey.ArePlain);
    }

    /// <summary>Fits a model with each plausible locator, and keeps the one that finds synthetic defects best.</summary>
    private static FittedStrategy BestStrategy(
        TrainingSet training, LearningHints hints, LineSurvey survey, Action<string>? report)
    {
        double gain = Gain / Math.Sqrt(training.Remaining.Count);
        FittedStrategy? best = null;
        ModelException? refusal = null;
        foreach (Locator locator in survey.Plausible)
        {
            report?.Invoke(Invariant($"trying way {survey.Plausible.IndexOf(locator) + 1} of {survey.Plausible.Count}"));
            try
            {
                FittedStrategy fitted = new StrategyFit(hints, survey, locator).Fit(training);
                best = best is null || fitted.Test.Auroc > best.Test.Auroc + gain ? fitted : best;
            }
            catch (ModelException error) when (error.Fault == ModelFault.NoCommonPart)
            {
                refusal ??= error;
            }

            // No other strategy can then do better.
            if (best?.Test.Auroc + gain >= 1)
            {
                break;
            }
        }

        return best ?? throw refusal!;
    }
}
