using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>Computes the logit terms of the candidates in one region of interest.</summary>
internal sealed class LogitTermReader
{
    /// <summary>The working size at which edges are matched.</summary>
    public const int Side = 96;

    /// <summary>The evidence of circles from which their fraction of the power is believed.</summary>
    private const double MinRoundEvidence = 15;

    private readonly AnalysisImage _image;
    private readonly RegionOfInterest _roi;
    private readonly LevelMatch _levels;
    private readonly Silhouette? _silhouette;
    private readonly float[] _centralBends;
    private readonly double _straightness;
    private readonly Lazy<PooledMirror> _pooled;

    /// <param name="image">The image.</param>
    /// <param name="roi">What the answer is about.</param>
    /// <param name="pooled">That of the same region of interest, if a proposer shares it.</param>
    public LogitTermReader(AnalysisImage image, RegionOfInterest roi, Lazy<PooledMirror>? pooled = null)
    {
        (_image, _roi) = (image, roi);
        Edges = new EdgeMatch(image, roi.WindowAt(Side), roi.Contains);
        float[] bends = Edges.CornerWeights();
        _centralBends = Edges.WeightedNear(roi.Disc.Centre, roi.Disc.Radius, bends);
        _straightness = 1 - (bends.Sum() / (Edges.Gradients.Sum() + 1e-20));
        _silhouette = roi.Foreground is Blob blob ? new Silhouette(image, ForegroundCoverage.Coarse(image, blob, Side), roi.Contains) : null;
        _levels = new LevelMatch(image, roi.WindowAt(Side), roi.Contains);
        _pooled = pooled ?? new Lazy<PooledMirror>(() => new PooledMirror(image, roi));
    }

    public EdgeMatch Edges { get; }

    /// <summary>The terms that a candidate has by itself.</summary>
    public Dictionary<LogitTerm, double> Measure(Candidate candidate)
    {
        (Point middle, double radius) = _roi.Disc;
        Point centre = candidate.Pose.Centre;
        double width = candidate.Strip?.HalfWidth ?? candidate.Pose.Radius;
        double pooled = candidate.Group is { Order: 1, Axis: double axis } ? _pooled.Value.BestCorrelation(centre, axis) : 0;
        using var scratch = Scratch.Open();
        EdgeSimilarities overlay = Edges.Match(candidate.Group, candidate.Pose);
        double edges = overlay.Signed(Edges.Gradients);
        (double seen, double inFrame) = overlay.InFrame(Edges.Gradients);
        double correlation = _levels.Correlation(candidate.Group, candidate.Pose);
        double unsigned = Edges.BeyondChance(overlay.Unsigned(Edges.Gradients));
        double overlap = _silhouette?.Overlap(candidate.Group, candidate.Pose) ?? 0;
        double balanced = candidate.Group is { Order: 1, Axis: double ax } ? Math.Max(overlap, _silhouette?.BalancedOverlap(candidate.Pose, ax) ?? 0) : overlap;
        double ofCircle = _silhouette?.Overlap(Group.Circle, new Pose(_silhouette.Centroid, 1)) ?? 0;
        double contour = _silhouette is null ? 0 : -Math.Log(0.003 + ((1 - overlap) / (1 + overlap) * 2 * _silhouette.Area / _silhouette.Perimeter / (Side / 2)));
        return new Dictionary<LogitTerm, double>
        {
            [LogitTerm.Correlation] = correlation,
            [LogitTerm.LogCorrelationDeficit] = -Math.Log(1.003 - correlation),
            [LogitTerm.InFrame] = inFrame,
            [LogitTerm.LogInFrameDeficit] = -Math.Log(1.02 - inFrame),
            [LogitTerm.Seen] = seen,
            [LogitTerm.Unsigned] = unsigned,
            [LogitTerm.LogUnsignedDeficit] = -Math.Log(1.02 - unsigned),
            [LogitTerm.UnsignedCorners] = overlay.Unsigned(_centralBends),
            [LogitTerm.HasSilhouette] = _silhouette is null ? 0 : 1,
            [LogitTerm.LogOverlapDeficit] = -Math.Log(1.02 - overlap),
            [LogitTerm.LogContourError] = contour,
            [LogitTerm.LogBalancedDeficit] = -Math.Log(1.02 - balanced),
            [LogitTerm.LogCircleOverlap] = -Math.Log(1.02 - ofCircle),
            [LogitTerm.Elongation] = _roi.Foreground is Blob b ? -Math.Log(Math.Max(0.1, b.Ellipse.View.Aspect)) : Math.Abs(Math.Log(_image.Width / (double)_image.Height)),
            [LogitTerm.Claimed] = Edges.FractionWhere(p => candidate.Strip?.Contains(p) ?? p.DistanceTo(centre) <= 1.05 * candidate.Pose.Radius),
            [LogitTerm.LogGroupSize] = candidate.Group.Order > 2 ? Math.Log(Math.Min(24, candidate.Group.Order)) : 0,
            [LogitTerm.FromCentroid] = candidate.Proposal.Kind == ProposalKind.Centroid ? 1 : 0,
            [LogitTerm.FromSilhouette] = candidate.Proposal.Kind == ProposalKind.Silhouette ? 1 : 0,
            [LogitTerm.FromStrip] = candidate.Strip is null ? 0 : 1,
            [LogitTerm.Pieces] = _silhouette is null ? 0 : Math.Log(_silhouette.Perimeter * _silhouette.Perimeter / (4 * Math.PI * _silhouette.Area) + 0.1),
            [LogitTerm.Constant] = 1,
            [LogitTerm.Evidence] = Scalar.Asinh(candidate.Evidence / 4),
            [LogitTerm.Score] = candidate.Score,
            [LogitTerm.LogScoreDeficit] = -Math.Log(1.01 - Math.Min(1, candidate.Score)),
            [LogitTerm.Size] = Math.Log(Scalar.Clamp(width / radius, 0.1, 1.2)),
            [LogitTerm.Offset] = Math.Min(1, candidate.OffsetOf(middle) / radius),
            [LogitTerm.LowOrder] = candidate.Group.Order is 3 or 4 ? 1 : 0,
            [LogitTerm.Teeth] = candidate.Group.Order >= ToothSpacing.MinTeeth ? 1 : 0,
            [LogitTerm.Aslant] = candidate.Pose.View.IsFrontal ? 0 : 1,
            [LogitTerm.EdgeLength] = Math.Log((1.0 + Edges.Length) / (4 * Side)),
            [LogitTerm.Straightness] = _straightness,
            [LogitTerm.MatchedEdges] = edges,
            [LogitTerm.LogEdgeDeficit] = -Math.Log(1.02 - edges),
            [LogitTerm.MatchedCorners] = overlay.Signed(_centralBends),
            [LogitTerm.MatchedNearCentre] = overlay.Signed(Edges.WeightedNear(centre, width / 2, Edges.Gradients)),
            [LogitTerm.PooledCorrelation] = pooled,
        };
    }

