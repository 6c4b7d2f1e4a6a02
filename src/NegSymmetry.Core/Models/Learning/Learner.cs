using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Models;

/// <summary>What the caller says of the part that is to be learnt. None of it is needed.</summary>
/// <param name="Region">Where to look in the pictures.</param>
/// <param name="Order">The order that the part must have.</param>
/// <param name="Type">The type that it must have.</param>
/// <param name="Mask">A picture the size of the first, black where nothing is to be judged.</param>
internal sealed record LearningHints(Region Region, int? Order, SymmetryType? Type, Picture? Mask);

/// <summary>Learns a model: the design first, then the surface, and last the limits.</summary>
internal sealed class Learner(TrainingSet training, LearningHints hints)
{
    /// <summary>
    /// So many pictures are held in memory and fitted. Any others are checked against the fit, and help to set the limits.
    /// </summary>
    private const int MostFitted = 60;

    /// <summary>Each picture is measured against a fit to the others, which leaves out one share in so many.</summary>
    private const int Folds = 10;

    /// <summary>
    /// A picture with a larger deviation than this is a bad one. Good parts just over the limit must stay, or it would creep
    /// down.
    /// </summary>
    private const double BadDeviation = 1.7;

    /// <summary>Few pictures show little of how parts vary, so that limit is raised by this share over their number.</summary>
    private const double FewPictures = 4;

    /// <summary>
    /// One picture is measured against itself, so other good parts will measure about this many times more, map by map.
    /// </summary>
    private static readonly double[] Unseen = [3, 2.7, 6, 1, 1];

    public PartModel Learn()
    {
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
            Example ExampleOf(int number, Scene scene) => new(
                number,
                AlignedPatch.Of(scene.Picture, placings[number], design.Part.Radius).Kept(),
                FrameSizes.Of(scene.Picture, placings[number].Pose),
                Footprint.Of(scene, placings[number], design),
                Surroundings.Of(scene, design, design.Anchor == Anchor.Frame ? [] : [placings[number]]),
                design.Anchor == Anchor.Rings
                    ? Gauger.Of(scene.Picture, placings[number].Disc, () => design.Group.Order)
                    : null);
            List<int> placed = [.. training.Remaining.Where(placings.ContainsKey)];
            List<Example> examples = training.Study(placed, design.Mix, ExampleOf).ConvertAll(each => each.Result);
            DesignFit.RequireMajority(training, examples.Count, numbers);

            if (training.Kinds.Count == 0 && design.Anchor != Anchor.Outline && Kinds.OmitStrays(training, examples))
            {
                return Learn(training.Some(MostFitted));
            }

            (PartModel model, Scores[] scores) = Fit(design, examples, hasFixtures);
            int before = training.Omitted.Count;
            OmitBad(model, examples, scores);
            if (training.Omitted.Count == before)
            {
                return WithTheRest(model, scores, [.. training.Remaining.Except(numbers)]);
            }
        }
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

    /// <summary>The model of some examples, and the measures of each against the others.</summary>
    private (PartModel Model, Scores[] Scores) Fit(Design design, List<Example> examples, bool hasFixtures)
    {
        design = design.With(Patch.Median(examples.ConvertAll(example => example.Aligned.Patch)));
        Fixtures? fixtures = hasFixtures ? PaintOutFixtures(design, examples) : null;

        int rays = design.Rays;
        float[] judged = CellMask.Of(new Cells(rays, []), hints, examples[0], training, design.Anchor);
        var samples = new Sample[examples.Count];
        var readings = new Reading[examples.Count];
        training.Each(samples.Length, i =>
        {
            readings[i] = Reading.Of(examples[i].Aligned, design);
            Sample sample = design.SampleOf(examples[i].Aligned, judged, examples[i].Footprint);
            samples[i] = sample with { Features = [.. sample.Features.AsSpan(0, rays * Features.Rings * Covariance.Stride)] };
        });

        Cells cells = CellsOf(design, samples);
        (CellGaussians gaussians, float[] asymmetry, float[] variation) = GaussianFit.Of(samples, cells);
        var inPlace = new Reference(gaussians, null, judged, design.NearCells());
        var weights = samples.ToDictionary(each => each, each => AnomalyMaps.BankWeights(inPlace, each));
        Reference WithBank(Reference reference, Sample[] good) => samples.Length == 1
            ? reference
            : reference with { Bank = BankFit.Of(good, Array.ConvertAll(good, each => weights[each])) };

        var scores = new Scores[samples.Length];
        int folds = Math.Min(Folds, samples.Length);
        training.Each(folds, fold =>
        {
            Sample[] rest = [.. samples.Where((_, i) => i % folds != fold)];
            Reference others =
                folds == 1 ? inPlace : WithBank(inPlace with { Gaussians = GaussianFit.Of(rest, cells).Fit }, rest);
            for (int i = fold; i < samples.Length; i += folds)
            {
                AlignedPatch aligned = examples[i].Aligned;
                Scores own = AnomalyMaps.Of(others, samples[i]).With(aligned.Placing, aligned.Exposure);
                scores[i] = folds > 1 ? own : own with { Worst = [.. own.Worst.Select((worst, map) => Unseen[map] * worst)] };
            }
        });

        FrameSizes frame = FrameSizes.Over(examples.ConvertAll(example => example.Frame));

        // One or two pictures are much of their own median, and so are more like it than other parts will be.
        IEnumerable<double> correlations = examples.Select(example => example.Aligned.Placing.Correlation);
        double least = DesignFit.LeastCorrelation(examples.Count < 3 ? 0 : Quantiles.Median(correlations), design.Anchor);
        var landmarks = Landmarks.Of(cells, asymmetry, variation, judged, examples[0]);
        var thresholds = Thresholds.Of(scores, design.Anchor);
        var around = Surroundings.Over(examples.ConvertAll(example => example.Surroundings));
        Reference whole = WithBank(inPlace, samples);
        var model = new PartModel(design, frame, fixtures, whole, landmarks, thresholds, least, examples.Count, around);
        List<Tolerance> tolerances = ToleranceFit.Of([.. examples.Select(example => example.Measurement).OfType<Measurement>()]);
        return (model with { Station = Station.Of(readings), Tolerances = tolerances }, scores);
    }

