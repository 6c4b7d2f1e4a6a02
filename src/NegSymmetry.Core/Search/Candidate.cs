using NegSymmetry.Geometry;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>A group at a pose, with the evidence for it.</summary>
/// <param name="Proposal">Where the search for it began.</param>
/// <param name="Pose">Where it is.</param>
/// <param name="Group">The group.</param>
/// <param name="Score">How well it holds, from 0 to 1.</param>
/// <param name="Evidence">Minus the logarithm of its p-value.</param>
internal sealed record Candidate(Proposal Proposal, Pose Pose, Group Group, double Score, double Evidence)
{
    /// <summary>The score from which a group plainly holds, although the part may be damaged.</summary>
    public const double ClearScore = 0.8;

    /// <summary>The score from which no other pose could do better.</summary>
    public const double NearlyExact = 0.97;

    /// <summary>
    /// What the evidence of circles, a single mirror and a half turn counts for in the ranking. A wheel has those as well as
    /// spokes, and they often hold better, but the spokes are what a person names.
    /// </summary>
    public const double CircleWeight = 0.14, MirrorWeight = 0.3, HalfTurnWeight = 0.45;

    /// <summary>
    /// What it counts for aslant. Uneven light on a part that is seen from the front can pass for a slight slant.
    /// </summary>
    private const double SlantWeight = 0.9;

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
    /// Whether it has spokes, teeth or corners. Circles, a mirror and a half turn are what many things have besides.
    /// </summary>
    public bool IsPattern => Group.Order > 2;

    /// <summary>Whether its score leaves no doubt about its group. Chance gives a low order more, so that needs more.</summary>
    public bool IsClear => Score >= Group.Order switch
    {
        0 => ClearScore,
        1 => NearlyExact,
        _ => 0.55 + (0.4 / Group.Order),
    };

    /// <summary>Whether it is a rotation or a mirror that no other pose could better.</summary>
    public bool IsNearlyExact => Group.Order > 0 && Score >= NearlyExact;

    /// <summary>Whether no other kind of symmetry need be looked for.</summary>
    public bool IsSure => Evidence > Significance.BeyondDoubt && (IsPattern || IsNearlyExact);

    /// <summary>The same as no answer: a symmetry that is there, but is not that of the picture.</summary>
    public Candidate Refused => this with { Evidence = Math.Min(0, Evidence), CircleEvidence = 0 };

    /// <summary>Orders candidates. It is positive for those that are significant at a level.</summary>
    public double RankAt(double level)
    {
        double surplus = Evidence + Math.Log(level);
        double weight = Group.Order switch { 0 => CircleWeight, 1 => MirrorWeight, 2 => HalfTurnWeight, _ => 1 };

        // A wheel's order accounts for its rim as well.
        double ofCircles = IsPattern ? CircleWeight * CircleEvidence : 0;
        return surplus < 0 ? surplus : ((surplus * weight) + ofCircles) * (Pose.View.IsFrontal ? 1 : SlantWeight);
    }

    /// <summary>This or another, whichever ranks higher.</summary>
    public Candidate Or(Candidate other, double level) => other.RankAt(level) > RankAt(level) ? other : this;

    /// <summary>
    /// Whether another is of the same thing: a mirror along the same line, or any group about nearly one place.
    /// </summary>
    public bool Overlaps(Candidate other)
    {
        double distance = Pose.Centre.DistanceTo(other.Pose.Centre);
        return Strip is Strip own && other.Strip is Strip others
            ? own.Follows(others) || distance < Math.Min(Pose.Radius, other.Pose.Radius) / 2
            : distance < Math.Max(Pose.Radius, other.Pose.Radius);
    }

    public override string ToString() =>
        Invariant($"{Group.Name} about ({Pose.Centre.X:F1}, {Pose.Centre.Y:F1}), radius {Pose.Radius:F0}, ")
        + Invariant($"slant {Pose.View.Slant:F0}, from {Proposal.Source}: score {Score:F3}, evidence {Evidence:F1}; ")
        + Invariant($"its circles score {CircleScore:F2}, with evidence {CircleEvidence:F0}.");
}
