using NegSymmetry.Geometry;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>The result of the search: the best candidate at full size, and whether it was accepted.</summary>
/// <param name="Candidate">The best candidate, even if it is not significant.</param>
/// <param name="Group">Its group, or none if it is not.</param>
/// <param name="Crop">Its pixels.</param>
/// <param name="Radius">The radius to report: the object's own, without the margin that the pose has around it.</param>
internal sealed record Detection(Candidate Candidate, Group Group, WorkingCrop Crop, double Radius)
{
    public Pose Pose => Candidate.Pose;

    /// <inheritdoc cref="PosedGroup.Period"/>
    public double? Period { get; init; }

    /// <summary>The pose without its margin, and at least a pixel wide.</summary>
    public Pose Extent => Pose with { Radius = Math.Max(Radius, Pose.InnerRadius + 1) };

    public Blob? Blob => Candidate.Proposal.Blob;

    public bool IsNamed => Group.Type != SymmetryType.None;

    /// <summary>How the group was chosen. A ring that the caller confined is judged by itself, and has no choice.</summary>
    public Answer? Choice { get; init; }

    /// <summary>Whether the image shows nothing at all.</summary>
    public bool IsBlank { get; init; }

    /// <summary>The exact group, where naming a drawing has settled that too.</summary>
    public Group? Exact { get; init; }

    /// <summary>The radius of the whole part, even where the caller confined the region to less of it.</summary>
    public double WholeRadius { get; init; } = Radius;
}
