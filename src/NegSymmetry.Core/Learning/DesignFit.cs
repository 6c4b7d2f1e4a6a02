using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Learning;

/// <summary>Finds the part that some pictures have in common, and where it lies in each.</summary>
internal sealed class DesignFit(TrainingSet training, LearningHints hints)
{
    /// <summary>
    /// The number of pictures that are searched for a part. The one whose part the others share best starts the model.
    /// </summary>
    private const int Probes = 7;

    /// <summary>By default the working radius is at most this, unless the teeth need more.</summary>
    private const int UsualRadius = 224;

    private const int RadiusPerTooth = 3;

    public (Design Design, Dictionary<int, Placing> Placings, bool HasFixtures) Fit(List<int> numbers)
    {
        Design design = Start();
        List<(int Number, Found Result)> found = training.Study(numbers, design.Mix, (_, scene) =>
        {
            GreyPicture picture = scene.Picture;
            Placing placing = design.Locator.Best(scene, design);
            Pose around = placing.Pose with { Radius = 1.1 * placing.Pose.Radius };
            double scale = placing.Pose.Radius / design.Part.Radius;
            return new Found(placing, picture.Around(around.Centre, Patch.Reach * around.Reach, scale).Kept());
        });

        RequireMajority(training, found.Count, numbers);
        double usual = Quantiles.Median(found.Select(each => each.Result.Placing.Correlation));
        double least = design.Locator.LeastCorrelation(usual);
        foreach (int number in found.Where(each => each.Result.Placing.Correlation < least).Select(each => each.Number))
        {
            training.Omit(number, "It does not show the same part as the others.");
        }

        found.RemoveAll(each => each.Result.Placing.Correlation < least);
        RequireMajority(training, found.Count, numbers);

        // The first design is one picture's, with its glare and its jaws. The second is the median of all.
        Found[] parts = [.. found.Select(each => each.Result)];
        (design, _) = Merge(design, parts);
        Found Settled(Found part) =>
            IsFitted(design) ? part with { Placing = design.Registration.Settle(part.Grey, part.Placing) } : part;
        training.Each(parts.Length, i => parts[i] = Settled(parts[i]));
        (design, bool hasFixtures) = Merge(design, parts);
        return (design, Enumerable.Range(0, parts.Length).ToDictionary(i => found[i].Number, i => parts[i].Placing), hasFixtures);
    }

    /// <exception cref="ModelException">At most half of the readable ones among these pictures agree.</exception>
    public static void RequireMajority(TrainingSet training, int agreeing, List<int> numbers)
    {
        int unreadable = training.Omitted.Count(picture => picture.Error is not null && numbers.Contains(picture.Index));
        int readable = numbers.Except(training.Repeated).Count() - unreadable;
        if (2 * agreeing <= readable)
        {
            throw Failure(
                training, Invariant($"The pictures do not show one kind of good part: only {agreeing} of {readable} agree."));
        }
    }

    /// <summary>The two kinds that were noticed, or else the pictures that agree and those that do not.</summary>
    private static IReadOnlyList<IReadOnlyList<int>> KindsOf(TrainingSet training)
    {
        int[] others = [.. training.Omitted.Where(picture => picture.Error is null).Select(picture => picture.Index)];
        bool areTwo = training.Kinds.Count == 0 && others.Length > 1 && training.Remaining.Count > 1;
        return areTwo ? [[.. training.Remaining.OrderBy(number => number)], others] : training.Kinds;
    }

    private static ModelException Failure(TrainingSet training, string message) =>
        new(ModelFault.NoCommonPart, message) { Omitted = training.Omitted, Kinds = KindsOf(training) };

    /// <summary>The design of the one picture that the others are most like.</summary>
    private Design Start()
    {
        List<(int Number, (Design? Design, bool IsClear) Result)> probes = [];
        while (probes.Count == 0 && training.Remaining.Count > 0)
        {
            probes = training.Study(training.Some(Probes), null, (_, scene) => DesignOf(scene));
        }

        Design[] designs = [.. probes.Select(probe => probe.Result.Design).OfType<Design>()];
        if (designs.Length == 0)
        {
            throw Failure(training, probes.Count == 0
                ? "There is no picture to learn from."
                : "The pictures are blank.");
        }

        Locator usual = designs.GroupBy(design => design.Locator).OrderByDescending(kind => kind.Count()).First().Key;
        designs = Array.FindAll(designs, design => design.Locator == usual);
        RequireOneOrder([.. probes.Where(probe => probe.Result.IsClear).Select(probe => probe.Result.Design!.Group.Order)]);
        List<int> numbers = probes.ConvertAll(probe => probe.Number);
        double[][] correlation = [.. training.Study(numbers, designs[0].Mix, (_, scene) =>
            Array.ConvertAll(designs, design => design.Locator.Best(scene, design).Correlation)).Select(each => each.Result)];

        // A design of the hub alone fits every picture well, so one that covers more of the part is worth more.
        double usualRadius = Quantiles.Median(designs.Select(design => design.Pose.Radius));
        double Worth(int i) =>
            Quantiles.Median(correlation.Select(row => row[i])) * Math.Min(1, designs[i].Pose.Radius / usualRadius);
        int best = Enumerable.Range(0, designs.Length).OrderByDescending(Worth).First();
        double[] ascending = [.. correlation.Select(row => row[best]).OrderBy(each => each)];

        // A kind of subject lines up if three quarters of its pictures do.
        bool isLoose = usual == SubjectLocator.Instance && ascending[ascending.Length / 4] < SubjectLocator.GoodFit;
        return isLoose ? designs[best].With(OutlineLocator.Instance) : designs[best];
    }

