using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;

namespace NegSymmetry.Learning;

/// <summary>The images that agree with a design, and the part's match in each.</summary>
/// <param name="Training">Without those that do not agree.</param>
/// <param name="Tried">The numbers of the images that were registered, whether they agree or not.</param>
/// <param name="Design">The design.</param>
/// <param name="Matches">By the image's number.</param>
/// <param name="HasFixtures">Whether something stands still while the part rotates, as a jaw does.</param>
internal sealed record RegisteredSet(
    TrainingSet Training, List<int> Tried, Design Design, Dictionary<int, PartMatch> Matches, bool HasFixtures);

/// <summary>Builds the template of a part by registering some images with each other, and gives its match in each.</summary>
internal sealed class DesignFit(TrainingSet training, LearningHints hints)
{
    /// <summary>By default the working radius is at most this, unless the teeth need more.</summary>
    private const int TypicalRadius = 186;

    /// <summary>A longer part than this has one clear rotation, and its polar grids would be large.</summary>
    private const double MinBulk = 0.5;

    private const int RadiusPerTooth = 3;

    public RegisteredSet Fit(Design design, List<int> numbers)
    {
        List<(int Number, MatchedCrop Result)> found = training.Images.Study(numbers, design.Mix, (_, scene) =>
        {
            AnalysisImage image = scene.Image;
            PartMatch match = design.Locator.FindBest(scene, design);
            Pose around = match.Pose with { Radius = 1.1 * match.Pose.Radius };
            double scale = match.Pose.Radius / design.Template.Radius;
            return new MatchedCrop(match, design.Registration.GreyAround(image, around, scale).Unpooled());
        });

        training.RequireMajority(found.Count, numbers);
        double typical = Quantiles.Median(found.Select(each => each.Result.Match.Correlation));
        double min = design.Locator.LeastCorrelation(typical);
        TrainingSet agreeing = training.Without(found.Select(each =>
            (each.Number, each.Result.Match.Correlation < min ? "It does not show the same part as the others." : null)));
        found.RemoveAll(each => each.Result.Match.Correlation < min);
        agreeing.RequireMajority(found.Count, numbers);

        // The first template is one image's, with its glare and its jaws. The second is the median of all.
        MatchedCrop[] parts = [.. found.Select(each => each.Result)];
        (design, _) = Merge(design, parts);
        MatchedCrop Refined(MatchedCrop part) =>
            IsFitted(design) ? part with { Match = design.Registration.Refine(part.Grey, part.Match) } : part;
        training.Images.Each(parts.Length, i => parts[i] = Refined(parts[i]));
        (design, bool hasFixtures) = Merge(design, parts);
        var matches = Enumerable.Range(0, parts.Length).ToDictionary(i => found[i].Number, i => parts[i].Match);
        return new RegisteredSet(agreeing, numbers, design, matches, hasFixtures);
    }

    public static int WorkingRadius(double radius, int order, SearchRegion region)
    {
        int wanted = region.KeepsResolution ? region.Resolution / 2 : Math.Max(TypicalRadius, RadiusPerTooth * order);
        return (int)Scalar.Clamp(Math.Min(radius, wanted), Patch.MinRadius, Patch.MaxRadius);
    }

    /// <summary>
    /// Aligns the parts' angles, and takes the design from their median. Their matches follow its centre and radius.
    /// </summary>
    private (Design Design, bool HasFixtures) Merge(Design design, MatchedCrop[] parts)
    {
        using var scratch = Scratch.Open();
        Template template = design.Registration.Fine;
        JointAlignment alignment = !IsFitted(design) || design.Cells.RelativeSize < MinBulk
            ? new JointAlignment([.. parts.Select(part => part.Match.Angle)], 0, HasFixtures: false)
            : JointAlignment.Align([.. parts.Select(part => template.Unrotated(part.Grey, part.Match))], design.HighestOrder);

        // Square cells lie along the design, so that keeps its direction.
        double upright = design.Locator.IsRound ? 0 : parts[0].Match.Angle - alignment.Angles[0];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = parts[i] with { Match = parts[i].Match with { Angle = alignment.Angles[i] + upright } };
        }

        Patch median = MedianOf(parts, design.Template.Size);
        var survey = PartSurvey.SurveyPatch(median, hints.Region, design.Locator);
        for (int i = 0; i < parts.Length; i++)
        {
            PartMatch match = parts[i].Match;
            parts[i] = parts[i] with { Match = match.Compose(match with { Pose = survey.Pose, Angle = 0 }, median) };
        }

        Pose pose = design.Pose with { Radius = Quantiles.Median(parts.Select(part => part.Match.Pose.Radius)) };
        int order = survey.Rings.Select(ring => ring.Group.Order).Append(survey.Group.Order).Max();
        Cells? square = design.Cells as SquareCells;
        median = square is null ? MedianOf(parts, PatchSize.Round(WorkingRadius(pose.Radius, order, hints.Region))) : median;
        var merged = new Design(median.Unpooled(), pose, design.Mix, survey.Group, survey.Rings, design.Locator, square);
        return (merged, alignment.HasFixtures);
    }

    /// <summary>Whether its part is registered by a similarity transform.</summary>
    private static bool IsFitted(Design design) => design.Locator is { IsRegistered: true, HasBackground: true };

    private static Patch MedianOf(MatchedCrop[] parts, PatchSize size) =>
        Patch.Median([.. parts.Select(part => Patch.Extract([part.Grey], part.Match, size))]);

    /// <summary>A part's pose, and the grey levels around it.</summary>
    private sealed record MatchedCrop(PartMatch Match, PixelPlane Grey);
}
