using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Statistics;
using NegSymmetry.Search;

namespace NegSymmetry.Fit;

/// <summary>Fits the weights by maximum likelihood, with a ridge. The likelihood is that of all the right candidates together.</summary>
internal static class LogitFit
{
    /// <summary>The ridge on the weight of a term with a standard deviation of 1.</summary>
    private const double Ridge = 0.3;

    /// <summary>A term that is 0 or 1 is given this standard deviation.</summary>
    private const double LeastSpread = 0.2;

    /// <summary>This is added to each likelihood, so that a wrong label cannot bend the rule (a contamination model).</summary>
    private const double Contamination = 0.03;

    /// <summary>What an example of None counts for. The labelled sets have more of them than people bring to be named.</summary>
    private const double NoneWeight = 0.7;

    /// <summary>The same rows with the weights that suit the examples best.</summary>
    public static List<Weight> Of(IReadOnlyList<Weight> rows, IEnumerable<Example> examples)
    {
        List<Case> cases = [.. examples.Select(example => new Case(example, rows))];
        double SpreadOf(int row) =>
            cases.SelectMany(each => each.Inputs).Select(inputs => inputs[row]).Where(value => value != 0).StandardDeviation();
        double[] spreads = [.. rows.Select((_, row) => SpreadOf(row) is > LeastSpread and double spread ? spread : LeastSpread)];
        Vector<double> ridge = Ridge * Vector<double>.Build.Dense(spreads).PointwisePower(2);

        // Without contamination the fit has no poor local optimum, and so gives the start for the one with it.
        Vector<double> weights = Vector<double>.Build.Dense(rows.Count);
        foreach (double contamination in new[] { 0, Contamination })
        {
            (double, Vector<double>) Loss(Vector<double> at)
            {
                (double[] values, double[] gradient) = (at.ToArray(), ridge.PointwiseMultiply(at).ToArray());
                double loss = (ridge.PointwiseMultiply(at) * at / 2) + cases.Sum(each => each.AddLoss(values, contamination, gradient));
                return (loss, Vector<double>.Build.Dense(gradient));
            }

            weights = new BfgsMinimizer(1e-4, 1e-7, 1e-9, 2000).FindMinimum(ObjectiveFunction.Gradient(Loss), weights).MinimizingPoint;
        }

        return [.. rows.Select((row, i) => row with { Value = Math.Round(weights[i], 2) })];
    }

    /// <summary>An example as numbers. None is a candidate whose inputs are all 0.</summary>
    private sealed class Case
    {
        private readonly bool[] _isRight;
        private readonly double _weight;

        public Case(Example example, IReadOnlyList<Weight> rows)
        {
            List<Alternative> all = example.Alternatives;
            Inputs = all.ConvertAll(each => rows.Select(row => row.InputOf(each.Kinds, each.Terms)).ToArray());

            _isRight = [.. all.Select(each => each.IsRight)];
            bool isUnnamed = all.Exists(each => each is { IsRight: true, Answer: 0 });
            _weight = !_isRight.Contains(true) ? 0 : isUnnamed ? NoneWeight * example.Weight : example.Weight;
        }

        public List<double[]> Inputs { get; }

        /// <summary>Minus its weighted log-likelihood. The gradient of that is added to a sum.</summary>
        public double AddLoss(double[] weights, double contamination, double[] gradient)
        {
            if (_weight == 0)
            {
                return 0;
            }

            double[] logits = [.. Inputs.Select(inputs => Dot(inputs, weights))];
            double most = logits.Max();
            double[] odds = Array.ConvertAll(logits, logit => Math.Exp(logit - most));
            double total = odds.Sum(), right = odds.Where((_, i) => _isRight[i]).Sum() / total, likelihood = right + contamination + 1e-300;
            for (int i = 0; i < odds.Length; i++)
            {
                double slope = _weight * odds[i] / total * (right - (_isRight[i] ? 1 : 0)) / likelihood;
                for (int row = 0; row < gradient.Length; row++)
                {
                    gradient[row] += slope * Inputs[i][row];
                }
            }

            return -_weight * Math.Log(likelihood);
        }

        private static double Dot(double[] inputs, double[] weights)
        {
            double sum = 0;
            for (int row = 0; row < inputs.Length; row++)
            {
                sum += inputs[row] * weights[row];
            }

            return sum;
        }
    }
}