    /// <summary>Sets the terms that compare a candidate with its rivals.</summary>
    public static void AddRivalTerms(IReadOnlyList<RatedCandidate> entries)
    {
        double Max(Func<RatedCandidate, double> measure) => entries.Select(measure).DefaultIfEmpty().Max();
        double roundness = Max(each => each.Candidate.CircleEvidence > MinRoundEvidence ? each.Candidate.CircleScore : 0);
        foreach (RatedCandidate entry in entries)
        {
            int order = entry.Candidate.Group.Order;
            double rival = Max(each => each.Candidate.Group.Order is int other && other != 1 && other != order
                ? each.Terms[LogitTerm.MatchedEdges]
                : 0);
            entry.Terms[LogitTerm.Gain] = Math.Max(-1, (entry.Terms[LogitTerm.MatchedEdges] - rival) / (1.05 - rival));
            double GainOf(Func<RatedCandidate, double> of) => Max(each => each.Candidate.Group.Order is int other && other != 1 && other != order ? of(each) : 0) is var r ? Math.Max(-1, (of(entry) - r) / (1.05 - r)) : 0;
            entry.Terms[LogitTerm.CorrelationGain] = Math.Max(-3, Math.Min(3, entry.Terms[LogitTerm.LogCorrelationDeficit] - Max(each => each.Candidate.Group.Order is int other && other != 1 && other != order ? each.Terms[LogitTerm.LogCorrelationDeficit] : 0)));
            entry.Terms[LogitTerm.UnsignedGain] = GainOf(each => each.Terms[LogitTerm.Unsigned]);
            entry.Terms[LogitTerm.InFrameGain] = GainOf(each => each.Terms[LogitTerm.InFrame] * Math.Min(1, 2 * each.Terms[LogitTerm.Seen]));
            entry.Terms[LogitTerm.ShapeGain] = GainOf(each => 1.02 - Math.Exp(-each.Terms[LogitTerm.LogOverlapDeficit]));
            entry.Terms[LogitTerm.Roundness] = roundness;
        }
    }

    /// <summary>The terms of a symmetry that was missed. It is likelier where a candidate was nearly significant.</summary>
    public static Dictionary<LogitTerm, double> OfMissed(IEnumerable<Candidate> disallowed) => new()
    {
        [LogitTerm.Constant] = 1,
        [LogitTerm.Evidence] = Scalar.Asinh(Scalar.Clamp(disallowed.Select(each => each.Evidence).DefaultIfEmpty().Max(), -4, 5) / 4),
    };

    public static CandidateKinds KindOf(AnalysisImage image) => image.IsDrawing ? CandidateKinds.InDrawing : CandidateKinds.InPhotograph;

    public CandidateKinds KindOf(Candidate candidate) => KindOf(_image) | candidate switch
        {
            { Proposal.Kind: ProposalKind.Lobes } => CandidateKinds.Lobes,
            { Group.Order: 0 } => CandidateKinds.Circle,
            { Group.Order: 1 } => CandidateKinds.Mirror,
            { Group.Order: 2 } => CandidateKinds.HalfTurn,
            _ => CandidateKinds.Pattern,
        };
}
