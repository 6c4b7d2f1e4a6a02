namespace NegSymmetry.Inspection;

/// <summary>What a part that is compared with itself should be.</summary>
/// <param name="Order">Its order; 0 for a circle, and 1 for a single mirror.</param>
/// <param name="Type">Its type, or null to check the rotations only.</param>
/// <param name="MaxSlant">Degrees of slant to excuse.</param>
internal sealed record Specification(int Order, SymmetryType? Type, double MaxSlant)
{
    /// <summary>The direction in which a mirror must lie, in radians.</summary>
    public double? Axis { get; init; }

    /// <summary>Whether one mirror is all that is asked for, whatever rotations the part has besides.</summary>
    public bool AllowsAnyOrder { get; init; }

    public bool NeedsMirror => Order == 1 || Type == SymmetryType.Reflectional;
}
