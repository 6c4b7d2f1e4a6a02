using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>A starting pose for the search.</summary>
/// <param name="Pose">Roughly where.</param>
/// <param name="Source">Who proposed it, for people.</param>
/// <param name="Tries">How many such poses the proposer chose from, for the multiple-comparison penalty.</param>
internal sealed record Proposal(Pose Pose, string Source, double Tries)
{
    /// <summary>The blob that it was drawn around, if any.</summary>
    public Blob? Blob { get; init; }

    /// <summary>Whether it was picked from many places by how symmetric it looked.</summary>
    public bool IsSearched { get; init; }

    /// <summary>Whether only the blob's contour was read, and not the pixels within it.</summary>
    public bool IsSilhouette { get; init; }

    /// <summary>Whether it is the centre of a drawing, whose groups were read from all of it in colour.</summary>
    public bool IsDrawing { get; init; }

    public static Proposal ForBlob(Blob blob) =>
        new(new Pose(blob.Disc.Centre, blob.Disc.Radius), "a subject", 1) { Blob = blob };

    public static Proposal ForFrame(AnalysisImage image) =>
        new(new Pose(image.Middle, image.DistanceToFrame(image.Middle)), "the frame", 3);
}
