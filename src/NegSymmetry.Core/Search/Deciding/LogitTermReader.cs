using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Computes the logit terms of the candidates in one region of interest.</summary>
internal sealed class LogitTermReader
{
    /// <summary>The working size at which edges are matched.</summary>
    private const int Side = 96;

    /// <summary>The evidence of circles from which their fraction of the power is believed.</summary>
    private const double MinRoundEvidence = 15;

    private readonly AnalysisImage _image;
    private readonly RegionOfInterest _roi;
    private readonly EdgeMatch _edges;
    private readonly float[] _centralBends;
    private readonly double _straightness;
    private readonly Lazy<PooledMirror> _pooled;

    /// <param name="image">The image.</param>
    /// <param name="roi">What the answer is about.</param>
    /// <param name="pooled">That of the same region of interest, if a proposer shares it.</param>
    public LogitTermReader(AnalysisImage image, RegionOfInterest roi, Lazy<PooledMirror>? pooled = null)
    {
        (_image, _roi) = (image, roi);
        _edges = new EdgeMatch(image, roi.WindowAt(Side), roi.Contains);
        float[] bends = _edges.CornerWeights();
        _centralBends = _edges.WeightedNear(roi.Disc.Centre, roi.Disc.Radius, bends);
        _straightness = 1 - (bends.Sum() / (_edges.Gradients.Sum() + 1e-20));
        _pooled = pooled ?? new Lazy<PooledMirror>(() => new PooledMirror(image, roi));
    }

    /// <summary>The terms that a candidate has by itself.</summary>
    public Dictionary<LogitTerm, double> Measure(Candidate candidate)
    {
        (Point middle, double radius) = _roi.Disc;
        Point centre = candidate.Pose.Centre;
        double width = candidate.Strip?.HalfWidth ?? candidate.Pose.Radius;
        EdgeSimilarities overlay = _edges.Match(candidate.Group, candidate.Pose);
        double edges = overlay.MatchedFraction(_edges.Gradients);
        return new Dictionary<LogitTerm, double>
        {
            [LogitTerm.Constant] = 1,
            [LogitTerm.Evidence] = Scalar.Asinh(candidate.Evidence / 4),
            [LogitTerm.Score] = candidate.Score,
            [LogitTerm.LogScoreDeficit] = -Math.Log(1.01 - Math.Min(1, candidate.Score)),
            [LogitTerm.Size] = Math.Log(Scalar.Clamp(width / radius, 0.1, 1.2)),
            [LogitTerm.Offset] = Math.Min(1, candidate.OffsetOf(middle) / radius),
            [LogitTerm.LowOrder] = candidate.Group.Order is 3 or 4 ? 1 : 0,
            [LogitTerm.Teeth] = candidate.Group.Order >= ToothSpacing.MinTeeth ? 1 : 0,
            [LogitTerm.Aslant] = candidate.Pose.View.IsFrontal ? 0 : 1,
            [LogitTerm.EdgeLength] = Math.Log((1.0 + _edges.Length) / (4 * Side)),
            [LogitTerm.Straightness] = _straightness,
            [LogitTerm.MatchedEdges] = edges,
            [LogitTerm.LogEdgeDeficit] = -Math.Log(1.02 - edges),
            [LogitTerm.MatchedCorners] = overlay.MatchedFraction(_centralBends),
            [LogitTerm.MatchedNearCentre] = overlay.MatchedFraction(_edges.WeightedNear(centre, width / 2, _edges.Gradients)),
            [LogitTerm.PooledCorrelation] =
                candidate.Group is { Order: 1, Axis: double axis } && !_image.IsDrawing
                    ? _pooled.Value.BestCorrelation(centre, axis)
                    : 0,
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
            entry.Terms[LogitTerm.Roundness] = roundness;
        }
    }

    public CandidateKinds KindOf(
        Candidate candidate) => (_image.IsDrawing ? CandidateKinds.InDrawing : CandidateKinds.InPhotograph) | candidate switch
        {
            { Proposal.IsSilhouette: true } => CandidateKinds.Lobes,
            { Group.Order: 0 } => CandidateKinds.Circle,
            { Group.Order: 1 } => CandidateKinds.Mirror,
            { Group.Order: 2 } => CandidateKinds.HalfTurn,
            _ => CandidateKinds.Pattern,
        };
}
