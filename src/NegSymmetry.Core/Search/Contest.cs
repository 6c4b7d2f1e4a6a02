using NegSymmetry.Geometry;

namespace NegSymmetry.Search;

/// <summary>One candidate centre, judged.</summary>
/// <param name="Match">The group and where it is.</param>
/// <param name="Work">The pixels that it was read from.</param>
/// <param name="Object">The object that it belongs to, if one stands apart.</param>
internal sealed record Located(Match Match, Workpiece Work, Blob? Object);

/// <summary>The candidates of one picture so far, and the best of them.</summary>
internal sealed class Contest(List<string> evidence)
{
    private readonly List<Pose> _claimed = [];
    private readonly List<Located> _entries = [];

    public Located? Best { get; private set; }

    /// <summary>Whether the best is so good that nothing else needs to be tried.</summary>
    public bool IsSettled => Best is { Match.IsConvincing: true };

    /// <summary>Whether the best is good enough to do without the slower searches.</summary>
    public bool IsClear => Best?.Match.Rank >= Thresholds.ClearRank;

    /// <summary>Whether a disc is still worth trying: nothing has settled the matter, and no disc like it has been tried.</summary>
    public bool Claim(Pose disc)
    {
        if (IsSettled || _claimed.Exists(other => other.Centre.DistanceTo(disc.Centre) < 0.01 * disc.Radius && Math.Abs(other.Radius - disc.Radius) < 0.05 * disc.Radius))
        {
            return false;
        }

        _claimed.Add(disc);
        return true;
    }

    /// <param name="source">Where the candidate came from, for people.</param>
    /// <param name="entry">The candidate.</param>
    /// <param name="corrects">Whether it is the best one over again with a truer radius, and so replaces it if the order is the same.</param>
    public void Enter(string source, Located entry, bool corrects = false)
    {
        evidence.Add(entry.Match.Describe(source));
        _entries.Add(entry);

        // Something else must do clearly better to take the place of the picture's one object.
        bool outsider = Best is { Object.IsSubject: true } && entry.Object is not { IsSubject: true } && (Best.Match.IsNamed || !Best.Object.TouchesFrame);
        if (Best is null || (corrects && entry.Match.Group.Order == Best.Match.Group.Order)
            || entry.Match.Rank > (outsider ? Math.Max(Best.Match.Rank + Thresholds.SubjectRank, Thresholds.OutsiderRank) : Best.Match.Rank))
        {
            Best = entry;
        }
    }

    /// <summary>The candidates of at least some size that look round, whatever was named for them.</summary>
    public List<Located> RoundThings(double leastScore, double leastRadius) =>
        _entries.FindAll(entry => entry.Match.Reading.CircleScore >= leastScore && entry.Match.Pose.Radius >= leastRadius);
}
