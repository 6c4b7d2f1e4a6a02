namespace NegSymmetry.Inspection;

/// <summary>One measure of a part or of its picture, by its name.</summary>
internal readonly record struct Term(string Name, double Value)
{
    public static string Sentence(IEnumerable<Term> terms) => $"Deviation by aspect: {string.Join(", ", terms)}.";

    public override string ToString() => FormattableString.Invariant($"{Name} {Value:F2}");
}
