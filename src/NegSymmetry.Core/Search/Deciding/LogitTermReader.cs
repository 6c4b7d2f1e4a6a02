using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>Computes the logit terms of the candidates in one region of interest.</summary>
internal sealed class LogitTermReader
{
    /// <summary>The working size at which twins are matched.</summary>
    public const int Side = 96;

    /// <summary>The evidence of circles from which their fraction of the power is believed.</summary>
    private const double MinRoundEvidence = 15;

    /// <summary>A higher order than this gives no more reason to name it.</summary>
    private const int MostCountedOrder = 24;

    private readonly AnalysisImage _image;
    private readonly RegionOfInterest _roi;
    private readonly LevelMatch _levels;
    private readonly Silhouette? _silhouette;
    private readonly float[] _centralCorners;
    private readonly Lazy<PooledMirror> _pooled;

    /// <param name="image">The image.</param>
    /// <param name="roi">What the answer is about.</param>
    /// <param name="pooled">That of the same region of interest, if a proposer shares it.</param>
    public LogitTermReader(AnalysisImage image, RegionOfInterest roi, Lazy<PooledMirror>? pooled = null)
    {
        (_image, _roi, _pooled) = (image, roi, pooled ?? new Lazy<PooledMirror>(() => new PooledMirror(image, roi)));
        PixelPlane[] colours = image.ReadStretchedColour(roi.WindowAt(Side));
        (Edges, _levels) = (new EdgeMatch(image, colours, roi.Contains), new LevelMatch(image, colours, roi.Contains));
        _silhouette = roi.Foreground is Blob blob ? new(image, ForegroundCoverage.Coarse(image, blob, Side), roi.Contains) : null;

        float[] corners = Edges.CornerWeights();
        _centralCorners = Edges.WeightedNear(roi.Disc.Centre, roi.Disc.Radius, corners);
        double aspect = roi.Foreground is null ? image.Width / (double)image.Height : roi.Foreground.Ellipse.View.Aspect;
        ImageTerms = new()
        {
            [LogitTerm.Constant] = 1,
            [LogitTerm.EdgeLength] = Math.Log((1.0 + Edges.Length) / (4 * Side)),
            [LogitTerm.Straightness] = 1 - (corners.Sum() / (Edges.Gradients.Sum() + 1e-20)),
            [LogitTerm.Elongation] = Math.Abs(Math.Log(Math.Max(0.1, aspect))),
            [LogitTerm.HasSilhouette] = _silhouette is null ? 0 : 1,
            [LogitTerm.Intricacy] = _silhouette is null ? 0 : Math.Log(0.1 + _silhouette.IsoperimetricRatio),
            [LogitTerm.LogRoundOverlap] = LogDeficit(_silhouette?.Overlap(Group.Circle, new Pose(_silhouette.Centroid, 1)) ?? 0),
        };
    }

    public EdgeMatch Edges { get; }

    /// <summary>The terms that are the same for every candidate.</summary>
    public Dictionary<LogitTerm, double> ImageTerms { get; }

    public static CandidateKinds KindOf(AnalysisImage image) =>
        image.IsDrawing ? CandidateKinds.InDrawing : CandidateKinds.InPhotograph;

    /// <summary>The terms of a symmetry that was missed. It is likelier where a candidate was nearly significant.</summary>
    public static Dictionary<LogitTerm, double> OfMissed(List<Candidate> disallowed, Dictionary<LogitTerm, double> imageTerms)
    {
        double evidence = Scalar.Clamp(disallowed.Select(each => each.Evidence).DefaultIfEmpty().Max(), -4, 5);
        return new(imageTerms) { [LogitTerm.Evidence] = Scalar.Asinh(evidence / 4) };
    }