    /// <summary>
    /// Wheels, fans and washers are alike enough in their rims to be merged, so their orders must agree too. A part whose
    /// pattern is faint may pass for round, and one of ten spokes for one of five.
    /// </summary>
    private void RequireOneOrder(int[] orders)
    {
        int Agreeing(int order) => orders.Count(other => other == 0 || other == order || other == 2 * order);
        if (orders.Distinct().Count() > 2 && 2 * orders.Max(Agreeing) <= orders.Length)
        {
            string listed = string.Join(", ", orders);
            throw Failure(training, $"The pictures do not show one kind of part: they have the orders {listed}.");
        }
    }

    private (Design? Design, bool IsClear) DesignOf(Scene scene)
    {
        GreyPicture picture = scene.Picture;
        if (PartSurvey.Of(scene, hints.Region) is not PartSurvey part)
        {
            return default;
        }

        // All later parts are seen through this view. A lean without foreshortening may be this part's own, or come from a
        // glint on it, so it is taken for the camera's only if there are other pictures to try it on.
        Pose pose = part.Pose.View.IsForeshortened || training.Count > 1 ? part.Pose : part.Pose with { View = default };
        int radius = WorkingRadius(pose.Radius, part.Group.Order);
        Patch patch = AlignedPatch.Of(picture, new Placing(pose, 0), radius).Patch.Kept();
        return (new Design(patch, pose, picture.Mix, part.Group, [], part.Locator), part.IsClear);
    }

    private int WorkingRadius(double radius, int order)
    {
        int wanted = hints.Region.KeepsResolution ? hints.Region.Resolution / 2 : Math.Max(UsualRadius, RadiusPerTooth * order);
        return (int)Scalar.Clamp(Math.Min(radius, wanted), Patch.LeastRadius, Patch.MostRadius);
    }

    /// <summary>
    /// Turns the parts into line, and reads the design from their median. Their placings follow its centre and radius.
    /// </summary>
    private (Design Design, bool HasFixtures) Merge(Design design, Found[] parts)
    {
        using var scratch = Scratch.Open();
        Template template = design.Registration.Fine;
        GroupAlignment alignment = !IsFitted(design)
            ? new GroupAlignment([.. parts.Select(part => part.Placing.Turn)], 0, HasFixtures: false)
            : GroupAlignment.Of([.. parts.Select(part => template.Unturned(part.Grey, part.Placing))], design.HighestOrder);
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = parts[i] with { Placing = parts[i].Placing with { Turn = alignment.Turns[i] } };
        }

        Patch median = MedianOf(parts, design.Part.Radius);
        var survey = PartSurvey.OfPatch(median, hints.Region, design.Locator);
        for (int i = 0; i < parts.Length; i++)
        {
            Placing placing = parts[i].Placing;
            parts[i] = parts[i] with { Placing = placing.Then(placing with { Pose = survey.Pose, Turn = 0 }, median) };
        }

        Pose pose = design.Pose with { Radius = Quantiles.Median(parts.Select(part => part.Placing.Pose.Radius)) };
        int radius = WorkingRadius(pose.Radius, survey.Rings.Select(ring => ring.Group.Order).Append(survey.Group.Order).Max());
        var merged = new Design(MedianOf(parts, radius).Kept(), pose, design.Mix, survey.Group, survey.Rings, design.Locator);
        return (merged, alignment.HasFixtures);
    }

    /// <summary>Whether its part is turned, moved and scaled until it lines up.</summary>
    private static bool IsFitted(Design design) => design.Locator is { LinesUp: true, HasBackground: true };

    private static Patch MedianOf(Found[] parts, int radius) =>
        Patch.Median([.. parts.Select(part => Patch.Cut([part.Grey], part.Placing, radius))]);

    /// <summary>A part's placing, and the grey levels around it.</summary>
    private sealed record Found(Placing Placing, PixelPlane Grey);
}
