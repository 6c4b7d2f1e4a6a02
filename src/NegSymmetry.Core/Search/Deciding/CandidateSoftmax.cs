using NegSymmetry.Geometry;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>An answer, and the probability that a person would give it.</summary>
/// <param name="Candidate">The winner. If the answer is None, the likeliest of those that lost.</param>
/// <param name="IsNamed">Whether the answer is that candidate.</param>
/// <param name="Confidence">The probability of the candidate's answer.</param>
/// <param name="NoneProbability">That of None.</param>
internal sealed record Answer(Candidate Candidate, bool IsNamed, double Confidence, double NoneProbability)
{
    /// <summary>That of what is reported. A least score may turn the answer into None, which then stands for both.</summary>
    public double ProbabilityOf(Group reported) =>
        !IsNamed ? NoneProbability : reported == Group.None ? Confidence + NoneProbability : Confidence;
}

/// <summary>
/// The decision among candidates: a softmax over them and None (McFadden's conditional logit). None has a logit of 0, and each
/// candidate the weighted sum of its terms. Candidates that give the same answer add up their probabilities.
/// </summary>
/// <param name="level">The largest p-value of a winner.</param>
/// <param name="imageKind">Whether the image is a drawing.</param>
internal sealed class CandidateSoftmax(double level, CandidateKinds imageKind)
{
    private const double ClearProbability = 0.99;

    /// <summary>Of the candidates for an answer, those with this fraction of the best one's odds may stand for it.</summary>
    private const double LeastOdds = 0.05;

    private readonly List<RatedCandidate> _entries = [];
    private readonly List<Candidate> _disallowed = [];
    private Dictionary<LogitTerm, double> _imageTerms = [];

    /// <summary>A group that holds for every pixel in view. Every answer must contain it.</summary>
    public Group Required { get; private set; } = Group.None;

    /// <summary>The exact group, if the image was tested as a drawing.</summary>
    public Group? Exact { get; init; }

    /// <summary>Stands for the right answers that no proposer found, or that were not significant. It is never given.</summary>
    public (CandidateKinds Kind, Dictionary<LogitTerm, double> Terms) Missed =>
        (imageKind | CandidateKinds.Missed, LogitTermReader.OfMissed(_disallowed, _imageTerms));

    public IReadOnlyList<RatedCandidate> Entries => _entries;

    public bool AllowsNone => Required == Group.None;

    /// <summary>The winner, if it is so probable that no further proposer need run.</summary>
    public Candidate? ClearWinner => _entries.Count > 0 && Decide() is { IsNamed: true, Confidence: > ClearProbability } choice
        ? choice.Candidate
        : null;

    /// <summary>Without any evidence the first candidate stands for None, since it is on the main object.</summary>
    private Candidate Strongest => _disallowed.OrderByDescending(each => Math.Max(0, each.Evidence)).First();

    private double OddsOfMissed => AllowsNone ? Math.Exp(Weight.Sum(Weights.Fitted, Missed.Kind, Missed.Terms)) : 0;

    /// <summary>Rates the candidates that are allowed: those that are significant.</summary>
    public CandidateSoftmax Add(IEnumerable<Candidate> candidates, LogitTermReader reader)
    {
        _imageTerms = reader.ImageTerms;
        foreach (Candidate candidate in candidates)
        {
            if (candidate.PValue <= level)
            {
                _entries.Add(reader.Rate(candidate));
            }
            else
            {
                _disallowed.Add(candidate);
            }
        }

        LogitTermReader.AddRivalTerms(_entries);
        return this;
    }

    /// <summary>Takes away None, and the candidates that lack a group.</summary>
    public CandidateSoftmax Require(Group group)
    {
        bool Lacks(RatedCandidate entry) => !entry.Candidate.Group.Contains(group);
        _disallowed.AddRange(_entries.Where(Lacks).Select(entry => entry.Candidate));
        _entries.RemoveAll(Lacks);
        LogitTermReader.AddRivalTerms(_entries);
        Required = group;
        return this;
    }

    /// <summary>Takes away an answer that is not significant after all.</summary>
    public void Disallow(Candidate answer)
    {
        _disallowed.Add(answer);
        _entries.RemoveAll(entry => entry.Candidate.Agrees(answer));
    }

    /// <summary>The most probable of None and the answers that are allowed.</summary>
    public Answer Decide()
    {
        List<Answer> ranked = Ranked();
        double none = 1 / (1 + OddsOfMissed);
        return ranked.Count > 0
            ? ranked[0] with { IsNamed = ranked[0].Confidence > ranked[0].NoneProbability / none }
            : new Answer(Strongest, IsNamed: false, Confidence: 0, NoneProbability: none);
    }

    /// <summary>Each candidate with the probability of its answer, in sentences for people.</summary>
    public IEnumerable<string> Describe() => Ranked().Select(each => Invariant($"{each.Confidence:P0}: {each.Candidate}"));

    /// <summary>
    /// Every candidate, the most probable answer first, whether or not None is more so. The first of an answer stands for it.
    /// </summary>
    public List<Answer> Ranked()
    {
        double[] odds = [.. _entries.Select(entry => Math.Exp(Weight.Sum(Weights.Fitted, entry.Kind, entry.Terms)))];
        double ofNone = AllowsNone ? 1 : 0, total = ofNone + OddsOfMissed + odds.Sum();
        return
        [
            .. from index in Enumerable.Range(0, _entries.Count)
               let candidate = _entries[index].Candidate
               let agreeing = Enumerable.Range(0, _entries.Count).Where(i => _entries[i].Candidate.Agrees(candidate)).ToList()
               let confidence = agreeing.Sum(i => odds[i]) / total
               orderby confidence descending, RankWithinAnswer(index, agreeing, odds) descending
               select new Answer(candidate, IsNamed: true, confidence, ofNone / total),
        ];
    }

    /// <summary>
    /// Mirrors of one direction may lie on different lines, and the likeliest stands. A rotation or a circle is given by its best
    /// fitted pose, among those that are likely and correlate nearly best: a lattice repeats about many centres.
    /// </summary>
    private (bool IsLikely, bool IsFitted, double Rank) RankWithinAnswer(int index, List<int> agreeing, double[] odds)
    {
        double Closeness(int i) => _entries[i].Terms[LogitTerm.LogCorrelationDeficit];
        Candidate candidate = _entries[index].Candidate;
        bool isLikely = odds[index] >= LeastOdds * agreeing.Max(i => odds[i]) && Closeness(index) >= agreeing.Max(Closeness) - 1;
        bool isFitted = candidate.Proposal.Kind is ProposalKind.Plain or ProposalKind.Searched;
        return candidate.Group.Order == 1 ? (true, true, odds[index]) : (isLikely, isFitted, candidate.PoseRank);
    }
}
