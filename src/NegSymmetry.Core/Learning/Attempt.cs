using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Inspection;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using static System.FormattableString;

namespace NegSymmetry.Learning;

/// <summary>
/// Learns a model with one locator: the design first, then the surface, the limits, and last its test of itself.
/// </summary>
internal sealed class Attempt
{
    /// <summary>The most images that are held in memory and fitted. Any others only help to set the limits.</summary>
    public const int MaxFitted = 60;

    /// <summary>
    /// An image with a larger deviation than this is a bad one. Good parts that vary by nature must stay, or the limit would
    /// creep down.
    /// </summary>
    private const double BadDeviation = 2.5;

    /// <summary>Few images show little of how parts vary, so that limit is raised by this fraction over their number.</summary>
    private const double FewImages = 4;

    private readonly LearningHints _hints;

    /// <summary>What a fit that had not seen it made of each image.</summary>
    private List<(int Number, GoodPartTrial Result)> _heldOut = [];

    /// <exception cref="ModelException">The images have no part in common that this locator finds.</exception>
    public Attempt(TrainingSet training, LearningHints hints, LineSurvey survey, Locator locator)
    {
        (Training, _hints) = (training, hints);
        (PartModel, SelfTest)? result;
        do
        {
            result = Learn(survey.Start(locator, training), survey.Contents);
        }
        while (result is null);
        (Model, Test) = result.Value;
    }

    public TrainingSet Training { get; }

    public PartModel Model { get; }

    public SelfTest Test { get; }

    /// <summary>The model, such that each image it was learnt from passes. One that cannot is left out.</summary>
    public PartModel Finish()
    {
        PartModel model = Model with { BlindSpots = Test.BlindSpots };
        var trials =
            Training.Study([.. Training.Remaining, .. Training.Repeated], model, (_, scene) => GoodPartTrial.Run(scene, model));

        // Repeats were not cross-validated. One that is far worse than all that were shows a defect too small to tell it apart.
        IEnumerable<GoodPartTrial> validated =
            trials.Where(each => !Training.Repeated.Contains(each.Number)).Select(each => each.Result);
        double max =
            BadDeviation * validated.Where(trial => trial.Mismatch is null).Select(trial => trial.Deviation).Append(1).Max();
        bool Fails(GoodPartTrial trial) => trial.Mismatch is not null || trial.Deviation > max;
        foreach ((int number, GoodPartTrial trial) in trials.Where(each => Fails(each.Result)))
        {
            Training.Omit(number, Invariant($"It does not pass, with a deviation of {trial.Deviation:F1} ({trial.Reason})."));
        }

        DesignFit.RequireMajority(Training, Training.Remaining.Count, [.. Enumerable.Range(0, Training.Count)]);
        List<GoodPartTrial> kept = [.. trials.Where(each => !Training.IsOmitted(each.Number)).Select(each => each.Result)];
        model = model with
        {
            Thresholds = ThresholdFit.Admitting(model.Thresholds, kept.ConvertAll(trial => trial.Scores)),
            Tolerances = ToleranceFit.Fit([.. kept.Select(trial => trial.Measurement).OfType<Measurement>()]),
            Images = Training.Remaining.Count,
        };
        return model with { Compression = CompressionFit.Fit(Training, model, kept.Max(trial => trial.CompressionStep)) };
    }

    /// <summary>The deviation that each remaining image would have had under a model's limits, had it been new.</summary>
    public List<double> HeldOut(PartModel model) =>
    [
        .. _heldOut.Where(each => !Training.IsOmitted(each.Number)).Select(each => model.Thresholds.Deviation(each.Result.Scores))
    ];

