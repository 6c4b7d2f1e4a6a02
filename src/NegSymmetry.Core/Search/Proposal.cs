using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>How a proposal came about.</summary>
internal enum ProposalKind
{
    /// <summary>A blob, the frame, a mirror line, or what the caller gave.</summary>
    Plain,

    /// <summary>Picked from many places by how symmetric it looked.</summary>
    Searched,

    /// <summary>Lobes that were counted on a contour.</summary>
    Lobes,

    /// <summary>Read from the colours about their centroid, with no fit of the pose.</summary>
    Centroid,

    /// <summary>Read from the silhouette about its centroid, likewise.</summary>
    Silhouette,
}

/// <summary>A starting pose for the search.</summary>
/// <param name="Pose">Roughly where.</param>
/// <param name="Source">Who proposed it, for people.</param>
/// <param name="Tries">How many such poses the proposer chose from, for the multiple-comparison penalty.</param>
internal sealed record Proposal(Pose Pose, string Source, double Tries)
{
    /// <summary>The blob that it was drawn around, if any.</summary>
    public Blob? Blob { get; init; }

    public ProposalKind Kind { get; init; }

    public static Proposal ForBlob(Blob blob) =>
        new(new Pose(blob.Disc.Centre, blob.Disc.Radius), "a subject", 1) { Blob = blob };

    public static Proposal ForFrame(AnalysisImage image) =>
        new(new Pose(image.Middle, image.DistanceToFrame(image.Middle)), "the frame", 3);
}
