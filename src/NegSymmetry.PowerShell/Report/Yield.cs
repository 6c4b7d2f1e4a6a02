using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>The counts of a report's verdicts, before and after people have reviewed them.</summary>
internal sealed class Yield
{
    private int _judged, _passed, _unjudged, _reviewed, _falseRejects, _escapes;

    public void Add(Result result)
    {
        if (!result.IsJudged)
        {
            _unjudged += result.Outcome == Outcome.Measured ? 0 : 1;
            return;
        }

        bool passed = result.Outcome == Outcome.Passed;
        _judged++;
        _passed += passed ? 1 : 0;
        _reviewed += result.Review is null ? 0 : 1;
        _falseRejects += result.IsMisjudged && !passed ? 1 : 0;
        _escapes += result.IsMisjudged && passed ? 1 : 0;
    }

    /// <summary>In plain text. It is empty if there are no verdicts.</summary>
    public override string ToString()
    {
        // A yield is rounded down, so that it is 100% only if every part passed.
        string Share(int count) => Invariant($"{Math.Floor(1000.0 * count / _judged) / 10:0.#}%");
        string?[] sentences =
        [
            _judged == 0 ? null : Invariant($"Yield {Share(_passed)}: {_passed} of {_judged} passed."),
            _reviewed == 0 ? null : Invariant($"After review of {_reviewed}: {Share(_passed + _falseRejects - _escapes)}, with ")
                + Invariant($"{_falseRejects} false reject(s) and {_escapes} escape(s)."),
            _unjudged == 0 ? null : Invariant($"{_unjudged} not judged."),
        ];
        return string.Join(" ", sentences.OfType<string>());
    }
}
