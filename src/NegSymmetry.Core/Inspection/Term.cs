namespace NegSymmetry.Inspection;

/// <summary>One measure of a part or of its picture, by its name.</summary>
internal readonly record struct Term(string Name, double Value)
{
    public override string ToString() => FormattableString.Invariant($"{Name} {Value:F2}");
}
