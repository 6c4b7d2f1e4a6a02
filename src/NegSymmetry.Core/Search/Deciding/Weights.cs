using static NegSymmetry.Search.CandidateKinds;

namespace NegSymmetry.Search;

/// <summary>The coefficients of the logit. build.ps1 Fit writes the numbers, for whatever rows stand here.</summary>
internal static class Weights
{
    public static IReadOnlyList<Weight> Fitted { get; } =
    [
        new(LogitTerm.Constant, Circle, -14.06),
        new(LogitTerm.Constant, Mirror, -5.06),
        new(LogitTerm.Constant, HalfTurn, -10.18),
        new(LogitTerm.Constant, Pattern, 0.05),
        new(LogitTerm.Constant, Lobes, -1.05),
        new(LogitTerm.Constant, Any | InDrawing, -13.77),
        new(LogitTerm.Evidence, Any, 1.58),
        new(LogitTerm.Score, Any, 2.71),
        new(LogitTerm.LogScoreDeficit, Circle, 1.61),
        new(LogitTerm.Size, Any | InPhotograph, 2.02),
        new(LogitTerm.Size, Circle | InPhotograph, 6.27),
        new(LogitTerm.Offset, Any, -5.86),
        new(LogitTerm.LowOrder, Pattern | Lobes, -4.55),
        new(LogitTerm.Teeth, Any | InDrawing, 10.09),
        new(LogitTerm.Aslant, Lobes, -3.63),
        new(LogitTerm.EdgeLength, Any | InDrawing, -4.07),
        new(LogitTerm.EdgeLength, Any | InPhotograph, 1.63),
        new(LogitTerm.EdgeLength, Circle | InPhotograph, 3.11),
        new(LogitTerm.Straightness, Any, -2.99),
        new(LogitTerm.MatchedEdges, Any | InPhotograph, -10.87),
        new(LogitTerm.MatchedEdges, Mirror | InPhotograph, -5.24),
        new(LogitTerm.LogEdgeDeficit, Any, 1.69),
        new(LogitTerm.MatchedCorners, Any, 5.07),
        new(LogitTerm.MatchedNearCentre, Any, 9.77),
        new(LogitTerm.MatchedNearCentre, Mirror, -7.15),
        new(LogitTerm.PooledCorrelation, Mirror | InPhotograph, 5.44),
        new(LogitTerm.Gain, Circle | Mirror | HalfTurn, 5.20),
        new(LogitTerm.Roundness, Mirror | InPhotograph, -2.51),
    ];
}
