using System.Management.Automation;
using NegSymmetry.Numerics;
using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>Shows a result of Measure-SymmetryModel. It is read by its properties, so a stored one serves too.</summary>
internal static class ProofSection
{
    public static bool IsProof(PSObject input) => input.Properties[nameof(ModelProof.GoodDeviations)] is not null;

    /// <exception cref="FormatException">Something in it cannot be read.</exception>
    public static string Of(PSObject input)
    {
        var row = new Row(input);
        double Number(string name) => row.Number(name) ?? throw Row.Missing(name);
        string Either(string name, string format, string none) => row.Number(name) is double value
            ? string.Format(System.Globalization.CultureInfo.InvariantCulture, format, value)
            : none;
        string Share(string part, string whole) => Invariant($"{Number(part)} of {Number(whole)}");
        string Files(string name) => string.Join(", ", row.Texts(name, '|'));

        double limit = Number(nameof(ModelProof.MaxDeviation));
        (string, string)[] facts =
        [
            ("Model", row.Text(nameof(ModelProof.ModelPath)) ?? row.Text(nameof(ModelProof.Model)) ?? ""),
            ("Good parts that pass", Share(nameof(ModelProof.GoodPassed), nameof(ModelProof.GoodCount))),
            ("Bad parts that fail", Share(nameof(ModelProof.BadFailed), nameof(ModelProof.BadCount))),
            ("False rejects, at 95% confidence", Either(nameof(ModelProof.FalseRejectBound), "up to {0:0.#%}", "")),
            ("False passes, at 95% confidence", Either(nameof(ModelProof.FalsePassBound), "up to {0:0.#%}", "")),
            ("Limit", Invariant($"{limit:0.###}")),
            ("Limit that separates them", Either(nameof(ModelProof.SuggestedMaxDeviation), "{0:0.###}", "none")),
            ("Smallest spot caught", Either(nameof(ModelProof.SmallestDefect), "{0:0.#} pixels across", "none")),
            ("Good, but failed", Files(nameof(ModelProof.FalseRejects))),
            ("Bad, but passed", Files(nameof(ModelProof.FalsePasses))),
        ];
        string chart = Chart(
            row.Numbers(nameof(ModelProof.GoodDeviations)), row.Numbers(nameof(ModelProof.BadDeviations)), limit);
        return "<details class='proof' open><summary>Proof of a model</summary><div>"
            + Markup.Figure(chart, "The deviation of each part. The dashed line is the limit.")
            + $"<section>{Markup.Facts(facts)}{Markup.Note(row.Text(nameof(ModelProof.Warnings)))}</section></div></details>";
    }

    /// <summary>A strip of dots for each kind of part, spread up and down so that they do not hide each other.</summary>
    private static string Chart(IReadOnlyList<double> good, IReadOnlyList<double> bad, double limit)
    {
        double[] all = [.. good, .. bad, limit];
        double low = Scalar.Clamp(Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1e-3, all.Min())))), 0.01, 0.1);
        double high = Scalar.Clamp(Math.Pow(10, Math.Ceiling(Math.Log10(Math.Max(1, all.Max())))), 10, 1000);
        IEnumerable<(double, double)> Strip(IReadOnlyList<double> values, double height) => values.Select((value, i) =>
            (Plot.OnDecades(value, low, high), height + (0.3 * (Scalar.Wrap(0.5 + (i * Scalar.GoldenRatio), 1) - 0.5))));
        double atLimit = Plot.OnDecades(limit, low, high);
        return new Plot("Deviations of good and bad parts", [(0.75, "Good"), (0.25, "Bad")], Plot.Decades(low, high))
            .Line([(atLimit, 0), (atLimit, 1)], "limit")
            .Dots(Strip(good, 0.75), "good")
            .Dots(Strip(bad, 0.25), "bad")
            .ToString();
    }
}
