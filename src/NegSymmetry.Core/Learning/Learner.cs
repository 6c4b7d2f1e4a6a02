using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Inspection;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Search;
using static System.FormattableString;

namespace NegSymmetry.Learning;

/// <summary>What the caller says of the part that is to be learnt. None of it is needed.</summary>
/// <param name="Region">Where to look in the pictures.</param>
/// <param name="Order">The order that the part must have.</param>
/// <param name="Type">The type that it must have.</param>
/// <param name="Mask">A picture the size of the first, black where nothing is to be judged.</param>
internal sealed record LearningHints(Region Region, int? Order, SymmetryType? Type, Picture? Mask);

/// <summary>Learns a model: the design first, then the surface, and last the limits.</summary>
internal sealed class Learner(TrainingSet training, LearningHints hints)
{
    /// <summary>The most pictures that are held in memory and fitted. Any others only help to set the limits.</summary>
    private const int MostFitted = 60;

    /// <summary>
    /// A picture with a larger deviation than this is a bad one. Good parts just over the limit must stay, or it would creep
    /// down.
    /// </summary>
    private const double BadDeviation = 1.7;

    /// <summary>Few pictures show little of how parts vary, so that limit is raised by this share over their number.</summary>
    private const double FewPictures = 4;

    public PartModel Learn()
    {
        training.Sort();
        Repeats.SetAside(training);
        return Learn(training.Some(MostFitted));
    }

    private PartModel Learn(List<int> numbers)
    {
        (Design design, Dictionary<int, Placing> placings, bool hasFixtures) = new DesignFit(training, hints).Fit(numbers);
        RequireAsStated(design);

        // A bad picture may have hidden another, so the fit is repeated until none is found.
        while (true)
        {
            using var scratch = Scratch.Open();
            List<int> placed = [.. training.Remaining.Where(placings.ContainsKey)];
            List<Example> examples = training
                .Study(placed, design.Mix, (number, scene) => Example.Of(number, scene, placings[number], design))
                .ConvertAll(each => each.Result);
            DesignFit.RequireMajority(training, examples.Count, numbers);
            if (training.Kinds.Count == 0 && design.Locator.LinesUp && Kinds.OmitStrays(training, examples))
            {
                return Learn(training.Some(MostFitted));
            }

            var fit = new ModelFit(training, hints, design, examples, hasFixtures, First(design, placings));
            Dictionary<int, PartModel> folds = fit.LeavingOut(training);
            List<(int Number, Trial Result)> trials = training.Study(training.Remaining, design.Mix, (number, scene) =>
            {
                PartModel model = folds.TryGetValue(number, out PartModel? fold) ? fold : fit.Whole;
                Assessment part = new ModelInspection(scene, model).Assess(model.Design.Locator.Best(scene, model.Design));
                return new Trial(part.Scores!, part.Mismatch, FrameSizes.Of(scene.Picture, part.Pose));
            });
            OmitBad(trials, design);
            if (placed.TrueForAll(training.Remaining.Contains))
            {
                List<Trial> good =
                    [.. trials.Where(each => training.Remaining.Contains(each.Number)).Select(each => each.Result)];
                DesignFit.RequireMajority(training, good.Count, [.. Enumerable.Range(0, training.Count)]);
                return fit.Whole with
                {
                    Frame = FrameSizes.Over([fit.Whole.Frame, .. good.Select(each => each.Frame)]),
                    Thresholds = ThresholdFit.Of(good.ConvertAll(each => each.Scores), design.Locator),
                    Pictures = good.Count,
                    Tolerances = ToleranceFit.Of([.. examples.Select(example => example.Measurement).OfType<Measurement>()]),
                };
            }
        }
    }

    private FirstPicture First(Design design, Dictionary<int, Placing> placings) =>
        training.Study([training.Remaining.Concat(training.Repeated).Min()], design.Mix, (number, scene) => new FirstPicture(
            number,
            placings.TryGetValue(number, out Placing fitted) ? fitted : design.Locator.Best(scene, design),
            scene.Picture.Width,
            scene.Picture.Height))[0].Result;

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

    private void OmitBad(List<(int Number, Trial Result)> trials, Design design)
    {
        Thresholds lenient = ThresholdFit.Of(trials.ConvertAll(each => each.Result.Scores), design.Locator, isCautious: false);
        foreach ((int number, Trial trial) in trials.Count > 1 ? trials : [])
        {
            double deviation = lenient.Deviation(trial.Scores) / (1 + (FewPictures / trials.Count));
            if (trial.Mismatch is InspectionReason.NoPart or InspectionReason.WrongOrder or InspectionReason.WrongHand)
            {
                training.Omit(number, $"It does not show the same part as the others ({trial.Mismatch}).");
            }
            else if (deviation > BadDeviation)
            {
                training.Omit(number, Invariant($"It differs from the others, with a deviation of {deviation:F1}."));
            }
        }
    }

    /// <summary>What inspection measures of a good picture, against a fit that has not seen it.</summary>
    private sealed record Trial(Scores Scores, InspectionReason? Mismatch, FrameSizes Frame);
}
