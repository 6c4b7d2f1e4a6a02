using NegSymmetry.Geometry;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>An answer, and the probability that a person gives it.</summary>
/// <param name="Candidate">The winner. If the answer is None, the likeliest of those that lost.</param>
/// <param name="IsNamed">Whether the answer is that candidate.</param>
/// <param name="Confidence">The probability of the candidate's answer.</param>
/// <param name="OfNone">That of None.</param>
internal sealed record Choice(Candidate Candidate, bool IsNamed, double Confidence, double OfNone)
{
    /// <summary>That of what is reported in the end, which the caller's limits may have turned into None.</summary>
    public double ProbabilityOf(Group reported) => reported == Group.None ? OfNone : Confidence;
}

/// <summary>
/// The one decision: a softmax over the candidates and None (a conditional logit model). None has a logit of 0, and each
/// candidate the weighted sum of its terms. Candidates that give the same answer add up their probabilities.
/// </summary>
/// <param name="level">The largest p-value of a winner.</param>
internal sealed class Contest(double level)
{
    /// <summary>A candidate with less evidence than this is not measured.</summary>
    private const double LeastEvidence = -2;

    private const double SettledFrom = 0.99;

    private readonly List<Entry> _entries = [];
    private Candidate? _first;

    /// <summary>The group that is known to hold for every pixel, if one is. Every answer must contain it.</summary>
    public Group Exact { get; init; } = Group.None;

    public IReadOnlyList<Entry> Entries => _entries;

    public bool AllowsNone => Exact == Group.None;

    /// <summary>The winner, if it is so probable that no further proposer need be asked.</summary>
    public Candidate? Settled => _entries.Count > 0 && Decide() is { IsNamed: true, Confidence: > SettledFrom } choice
        ? choice.Candidate
        : null;

    public Contest With(IEnumerable<Candidate> candidates, TermReader reader)
    {
        foreach (Candidate candidate in candidates)
        {
            _first ??= candidate;
            if (candidate.Evidence > LeastEvidence && candidate.Group.Contains(Exact))
            {
                _entries.Add(new Entry(candidate, reader.KindOf(candidate), reader.Of(candidate)));
            }
        }

        TermReader.Compare(_entries);
        return this;
    }

    /// <summary>The most probable of None and the answers that are significant.</summary>
    /// <param name="weights">The rule, if not the fitted one.</param>
    public Choice Decide(IReadOnlyList<Weight>? weights = null)
    {
        List<Choice> ranked = Ranked(weights ?? Weights.Fitted);
        Choice? best = ranked.Find(each => each.IsNamed);
        if (best is not null && best.Confidence > best.OfNone)
        {
            return best;
        }

        Choice lost = ranked.FirstOrDefault() ?? new Choice(_first!, IsNamed: false, Confidence: 0, OfNone: 1);
        return lost with { IsNamed = false };
    }

    /// <summary>Every significant candidate, the most probable first, whether or not None is more so.</summary>
    public IEnumerable<Choice> Significant() => Ranked(Weights.Fitted).Where(each => each.IsNamed);

    /// <summary>Each candidate with the probability of its answer, in sentences for people.</summary>
    public IEnumerable<string> Describe() =>
        Ranked(Weights.Fitted).Select(each => Invariant($"{each.Confidence:P0}: {each.Candidate}"));

    private List<Choice> Ranked(IReadOnlyList<Weight> weights)
    {
        double[] odds = [.. _entries.Select(entry => Math.Exp(weights.Sum(weight => weight.Value * weight.InputOf(entry))))];
        double ofNone = AllowsNone ? 1 : 0, total = ofNone + odds.Sum();
        Choice ChoiceOf(Candidate candidate)
        {
            double own = odds.Where((_, i) => _entries[i].Candidate.Agrees(candidate)).Sum();
            return new Choice(candidate, candidate.PValue <= level, own / total, ofNone / total);
        }

        // A rotation or a circle is given by its best fit. Mirrors of one direction may lie on different lines.
        double Within(int i) => _entries[i].Candidate.Group.Order == 1 ? odds[i] : _entries[i].Candidate.Fit;
        return
        [
            .. _entries.Select((entry, i) => (Choice: ChoiceOf(entry.Candidate), Within: Within(i)))
                .OrderByDescending(each => (each.Choice.Confidence, each.Within))
                .Select(each => each.Choice),
        ];
    }
}
