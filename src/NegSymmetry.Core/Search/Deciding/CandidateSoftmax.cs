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
    /// <summary>That of what is reported in the end, which the caller's limits may have rotated into None.</summary>
    public double ProbabilityOf(Group reported) => reported == Group.None ? NoneProbability : Confidence;
}

/// <summary>
/// The decision among candidates: a softmax over them and None (McFadden's conditional logit). None has a logit of 0, and each
/// candidate the weighted sum of its terms. Candidates that give the same answer add up their probabilities.
/// </summary>
/// <param name="level">The largest p-value of a winner.</param>
internal sealed class CandidateSoftmax(double level)
{
    /// <summary>A candidate with less evidence than this is not measured.</summary>
    private const double MinEvidence = -2;

    private const double ClearProbability = 0.99;

    private readonly List<RatedCandidate> _entries = [];
    private Candidate? _first;

    /// <summary>The group that is known to hold for every pixel, if one is. Every answer must contain it.</summary>
    public Group Exact { get; init; } = Group.None;

    public IReadOnlyList<RatedCandidate> Entries => _entries;

    public bool AllowsNone => Exact == Group.None;

    /// <summary>The winner, if it is so probable that no further proposer need run.</summary>
    public Candidate? ClearWinner => _entries.Count > 0 && Decide() is { IsNamed: true, Confidence: > ClearProbability } choice
        ? choice.Candidate
        : null;

    public CandidateSoftmax Add(IEnumerable<Candidate> candidates, LogitTermReader reader)
    {
        foreach (Candidate candidate in candidates)
        {
            _first ??= candidate;
            if (candidate.Evidence > MinEvidence && candidate.Group.Contains(Exact))
            {
                _entries.Add(new RatedCandidate(candidate, reader.KindOf(candidate), reader.Measure(candidate)));
            }
        }

        LogitTermReader.AddRivalTerms(_entries);
        return this;
    }

    /// <summary>The most probable of None and the answers that are significant.</summary>
    /// <param name="weights">The rule, if not the fitted one.</param>
    public Answer Decide(IReadOnlyList<Weight>? weights = null)
    {
        List<Answer> ranked = Ranked(weights ?? Weights.Fitted);
        Answer? best = ranked.Find(each => each.IsNamed);
        if (best is not null && best.Confidence > best.NoneProbability)
        {
            return best;
        }

        Answer lost = ranked.FirstOrDefault() ?? new Answer(_first!, IsNamed: false, Confidence: 0, NoneProbability: 1);
        return lost with { IsNamed = false };
    }

    /// <summary>Every significant candidate, the most probable first, whether or not None is more so.</summary>
    public IEnumerable<Answer> Significant() => Ranked(Weights.Fitted).Where(each => each.IsNamed);

    /// <summary>Each candidate with the probability of its answer, in sentences for people.</summary>
    public IEnumerable<string> Describe() =>
        Ranked(Weights.Fitted).Select(each => Invariant($"{each.Confidence:P0}: {each.Candidate}"));

    private List<Answer> Ranked(IReadOnlyList<Weight> weights)
    {
        double[] odds = [.. _entries.Select(entry => Math.Exp(weights.Sum(weight => weight.Value * weight.InputOf(entry))))];
        double ofNone = AllowsNone ? 1 : 0, total = ofNone + odds.Sum();
        Answer ChoiceOf(Candidate candidate)
        {
            double own = odds.Where((_, i) => _entries[i].Candidate.Agrees(candidate)).Sum();
            return new Answer(candidate, candidate.PValue <= level, own / total, ofNone / total);
        }

        // A rotation or a circle is given by its best fit. Mirrors of one direction may lie on different lines.
        double Within(int i) => _entries[i].Candidate.Group.Order == 1 ? odds[i] : _entries[i].Candidate.PoseRank;
        return
        [
            .. _entries.Select((entry, i) => (Choice: ChoiceOf(entry.Candidate), Within: Within(i)))
                .OrderByDescending(each => (each.Choice.Confidence, each.Within))
                .Select(each => each.Choice),
        ];
    }
}
