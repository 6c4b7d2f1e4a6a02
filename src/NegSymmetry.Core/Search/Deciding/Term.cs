namespace NegSymmetry.Search;

/// <summary>What is measured of each candidate. The shares are of the edges in its <see cref="Scope"/>, in colour.</summary>
internal enum Term
{
    /// <summary>Always 1.</summary>
    Constant,

    /// <summary>Its evidence, on a scale that is linear near 0 and logarithmic beyond.</summary>
    Evidence,

    /// <summary>Its score.</summary>
    Score,

    /// <summary>Minus the logarithm of what its score lacks.</summary>
    Purity,

    /// <summary>The logarithm of its radius, or of its strip's half width, over the scope's radius.</summary>
    Size,

    /// <summary>The distance of its centre or its axis from the middle, over the scope's radius.</summary>
    Offset,

    /// <summary>1 for an order of 3 or 4, which corners give by chance.</summary>
    LowOrder,

    /// <summary>1 for an order of 12 or more.</summary>
    Teeth,

    /// <summary>1 if it is seen aslant.</summary>
    Aslant,

    /// <summary>The logarithm of the length of the edges.</summary>
    Detail,

    /// <summary>The share of the edges that are straight, as those of a page or a window are.</summary>
    Straightness,

    /// <summary>The share of the edges that it lays on their like.</summary>
    Edges,

    /// <summary>Minus the logarithm of the share that it does not.</summary>
    Closeness,

    /// <summary>The share of the bends and ends, counting most near the middle. A plain container has few.</summary>
    Bends,

    /// <summary>The share of the edges, counting most near its own centre.</summary>
    Inner,

    /// <summary>For a single mirror, the correlation that <see cref="LooseMirror"/> finds.</summary>
    Likeness,

    /// <summary>The share that it gains of the edges that the best other circle or rotation leaves unmatched.</summary>
    Gain,

    /// <summary>The share of the power that is in circles, about the roundest place that was found.</summary>
    Roundness,
}

/// <summary>The candidates that a weight applies to: those of any of some shapes, in any of some pictures.</summary>
[Flags]
internal enum Kinds
{
    Circle = 1,
    Mirror = 2,
    HalfTurn = 4,
    Pattern = 8,

    /// <summary>A pattern that was counted on an outline.</summary>
    Lobes = 16,
    Any = Circle | Mirror | HalfTurn | Pattern | Lobes,

    /// <summary>Without this flag or the next, it applies in both.</summary>
    InPhotograph = 32,
    InDrawing = 64,
}
