namespace NegSymmetry.Search;

/// <summary>A candidate with its kind and its terms.</summary>
internal sealed record Entry(Candidate Candidate, Kinds Kind, Dictionary<Term, double> Terms);

/// <summary>A row of the rule: a term, the candidates for which it counts, and its weight in their logit.</summary>
internal readonly record struct Weight(Term Term, Kinds Kinds, double Value)
{
    /// <summary>The entry's term, or 0 if the row is not for its kind.</summary>
    public double InputOf(Entry entry)
    {
        bool isOfShape = (Kinds & entry.Kind & Kinds.Any) != 0;
        bool isOfPicture = (Kinds & ~entry.Kind & ~Kinds.Any) == 0;
        return isOfShape && isOfPicture ? entry.Terms[Term] : 0;
    }
}
