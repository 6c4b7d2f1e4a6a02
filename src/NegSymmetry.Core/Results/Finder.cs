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
    public static SymmetryFinding Find(GreyPicture picture, SymmetryOptions options)
    {
        if (Region.IsTooSmall(picture))
        {
            var frame = new Pose(picture.Middle, picture.RoomAround(picture.Middle));
            return new SymmetryFinding(Group.None, Group.None, frame)
            {
                Warnings = ["The picture is too small to show a symmetry."],
            };
        }

        var evidence = new List<string>();
        int limit = options.OrderLimit;
        return options.Method == SymmetryMethod.Paper
            ? ByPaper(picture, DiscOf(picture, options, options.ResolutionFor(limit), evidence), options, evidence)
            : Refined(picture, Detector.Detect(picture, options.ToRegion(limit), evidence), options, evidence);
    }

    public static List<SymmetryFinding> FindAll(GreyPicture picture, SymmetryOptions options)
    {
        if (Region.IsTooSmall(picture) || !options.FindsCentre)
        {
            return [Find(picture, options)];
        }

        SymmetryFinding Describe(Detection detection, List<string> evidence) => options.Method == SymmetryMethod.Paper
            ? ByPaper(picture, detection.Extent with { View = default }, options, evidence)
            : Refined(picture, detection, options, evidence);
        Region region = options.ToRegion(Math.Max(options.OrderLimit, SymmetryOptions.RefinedMaxOrder));
        return Detector.DetectAll(picture, region, Describe);
    }

    private static SymmetryFinding ByPaper(GreyPicture picture, Pose disc, SymmetryOptions options, List<string> evidence)
    {
        var curves = NegentropyCurves.Of(picture, disc, options.ResolutionFor(options.OrderLimit));
        bool blank = curves.Baseline == 0;
        Group group = blank
            ? Group.None
            : PaperDetector.Detect(curves, options.OrderLimit, options.Tolerance, options.AngleStep, evidence);
        double error = curves.ErrorOf(group), score = group.Type == SymmetryType.None ? 0 : Math.Max(0, 1 - error);
        (group, score) = score < options.MinScore ? (Group.None, 0) : (group, score);
        return new SymmetryFinding(group, group, disc)
        {
            Score = score,
            Baseline = curves.Baseline,
            RelativeError = score == 0 ? 0 : error,
            Evidence = evidence,
            Warnings = blank ? [NegentropyCurve.BlankWarning] : [],
        };
    }

    private static SymmetryFinding Refined(
        GreyPicture picture, Detection detection, SymmetryOptions options, List<string> evidence)
    {
        Candidate candidate = detection.Candidate;
        Group group = detection.Group;
        if (detection.IsNamed && candidate.Score < options.MinScore)
        {
            evidence.Add(Invariant($"{group.Name} rejected: its score of {candidate.Score:F3} is below {options.MinScore}."));
            group = Group.None;
        }

        Region region = options.ToRegion(options.OrderLimit);
        Group exact = Exactness.Of(picture, detection with { Group = group }, region, options.Tolerance, evidence);

        // A pattern in a ring may hold little of the power. If it is exact, it is what a person names.
        bool isSameDisc = detection.Pose.View.IsFrontal && !Exactness.LeavesOutDrawing(picture, detection, region);
        group = group.Order == 0 && exact.Order > 1 && isSameDisc ? exact : group;

        Group capped = group.Within(options.OrderLimit);
        var curves = new NegentropyCurves(detection.Closeup.Relief.Smooth, detection.Pose, picture.Cancellation);
        View view = group == Group.None ? default : detection.Pose.View.Without(picture.PixelView);
        Pose pose = detection.Extent with { View = view };
        return new SymmetryFinding(capped, exact.Within(options.OrderLimit), pose)
        {
            Score = capped.Type == SymmetryType.None ? 0 : candidate.Score,
            PValue = detection.IsBlank ? 1 : candidate.PValue,
            AxisLength = capped is { Order: 1, Axis: not null } ? 2 * (candidate.Strip?.HalfLength ?? pose.Radius) : null,
            Baseline = curves.Baseline,
            RelativeError = curves.ErrorOf(capped),
            IsCapped = capped.Order != group.Order,
            Evidence = evidence,
            Warnings = detection.IsBlank
                ? [NegentropyCurve.BlankWarning]
                : [.. WarningsOf(candidate with { Group = group }, options.OrderLimit)],
        };
    }

    public static RingFindings FindRings(GreyPicture picture, SymmetryOptions options)
    {
        Region.RequireSize(picture);
        var evidence = new List<string>();
        return Split(picture, Detector.Detect(picture, options.ToRegion(options.OrderLimit), evidence), options, evidence);
    }

    public static List<RingFindings> FindAllRings(GreyPicture picture, SymmetryOptions options)
    {
        Region.RequireSize(picture);
        Region region = options.ToRegion(options.OrderLimit);
        return Detector.DetectAll(picture, region, (detection, evidence) => Split(picture, detection, options, evidence));
    }

    private static RingFindings Split(GreyPicture picture, Detection detection, SymmetryOptions options, List<string> evidence)
    {
        int limit = options.OrderLimit;
        Region region = options.ToRegion(limit);
        if (detection.IsBlank)
        {
            var whole = new RingFinding(detection.Candidate with { Group = Group.None, Evidence = 0 }, limit);
            return new RingFindings([whole], evidence, [NegentropyCurve.BlankWarning]);
        }

        List<Candidate> rings = RingFinder.Of(picture, detection.Extent, region, options.MinScore, evidence);
        List<string> warnings = [.. rings.SelectMany(ring => WarningsOf(ring, limit))];
        return new RingFindings(rings.ConvertAll(ring => new RingFinding(ring, limit)), evidence, warnings);
    }

    private static IEnumerable<string> WarningsOf(Candidate candidate, int limit)
    {
        int order = candidate.Group.Order;
        if (order > limit)
        {
            int divisor = candidate.Group.Within(limit).Order;
            yield return Invariant($"The order is {order}, above the limit of {limit}; ")
                + Invariant($"it is reported as its divisor {divisor}. -MaxOrder raises the limit.");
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
        Region region = options.ToRegion(Math.Max(resolution / 2, SymmetryOptions.RefinedMaxOrder));
        return Detector.Detect(picture, region, evidence).Extent with { View = default };
    }
}
