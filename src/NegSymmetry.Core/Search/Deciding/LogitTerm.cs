namespace NegSymmetry.Search;

/// <summary>
/// The features of a candidate that its logit is a weighted sum of. Edge fractions are of the colour edges in its region of
/// interest.
/// </summary>
internal enum LogitTerm
{
    /// <summary>Always 1.</summary>
    Constant,

    /// <summary>asinh(evidence / 4), which is linear near 0 and logarithmic beyond.</summary>
    Evidence,

    /// <summary>Its score.</summary>
    Score,

    /// <summary>−log(1.01 − Score).</summary>
    LogScoreDeficit,

    /// <summary>The logarithm of its radius, or of its strip's half width, over the region of interest's radius.</summary>
    Size,

    /// <summary>The distance of its centre or its axis from the middle, over the region of interest's radius.</summary>
    Offset,

    /// <summary>1 for an order of 3 or 4, which corners give by chance.</summary>
    LowOrder,

    /// <summary>The logarithm of an order above 2.</summary>
    LogOrder,

    /// <summary>1 for an order of 12 or more.</summary>
    Teeth,

    /// <summary>1 if it is seen aslant.</summary>
    Aslant,

    /// <summary>The logarithm of the length of the edges.</summary>
    EdgeLength,

    /// <summary>The fraction of the edges that are straight, as those of a page or a window are.</summary>
    Straightness,

    /// <summary>The logarithm of the length of the object or the frame over its width. Words are long.</summary>
    Elongation,

    /// <summary>The fraction of the edges whose twins are in the frame.</summary>
    SeenEdges,

    /// <summary>The fraction of the edges that match their twins.</summary>
    MatchedEdges,

    /// <summary>
    /// The same fraction for corners and ends of edges, weighted towards the middle. A plain container has few.
    /// </summary>
    MatchedCorners,

    /// <summary>The same without their polarity or their colour, which shading changes.</summary>
    UnsignedCorners,

    /// <summary>The fraction of the edges near the candidate's own centre that match.</summary>
    MatchedNearCentre,

    /// <summary>That of the colours with their twins, from <see cref="LevelMatch"/>.</summary>
    Correlation,

    /// <summary>−log(1.003 − Correlation).</summary>
    LogCorrelationDeficit,

    /// <summary>For a single mirror in a photograph, the correlation that <see cref="PooledMirror"/> finds.</summary>
    PooledCorrelation,

    /// <summary>1 if an object stands out. Without one, the next three terms are about 0.</summary>
    HasSilhouette,

    /// <summary>The logarithm of the silhouette's isoperimetric ratio, which is high for lettering.</summary>
    Intricacy,

    /// <summary>−log(1.02 − the silhouette's overlap with its image). A mirror may stretch one half.</summary>
    LogOverlapDeficit,

    /// <summary>The same under a circle's rotations. A round silhouette overlaps under any move.</summary>
    LogRoundOverlap,

    /// <summary>Of the edges that the best rival circle or rotation leaves unmatched, the fraction that it matches.</summary>
    Gain,

    /// <summary>The same for the edges whose twins are in the frame.</summary>
    InFrameGain,

    /// <summary>The same for the silhouette's area.</summary>
    OverlapGain,

    /// <summary>The fraction of the power in harmonic 0, for the roundest candidate.</summary>
    Roundness,
}

/// <summary>The candidates that a weight applies to, by their group and by the kind of image.</summary>
[Flags]
internal enum CandidateKinds
{
    Circle = 1,
    Mirror = 2,
    HalfTurn = 4,
    Pattern = 8,

    /// <summary>A pattern that was counted on a silhouette.</summary>
    Lobes = 16,
    Any = Circle | Mirror | HalfTurn | Pattern | Lobes,

    /// <summary>Without this flag or the next, it applies in both.</summary>
    InPhotograph = 32,
    InDrawing = 64,

    /// <summary>No candidate, but a symmetry that the search has missed. It keeps None from being too sure.</summary>
    Missed = 128,
}
