using System.Globalization;
using System.Net;
using System.Text;
using NegSymmetry.Geometry;
using NegSymmetry.Inspection;
using NegSymmetry.Numerics;
using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>The charts with which the report of a log or a long run opens. It keeps a few numbers of each verdict.</summary>
internal sealed class Trends
{
    /// <summary>A run of fewer verdicts shows no trend.</summary>
    private const int LongRun = 20;

    /// <summary>A point of a chart stands for at least so many verdicts, and a chart has at most so many points.</summary>
    private const int MinInBin = 10, MaxBins = 80;

    /// <summary>The range of deviations that is drawn, over the limit.</summary>
    private const double Lowest = 0.1, Highest = 10;

    private readonly List<TrendPoint> _points = [];
    private readonly Dictionary<string, int> _reasons = [];
    private readonly Dictionary<Dimension, Tolerance> _stated = [];
    private readonly Dictionary<string, DefectMap> _maps = [];
    private string _lengthUnit = "";

    private bool IsReviewed => _points.Exists(point => point.IsReviewed);

    public void Add(ReportResult result, Func<ReportResult, SymmetryModel?> modelOf)
    {
        if (result.Outcome == Outcome.Measured)
        {
            return;
        }

        double limit = Math.Max(1e-3, (result.Options as InspectionOptions)?.MaxDeviation ?? 1);
        bool? passed = result.IsJudged ? result.Outcome == Outcome.Passed : null;
        double? deviation = result.IsJudged ? result.Deviation / limit : null;
        _points.Add(new TrendPoint(result.Time, passed, deviation, result.Drift, result.Dimensions)
        {
            IsGood = passed ^ result.IsMisjudged,
            IsReviewed = result is { IsJudged: true, Review: not null },
        });
        foreach (Tolerance tolerance in (result.Options as InspectionOptions)?.Tolerances ?? [])
        {
            _stated[tolerance.Dimension] = tolerance;
        }

        _lengthUnit = result.Dimensions.Count > 0 ? result.LengthUnit : _lengthUnit;
        if (passed == false)
        {
            _reasons[result.Finding] = 1 + (_reasons.TryGetValue(result.Finding, out int count) ? count : 0);
        }

        if (result is { Finding: nameof(InspectionReason.Defect), Pose: Pose pose, Defects: [Defect worst, ..] })
        {
            string id = result.ModelId ?? "";
            DefectMap map = _maps.TryGetValue(id, out DefectMap? known) ? known : _maps[id] = new DefectMap(modelOf(result));
            map.Add(worst, pose, result.Turn);
        }
    }

    /// <summary>The section's HTML, which is empty for a few fresh verdicts.</summary>
    public override string ToString()
    {
        if (_points.Count < LongRun && !(_points.Count > 1 && _points.TrueForAll(point => point.Time is not null)))
        {
            return "";
        }

        (List<Bin> bins, (double, string)[] labels) = Binned();
        string[] figures =
        [
            Markup.Figure(YieldChart(bins, labels), IsReviewed ? "Yield, and in orange that after any reviews" : "Yield"),
            Markup.Figure(Deviation(bins, labels), "Deviation over the limit: the median, and the worst tenth in orange"),
            .. _reasons.Count == 0 ? [] : (string[])[Markup.Figure(Reasons(), "Reasons for rejects")],
            .. Drift(bins, labels),
            .. _maps.Values.Select(map => map.ToString()),
            .. Dimensions.All.SelectMany(dimension => Measured(dimension, bins, labels)),
        ];
        return $"<details id='trends' open><summary>Trends</summary><div>{string.Concat(figures)}</div></details>";
    }

    private static string YieldChart(List<Bin> bins, (double, string)[] labels)
    {
        static List<(double At, double Share)> SharesOf(IEnumerable<Bin> bins, Func<TrendPoint, bool?> isGood) =>
        [
            .. from bin in bins
               let share = bin.Points.Average(point => isGood(point) is bool good ? (good ? 1.0 : 0) : (double?)null)
               where share is not null
               select (bin.At, share.Value),
        ];
        List<(double At, double Share)> judged = SharesOf(bins, point => point.Passed);
        List<(double At, double Share)> reviewed =
            SharesOf(bins.Where(bin => bin.Points.Exists(point => point.IsReviewed)), point => point.IsGood);
        double low = Math.Floor(10 * judged.Concat(reviewed).Select(each => each.Share).Append(0.9).Min()) / 10;
        (double, string) Row(double at) => (at, Invariant($"{100 * (low + (at * (1 - low))):F0}%"));
        (double, double) Place((double At, double Share) each) => (each.At, (each.Share - low) / (1 - low));
        return new Plot("Yield over time", [Row(0), Row(0.5), Row(1)], labels)
            .Line(judged.ConvertAll(Place), "s0")
            .Dots(reviewed.Select(Place), "s1")
            .ToString();
    }

    private static string Deviation(List<Bin> bins, (double, string)[] labels)
    {
        static double Height(double deviation) => Plot.OnDecades(deviation, Lowest, Highest);
        return new Plot("Deviation over time", Plot.Decades(Lowest, Highest), labels)
            .Line([(0, Height(1)), (1, Height(1))], "limit")
            .Line(Series(bins, point => point.Deviation, 0.9, Height), "s1")
            .Line(Series(bins, point => point.Deviation, 0.5, Height), "s0")
            .ToString();
    }

