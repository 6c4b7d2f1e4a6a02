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

/// <summary>Learns a model in each plausible way, and keeps the one that does best in its test of itself.</summary>
internal static class Learner
{
    /// <summary>A later way must gain this much merit, over the root of the number of images. Less may be chance.</summary>
    private const double Gain = 0.12;

    /// <summary>The model, how it came about, and the images as that way of learning has left them.</summary>
    public static (PartModel Model, Origin Origin, TrainingSet Training) Learn(TrainingSet training, LearningHints hints)
    {
        training.Sort();
        Repeats.SetAside(training);
        var survey = new LineSurvey(training, hints);
        double gain = Gain / Math.Sqrt(training.Remaining.Count);
        Attempt? best = null;
        ModelException? refusal = null;
        foreach (Locator locator in survey.Plausible)
        {
            training.Report?.Invoke(Invariant($"trying way {survey.Plausible.IndexOf(locator) + 1} of {survey.Plausible.Count}"));
            try
            {
                var attempt = new Attempt(training.Fork(), hints, survey, locator);
                best = best is null || attempt.Test.Auroc > best.Test.Auroc + gain ? attempt : best;
            }
            catch (ModelException error) when (error.Fault == ModelFault.NoCommonPart)
            {
                refusal ??= error;
            }

            // No other way can then do better.
            if (best?.Test.Auroc + gain >= 1)
            {
                break;
            }
        }

        training.Report?.Invoke("checking each picture");
        PartModel model = best?.Finish() ?? throw refusal!;
        string release = typeof(Learner).Assembly.GetName().Version!.ToString(3);
        int dropped = best.Training.Omitted.Count(image => image.Error is null);
        return (model, new Origin(DateTimeOffset.Now, release, best.HeldOut(model), dropped), best.Training);
    }
}
