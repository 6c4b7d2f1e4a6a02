using NegSymmetry.Geometry;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>A place where a symmetry may be.</summary>
/// <param name="Pose">Roughly where.</param>
/// <param name="Source">Who proposed it, for people.</param>
/// <param name="Tries">How many such places the proposer chose from.</param>
internal sealed record Proposal(Pose Pose, string Source, double Tries)
{
    /// <summary>The object that it was drawn around, if any.</summary>
    public Outline? Outline { get; init; }

    /// <summary>Whether it is what the picture is of, or the whole frame, and so is worth every effort.</summary>
    public bool IsMain { get; init; }

    /// <summary>Whether it was picked from many places by how symmetric it looked.</summary>
    public bool IsSearched { get; init; }

    /// <summary>Whether it is one of several objects of like size on a plain background.</summary>
    public bool IsOneOfSeveral { get; init; }

    /// <summary>Whether it takes in all that is drawn on a flat background.</summary>
    public bool IsWhole { get; init; }
}

/// <summary>A group at a pose, with the evidence for it.</summary>
/// <param name="Proposal">Where the search for it began.</param>
/// <param name="Pose">Where it is.</param>
/// <param name="Group">The group.</param>
/// <param name="Score">How well it holds, from 0 to 1.</param>
/// <param name="Evidence">Minus the logarithm of its p-value.</param>
internal sealed record Candidate(Proposal Proposal, Pose Pose, Group Group, double Score, double Evidence)
{
    /// <summary>The share of the power that is in circles about its centre.</summary>
    public double CircleScore { get; init; }

    /// <summary>The evidence of those circles.</summary>
    public double CircleEvidence { get; init; }

    /// <summary>The number of independent samples that it was judged on.</summary>
    public double Samples { get; init; }

    /// <summary>Whether an order next to its own fits nearly as well.</summary>
    public bool IsInDoubt { get; init; }

    /// <summary>For a mirror of part of a scene, that part.</summary>
    public Strip? Strip { get; init; }

    public double PValue => Significance.PValue(Evidence);

    /// <summary>
    /// Orders candidates. It is positive for those that are significant at a level. A wheel has circles and mirrors as well as
    /// spokes, and those often hold better, but the spokes are what a person names. So the plainer groups count for less.
    /// </summary>
    public double RankAt(double level)
    {
        double surplus = Evidence + Math.Log(level);
        double interest = Group.Order switch { 0 => 0.14, 1 => 0.3, 2 => 0.5, _ => 1 };
        return surplus < 0 ? surplus : surplus * interest * (Pose.View.IsFrontal ? 1 : 0.9);
    }

    /// <summary>Whether another is about the same thing: a mirror along the same line, or anything else about nearly the same place.</summary>
    public bool Overlaps(Candidate other) => Strip is Strip own && other.Strip is Strip others
        ? own.Follows(others) || Pose.Centre.DistanceTo(other.Pose.Centre) < Math.Min(Pose.Radius, other.Pose.Radius) / 2
        : Pose.Centre.DistanceTo(other.Pose.Centre) < Math.Max(Pose.Radius, other.Pose.Radius);

    /// <summary>This or another, whichever ranks higher.</summary>
    public Candidate Or(Candidate other, double level) => other.RankAt(level) > RankAt(level) ? other : this;

    public override string ToString() =>
        Invariant($"{Group.Name} about ({Pose.Centre.X:F1}, {Pose.Centre.Y:F1}), radius {Pose.Radius:F0}, slant {Pose.View.Slant:F0}, from {Proposal.Source}: ")
        + Invariant($"score {Score:F3}, evidence {Evidence:F1}; its circles score {CircleScore:F2}, with evidence {CircleEvidence:F0}.");
}
