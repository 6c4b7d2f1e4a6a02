using static NegSymmetry.Search.CandidateKinds;

namespace NegSymmetry.Search;

/// <summary>The coefficients of the logit. build.ps1 Fit writes the numbers, for whatever rows stand here.</summary>
internal static class Weights
{
    public static IReadOnlyList<Weight> Fitted { get; } =
    [
        new(LogitTerm.Constant, Circle, -9.34),
        new(LogitTerm.Constant, Mirror, -2.87),
        new(LogitTerm.Constant, HalfTurn, -10.19),
        new(LogitTerm.Constant, Lobes, 0.54),
        new(LogitTerm.Constant, Any | InDrawing, -6.63),
        new(LogitTerm.Constant, Missed, -2.30),
        new(LogitTerm.Evidence, Any, 1.35),
        new(LogitTerm.Score, Any, 1.15),
        new(LogitTerm.Score, HalfTurn, 6.47),
        new(LogitTerm.LogScoreDeficit, Circle, 2.78),
        new(LogitTerm.Size, Any | InPhotograph, 1.92),
        new(LogitTerm.Size, Circle | InPhotograph, 2.91),
        new(LogitTerm.Size, Circle, 4.59),
        new(LogitTerm.Offset, Any, -9.32),
        new(LogitTerm.LowOrder, Pattern | Lobes, -3.30),
        new(LogitTerm.Teeth, Any | InDrawing, 9.86),
        new(LogitTerm.Aslant, Lobes, -4.83),
        new(LogitTerm.EdgeLength, Circle | InPhotograph, 2.61),
        new(LogitTerm.Straightness, Any, -3.20),
        new(LogitTerm.Straightness, HalfTurn, -3.42),
        new(LogitTerm.MatchedEdges, Any | InPhotograph, -6.85),
        new(LogitTerm.MatchedEdges, Mirror | InPhotograph, -5.45),
        new(LogitTerm.MatchedCorners, Any, -4.25),
        new(LogitTerm.MatchedCorners, Pattern | Lobes | InDrawing, 3.48),
        new(LogitTerm.MatchedNearCentre, Any, 10.34),
        new(LogitTerm.MatchedNearCentre, Mirror, -4.65),
        new(LogitTerm.Seen, Any | InPhotograph, -6.01),
        new(LogitTerm.UnsignedCorners, Any, 6.37),
        new(LogitTerm.UnsignedCorners, Any | InPhotograph, 8.79),
        new(LogitTerm.HasSilhouette, Circle | Mirror | HalfTurn, -3.80),
        new(LogitTerm.LogBalancedDeficit, Any | InDrawing, 1.03),
        new(LogitTerm.LogBalancedDeficit, Circle | Mirror | HalfTurn, 1.31),
        new(LogitTerm.Elongation, Any, -3.19),
        new(LogitTerm.Elongation, Pattern | HalfTurn, -1.78),
        new(LogitTerm.LogGroupSize, Pattern | Lobes | InPhotograph, 2.28),
        new(LogitTerm.InFrameGain, HalfTurn, 3.92),
        new(LogitTerm.ShapeGain, Any, 1.81),
        new(LogitTerm.ShapeGain, Circle, -2.45),
        new(LogitTerm.Pieces, Any, -0.67),
        new(LogitTerm.PooledCorrelation, Mirror | InPhotograph, 4.76),
        new(LogitTerm.Gain, Mirror | InPhotograph, 5.20),
        new(LogitTerm.Roundness, Mirror | InPhotograph, -3.44),
    ];
}
