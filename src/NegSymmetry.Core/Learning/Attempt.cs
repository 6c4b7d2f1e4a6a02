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
    /// <summary>The most pictures that are held in memory and fitted. Any others only help to set the limits.</summary>
    public const int MostFitted = 60;

    /// <summary>
    /// A picture with a larger deviation than this is a bad one. Good parts that vary by nature must stay, or the limit
    /// would creep down.
    /// </summary>
    private const double BadDeviation = 2.5;

    /// <summary>Few pictures show little of how parts vary, so that limit is raised by this share over their number.</summary>
    private const double FewPictures = 4;

    private readonly LearningHints _hints;

    /// <summary>What a fit that had not seen it made of each picture.</summary>
    private List<(int Number, Trial Result)> _heldOut = [];

    /// <exception cref="ModelException">The pictures have no part in common that this locator finds.</exception>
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

    /// <summary>The model, such that each picture it was learnt from passes. One that cannot is left out.</summary>
    public PartModel Finish()
    {
        PartModel model = Model with { BlindSpots = Test.BlindSpots };
        var trials = Training.Study([.. Training.Remaining, .. Training.Repeated], model, (_, scene) => Trial.Of(scene, model));

        // Repeats were not cross-validated. One that is far worse than all that were shows a defect too small to tell it apart.
        IEnumerable<Trial> validated = trials.Where(each => !Training.Repeated.Contains(each.Number)).Select(each => each.Result);
        double most =
            BadDeviation * validated.Where(trial => trial.Mismatch is null).Select(trial => trial.Deviation).Append(1).Max();
        bool Fails(Trial trial) => trial.Mismatch is not null || trial.Deviation > most;
        foreach ((int number, Trial trial) in trials.Where(each => Fails(each.Result)))
        {
            Training.Omit(number, Invariant($"It does not pass, with a deviation of {trial.Deviation:F1} ({trial.Reason})."));
        }

        DesignFit.RequireMajority(Training, Training.Remaining.Count, [.. Enumerable.Range(0, Training.Count)]);
        List<Trial> kept = [.. trials.Where(each => !Training.IsOmitted(each.Number)).Select(each => each.Result)];
        model = model with
        {
            Thresholds = ThresholdFit.Admitting(model.Thresholds, kept.ConvertAll(trial => trial.Scores)),
            Tolerances = ToleranceFit.Of([.. kept.Select(trial => trial.Measurement).OfType<Measurement>()]),
            Pictures = Training.Remaining.Count,
        };
        return model with { Compression = CompressionFit.Of(Training, model, kept.Max(trial => trial.CompressionStep)) };
    }

    /// <summary>The deviation that each remaining picture would have had under a model's limits, had it been new.</summary>
    public List<double> HeldOut(PartModel model) =>
    [
        .. _heldOut.Where(each => !Training.IsOmitted(each.Number)).Select(each => model.Thresholds.Deviation(each.Result.Scores))
    ];

    /// <summary>Null if a second kind of part was left out, and the design must be fitted again.</summary>
    private (PartModel, SelfTest)? Learn(Design start, Contents? contents)
    {
        List<int> numbers = Training.Some(MostFitted);
        (Design design, Dictionary<int, Placing> placings, bool hasFixtures) =
            new DesignFit(Training, _hints).Fit(start, numbers);
        RequireAsStated(design);
        design = Layout.Of(design, placings, Training, _hints.Region);

        // A bad picture may have hidden another, so the fit is repeated until none is found.
        while (true)
        {
            using var scratch = Scratch.Open();
            List<int> placed = [.. Training.Remaining.Where(placings.ContainsKey)];
            List<Example> examples = Training
                .Study(placed, design, (number, scene) => Example.Of(number, scene, placings[number], design))
                .ConvertAll(each => each.Result);
            DesignFit.RequireMajority(Training, examples.Count, numbers);
            bool showsKinds = design.Locator is { LinesUp: true, HasBackground: true };
            if (Training.Kinds.Count == 0 && showsKinds && Kinds.OmitStrays(Training, examples))
            {
                return null;
            }

            var fit = new ModelFit(Training, _hints, design, examples, hasFixtures, First(design, placings));
            Dictionary<int, PartModel> unseen = fit.LeavingOut(Training);
            var trials = Training.Study(Training.Remaining, fit.Whole, (number, scene) =>
                Trial.Of(scene, unseen.TryGetValue(number, out PartModel? fold) ? fold : fit.Whole));
            OmitBad(trials, design);
            _heldOut = trials;
            if (!placed.Exists(Training.IsOmitted))
            {
                List<Trial> good = [.. trials.Where(each => !Training.IsOmitted(each.Number)).Select(each => each.Result)];
                Thresholds thresholds = ThresholdFit.Of(good.ConvertAll(each => each.Scores), design.Locator);
                var frame = FrameSizes.Over([fit.Whole.Frame, .. good.Select(each => each.Frame)]);
                PartModel Limited(PartModel model) => model with { Frame = frame, Thresholds = thresholds, Contents = contents };
                List<Tolerance> tolerances =
                    ToleranceFit.Of([.. examples.Select(each => each.Measurement).OfType<Measurement>()]);
                SelfTest test = Tested(unseen.ToDictionary(each => each.Key, each => Limited(each.Value)));
                return (Limited(fit.Whole) with { Tolerances = tolerances }, test);
            }
        }
    }

    /// <summary>A way of judging that leaves out or rejects good pictures is the worse for it.</summary>
    private SelfTest Tested(Dictionary<int, PartModel> unseen)
    {
        List<int> fitted = Training.Remaining.FindAll(unseen.ContainsKey);
        IEnumerable<double> good = Training
            .Study(fitted, unseen.Values.First(), (number, scene) => Trial.Of(scene, unseen[number]).Deviation)
            .Select(each => each.Result < Assessment.NoSuchPart ? each.Result : double.PositiveInfinity);
        IEnumerable<double> omitted =
            Training.Omitted.Where(picture => picture.Error is null).Select(_ => double.PositiveInfinity);
        return SelfTest.Of(Training, unseen, [.. good, .. omitted]);
    }

    private FirstPicture First(Design design, Dictionary<int, Placing> placings) =>
        Training.Study([Training.Remaining.Concat(Training.Repeated).Min()], design.Mix, (number, scene) => new FirstPicture(
            number,
            placings.TryGetValue(number, out Placing fitted) ? fitted : design.Locator.Best(scene, design),
            scene.Picture.Width,
            scene.Picture.Height))[0].Result;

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

    private void OmitBad(List<(int Number, Trial Result)> trials, Design design)
    {
        Thresholds lenient = ThresholdFit.Of(trials.ConvertAll(each => each.Result.Scores), design.Locator, isCautious: false);
        foreach ((int number, Trial trial) in trials.Count > 1 ? trials : [])
        {
            double deviation = lenient.Deviation(trial.Scores) / (1 + (FewPictures / trials.Count));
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
