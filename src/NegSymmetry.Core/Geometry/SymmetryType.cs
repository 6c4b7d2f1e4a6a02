namespace NegSymmetry;

/// <summary>The kind of a symmetry group.</summary>
public enum SymmetryType
{
    /// <summary>No symmetry: C1.</summary>
    None,

    /// <summary>Rotations and no mirror, like a fan: C2, C3 and so on.</summary>
    Rotational,

    /// <summary>Mirrors, and as many rotations, like a butterfly or a gear: D1, D2 and so on.</summary>
    Reflectional,

    /// <summary>Every rotation and every mirror, like a washer: O2.</summary>
    Circular,
}