    /// <summary>Twins pool their scatter. Without symmetry a cell has none, unless the pictures are too few.</summary>
    private static Cells CellsOf(Design design, Sample[] samples)
    {
        if (design.Anchor != Anchor.Rings && samples.Length > 2)
        {
            return new Cells(design.Rays, [.. Enumerable.Repeat(1, Features.Rings)]);
        }

        int[] orders = [design.Group.Order, .. design.Rings.Select(ring => ring.Group.Order)];
        float[] mean = GaussianFit.MeanOf(samples, new Cells(design.Rays, []));
        return new Cells(design.Rays, TwinPooling.OrdersOf(mean, design.Rays, orders));
    }

    /// <summary>Learns the station, and takes it out of each example as the others show it.</summary>
    private Fixtures PaintOutFixtures(Design design, List<Example> examples)
    {
        var fit = new FixtureFit(design.Part, examples.ConvertAll(example => (example.Aligned.Patch, example.Aligned.Placing)));
        training.Each(examples.Count, i =>
        {
            AlignedPatch aligned = examples[i].Aligned;
            fit.Without(aligned.Patch, aligned.Placing).PaintOut(aligned.Patch, aligned.Placing, design.Material);
        });

        using var lasting = Scratch.Suspend();
        return fit.Whole();
    }

    private void OmitBad(PartModel model, List<Example> examples, Scores[] scores)
    {
        var lenient = Thresholds.Of(scores, model.Design.Anchor, isCautious: false);
        for (int i = 0; i < examples.Count && examples.Count > 1; i++)
        {
            using var scratch = Scratch.Open();
            InspectionReason? other = Diagnosis.OtherPart(model, examples[i].Aligned).Reason;
            OmitIfBad(examples[i].Number, other, lenient.Deviation(scores[i]) / (1 + (FewPictures / examples.Count)));
        }
    }

    private bool OmitIfBad(int number, InspectionReason? otherPart, double deviation)
    {
        string? cause = otherPart is not null ? $"It does not show the same part as the others ({otherPart})."
            : deviation > BadDeviation ? Invariant($"It differs from the others, with a deviation of {deviation:F1}.")
            : null;
        if (cause is not null)
        {
            training.Omit(number, cause);
        }

        return cause is not null;
    }

    /// <summary>Checks the pictures that were not fitted, and sets the limits from all the good ones.</summary>
    private PartModel WithTheRest(PartModel model, Scores[] fitted, List<int> rest)
    {
        List<(Scores Scores, FrameSizes Frame)> good = training.Study(rest, model.Design.Mix, (number, scene) =>
        {
            GreyPicture picture = scene.Picture;
            Placing placing = new PartLocator(scene, model.Design).Best();
            var aligned = AlignedPatch.Of(picture, placing, model.Design, model.FixturesFor(picture));
            Scores scores = model.MapsOf(scene, aligned, []).With(aligned.Placing, aligned.Exposure);
            OmitIfBad(number, Diagnosis.OtherPart(model, aligned).Reason, model.Thresholds.Deviation(scores));
            return (scores, FrameSizes.Of(picture, aligned.Placing.Pose));
        }).ConvertAll(each => each.Result);

        DesignFit.RequireMajority(training, fitted.Length + good.Count, [.. Enumerable.Range(0, training.Count)]);
        return model with
        {
            Frame = FrameSizes.Over([model.Frame, .. good.Select(each => each.Frame)]),
            Thresholds = Thresholds.Of([.. fitted, .. good.Select(each => each.Scores)], model.Design.Anchor),
            Pictures = fitted.Length + good.Count,
        };
    }
}

/// <summary>One of the good pictures, by its number.</summary>
internal sealed record Example(
    int Number, AlignedPatch Aligned, FrameSizes Frame, Footprint Footprint, Surroundings Surroundings, Measurement? Measurement);
