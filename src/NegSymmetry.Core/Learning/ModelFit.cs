using NegSymmetry.Gauging;
using NegSymmetry.Inspection;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>One of the good pictures, by its number.</summary>
internal sealed record Example(
    int Number,
    AlignedPatch Aligned,
    FrameSizes Frame,
    Footprint Footprint,
    Surroundings Surroundings,
    Measurement? Measurement,
    Outline? Outline)
{
    public static Example Of(int number, Scene scene, Placing placing, Design design)
    {
        Outline? outline = design.IsTraced ? Outline.At(scene, placing) : null;
        return new Example(
            number,
            AlignedPatch.Of(scene.Picture, placing, design.Part.Size).Kept(),
            FrameSizes.Of(scene.Picture, placing.Pose),
            Footprint.Of(scene, placing, design, outline),
            Surroundings.Of(scene, design, [placing]),
            design.Locator.IsRound
                ? Gauger.Of(scene.Picture, placing.Disc, () => design.Group.Order, DimensionCheck.OpticsOf(ModelEnvelope.Version))
                : null,
            outline);
    }
}

/// <summary>Where the part lies in the first picture that was given. A mask and the landmarks are drawn over that one.</summary>
internal sealed record FirstPicture(int Number, Placing Placing, int Width, int Height);

/// <summary>Fits a model without limits to some examples, and one to each fold of them for cross-validation.</summary>
internal sealed class ModelFit
{
    /// <summary>Each fold leaves out one example in this number.</summary>
    private const int MostFolds = 6;

    private readonly List<Example> _examples;
    private readonly bool _keepsPlace;
    private readonly Sample[] _samples;
    private readonly FixtureFit? _fixtures;

    /// <summary>The patches of the examples are cleaned in place.</summary>
    public ModelFit(
        TrainingSet training, LearningHints hints, Design design, List<Example> examples, bool hasFixtures, FirstPicture first)
    {
        (_examples, _keepsPlace) = (examples, design.Cells is SquareCells && design.Locator.LinesUp);
        design = design.With(Patch.Median(examples.ConvertAll(example => example.Aligned.Patch)));
        _fixtures = hasFixtures ? new FixtureFit(design, examples.ConvertAll(example => example.Aligned.Kept())) : null;
        var readings = new Reading[examples.Count];
        training.Each(examples.Count, i =>
        {
            AlignedPatch aligned = examples[i].Aligned;
            _fixtures?.Without([i]).PaintOut(aligned.Patch, aligned.Placing, design.Material);
            readings[i] = Reading.Of(aligned, design);
        });

        var station = Station.Of(readings);
        float[] judged = CellMask.Of(design, hints, first, training);
        _samples = new Sample[examples.Count];
        training.Each(examples.Count, i =>
        {
            Sample sample = AlignedPart.Of(examples[i].Aligned, examples[i].Footprint, [], design, station, judged).Sample;
            _samples[i] = sample with { Features = [.. sample.Features.AsSpan(0, design.Cells.Count * Covariance.Stride)] };
        });

        Cells cells = CellsOf(design, _samples);
        (CellGaussians gaussians, float[] asymmetry, float[] variation) = GaussianFit.Of(_samples, cells);
        Reference reference = WithBank(new Reference(gaussians, null, judged, design.NearCells), _samples);

        // One or two pictures are much of their own median, and so are more like it than other parts will be.
        double usual = examples.Count < 3 ? 0 : Quantiles.Median(examples.Select(example => example.Aligned.Placing.Correlation));
        using var lasting = Scratch.Suspend();
        Whole = new PartModel(design, FrameSizes.Over(examples.ConvertAll(example => example.Frame)), reference, Thresholds.None)
        {
            Fixtures = _fixtures?.Without([]),
            Landmarks = LandmarkFit.Of(cells, asymmetry, variation, judged, first),
            LeastCorrelation = design.Locator.LeastCorrelation(usual),
            Surroundings = Surroundings.Over(examples.ConvertAll(example => example.Surroundings)),
            Station = station,
            Outlines = OutlinesOf(examples),
        };
    }

    /// <summary>The fit to all of the examples.</summary>
    public PartModel Whole { get; }

    /// <summary>For each picture's number, a fit that has not seen it. A single picture has only the fit to itself.</summary>
    public Dictionary<int, PartModel> LeavingOut(TrainingSet training)
    {
        var folds = new PartModel[Math.Min(MostFolds, _samples.Length)];
        training.Each(folds.Length, fold =>
        {
            int[] left = [.. Enumerable.Range(0, _samples.Length).Where(i => i % folds.Length == fold)];
            folds[fold] = folds.Length == 1 ? Whole : Without(left);
        });
        return Enumerable.Range(0, _samples.Length).ToDictionary(i => _examples[i].Number, i => folds[i % folds.Length]);
    }

    /// <summary>The cells of a round part get the order of each ring, so that twins pool their scatter.</summary>
    private static Cells CellsOf(Design design, Sample[] samples)
    {
        if (design.Cells is not PolarCells cells)
        {
            return design.Cells;
        }

        int[] orders = [design.Group.Order, .. design.Rings.Select(ring => ring.Group.Order)];
        return new PolarCells(cells.Rays, TwinPooling.OrdersOf(GaussianFit.MeanOf(samples, cells), cells, orders));
    }

    private PartModel Without(int[] left)
    {
        Sample[] rest = [.. _samples.Where((_, i) => !left.Contains(i))];
        Reference others = WithBank(Whole.Reference with { Gaussians = GaussianFit.Of(rest, Whole.Reference.Cells).Fit }, rest);
        using var lasting = Scratch.Suspend();
        OutlineBank? outlines = Whole.Outlines is null ? null : OutlinesOf([.. _examples.Where((_, i) => !left.Contains(i))]);
        return Whole with { Reference = others, Fixtures = _fixtures?.Without(left), Outlines = outlines };
    }

    /// <summary>Outlines are compared if most of the good parts have one.</summary>
    private static OutlineBank? OutlinesOf(List<Example> examples)
    {
        List<Outline> traced = [.. examples.Select(example => example.Outline).OfType<Outline>()];
        return 2 * traced.Count > examples.Count ? new OutlineBank(traced) : null;
    }

    private Reference WithBank(Reference reference, Sample[] good) => _samples.Length == 1
        ? reference
        : reference with
        {
            Bank = BankFit.Of(reference.Cells, good, Array.ConvertAll(good, reference.BankWeights)),
            Presence = _keepsPlace && _samples.Length > 2 ? PresenceFit.Of(reference.Cells, good) : null,
        };
}