    /// <summary>Null if a second kind of part was left out, and the design must be fitted again.</summary>
    private (PartModel, SelfTest)? Learn(Design start, Contents? contents)
    {
        List<int> numbers = Training.Some(MaxFitted);
        (Design design, Dictionary<int, PartMatch> matches, bool hasFixtures) =
            new DesignFit(Training, _hints).Fit(start, numbers);
        RequireAsStated(design);
        design = CellLayout.Complete(design, matches, Training, _hints.Region);

        // A bad image may have hidden another, so the fit is repeated until none is found.
        while (true)
        {
            using var scratch = Scratch.Open();
            List<int> placed = [.. Training.Remaining.Where(matches.ContainsKey)];
            List<Example> examples = Training
                .Study(placed, design, (number, scene) => Example.Extract(number, scene, matches[number], design))
                .ConvertAll(each => each.Result);
            DesignFit.RequireMajority(Training, examples.Count, numbers);
            bool showsKinds = design.Locator is { IsRegistered: true, HasBackground: true };
            if (Training.Kinds.Count == 0 && showsKinds && VariantSplit.OmitStrays(Training, examples))
            {
                return null;
            }

            var fit = new ModelFit(Training, _hints, design, examples, hasFixtures, First(design, matches));
            Dictionary<int, PartModel> unseen = fit.LeavingOut(Training);
            var trials = Training.Study(Training.Remaining, fit.Whole, (number, scene) =>
                GoodPartTrial.Run(scene, unseen.TryGetValue(number, out PartModel? fold) ? fold : fit.Whole));
            OmitBad(trials, design);
            _heldOut = trials;
            if (!placed.Exists(Training.IsOmitted))
            {
                List<GoodPartTrial> good =
                    [.. trials.Where(each => !Training.IsOmitted(each.Number)).Select(each => each.Result)];
                Thresholds thresholds = ThresholdFit.Fit(good.ConvertAll(each => each.Scores), design.Locator);
                var frame = FrameSizes.Union([fit.Whole.Frame, .. good.Select(each => each.Frame)]);
                PartModel Limited(PartModel model) => model with { Frame = frame, Thresholds = thresholds, Contents = contents };
                List<Tolerance> tolerances =
                    ToleranceFit.Fit([.. examples.Select(each => each.Measurement).OfType<Measurement>()]);
                SelfTest test = Tested(unseen.ToDictionary(each => each.Key, each => Limited(each.Value)));
                return (Limited(fit.Whole) with { Tolerances = tolerances }, test);
            }
        }
    }

    /// <summary>A way of judging that leaves out or rejects good images is the worse for it.</summary>
    private SelfTest Tested(Dictionary<int, PartModel> unseen)
    {
        List<int> fitted = Training.Remaining.FindAll(unseen.ContainsKey);
        IEnumerable<double> good = Training
            .Study(fitted, unseen.Values.First(), (number, scene) => GoodPartTrial.Run(scene, unseen[number]).Deviation)
            .Select(each => each.Result < Assessment.NoSuchPart ? each.Result : double.PositiveInfinity);
        IEnumerable<double> omitted =
            Training.Omitted.Where(image => image.Error is null).Select(_ => double.PositiveInfinity);
        return SelfTest.Run(Training, unseen, [.. good, .. omitted]);
    }

    private FirstImage First(Design design, Dictionary<int, PartMatch> matches) =>
        Training.Study([Training.Remaining.Concat(Training.Repeated).Min()], design.Mix, (number, scene) => new FirstImage(
            number,
            matches.TryGetValue(number, out PartMatch fitted) ? fitted : design.Locator.FindBest(scene, design),
            scene.Image.Width,
            scene.Image.Height))[0].Result;

    private void RequireAsStated(Design design)
    {
        Group[] groups = [design.Group, .. design.Rings.Select(ring => ring.Group).Where(group => group.Order > 1)];
        bool IsAsStated(Group group) => (_hints.Order ?? group.Order) == group.Order && (_hints.Type ?? group.Type) == group.Type;
        if (!groups.Any(IsAsStated))
        {
            string found = string.Join(" and ", groups.Select(group => group.Name).Distinct());
            throw new ModelException(
                ModelFault.NoCommonPart, $"The pictures show a part of {found}, which is not what -Order and -Type state.");
        }
    }

    private void OmitBad(List<(int Number, GoodPartTrial Result)> trials, Design design)
    {
        Thresholds lenient = ThresholdFit.Fit(trials.ConvertAll(each => each.Result.Scores), design.Locator, isCautious: false);
        foreach ((int number, GoodPartTrial trial) in trials.Count > 1 ? trials : [])
        {
            double deviation = lenient.Deviation(trial.Scores) / (1 + (FewImages / trials.Count));
            if (trial.Mismatch is InspectionReason.NoPart or InspectionReason.WrongOrder or InspectionReason.WrongHand)
            {
                Training.Omit(number, $"It does not show the same part as the others ({trial.Mismatch}).");
            }
            else if (deviation > BadDeviation)
            {
                Training.Omit(number, Invariant($"It differs from the others, with a deviation of {deviation:F1}."));
            }
        }
    }
}
