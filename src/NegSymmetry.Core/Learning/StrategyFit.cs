using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using static System.FormattableString;

namespace NegSymmetry.Learning;

/// <summary>A model that was fitted with one locator.</summary>
/// <param name="Model">The model.</param>
/// <param name="Test">How well it finds synthetic defects.</param>
/// <param name="Training">The images that it kept.</param>
/// <param name="HeldOut">The deviation of each of those under a model, limits and tolerances that were fitted without it.</param>
/// <param name="Unseen">For each image that was fitted, the model without it.</param>
internal sealed record FittedStrategy(
    PartModel Model,
    SelfTest Test,
    TrainingSet Training,
    List<(int Number, double Deviation)> HeldOut,
    Dictionary<int, PartModel> Unseen)
{
    /// <summary>The fraction of the good images that deviate less than a bad one. None that was left out does.</summary>
    public double FractionUnder(double deviation) =>
        HeldOut.Count(each => each.Deviation < deviation) / (double)(HeldOut.Count + Training.Rejected.Count);
}

/// <summary>
/// Fits a model with one locator: registration, outlier rejection by cross-validation, limits, and a self-test.
/// </summary>
internal sealed class StrategyFit(LearningHints hints, LineSurvey survey, Locator locator)
{
    /// <summary>The most images that are held in memory and fitted. Any others only help to set the limits.</summary>
    public const int MaxFitted = 60;

    /// <summary>
    /// An image with a larger deviation than this is a bad one. Good parts that vary by nature must stay, or the limit would
    /// creep down.
    /// </summary>
    public const double BadDeviation = 2.5;

    /// <summary>Few images show little of how parts vary, so that limit is raised by this fraction over their number.</summary>
    private const double FewImages = 4;

    /// <summary>One outlier may mask another, so the fit is repeated until it rejects none of the images that it used.</summary>
    /// <exception cref="ModelException">The images have no part in common that this locator finds.</exception>
    public FittedStrategy Fit(TrainingSet training)
    {
        RegisteredSet set = Register(training);
        while (true)
        {
            using var scratch = Scratch.Open();
            List<Example> examples = ExtractExamples(set);
            CrossValidation validation = CrossValidate(set, examples);
            TrainingSet inliers = WithoutOutliers(set.Training, validation.HeldOut);
            if (!examples.Exists(example => inliers.IsOmitted(example.Number)))
            {
                return WithLimits(validation, examples, inliers);
            }

            set = set with { Training = inliers };
        }
    }

    private static List<Example> ExtractExamples(RegisteredSet set)
    {
        List<int> matched = [.. set.Training.Remaining.Where(set.Matches.ContainsKey)];
        List<Example> examples = set.Training.Images
            .Study(matched, set.Design, (number, scene) => Example.Extract(number, scene, set.Matches[number], set.Design))
            .ConvertAll(each => each.Result);
        set.Training.RequireMajority(examples.Count, set.Tried);
        return examples;
    }

    /// <summary>A mask is drawn over the first image of all. It may be left out or of another variant, if it lines up.</summary>
    private FirstImage FirstOf(RegisteredSet set)
    {
        (TrainingSet training, Design design) = (set.Training, set.Design);
        FirstImage? Located(int number) => training.Images.Study([number], design.Mix, (_, scene) => new FirstImage(
            number,
            set.Matches.TryGetValue(number, out PartMatch fitted) ? fitted : locator.FindBest(scene, design),
            scene.Image.Frame,
            training.Images.WholeFrameOf(number))).Select(each => each.Result).FirstOrDefault();
        FirstImage? masked = hints.Mask is null || training.FirstGiven == 0 ? null : Located(0);
        bool linesUp = masked is not null && (!locator.HasBackground || masked.Match.Correlation >= BlobLocator.GoodFit);
        return linesUp ? masked! : Located(training.FirstGiven) ?? throw training.Refusal("The first picture is gone.");
    }

    /// <summary>A strategy that leaves out or rejects good images is the worse for it.</summary>
    private static SelfTest RunSelfTest(TrainingSet training, Dictionary<int, PartModel> unseen)
    {
        List<int> fitted = training.Remaining.FindAll(unseen.ContainsKey);
        IEnumerable<double> good = training.Images
            .Study(fitted, unseen.Values.First(), (number, scene) => GoodPartTrial.Run(scene, unseen[number]))
            .Select(each => each.Result.CannotPass ? double.PositiveInfinity : each.Result.Deviation);
        return SelfTest.Run(training, unseen, [.. good, .. training.Rejected.Select(_ => double.PositiveInfinity)]);
    }

