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
        List<(Example Example, Answer Choice)> leftOut =
        [
            .. examples.GroupBy(example => example.Kind).AsParallel().AsOrdered().SelectMany(kind =>
            {
                List<Weight> weights = LogitFit.Of(fitted, examples.Where(example => example.Kind != kind.Key));
                return kind.Select(example => (example, example.Contest.Decide(weights))).ToList();
            }),
        ];
        static string Right(IEnumerable<(Example Example, Answer Choice)> answers) =>
            Invariant($"{answers.Count(each => each.Example.IsRight(each.Choice))} of {answers.Count()}");

        yield return "| Kind | Right when fitted | Right when left out | Its changed copies, left out |";
        yield return "|---|---|---|---|";
        foreach (var kind in leftOut.GroupBy(each => each.Example.Kind))
        {
            var own = kind.Where(each => each.Example.Change is null).ToList();
            var copies = kind.Where(each => each.Example.Change is not null).GroupBy(each => each.Example.Change);
            string whenFitted = Right(own.Select(each => (each.Example, each.Example.Contest.Decide(fitted))));
            yield return $"| {kind.Key} | {whenFitted} | {Right(own)} | {string.Join("; ", copies.Select(each => $"{each.Key} {Right(each)}"))} |";
        }

        yield return "";
        yield return "| Confidence from | A group is right, left out | None is right, left out |";
        yield return "|---|---|---|";
        foreach ((double above, double from) in Levels.Zip(Levels.Skip(1)))
        {
            var level = leftOut
                .Where(each => each.Example.Change is null)
                .Where(each => (each.Choice.IsNamed ? each.Choice.Confidence : each.Choice.NoneProbability) is double value && value >= from && value < above)
                .ToLookup(each => each.Choice.IsNamed);
            yield return Invariant($"| {from} | {Right(level[true])} | {Right(level[false])} |");
        }
    }
}
