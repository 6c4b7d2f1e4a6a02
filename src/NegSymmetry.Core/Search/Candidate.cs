using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>A hypothesis of the search: a group at a pose, with its score and its evidence.</summary>
/// <param name="Proposal">Where the search for it began.</param>
/// <param name="Pose">Where it is.</param>
/// <param name="Group">The group.</param>
/// <param name="Score">How well it holds, from 0 to 1.</param>
/// <param name="Evidence">−log of its p-value.</param>
internal sealed record Candidate(Proposal Proposal, Pose Pose, Group Group, double Score, double Evidence)
{
    /// <summary>The score from which a group plainly holds, although the part may be damaged.</summary>
    public const double ClearScore = 0.8;

    /// <summary>The score from which no other pose could do better.</summary>
    public const double NearlyExact = 0.97;

    /// <summary>The fraction of the power that is in circles about its centre.</summary>
    public double CircleScore { get; init; }

    /// <summary>The evidence of those circles.</summary>
    public double CircleEvidence { get; init; }

    /// <summary>For one from a centroid, how well its edges match without their polarity.</summary>
    public double UnsignedScore { get; init; }

    /// <summary>The number of independent samples that it was judged on.</summary>
    public double Samples { get; init; }

    /// <summary>Whether an order next to its own fits nearly as well.</summary>
    public bool IsInDoubt { get; init; }

    /// <summary>For a mirror of part of a scene, that part.</summary>
    public Strip? Strip { get; init; }

    /// <summary>The working diameter that its teeth showed at, if they were too fine for a small copy.</summary>
    public int? Resolution { get; init; }

    /// <summary>The same with a radius that takes in its blob's contour, so that teeth on the rim are not missed.</summary>
    public Candidate Covering =>
        Proposal.Blob is Blob blob ? this with { Pose = Pose with { Radius = blob.ReachIn(Pose) } } : this;

    public double PValue => Significance.PValue(Evidence);

    /// <summary>
    /// Whether its order is above 2, as for spokes, teeth or corners. Circles, a mirror and a half turn are common in any image.
    /// </summary>
    public bool IsPattern => Group.Order > 2;

    /// <summary>Whether its score leaves no doubt about its group. Chance gives a low order more, so that needs more.</summary>
    public bool IsClear => Score >= Group.Order switch
    {
        0 => ClearScore,
        1 => NearlyExact,
        _ => 0.55 + (0.4 / Group.Order),
    };

    /// <summary>Whether no other pose could better it.</summary>
    public bool IsNearlyExact => Score >= NearlyExact;

    /// <summary>Whether it is a rotation that is nearly exact, and beyond doubt.</summary>
    public bool IsExactRotation => Group.Order > 1 && IsNearlyExact && Evidence > Significance.CertainEvidence;

    /// <summary>
    /// Ranks the poses of one group. A slant must add a tenth to the evidence, since uneven light or a lost tooth on a frontal
    /// part can pass for a slight one.
    /// </summary>
    public double PoseRank => Pose.View.IsFrontal ? Evidence : Math.Min(Evidence, 0.9 * Evidence);

    /// <summary>This or another of its kind, whichever fits better.</summary>
    public Candidate BetterOf(Candidate other) => other.PoseRank > PoseRank ? other : this;

    /// <summary>The same with any blob of about its place and size, whose contour gives a truer radius.</summary>
    public Candidate WithBlobAmong(List<Blob> blobs)
    {
        bool IsAround(Blob blob) => Pose.Centre.DistanceTo(blob.Disc.Centre) < 0.15 * blob.Disc.Radius
            && Pose.Radius / blob.Disc.Radius is > 0.8 and < 1.5;
        return this with { Proposal = Proposal with { Blob = blobs.Find(IsAround) } };
    }

    /// <summary>The distance of a point from its centre; for a single mirror, from its axis.</summary>
    public double OffsetOf(Point point) => Group is { Order: 1, Axis: double axis }
        ? Math.Abs((point.OffsetFrom(Pose.Centre) * Complex.FromPolarCoordinates(1, -axis)).Imaginary)
        : point.DistanceTo(Pose.Centre);

    /// <summary>Whether another gives the same answer: the same order, and for a single mirror the same direction.</summary>
    public bool Agrees(Candidate other) =>
        Group.Order == other.Group.Order && (Group.Order != 1 || Group.SharesAxis(other.Group));

    /// <summary>
    /// Whether another is of the same object: a mirror along the same line, or any group about nearly one place.
    /// </summary>
    public bool Overlaps(Candidate other)
    {
        double distance = Pose.Centre.DistanceTo(other.Pose.Centre);
        return Strip is Strip own && other.Strip is Strip others
            ? own.IsCollinearWith(others) || distance < Math.Min(Pose.Radius, other.Pose.Radius) / 2
            : distance < Math.Max(Pose.Radius, other.Pose.Radius);
    }

    /// <summary>Points along its contour, and along its first axis.</summary>
    public IEnumerable<Point> Sketch()
    {
        const int count = 400;
        IEnumerable<Point> onAxis = Enumerable.Range(-count / 2, Group.Axis is null ? 0 : count)
            .Select(i => Pose.ToImage(Group.Axis!.Value, 2 * Pose.Radius * i / count));
        return [Pose.Centre, .. Pose.BoundaryPoints(count), .. onAxis];
    }

    public override string ToString() =>
        Invariant($"{Group.Name} about ({Pose.Centre.X:F1}, {Pose.Centre.Y:F1}), radius {Pose.Radius:F0}, ")
        + Invariant($"slant {Pose.View.Slant:F0}, from {Proposal.Source}: score {Score:F3}, evidence {Evidence:F1}; ")
        + Invariant($"its circles score {CircleScore:F2}, with evidence {CircleEvidence:F0}.");
}
