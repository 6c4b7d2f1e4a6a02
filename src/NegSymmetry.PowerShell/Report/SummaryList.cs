using System.Globalization;
using static System.FormattableString;
using static NegSymmetry.PowerShell.Markup;

namespace NegSymmetry.PowerShell;

/// <summary>The HTML of a report's list: its filters, the headings that depend on what it holds, and its rows.</summary>
/// <param name="lines">One for each image.</param>
/// <param name="models">Name the models that judged them.</param>
internal sealed class SummaryList(IReadOnlyList<SummaryLine> lines, ModelNames models)
{
    private readonly bool _hasModels = lines.Select(line => line.ModelId).OfType<string>().Distinct().Skip(1).Any();
    private readonly string[] _dimensions = [.. lines.SelectMany(line => line.Dimensions).Select(term => term.Name).Distinct()];

    /// <summary>The classes that hide columns without values, and make room for further ones.</summary>
    public string Classes => (lines.Any(line => line.Deviation is not null) ? "" : "no-deviation")
        + (lines.Any(line => line.Score is not null) ? "" : " no-score")
        + (_hasModels || _dimensions.Length > 0 ? " wide" : "");

    /// <summary>A column for the model if there are several, and one for a dimension of the reader's choice.</summary>
    public string Headings => (_hasModels ? "<th><button>Model</button>" : "")
        + (_dimensions.Length == 0 ? "" : "<th class='number'><select id='dimension' aria-label='Dimension'>"
            + string.Concat(_dimensions.Select(name => $"<option>{Text(name)}</option>"))
            + "</select><button aria-label='Sort by it'></button>");

    /// <summary>A button for each outcome that occurs. The page's script counts the last two, which reviews change.</summary>
    public string Filters => string.Concat(
        lines.GroupBy(line => line.Outcome).OrderBy(group => group.Key)
            .Select(group => Invariant(
                $"<button data-outcome='{group.Key}' aria-pressed='false'><b>{group.Count()}</b> {group.Key}</button>"))
            .Prepend(Invariant($"<button data-outcome='' aria-pressed='true'><b>{lines.Count}</b> All</button>"))
            .Append("<button data-outcome='Misjudged' aria-pressed='false' hidden><b></b> Misjudged</button>")
            .Append("<button id='unreviewed' aria-pressed='false' hidden><b></b> Not reviewed</button>"));

    /// <summary>What the page's script needs to show and to save the review of a verdict, as a JSON object.</summary>
    public static string ReviewDataOf(ReportResult result)
    {
        (string Name, string? Value)[] fields =
        [
            ("Run", result.Run), ("ContentId", result.ContentId),
            ("Page", result.Source.Page?.ToString(CultureInfo.InvariantCulture)),
            ("Part", result.Part?.ToString(CultureInfo.InvariantCulture)),
            ("Outcome", result.Outcome.ToString()), ("Review", result.Review?.ToString()), ("Note", result.Note),
        ];
        return FlatJson.Write(from field in fields where !string.IsNullOrEmpty(field.Value) select (field.Name, field.Value!));
    }

    public string Row(int id)
    {
        SummaryLine line = lines[id];
        return Invariant($"<tr data-id='{id}' data-outcome='{line.Outcome}' tabindex='-1'")
            + (line.Mistake.Length > 0 ? " data-misjudged" : "")
            + (line.ReviewData.Length > 0 ? $" data-parts='{Text(line.ReviewData).Replace("&quot;", "\"")}'>" : ">")
            + Invariant($"<td data-key='{(int)line.Outcome}'>{Badges(line)}")
            + $"<td class='name' title='{Text(line.Label)}'>{Text(line.Name)}"
            + (line.Warnings.Length == 0 ? "<td>" : $"<td class='warned' title='{Text(line.Warnings)}'>")
            + $"{Text(line.Finding)}<td>{Text(line.Group)}"
            + Invariant($"<td class='number' data-key='{line.Deviation:F4}'>{line.Deviation:F2}")
            + Invariant($"<td class='number' data-key='{line.Score:F4}'>{line.Score:F2}")
            + (_hasModels ? $"<td>{Text(models[line.ModelId])}" : "")
            + (_dimensions.Length > 0 ? $"<td class='number' data-dimensions='{Text(TermText.Format(line.Dimensions))}'>" : "")
            + "</tr>\n";
    }
}
