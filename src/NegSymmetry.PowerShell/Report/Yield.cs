using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>The counts of a report's verdicts, before and after people have reviewed them.</summary>
internal sealed class Yield
{
    /// <summary>Verdicts without a time count as one day.</summary>
    private readonly Dictionary<DateTime, Counts> _days = [];
    private int _unjudged;

    public void Add(ReportResult result)
    {
        if (!result.IsJudged)
        {
            _unjudged += result.Outcome == Outcome.Measured ? 0 : 1;
            return;
        }

        DateTime date = result.Time?.Date ?? default;
        Counts day = _days.TryGetValue(date, out Counts? known) ? known : _days[date] = new Counts();
        day.Judged++;
        day.Passed += result.Outcome == Outcome.Passed ? 1 : 0;
        day.Reviewed += result.Review is null ? 0 : 1;
        day.FalseRejects += result.IsMisjudged && !result.IsEscape ? 1 : 0;
        day.Escapes += result.IsEscape ? 1 : 0;
    }

    /// <summary>In plain text. It is empty if there are no verdicts.</summary>
    public override string ToString()
    {
        Counts all = Sum(_days.Values);
        string?[] sentences =
        [
            all.Judged == 0 ? null : Invariant($"Yield {all.Share(all.Passed)}: {all.Passed} of {all.Judged} passed."),
            all.Reviewed == 0 ? null : AfterReview(),
            _unjudged == 0 ? null : Invariant($"{_unjudged} not judged."),
        ];
        return string.Join(" ", sentences.OfType<string>());
    }

    private static Counts Sum(IReadOnlyCollection<Counts> days) => new()
    {
        Judged = days.Sum(day => day.Judged),
        Passed = days.Sum(day => day.Passed),
        Reviewed = days.Sum(day => day.Reviewed),
        FalseRejects = days.Sum(day => day.FalseRejects),
        Escapes = days.Sum(day => day.Escapes),
    };

    /// <summary>A day that nobody reviewed says nothing of the true yield, and is left out.</summary>
    private string AfterReview()
    {
        List<Counts> days = [.. _days.Values.Where(day => day.Reviewed > 0)];
        Counts sum = Sum(days);
        string scope =
            days.Count == _days.Count ? "" : Invariant($"On the {days.Count} day(s) with reviews: {sum.Share(sum.Passed)}. ");
        return scope
            + Invariant($"After review of {sum.Reviewed}: {sum.Share(sum.Passed + sum.FalseRejects - sum.Escapes)}, with ")
            + Invariant($"{sum.FalseRejects} false reject(s) and {sum.Escapes} escape(s).");
    }

    private sealed class Counts
    {
        public int Judged, Passed, Reviewed, FalseRejects, Escapes;

        /// <summary>A yield is rounded down, so that it is 100% only if every part passed.</summary>
        public string Share(int count) => Invariant($"{Math.Floor(1000.0 * count / Judged) / 10:0.#}%");
    }
}
