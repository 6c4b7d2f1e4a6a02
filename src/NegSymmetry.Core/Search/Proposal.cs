using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>A place where a symmetry may be.</summary>
/// <param name="Pose">Roughly where.</param>
/// <param name="Source">Who proposed it, for people.</param>
/// <param name="Tries">How many such places the proposer chose from.</param>
internal sealed record Proposal(Pose Pose, string Source, double Tries)
{
    /// <summary>The subject that it was drawn around, if any.</summary>
    public Subject? Subject { get; init; }

    /// <summary>Whether it was picked from many places by how symmetric it looked.</summary>
    public bool IsSearched { get; init; }

    /// <summary>Whether only the subject's outline was read, and not the pixels within it.</summary>
    public bool IsSilhouette { get; init; }

    /// <summary>Whether it is the centre of a drawing, whose groups were read from all of it in colour.</summary>
    public bool IsDrawing { get; init; }

    public static Proposal Of(Subject subject) =>
        new(new Pose(subject.Disc.Centre, subject.Disc.Radius), "a subject", 1) { Subject = subject };

    public static Proposal OfFrame(GreyPicture picture) =>
        new(new Pose(picture.Middle, picture.RoomAround(picture.Middle)), "the frame", 3);
}
