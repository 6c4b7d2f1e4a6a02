using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>What the caller says of the part that is to be learnt. None of it is needed.</summary>
/// <param name="Region">Where to look in the pictures.</param>
/// <param name="Order">The order that the part must have.</param>
/// <param name="Type">The type that it must have.</param>
/// <param name="Mask">A picture the size of the first, black where nothing is to be judged.</param>
internal sealed record Brief(Region Region, int? Order, SymmetryType? Type, Picture? Mask);

/// <summary>Learns a model: the design first, then the surface, and last the limits.</summary>
internal sealed class Learner(Lessons lessons, Brief brief)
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

    /// <summary>
    /// One picture is measured against itself, so other good parts will measure about this many times more, map by map.
    /// </summary>
    private static readonly double[] Unseen = [3, 2.7, 6, 1];

    public PartModel Learn()
    {
        List<int> numbers = lessons.Some(MostFitted);
        (Design design, Dictionary<int, Placing> placings, bool hasStation) = new DesignFit(lessons, brief).Fit(numbers);
        RequireAsStated(design);

        // A bad picture may have hidden another, so the fit is repeated until none is found.
        while (true)
        {
            using var scratch = Scratch.Open();
            Example ExampleOf(int number, Scene scene) => new(
                number,
                Sighting.Of(scene.Picture, placings[number], design.Part.Radius).Kept(),
                Frame.Of(scene.Picture, placings[number].Pose));
            List<int> placed = [.. lessons.Remaining.Where(placings.ContainsKey)];
            List<Example> examples = lessons.Study(placed, design.Mix, ExampleOf).ConvertAll(each => each.Result);
            DesignFit.RequireMajority(lessons, examples.Count, numbers);

            (PartModel model, Measures[] measures) = Fit(design, examples, hasStation);
            int before = lessons.Omitted.Count;
            OmitBad(model, examples, measures);
            if (lessons.Omitted.Count == before)
            {
                return WithTheRest(model, measures, [.. lessons.Remaining.Except(numbers)]);
            }
        }
    }

    private void RequireAsStated(Design design)
    {
        Group[] groups = [design.Group, .. design.Rings.Select(ring => ring.Group).Where(group => group.Order > 1)];
        bool IsAsStated(Group group) => (brief.Order ?? group.Order) == group.Order && (brief.Type ?? group.Type) == group.Type;
        if (!groups.Any(IsAsStated))
        {
            string found = string.Join(" and ", groups.Select(group => group.Name).Distinct());
            throw new ModelException(
                ModelFault.NoCommonPart, $"The pictures show a part of {found}, which is not what -Order and -Type state.");
        }
    }

    /// <summary>The model of some examples, and the measures of each against the others.</summary>
    private (PartModel Model, Measures[] Measures) Fit(Design design, List<Example> examples, bool hasStation)
    {
        design = design.With(Patch.Median(examples.ConvertAll(example => example.Sighting.Patch)));
        Station? station = hasStation ? PaintOutStation(design, examples) : null;

        int rays = design.Rays;
        float[] judged = JudgedCells.Of(new Cells(rays, []), brief, examples[0], lessons);
        var samples = new Sample[examples.Count];
        lessons.Each(samples.Length, i =>
        {
            Sample sample = design.SampleOf(examples[i].Sighting, judged);
            samples[i] = sample with { Features = [.. sample.Features.AsSpan(0, rays * Features.Rings * Covariance.Stride)] };
        });

        int[] orders = [design.Group.Order, .. design.Rings.Select(ring => ring.Group.Order)];
        var cells = new Cells(rays, Twins.OrdersOf(SurfaceFit.MeanOf(samples, new Cells(rays, [])), rays, orders));
        (Surface surface, float[] asymmetry, float[] variation) = SurfaceFit.Of(samples, cells);

        var measures = new Measures[samples.Length];
        int folds = Math.Min(Folds, samples.Length);
        lessons.Each(folds, fold =>
        {
            Surface others = folds == 1 ? surface : SurfaceFit.Of([.. samples.Where((_, i) => i % folds != fold)], cells).Surface;
            for (int i = fold; i < samples.Length; i += folds)
            {
                Sighting sighting = examples[i].Sighting;
                Measures own = Misfit.Of(others, samples[i], judged, design).With(sighting.Placing, sighting.Exposure);
                measures[i] = folds > 1 ? own : own with { Worst = [.. own.Worst.Select((worst, map) => Unseen[map] * worst)] };
            }
        });

        Frame frame = Frame.Over(examples.ConvertAll(example => example.Frame));

        // One or two pictures are much of their own median, and so are more like it than other parts will be.
        IEnumerable<double> likenesses = examples.Select(example => example.Sighting.Placing.Likeness);
        double likeness = examples.Count < 3 ? 0 : Quantiles.Median(likenesses);
        var landmarks = Landmarks.Of(cells, asymmetry, variation, judged, examples[0]);
        var tolerances = Tolerances.Of(measures);
        var model = new PartModel(design, frame, station, surface, judged, landmarks, tolerances, likeness, examples.Count);
        return (model, measures);
    }

    /// <summary>Learns the station, and takes it out of each example as the others show it.</summary>
    private Station PaintOutStation(Design design, List<Example> examples)
    {
        var fit = new StationFit(design.Part, examples.ConvertAll(example => (example.Sighting.Patch, example.Sighting.Placing)));
        lessons.Each(examples.Count, i =>
        {
            Sighting sighting = examples[i].Sighting;
            fit.Without(sighting.Patch, sighting.Placing).PaintOut(sighting.Patch, sighting.Placing, design.Material);
        });

        using var lasting = Scratch.Suspend();
        return fit.Whole();
    }

    private void OmitBad(PartModel model, List<Example> examples, Measures[] measures)
    {
        for (int i = 0; i < examples.Count && examples.Count > 1; i++)
        {
            using var scratch = Scratch.Open();
            InspectionReason? other = Diagnosis.OtherPart(model, examples[i].Sighting).Reason;
            OmitIfBad(examples[i].Number, other, model.Tolerances.Deviation(measures[i]));
        }
    }

    private bool OmitIfBad(int number, InspectionReason? otherPart, double deviation)
    {
        string? cause = otherPart is not null ? $"It does not show the same part as the others ({otherPart})."
            : deviation > BadDeviation ? Invariant($"It differs from the others, with a deviation of {deviation:F1}.")
            : null;
        if (cause is not null)
        {
            lessons.Omit(number, cause);
        }

        return cause is not null;
    }

    /// <summary>Checks the pictures that were not fitted, and sets the limits from all the good ones.</summary>
    private PartModel WithTheRest(PartModel model, Measures[] fitted, List<int> rest)
    {
        List<(Measures Measures, Frame Frame)> good = lessons.Study(rest, model.Design.Mix, (number, scene) =>
        {
            GreyPicture picture = scene.Picture;
            var sighting = Sighting.Of(picture, model.Design.Registration.Find(picture), model.Design, model.StationFor(picture));
            Measures measures = model.MisfitOf(sighting).With(sighting.Placing, sighting.Exposure);
            OmitIfBad(number, Diagnosis.OtherPart(model, sighting).Reason, model.Tolerances.Deviation(measures));
            return (measures, Frame.Of(picture, sighting.Placing.Pose));
        }).ConvertAll(each => each.Result);

        DesignFit.RequireMajority(lessons, fitted.Length + good.Count, [.. Enumerable.Range(0, lessons.Count)]);
        return model with
        {
            Frame = Frame.Over([model.Frame, .. good.Select(each => each.Frame)]),
            Tolerances = Tolerances.Of([.. fitted, .. good.Select(each => each.Measures)]),
            Pictures = fitted.Length + good.Count,
        };
    }
}

/// <summary>One of the good pictures, by its number.</summary>
internal sealed record Example(int Number, Sighting Sighting, Frame Frame);