    private RegisteredSet Register(TrainingSet training)
    {
        RegisteredSet set = new DesignFit(training, hints).Fit(survey.Start(locator, training), training.Some(MaxFitted));
        RequireAsStated(set.Design);
        return set with { Design = CellLayout.Complete(set.Design, set.Matches, set.Training, hints.Region) };
    }

    private CrossValidation CrossValidate(RegisteredSet set, List<Example> examples)
    {
        TrainingSet training = set.Training;
        var fit = new ModelFit(training, hints, set.Design, examples, set.HasFixtures, FirstOf(set));
        Dictionary<int, PartModel> unseen = fit.LeavingOut(training);
        var heldOut = training.Images.Study(training.Remaining, fit.Whole, (number, scene) =>
            GoodPartTrial.Run(scene, unseen.TryGetValue(number, out PartModel? fold) ? fold : fit.Whole));
        return new CrossValidation(fit.Whole, unseen, heldOut);
    }

    private TrainingSet WithoutOutliers(TrainingSet training, List<(int Number, GoodPartTrial Result)> trials)
    {
        Thresholds lenient = ThresholdFit.Fit(trials.ConvertAll(each => each.Result.Scores), locator, isCautious: false);
        string? CauseOf(GoodPartTrial trial)
        {
            double deviation = lenient.Deviation(trial.Scores) / (1 + (FewImages / trials.Count));
            return trial.Mismatch is InspectionReason.NoPart or InspectionReason.WrongOrder or InspectionReason.WrongHand
                ? $"It does not show the same part as the others ({trial.Mismatch})."
                : deviation > BadDeviation ? Invariant($"It differs from the others, with a deviation of {deviation:F1}.") : null;
        }

        return trials.Count > 1 ? training.Without(trials.Select(each => (each.Number, CauseOf(each.Result)))) : training;
    }

    private FittedStrategy WithLimits(CrossValidation validation, List<Example> examples, TrainingSet training)
    {
        var good = validation.HeldOut.FindAll(each => !training.IsOmitted(each.Number));
        Thresholds ThresholdsWithout(int? number) =>
            ThresholdFit.Fit([.. from each in good where each.Number != number select each.Result.Scores], locator);
        List<Tolerance> TolerancesWithout(int? number) => ToleranceFit.Fit(
            [.. examples.Where(each => each.Number != number).Select(each => each.Measurement).OfType<Measurement>()]);
        List<Tolerance> tolerances = TolerancesWithout(null);
        double DeviationOf(int number, GoodPartTrial trial)
        {
            Measurement? measured = examples.Find(example => example.Number == number)?.Measurement;

            // A dimension that only just has enough images for a limit has none without one of them. It must count all the same.
            IEnumerable<Tolerance> own = TolerancesWithout(number).Concat(tolerances)
                .GroupBy(tolerance => tolerance.Dimension, (_, both) => both.First());
            double dimensions = measured is null ? 0 : ToleranceFit.Deviation(own, measured);
            return Math.Max(dimensions, ThresholdsWithout(good.Count > 1 ? number : null).Deviation(trial.Scores));
        }

        Thresholds thresholds = ThresholdsWithout(null);
        var frame = FrameSizes.Union([validation.Whole.Frame, .. good.Select(each => each.Result.Frame)]);
        PartModel Limited(PartModel model) => model with { Frame = frame, Thresholds = thresholds, Contents = survey.Contents };
        Dictionary<int, PartModel> unseen = validation.Unseen.ToDictionary(each => each.Key, each => Limited(each.Value));
        return new FittedStrategy(
            Limited(validation.Whole) with { Tolerances = tolerances },
            RunSelfTest(training, unseen),
            training,
            good.ConvertAll(each => (each.Number, DeviationOf(each.Number, each.Result))),
            unseen);
    }

    private void RequireAsStated(Design design)
    {
        Group[] groups = [design.Group, .. design.Rings.Select(ring => ring.Group).Where(group => group.Order > 1)];
        bool IsAsStated(Group group) => (hints.Order ?? group.Order) == group.Order && (hints.Type ?? group.Type) == group.Type;
        if (!groups.Any(IsAsStated))
        {
            string found = string.Join(" and ", groups.Select(group => group.Name).Distinct());
            throw new ModelException(
                ModelFault.NoCommonPart, $"The pictures show a part of {found}, which is not what -Order and -Type state.");
        }
    }

    /// <param name="Whole">The model of all the examples.</param>
    /// <param name="Unseen">For each example's number, the model of the fold that leaves it out.</param>
    /// <param name="HeldOut">What such a model made of each remaining image.</param>
    private sealed record CrossValidation(
        PartModel Whole, Dictionary<int, PartModel> Unseen, List<(int Number, GoodPartTrial Result)> HeldOut);
}
