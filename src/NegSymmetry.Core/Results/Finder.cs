using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Paper;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using static System.FormattableString;

namespace NegSymmetry;

/// <summary>Runs either method on a picture and puts its finding together.</summary>
internal static class Finder
{
    private const string BlankWarning = NegentropyCurve.BlankWarning;

    public static SymmetryFinding Find(GreyPicture picture, SymmetryOptions options)
    {
        if (Region.IsTooSmall(picture))
        {
            var frame = new Pose(picture.Middle, picture.RoomAround(picture.Middle));
            return new SymmetryFinding(Group.None, Group.None, frame) { Warnings = ["The picture is too small to show a symmetry."] };
        }

        var evidence = new List<string>();
        return options.Method == SymmetryMethod.Paper
            ? ByPaper(picture, DiscOf(picture, options, options.ResolutionFor(options.OrderLimit), evidence), options, evidence)
            : Refined(picture, Subject.Of(picture, options.ToRegion(options.OrderLimit), evidence), options, evidence);
    }

    public static List<SymmetryFinding> FindAll(GreyPicture picture, SymmetryOptions options)
    {
        if (Region.IsTooSmall(picture) || !options.FindsCentre)
        {
            return [Find(picture, options)];
        }

        SymmetryFinding Describe(Subject subject, List<string> evidence) => options.Method == SymmetryMethod.Paper
            ? ByPaper(picture, subject.Extent with { View = default }, options, evidence)
            : Refined(picture, subject, options, evidence);
        return Subject.All(picture, options.ToRegion(Math.Max(options.OrderLimit, SymmetryOptions.RefinedMaxOrder)), Describe);
    }

    private static SymmetryFinding ByPaper(GreyPicture picture, Pose disc, SymmetryOptions options, List<string> evidence)
    {
        var curves = NegentropyCurves.Of(picture, disc, options.ResolutionFor(options.OrderLimit));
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

    private static SymmetryFinding Refined(GreyPicture picture, Subject subject, SymmetryOptions options, List<string> evidence)
    {
        Candidate candidate = subject.Candidate;
        Group group = subject.Group;
        if (subject.IsNamed && candidate.Score < options.MinScore)
        {
            evidence.Add(Invariant($"{group.Name} rejected: its score of {candidate.Score:F3} is below the minimum of {options.MinScore}."));
            group = Group.None;
        }

        // On a flat background everything drawn belongs to the picture, so a symmetry that leaves some of it out is not exact.
        bool partial = picture.Backdrop is not null && options is { IsConfined: false, FindsCentre: true } && !candidate.Proposal.IsWhole;
        Group exact = partial ? Group.None : Exactness.Of(picture, subject with { Group = group }, options.Tolerance, evidence);
        group = group.Order == 0 && exact.Order > 1 && subject.Pose.View.IsFrontal ? exact : group;
        Group capped = group.Within(options.OrderLimit);
        var curves = new NegentropyCurves(subject.Closeup.Relief.Smooth, subject.Pose, picture.Cancellation);
        Pose pose = subject.Extent with { View = group == Group.None ? default : subject.Pose.View.Without(picture.PixelView) };
        return new SymmetryFinding(capped, exact.Within(options.OrderLimit), pose)
        {
            Score = capped.Type == SymmetryType.None ? 0 : candidate.Score,
            PValue = subject.IsBlank ? 1 : candidate.PValue,
            AxisLength = capped.Order == 1 && capped.Axis is not null ? 2 * (candidate.Strip?.HalfLength ?? pose.Radius) : null,
            Baseline = curves.Baseline,
            RelativeError = curves.ErrorOf(capped),
            IsCapped = capped.Order != group.Order,
            Evidence = evidence,
            Warnings = subject.IsBlank ? [BlankWarning] : [.. WarningsOf(candidate with { Group = group }, options.OrderLimit)],
        };
    }

    public static RingFindings FindRings(GreyPicture picture, SymmetryOptions options)
    {
        Region.RequireSize(picture);
        var evidence = new List<string>();
        return Split(picture, Subject.Of(picture, options.ToRegion(options.OrderLimit), evidence), options, evidence);
    }

    public static List<RingFindings> FindAllRings(GreyPicture picture, SymmetryOptions options)
    {
        Region.RequireSize(picture);
        return Subject.All(picture, options.ToRegion(options.OrderLimit), (subject, evidence) => Split(picture, subject, options, evidence));
    }

    private static RingFindings Split(GreyPicture picture, Subject subject, SymmetryOptions options, List<string> evidence)
    {
        int limit = options.OrderLimit;
        Region region = options.ToRegion(limit);
        if (subject.IsBlank)
        {
            return new RingFindings([new RingFinding(subject.Candidate with { Group = Group.None, Evidence = 0 }, limit)], evidence, [BlankWarning]);
        }

        List<Candidate> rings = RingFinder.Of(picture, subject.Extent, region, options.MinScore, evidence);
        return new RingFindings(rings.ConvertAll(ring => new RingFinding(ring, limit)), evidence, [.. rings.SelectMany(ring => WarningsOf(ring, limit))]);
    }

    private static IEnumerable<string> WarningsOf(Candidate candidate, int limit)
    {
        int order = candidate.Group.Order;
        if (order > limit)
        {
            int divisor = candidate.Group.Within(limit).Order;
            yield return Invariant($"The order is {order}, above the limit of {limit}; it is reported as its divisor {divisor}. -MaxOrder raises the limit.");
        }

        if (order > 1 && candidate.IsInDoubt)
        {
            yield return Invariant($"The count of {order} is in doubt: a count next to it fits nearly as well.");
        }
    }

    public static NegentropyCurve Rotational(GreyPicture picture, SymmetryOptions options) =>
        CurveTracer.Rotational(CurvesOf(picture, options), options.MaxOrder ?? SymmetryOptions.PaperMaxOrder, options.Tolerance);

    public static NegentropyCurve Reflectional(GreyPicture picture, SymmetryOptions options) =>
        CurveTracer.Reflectional(CurvesOf(picture, options), options.AngleStep, options.Tolerance);

    private static NegentropyCurves CurvesOf(GreyPicture picture, SymmetryOptions options)
    {
        Region.RequireSize(picture);
        int resolution = options.ResolutionFor(options.MaxOrder ?? SymmetryOptions.PaperMaxOrder);
        return NegentropyCurves.Of(picture, DiscOf(picture, options, resolution, []), resolution);
    }

    /// <summary>The disc alone, for the paper's method and its curves.</summary>
    private static Pose DiscOf(GreyPicture picture, SymmetryOptions options, int resolution, List<string> evidence)
    {
        if (!options.FindsCentre)
        {
            return options.ToRegion(1).Fixed(picture);
        }

        using var scratch = Scratch.Open();
        var subject = Subject.Of(picture, options.ToRegion(Math.Max(resolution / 2, SymmetryOptions.RefinedMaxOrder)), evidence);
        return subject.Extent with { View = default };
    }
}
