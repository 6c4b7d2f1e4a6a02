namespace NegSymmetry.Search;

/// <summary>The candidates of one search, in the order of <see cref="Candidate.RankAt"/>.</summary>
internal sealed class Ranking(Region region, List<string> evidence)
{
    /// <summary>A mirror runs through a thing if it passes within this share of its radius of the centre.</summary>
    private const double OnAxis = 0.2;

    /// <summary>A rim that is seen with at least this aspect mirrors in any line. A narrower ellipse does so in two.</summary>
    private const double RoundAspect = 0.8;

    private readonly List<Candidate> _candidates = [];
    private readonly List<Candidate> _rims = [];

    public Candidate Leader => Ranked.First();

    private IEnumerable<Candidate> Ranked => _candidates.OrderByDescending(candidate => candidate.RankAt(region.Level));

    public void Add(Candidate candidate)
    {
        _candidates.Add(candidate);
        evidence.Add(candidate.ToString());
    }

    /// <summary>Notes the circles of a candidate, whatever its own group is.</summary>
    public void AddRim(Candidate candidate)
    {
        if (candidate.CircleEvidence > 0 && candidate.Pose.View.Aspect > RoundAspect)
        {
            _rims.Add(candidate);
        }
    }

    public int Count(Func<Candidate, bool> condition) => _candidates.Count(condition);

    public void KeepOnly(Func<Candidate, bool> condition) => _candidates.RemoveAll(candidate => !condition(candidate));

    /// <summary>
    /// A rim mirrors in every line through its centre, and a star in several. Such a line is no find of its own.
    /// </summary>
    public void DiscountBorrowedMirrors()
    {
        foreach (Candidate mirror in _candidates.FindAll(IsBorrowedMirror))
        {
            evidence.Add($"The mirror from {mirror.Proposal.Source} is only that of a round or regular thing on its axis.");
            _candidates[_candidates.IndexOf(mirror)] = mirror with { Evidence = 0 };
        }
    }

    /// <summary>The leader, and the other significant candidates that overlap no better one.</summary>
    public List<Candidate> Separate()
    {
        List<Candidate> separate = [Leader];
        foreach (Candidate candidate in Ranked.Where(region.Accepts))
        {
            if (!separate.Exists(better => better.Overlaps(candidate)))
            {
                separate.Add(candidate);
            }
        }

        return separate;
    }

    private bool IsBorrowedMirror(Candidate mirror)
    {
        bool IsOnAxis(Candidate other) =>
            other.Pose.Radius > mirror.Pose.Radius / 2 && mirror.DistanceFromAxis(other.Pose.Centre) < OnAxis * other.Pose.Radius;
        bool IsStronger(Candidate rim) => !mirror.IsClear && Candidate.CircleWeight * rim.CircleEvidence > mirror.Evidence;
        bool IsStar(Candidate other) => other is { Group: { Order: > 1, Axis: not null }, IsNearlyExact: true };

        return mirror is { Group.Order: 1, Evidence: > 0 }
            && _rims.Where(IsStronger).Concat(_candidates.Where(IsStar).Where(region.Accepts)).Any(IsOnAxis);
    }
}
