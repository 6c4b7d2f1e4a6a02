using NegSymmetry.Geometry;

namespace NegSymmetry.Search;

/// <summary>A place where a symmetry may be.</summary>
/// <param name="Pose">Roughly where.</param>
/// <param name="Source">Who proposed it, for people.</param>
/// <param name="Tries">How many such places the proposer chose from.</param>
internal sealed record Proposal(Pose Pose, string Source, double Tries)
{
    /// <summary>The tries of a place that is not the obvious one, but was chosen among outlines or among radii.</summary>
    public const double OneOfMany = 30;

    /// <summary>The object that it was drawn around, if any.</summary>
    public Outline? Outline { get; init; }

    /// <summary>Whether it is what the picture is of: the frame, or an object that has most of the edges.</summary>
    public bool IsMain { get; init; }

    /// <summary>Whether it was picked from many places by how symmetric it looked.</summary>
    public bool IsSearched { get; init; }

    /// <summary>Whether it is one of several objects of like size on a plain background.</summary>
    public bool IsOneOfSeveral { get; init; }

    /// <summary>Whether it takes in all that is drawn on a flat background.</summary>
    public bool IsWhole { get; init; }
}
