using System.Net;
using System.Text;
using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>The frame of a small chart in inline SVG. Places in it run from 0 to 1, rightwards and upwards.</summary>
internal sealed class Plot
{
    private const double Width = 380, Height = 190, Left = 58, Right = 14, Top = 16, Bottom = 24;

    private readonly StringBuilder _svg = new();

    /// <param name="label">What it shows, for a reader who cannot see it.</param>
    /// <param name="rows">The heights of the grid lines, with their labels.</param>
    /// <param name="columns">The labels along the bottom, with their places.</param>
    public Plot(string label, IEnumerable<(double At, string Text)> rows, IEnumerable<(double At, string Text)> columns)
    {
        _svg.Append(Invariant($"<svg viewBox='0 0 {Width} {Height}' role='img' aria-label='{label}'>"));
        foreach ((double at, string text) in rows)
        {
            Line([(0, at), (1, at)], "grid");
            _svg.Append(Invariant($"<text class='y' x='{Left - 6}' y='{Y(at) + 4:F1}'>{text}</text>"));
        }

        foreach ((double at, string text) in columns)
        {
            string kind = at <= 0 ? "start" : at >= 1 ? "y" : "";
            _svg.Append(Invariant($"<text class='{kind}' x='{X(at):F1}' y='{Height - 7}'>{WebUtility.HtmlEncode(text)}</text>"));
        }
    }

    /// <summary>The powers of ten between two values, on a scale of logarithms from 0 to 1.</summary>
    public static IEnumerable<(double At, string Text)> Decades(double low, double high) =>
        from power in Enumerable.Range(-3, 8)
        let value = Math.Pow(10, power)
        where value >= 0.999 * low && value <= 1.001 * high
        select (OnDecades(value, low, high), Invariant($"{value:0.###}"));

    public static double OnDecades(double value, double low, double high) =>
        Math.Log(Math.Max(low, Math.Min(high, value)) / low) / Math.Log(high / low);

    /// <summary>A line through some points. A single one shows as a dot.</summary>
    public Plot Line(IReadOnlyList<(double X, double Y)> points, string kind)
    {
        IEnumerable<string> places = points.Select(point => Invariant($"{X(point.X):0.#} {Y(point.Y):0.#}"));
        _svg.Append(points.Count == 0 ? "" : $"<path class='line {kind}' d='M{string.Join("L", places)}h0'/>");
        return this;
    }

    public Plot Dots(IEnumerable<(double X, double Y)> points, string kind)
    {
        string places = string.Concat(points.Select(point => Invariant($"M{X(point.X):0} {Y(point.Y):0}h0")).Distinct());
        _svg.Append(places.Length == 0 ? "" : $"<path class='dots {kind}' d='{places}'/>");
        return this;
    }

    public override string ToString() => _svg + "</svg>";

    private static double X(double at) => Left + (at * (Width - Left - Right));

    private static double Y(double at) => Top + ((1 - at) * (Height - Top - Bottom));
}
