namespace NegSymmetry.Inspection;

/// <summary>One measure of a part or of its image, by its name.</summary>
internal readonly record struct NamedValue(string Name, double Value)
{
    public override string ToString() => FormattableString.Invariant($"{Name} {Value:F2}");
}
