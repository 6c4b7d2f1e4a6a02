using NegSymmetry.Search;
using static System.FormattableString;

namespace NegSymmetry.Fit;

/// <summary>Says how the rule does on kinds that it was not fitted to (leave-one-kind-out cross-validation).</summary>
internal static class FitReport
{
    private static readonly double[] Levels = [1.01, 0.99, 0.9, 0.7, 0.5, 0];

    /// <summary>Two Markdown tables: the right answers of each kind, and of each level of confidence.</summary>
    public static IEnumerable<string> Of(List<Example> examples, IReadOnlyList<Weight> fitted)
    {
        List<Outcome> leftOut =
        [
            .. examples.GroupBy(example => example.Kind).AsParallel().AsOrdered().SelectMany(kind =>
            {
                List<Weight> weights = LogitFit.Of(fitted, examples.Where(example => example.Kind != kind.Key));
                return kind.Select(example => Decide(example, weights)).ToList();
            }),
        ];
        static string Right(IEnumerable<Outcome> outcomes) => Invariant($"{outcomes.Count(each => each.IsRight)} of {outcomes.Count()}");

        yield return "| Kind | Right when fitted | Right when left out | Its changed copies, left out |";
        yield return "|---|---|---|---|";
        foreach (var kind in leftOut.GroupBy(each => each.Example.Kind))
        {
            var byChange = kind.ToLookup(each => each.Example.Change);
            IEnumerable<string> copies = byChange.Where(each => each.Key != Change.None).Select(each => $"{each.Key} {Right(each)}");
            string whenFitted = Right(byChange[Change.None].Select(each => Decide(each.Example, fitted)));
            yield return $"| {kind.Key} | {whenFitted} | {Right(byChange[Change.None])} | {string.Join("; ", copies)} |";
        }

        yield return "";
        yield return "| Confidence from | A group is right, left out | None is right, left out |";
        yield return "|---|---|---|";
        foreach ((double above, double from) in Levels.Zip(Levels.Skip(1)))
        {
            var level = leftOut.Where(each => each.Example.Change == Change.None && each.Confidence >= from && each.Confidence < above).ToLookup(each => each.IsNone);
            yield return Invariant($"| {from} | {Right(level[false])} | {Right(level[true])} |");
        }
    }

    private static Outcome Decide(Example example, IReadOnlyList<Weight> weights)
    {
        double OddsOf(Alternative each) => Math.Exp(Weight.Sum(weights, each.Kinds, each.Terms));
        var best = example.Alternatives.GroupBy(each => each.Answer).MaxBy(answer => answer.Sum(OddsOf))!;
        List<Alternative> given = [.. best.Where(each => !each.Kinds.HasFlag(CandidateKinds.Missed))];
        return new Outcome(example, best.Key == 0, given.MaxBy(OddsOf)!.IsRight, given.Sum(OddsOf) / example.Alternatives.Sum(OddsOf));
    }

    private sealed record Outcome(Example Example, bool IsNone, bool IsRight, double Confidence);
}
