using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Paper;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>Runs either method on a picture and puts its finding together.</summary>
internal static class Finder
{
    public const string BlankWarning = "The picture is blank.";

    public static string CappedWarning(Group group, int limit) =>
        Invariant($"The order is {group.Order}, above the limit of {limit}; it is reported as its divisor {group.Within(limit).Order}.");

    public static SymmetryFinding Find(GreyPicture picture, SymmetryOptions options)
    {
        if (RegionChoice.IsTooSmall(picture))
        {
            var frame = new Pose(picture.Middle, picture.RoomAround(picture.Middle));
            return new SymmetryFinding(Group.None, Group.None, frame) { Warnings = ["The picture is too small to show a symmetry."] };
        }

        return options.Method == SymmetryMethod.Paper ? ByPaper(picture, options) : Refined(picture, options);
    }

    private static SymmetryFinding ByPaper(GreyPicture picture, SymmetryOptions options)
    {
        var evidence = new List<string>();
        int resolution = options.ResolutionFor(options.OrderLimit);
        Pose disc = DiscOf(picture, options, resolution, evidence);
        var curves = NegentropyCurves.Of(picture, disc, resolution);
        bool blank = curves.Baseline == 0;
        Group group = blank ? Group.None : PaperDetector.Detect(curves, options.OrderLimit, options.Tolerance, options.AngleStep, evidence);
        double error = curves.ErrorOf(group), score = group.Type == SymmetryType.None ? 0 : Math.Max(0, 1 - error);
        (group, score) = score < options.MinScore ? (Group.None, 0) : (group, score);
        return new SymmetryFinding(group, group, disc)
        {
            Score = score,
            Baseline = curves.Baseline,
            RelativeError = score == 0 ? 0 : error,
            Evidence = evidence,
            Warnings = blank ? [BlankWarning] : [],
        };
    }

    private static SymmetryFinding Refined(GreyPicture picture, SymmetryOptions options)
    {
        var evidence = new List<string>();
        var subject = Subject.Of(picture, options, options.ResolutionFor(options.OrderLimit), evidence);
        var curves = new NegentropyCurves(subject.Work.Relief.Smooth, subject.Pose, picture.Cancellation);
        Match match = subject.Match;
        if (match.Group.Type != SymmetryType.None && match.Score < options.MinScore)
        {
            evidence.Add(Invariant($"{match.Group.Name} rejected: its score of {match.Score:F3} is below the minimum of {options.MinScore}."));
            match = match with { Group = Group.None };
        }

        // On a flat background everything drawn belongs to the picture, so a symmetry that leaves some of it out is not exact.
        bool partial = picture.Backdrop is not null && options is { IsConfined: false, FindsCentre: true } && subject.Object is not { Share: >= Thresholds.WholeDrawingShare };
        Group exact = partial ? Group.None : new Exactness(subject.Work, subject.Pose, options.Tolerance, picture.Quantum, evidence).Largest(match);
        Group group = match.Group.Order == 0 && exact.Order > 1 ? exact : match.Group, capped = group.Within(options.OrderLimit);
        return new SymmetryFinding(capped, exact.Within(options.OrderLimit), subject.Pose with { Radius = subject.Radius })
        {
            Score = capped.Type == SymmetryType.None ? 0 : match.Score,
            Baseline = curves.Baseline,
            RelativeError = curves.ErrorOf(capped),
            IsCapped = capped.Order != group.Order,
            Evidence = evidence,
            Warnings = subject.IsBlank ? [BlankWarning] : capped.Order != group.Order ? [CappedWarning(group, options.OrderLimit)] : [],
        };
    }

    /// <summary>The disc alone, for the paper's method and its curves.</summary>
    public static Pose DiscOf(GreyPicture picture, SymmetryOptions options, int resolution, List<string> evidence)
    {
        if (!options.FindsCentre)
        {
            return RegionChoice.Fixed(picture, options);
        }

        using var scratch = Scratch.Open();
        var subject = Subject.Of(picture, options, Math.Max(resolution, options.ResolutionFor(SymmetryOptions.RefinedMaxOrder)), evidence);
        return subject.Extent;
    }
}