    /// <summary>Sets the terms that compare a candidate with its rivals.</summary>
    public static void AddRivalTerms(IReadOnlyList<RatedCandidate> entries)
    {
        double Max(Func<RatedCandidate, double> measure) => entries.Select(measure).DefaultIfEmpty().Max();
        double roundness = Max(each => each.Candidate.CircleEvidence > MinRoundEvidence ? each.Candidate.CircleScore : 0);
        foreach (RatedCandidate entry in entries)
        {
            bool IsRival(RatedCandidate other) =>
                other.Candidate.Group.Order != 1 && other.Candidate.Group.Order != entry.Candidate.Group.Order;
            double Gain(Func<RatedCandidate, double> matched)
            {
                double rival = Max(each => IsRival(each) ? matched(each) : 0);
                return Math.Max(-1, (matched(entry) - rival) / (1.05 - rival));
            }

            entry.Terms[LogitTerm.Gain] = Gain(each => each.Terms[LogitTerm.MatchedEdges]);
            entry.Terms[LogitTerm.InFrameGain] =
                Gain(each => each.MatchedInFrame * Math.Min(1, 2 * each.Terms[LogitTerm.SeenEdges]));
            entry.Terms[LogitTerm.OverlapGain] = Gain(each => each.Overlap);
            entry.Terms[LogitTerm.Roundness] = roundness;
        }
    }

    /// <summary>A candidate with the terms that it has by itself.</summary>
    public RatedCandidate Rate(Candidate candidate)
    {
        (Group group, Pose pose) = (candidate.Group, candidate.Pose);
        double? mirror = group.Order == 1 ? group.Axis : null;

        // The pooled planes are made at their first use, and must outlive the scope below.
        double pooled = mirror is null || _image.IsDrawing ? 0 : _pooled.Value.BestCorrelation(pose.Centre, mirror.Value);
        using var scratch = Scratch.Open();
        EdgeSimilarities match = Edges.Match(group, pose);
        (double seen, double matchedInFrame) = match.InFrame(Edges.Gradients);
        double correlation = _levels.Correlation(group, pose), overlap = _silhouette?.Overlap(group, pose) ?? 0;
        double balanced = mirror is double axis ? _silhouette?.BalancedOverlap(pose, axis) ?? 0 : 0;
        double width = candidate.Strip?.HalfWidth ?? pose.Radius;
        var terms = new Dictionary<LogitTerm, double>(ImageTerms)
        {
            [LogitTerm.Evidence] = Scalar.Asinh(candidate.Evidence / 4),
            [LogitTerm.Score] = candidate.Score,
            [LogitTerm.LogScoreDeficit] = -Math.Log(1.01 - Math.Min(1, candidate.Score)),
            [LogitTerm.Size] = Math.Log(Scalar.Clamp(width / _roi.Disc.Radius, 0.1, 1.2)),
            [LogitTerm.Offset] = Math.Min(1, candidate.OffsetOf(_roi.Disc.Centre) / _roi.Disc.Radius),
            [LogitTerm.LowOrder] = group.Order is 3 or 4 ? 1 : 0,
            [LogitTerm.LogOrder] = group.Order > 2 ? Math.Log(Math.Min(MostCountedOrder, group.Order)) : 0,
            [LogitTerm.Teeth] = group.Order >= ToothSpacing.MinTeeth ? 1 : 0,
            [LogitTerm.Aslant] = pose.View.IsFrontal ? 0 : 1,
            [LogitTerm.SeenEdges] = seen,
            [LogitTerm.MatchedEdges] = match.Signed(Edges.Gradients),
            [LogitTerm.MatchedCorners] = match.Signed(_centralCorners),
            [LogitTerm.UnsignedCorners] = match.Unsigned(_centralCorners),
            [LogitTerm.MatchedNearCentre] = match.Signed(Edges.WeightedNear(pose.Centre, width / 2, Edges.Gradients)),
            [LogitTerm.Correlation] = correlation,
            [LogitTerm.LogCorrelationDeficit] = -Math.Log(1.003 - correlation),
            [LogitTerm.PooledCorrelation] = pooled,
            [LogitTerm.LogOverlapDeficit] = LogDeficit(Math.Max(overlap, balanced)),
        };
        return new RatedCandidate(candidate, KindOf(_image) | ShapeOf(candidate), terms, matchedInFrame, overlap);
    }

    private static double LogDeficit(double overlap) => -Math.Log(1.02 - overlap);

    private static CandidateKinds ShapeOf(Candidate candidate) => candidate switch
    {
        { Proposal.Kind: ProposalKind.Lobes } => CandidateKinds.Lobes,
        { Group.Order: 0 } => CandidateKinds.Circle,
        { Group.Order: 1 } => CandidateKinds.Mirror,
        { Group.Order: 2 } => CandidateKinds.HalfTurn,
        _ => CandidateKinds.Pattern,
    };
}
