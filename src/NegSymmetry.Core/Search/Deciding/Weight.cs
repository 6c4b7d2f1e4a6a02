namespace NegSymmetry.Search;

/// <summary>A candidate with its kind and its terms.</summary>
internal sealed record RatedCandidate(Candidate Candidate, CandidateKinds Kind, Dictionary<LogitTerm, double> Terms);

/// <summary>One coefficient of the logit: a term, the candidates that it applies to, and its weight.</summary>
internal readonly record struct Weight(LogitTerm Term, CandidateKinds Kinds, double Value)
{
    /// <summary>The entry's term, or 0 if the row is not for its kind.</summary>
    public double InputOf(RatedCandidate entry)
    {
        bool isOfShape = (Kinds & entry.Kind & CandidateKinds.Any) != 0;
        bool isOfImage = (Kinds & ~entry.Kind & ~CandidateKinds.Any) == 0;
        return isOfShape && isOfImage ? entry.Terms[Term] : 0;
    }
}