    /// <summary>A quantile of some measure in each bin that has it.</summary>
    private static List<(double, double)> Series(
        List<Bin> bins, Func<TrendPoint, double?> measure, double quantile, Func<double, double> height) =>
    [
        .. from bin in bins
           let values = bin.Points.Select(measure).OfType<double>().OrderBy(value => value).ToList()
           where values.Count > 0
           select (bin.At, height(values[(int)Math.Round(quantile * (values.Count - 1))])),
    ];

    /// <summary>Rows of a log lie at the times of their images. Any others are taken in the order that they came.</summary>
    private (List<Bin> Bins, (double, string)[] Labels) Binned()
    {
        DateTime[] times = [.. _points.Select(point => point.Time).OfType<DateTime>()];
        bool isTimed = times.Length == _points.Count && times.Min() < times.Max();
        (DateTime first, DateTime last) = isTimed ? (times.Min(), times.Max()) : default;
        double PlaceOf(int i) => isTimed ? (times[i] - first).Ticks / (double)(last - first).Ticks : i / (_points.Count - 1.0);
        int count = Scalar.Clamp(_points.Count / MinInBin, 2, MaxBins);
        List<Bin> bins =
        [
            .. from i in Enumerable.Range(0, _points.Count)
               group i by Math.Min(count - 1, (int)(count * PlaceOf(i))) into bin
               orderby bin.Key
               select new Bin(bin.Average(PlaceOf), [.. bin.Select(i => _points[i])]),
        ];
        static string Text(DateTime time) => time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
        return (bins, isTimed ? [(0, Text(first)), (1, Text(last))] : [(0, "first"), (1, "last")]);
    }

    private string Reasons()
    {
        int max = _reasons.Values.Max();
        IEnumerable<string> rows = _reasons.OrderByDescending(reason => reason.Value).Select(reason =>
            Invariant($"<tr title=\"{Explanation.Describe(reason.Key)}\"><td>{reason.Key}<td class='number'>{reason.Value}")
            + Invariant($"<td><span class='bar' style='width:{100.0 * reason.Value / max:F0}%'></span>"));
        return $"<table class='reasons'>{string.Concat(rows)}</table>";
    }

    private IEnumerable<string> Drift(List<Bin> bins, (double, string)[] labels)
    {
        const double top = 1.5;
        string[] names = [.. _points.SelectMany(point => point.Drift).Select(term => term.Name).Distinct().Take(6)];
        var plot = new Plot("Drift of the station", [(0, "0"), (0.5 / top, "0.5"), (1 / top, "1")], labels);
        plot.Line([(0, 1 / top), (1, 1 / top)], "limit");
        var key = new StringBuilder("Drift of the station over its limit:");
        for (int i = 0; i < names.Length; i++)
        {
            string name = names[i];
            double? Measure(TrendPoint point) =>
                point.Drift.Count == 0 ? null : point.Drift.FirstOrDefault(term => term.Name == name).Value;
            plot.Line(Series(bins, Measure, 0.5, value => Scalar.Clamp(value / top, 0, 1)), Invariant($"s{i}"));
            key.Append(Invariant($" <b class='s{i}'>{WebUtility.HtmlEncode(name)}</b>"));
        }

        return names.Length == 0 ? [] : [Markup.Figure(plot.ToString(), key.ToString())];
    }

    /// <summary>The chart of a dimension. Where limits were stated, only those dimensions get one.</summary>
    private IEnumerable<string> Measured(Dimension dimension, List<Bin> bins, (double, string)[] labels)
    {
        string name = dimension.ToString();
        double? Measure(TrendPoint point) => point.Dimensions.Where(term => term.Name == name).Max(term => (double?)term.Value);
        List<(double At, double Value)> LineAt(double quantile) => Series(bins, Measure, quantile, value => value);
        List<(double At, double Value)>[] lines = [LineAt(0.1), LineAt(0.5), LineAt(0.9)];
        if (lines[0].Count == 0 || (_stated.Count > 0 ? !_stated.ContainsKey(dimension) : dimension.IsCount()))
        {
            return [];
        }

        double[] limits = _stated.TryGetValue(dimension, out Tolerance? stated) ? [stated.Least ?? 0, stated.Most] : [];
        double[] all = [.. lines.SelectMany(line => line).Select(point => point.Value), .. limits];
        double low = all.Min(), span = Math.Max(1e-3, all.Max() - low);
        (double, string) Row(double at) => (at, Invariant($"{low + (at * span):G4}"));
        var plot = new Plot(name, [Row(0), Row(0.5), Row(1)], labels);
        Array.ForEach(limits, limit => plot.Line([(0, (limit - low) / span), (1, (limit - low) / span)], "limit"));
        for (int i = 0; i < lines.Length; i++)
        {
            plot.Line(lines[i].ConvertAll(point => (point.At, (point.Value - low) / span)), i == 1 ? "s0" : "s5");
        }

        string unit = dimension.IsCount() ? "" : " in" + dimension.UnitOf(_lengthUnit);
        return [Markup.Figure(plot.ToString(), $"{name}: the median{unit}, between the lowest and the highest tenth")];
    }

    /// <param name="Time">That of its image.</param>
    /// <param name="Passed">Its verdict; null if it was not judged.</param>
    /// <param name="Deviation">Over its limit.</param>
    /// <param name="Drift">That of the station.</param>
    /// <param name="Dimensions">Those that were measured.</param>
    private readonly record struct TrendPoint(
        DateTime? Time, bool? Passed, double? Deviation, IReadOnlyList<NamedValue> Drift, IReadOnlyList<NamedValue> Dimensions)
    {
        /// <summary>The verdict as a review has left it.</summary>
        public bool? IsGood { get; init; }

        public bool IsReviewed { get; init; }
    }

    private sealed record Bin(double At, List<TrendPoint> Points);
}
