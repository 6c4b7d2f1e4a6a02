namespace NegSymmetry.Search;

/// <summary>A candidate with its kind and its terms.</summary>
/// <param name="Candidate">The candidate.</param>
/// <param name="Kind">Which weights apply to it.</param>
/// <param name="Terms">Its terms.</param>
/// <param name="MatchedInFrame">Of the edges whose twins are in the frame, the fraction that match.</param>
/// <param name="Overlap">That of the silhouette with its image, or 0 without one.</param>
internal sealed record RatedCandidate(
    Candidate Candidate, CandidateKinds Kind, Dictionary<LogitTerm, double> Terms, double MatchedInFrame, double Overlap);

/// <summary>One coefficient of the logit: a term, the candidates that it applies to, and its weight.</summary>
internal readonly record struct Weight(LogitTerm Term, CandidateKinds Kinds, double Value)
{
    private const CandidateKinds OfImage = CandidateKinds.InPhotograph | CandidateKinds.InDrawing;

    /// <summary>The logit of a candidate.</summary>
    public static double Sum(IReadOnlyList<Weight> weights, CandidateKinds kind, Dictionary<LogitTerm, double> terms) =>
        weights.Sum(weight => weight.Value * weight.InputOf(kind, terms));

    /// <summary>A candidate's term, or 0 if the row is not for its kind.</summary>
    public double InputOf(CandidateKinds kind, Dictionary<LogitTerm, double> terms)
    {
        bool isOfShape = (Kinds & kind & ~OfImage) != 0;
        bool isOfImage = (Kinds & ~kind & OfImage) == 0;
        return isOfShape && isOfImage ? terms[Term] : 0;
    }
}
