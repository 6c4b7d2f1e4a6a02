using NegSymmetry.Gauging;
using NegSymmetry.Inspection;
using NegSymmetry.Learning;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry;

/// <summary>The engine's entry points. Each may be called from many threads at once.</summary>
public static class Symmetry
{
    /// <summary>Finds the symmetry group of an image.</summary>
    /// <exception cref="PictureException">The region asked for is outside the image, or too small.</exception>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static SymmetryFinding Find(
        Picture picture, SymmetryOptions? options = null, CancellationToken cancellation = default) =>
        Run(picture, options ?? new SymmetryOptions(), SymmetryAnalysis.Find, cancellation);

    /// <summary>Says how nearly an image has a symmetry, how far off centre that lies, and where it breaks.</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static ScoreFinding Score(Picture picture, ScoreOptions? options = null, CancellationToken cancellation = default) =>
        Run(picture, options ?? new ScoreOptions(), (scene, own) => new ScoreAnalysis(scene, own).Score(), cancellation);

    /// <summary>Splits a part into rings, each with its own group, from the inside out.</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static RingFindings FindRings(
        Picture picture, SymmetryOptions? options = null, CancellationToken cancellation = default) =>
        Run(picture, options ?? new SymmetryOptions(), SymmetryAnalysis.FindRings, cancellation);

    /// <summary>
    /// Checks that a part has the symmetry that it should, and finds where it does not. Of several, the worst counts.
    /// </summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static InspectionFinding Inspect(
        Picture picture, InspectionOptions options, CancellationToken cancellation = default) =>
        new(VerdictRule.Worst(InspectParts(picture, options, cancellation)), options);

    /// <summary>
    /// Finds the group of each part in an image, or each separate symmetry of a scene, in reading order. There is at least one.
    /// </summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static IReadOnlyList<SymmetryFinding> FindAll(
        Picture picture, SymmetryOptions? options = null, CancellationToken cancellation = default) =>
        Run(picture, options ?? new SymmetryOptions(), SymmetryAnalysis.FindAll, cancellation);

    /// <summary>Splits each part in an image into rings, in reading order. There is at least one.</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static IReadOnlyList<RingFindings> FindAllRings(
        Picture picture, SymmetryOptions? options = null, CancellationToken cancellation = default) =>
        Run(picture, options ?? new SymmetryOptions(), SymmetryAnalysis.FindAllRings, cancellation);

    /// <summary>Gives a verdict for each part in an image, in reading order. There is at least one.</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static IReadOnlyList<InspectionFinding> InspectAll(
        Picture picture, InspectionOptions options, CancellationToken cancellation = default) =>
        InspectParts(picture, options, cancellation).ConvertAll(verdict => new InspectionFinding(verdict, options));

    /// <summary>Measures a gear, a washer or the like. Of several, it takes the widest.</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static DimensionFinding Measure(
        Picture picture, GaugingOptions? options = null, CancellationToken cancellation = default) =>
        new(Gauge(picture, options, FrameGauging.MeasureWidest, cancellation), options?.PixelSize);

    /// <summary>Measures each part in an image, in reading order. There is at least one.</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static IReadOnlyList<DimensionFinding> MeasureAll(
        Picture picture, GaugingOptions? options = null, CancellationToken cancellation = default) =>
        Gauge(picture, options, FrameGauging.MeasureEach, cancellation)
            .ConvertAll(part => new DimensionFinding(part, options?.PixelSize));

    /// <summary>Learns a part from images of good ones. The images stay the caller's.</summary>
    /// <exception cref="ModelException">The images show no one part, or the mask does not fit.</exception>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static LearningResult Learn(
        IReadOnlyList<Picture> pictures, LearningOptions? options = null, CancellationToken cancellation = default) =>
        Learn(pictures.Count, (index, study) => study(pictures[index]), options ?? new LearningOptions(), cancellation);

    /// <summary>Learns a part from many images, few of which are in memory at once.</summary>
    /// <param name="count">How many there are.</param>
    /// <param name="open">
    /// Gives the image of an index, which is disposed after use. It is called a few times for each, from several threads.
    /// </param>
    /// <param name="options">What is known of the part.</param>
    /// <param name="cancellation">Stops the learning.</param>
    /// <inheritdoc cref="Learn(IReadOnlyList{Picture}, LearningOptions?, CancellationToken)" path="/exception"/>
    public static LearningResult Learn(
        int count, Func<int, Picture> open, LearningOptions? options = null, CancellationToken cancellation = default)
    {
        void Visit(int index, Action<Picture> study)
        {
            using Picture picture = open(index);
            study(picture);
        }

        return Learn(count, Visit, options ?? new LearningOptions(), cancellation);
    }

    /// <summary>The paper's rotational negentropy, for each order from 1 to the limit.</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static NegentropyCurve RotationalNegentropy(
        Picture picture, SymmetryOptions? options = null, CancellationToken cancellation = default) =>
        Run(picture, options ?? new SymmetryOptions(), SymmetryAnalysis.Rotational, cancellation);

    /// <summary>The paper's reflectional negentropy, for each axis in [0, 180).</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static NegentropyCurve ReflectionalNegentropy(
        Picture picture, SymmetryOptions? options = null, CancellationToken cancellation = default) =>
        Run(picture, options ?? new SymmetryOptions(), SymmetryAnalysis.Reflectional, cancellation);

    internal static LearningResult Learn(
        int count, Action<int, Action<Picture>> visit, LearningOptions options, CancellationToken cancellation)
    {
        options.Validate();
        using var scratch = Scratch.Open();
        var training = new TrainingSet(count, visit, options.ThrottleLimit, cancellation) { Report = options.Report };
        var hints = new LearningHints(RegionOf(options), options.Order, options.Type, options.Mask);
        (PartModel model, Origin origin, training) = Learner.Learn(training, hints);
        return new LearningResult(new SymmetryModel(StoredModel.Create(model, options.MaxDeviation, origin)), training);
    }

    private static List<Verdict> InspectParts(Picture picture, InspectionOptions options, CancellationToken cancellation)
    {
        options.Validate();
        List<Verdict> verdicts = Judge(picture, options, cancellation);

        // A model from before version 4 was learnt without colour profiles, perhaps on images that had this one.
        static bool Pass(List<Verdict> all) => all.TrueForAll(verdict => verdict.Reason == InspectionReason.Passed);
        if (Pass(verdicts) || picture.Unconverted is not Picture stored || options.Models.All(model => model.Part.Version >= 4))
        {
            return verdicts;
        }

        List<Verdict> unconverted = Judge(stored, options, cancellation);
        static double WorstOf(List<Verdict> all) => all.Max(verdict => verdict.Part.Deviation);
        bool areOld = unconverted.TrueForAll(verdict => options.Models[verdict.Part.Model].Part.Version < 4);
        return areOld && WorstOf(unconverted) < WorstOf(verdicts) ? unconverted : verdicts;
    }

    private static List<Verdict> Judge(Picture picture, InspectionOptions options, CancellationToken cancellation)
    {
        using var scratch = Scratch.Open();
        SearchRegion region = options.ToRegion(Math.Max(options.Order, SymmetryOptions.RefinedMaxOrder));

        // Each model turns colours to grey in its own way, and so has a scene of its own.
        IReadOnlyList<SymmetryModel> models = options.Models;
        Scene[] scenes = models.Count > 0
            ? [.. models.Select(model => model.Part.SceneOf(picture, cancellation))]
            : [new Scene(new AnalysisImage(picture, cancellation, keepColours: true))];
        Optics optics = OpticsOf(picture, options.Gamma);
        ModelInspection[] inspections = [.. models.Select((model, i) => new ModelInspection(scenes[i], model.Part))];
        List<Assessment> parts = inspections switch
        {
            [] when options.JudgesOnlyDimensions =>
                FrameGauging.MeasureEach(scenes[0], region, optics).ConvertAll(DimensionCheck.WithoutSymmetry),
            [] => new TwinInspection(scenes[0], options.Specification, region).Assess(),
            [ModelInspection only] => only.Assess(),
            _ => new MixedLine(inspections, [.. models.Select(options.LimitFor)]).Assess(),
        };
        if (models.Count > 0 && picture.UnappliedProfile is string profile)
        {
            parts[0] = parts[0].Warned($"Its colour profile, '{profile}', was not applied, so its colours may be misjudged.");
        }

        return parts.ConvertAll(part => VerdictRule.Decide(
            DimensionCheck.CheckStated(part, scenes[part.Model], region, optics, options.Tolerances, options.PixelSize),
            options.LimitFor(models.ElementAtOrDefault(part.Model)),
            picture.Width,
            picture.Height));
    }

    private static T Gauge<T>(
        Picture picture, GaugingOptions? options, Func<Scene, SearchRegion, Optics, T> gauge, CancellationToken cancellation) =>
        Run(picture, options ?? new(), (scene, own) => gauge(scene, RegionOf(own), OpticsOf(picture, own.Gamma)), cancellation);

    private static Optics OpticsOf(Picture picture, double? gamma) => new(gamma ?? picture.Gamma ?? 1);

    private static SearchRegion RegionOf(RegionOptions options) => options.ToRegion(SymmetryOptions.RefinedMaxOrder);

    internal static TResult Run<TOptions, TResult>(
        Picture picture, TOptions options, Func<Scene, TOptions, TResult> analyse, CancellationToken cancellation)
        where TOptions : RegionOptions
    {
        options.Validate();
        using var scratch = Scratch.Open();
        bool needsColours = options is not SymmetryOptions { Method: SymmetryMethod.Paper, FindsCentre: false };
        return analyse(new Scene(new AnalysisImage(picture, cancellation, needsColours)), options);
    }
}
