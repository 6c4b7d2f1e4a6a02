using NegSymmetry.Gauging;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>One of the good pictures, by its number.</summary>
internal sealed record Example(
    int Number, AlignedPatch Aligned, FrameSizes Frame, Footprint Footprint, Surroundings Surroundings, Measurement? Measurement)
{
    public static Example Of(int number, Scene scene, Placing placing, Design design) => new(
        number,
        AlignedPatch.Of(scene.Picture, placing, design.Part.Radius).Kept(),
        FrameSizes.Of(scene.Picture, placing.Pose),
        Footprint.Of(scene, placing, design),
        Surroundings.Of(scene, design, [placing]),
        design.Locator.IsRound ? Gauger.Of(scene.Picture, placing.Disc, () => design.Group.Order) : null);
}

/// <summary>Where the part lies in the first picture that was given. A mask and the landmarks are drawn over that one.</summary>
internal sealed record FirstPicture(int Number, Placing Placing, int Width, int Height);

/// <summary>Fits a model without limits to some examples, and one to each fold of them for cross-validation.</summary>
internal sealed class ModelFit
{
    /// <summary>Each fold leaves out one example in this number.</summary>
    private const int MostFolds = 10;

    private readonly List<Example> _examples;
    private readonly Sample[] _samples;
    private readonly FixtureFit? _fixtures;

    /// <summary>The patches of the examples are cleaned in place.</summary>
    public ModelFit(
        TrainingSet training, LearningHints hints, Design design, List<Example> examples, bool hasFixtures, FirstPicture first)
    {
        _examples = examples;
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

    /// <summary>Twins pool their scatter. Without symmetry a cell has none, unless the pictures are too few.</summary>
    private static Cells CellsOf(Design design, Sample[] samples)
    {
        var cells = (PolarCells)design.Cells;
        if (!design.Locator.IsRound && samples.Length > 2)
        {
            return cells.WithOrder(1);
        }

        int[] orders = [design.Group.Order, .. design.Rings.Select(ring => ring.Group.Order)];
        return new PolarCells(cells.Rays, TwinPooling.OrdersOf(GaussianFit.MeanOf(samples, cells), cells, orders));
    }

    private PartModel Without(int[] left)
    {
        Sample[] rest = [.. _samples.Where((_, i) => !left.Contains(i))];
        Reference others = WithBank(Whole.Reference with { Gaussians = GaussianFit.Of(rest, Whole.Reference.Cells).Fit }, rest);
        using var lasting = Scratch.Suspend();
        return Whole with { Reference = others, Fixtures = _fixtures?.Without(left) };
    }

    private Reference WithBank(Reference reference, Sample[] good) => _samples.Length == 1
        ? reference
        : reference with { Bank = BankFit.Of(reference.Cells, good, Array.ConvertAll(good, reference.BankWeights)) };
}
