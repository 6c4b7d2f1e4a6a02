using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using static System.FormattableString;

namespace NegSymmetry.Learning;

/// <summary>Finds the part that some pictures have in common, and where it lies in each.</summary>
internal sealed class DesignFit(TrainingSet training, LearningHints hints)
{
    /// <summary>By default the working radius is at most this, unless the teeth need more.</summary>
    private const int UsualRadius = 186;

    /// <summary>A longer part than this has one clear turn, and its polar grids would be large.</summary>
    private const double LeastBulk = 0.5;

    private const int RadiusPerTooth = 3;

    public (Design Design, Dictionary<int, Placing> Placings, bool HasFixtures) Fit(Design design, List<int> numbers)
    {
        List<(int Number, Found Result)> found = training.Study(numbers, design.Mix, (_, scene) =>
        {
            GreyPicture picture = scene.Picture;
            Placing placing = design.Locator.Best(scene, design);
            Pose around = placing.Pose with { Radius = 1.1 * placing.Pose.Radius };
            double scale = placing.Pose.Radius / design.Part.Radius;
            return new Found(placing, design.Registration.GreyAround(picture, around, scale).Kept());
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
            throw training.Refusal(
                Invariant($"The pictures do not show one kind of good part: only {agreeing} of {readable} agree."));
        }
    }

    public static int WorkingRadius(double radius, int order, Region region)
    {
        int wanted = region.KeepsResolution ? region.Resolution / 2 : Math.Max(UsualRadius, RadiusPerTooth * order);
        return (int)Scalar.Clamp(Math.Min(radius, wanted), Patch.LeastRadius, Patch.MostRadius);
    }

    /// <summary>
    /// Turns the parts into line, and reads the design from their median. Their placings follow its centre and radius.
    /// </summary>
    private (Design Design, bool HasFixtures) Merge(Design design, Found[] parts)
    {
        using var scratch = Scratch.Open();
        Template template = design.Registration.Fine;
        GroupAlignment alignment = !IsFitted(design) || design.Cells.Bulk < LeastBulk
            ? new GroupAlignment([.. parts.Select(part => part.Placing.Turn)], 0, HasFixtures: false)
            : GroupAlignment.Of([.. parts.Select(part => template.Unturned(part.Grey, part.Placing))], design.HighestOrder);

        // Square cells lie along the design, so that keeps its direction.
        double upright = design.Locator.IsRound ? 0 : parts[0].Placing.Turn - alignment.Turns[0];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = parts[i] with { Placing = parts[i].Placing with { Turn = alignment.Turns[i] + upright } };
        }

        Patch median = MedianOf(parts, design.Part.Size);
        var survey = PartSurvey.OfPatch(median, hints.Region, design.Locator);
        for (int i = 0; i < parts.Length; i++)
        {
            Placing placing = parts[i].Placing;
            parts[i] = parts[i] with { Placing = placing.Then(placing with { Pose = survey.Pose, Turn = 0 }, median) };
        }

        Pose pose = design.Pose with { Radius = Quantiles.Median(parts.Select(part => part.Placing.Pose.Radius)) };
        int order = survey.Rings.Select(ring => ring.Group.Order).Append(survey.Group.Order).Max();
        Cells? square = design.Cells as SquareCells;
        median = square is null ? MedianOf(parts, PatchSize.Round(WorkingRadius(pose.Radius, order, hints.Region))) : median;
        var merged = new Design(median.Kept(), pose, design.Mix, survey.Group, survey.Rings, design.Locator, square);
        return (merged, alignment.HasFixtures);
    }

    /// <summary>Whether its part is turned, moved and scaled until it lines up.</summary>
    private static bool IsFitted(Design design) => design.Locator is { LinesUp: true, HasBackground: true };

    private static Patch MedianOf(Found[] parts, PatchSize size) =>
        Patch.Median([.. parts.Select(part => Patch.Cut([part.Grey], part.Placing, size))]);

    /// <summary>A part's placing, and the grey levels around it.</summary>
    private sealed record Found(Placing Placing, PixelPlane Grey);
}
