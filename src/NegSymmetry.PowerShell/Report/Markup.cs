using System.Net;
using System.Text;
using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>The HTML of a report's parts. Every string that a user could have written goes through <see cref="Text"/>.</summary>
internal static class Markup
{
    private const string Heat = "Centre, axes and defects <span class='scale'></span> limit to 3 × limit";
    private const string Distortion = "Centre and axes. Orange strokes show the distortion, three times enlarged.";

    public static string Row(Summary line, int id) => Invariant(
        $"<tr data-id='{id}' data-outcome='{line.Outcome}' tabindex='-1'><td data-key='{(int)line.Outcome}'>{Badge(line.Outcome)}<td class='name' title='{Text(line.Source.Label)}'>{Text(line.Source.Name)}<td>{Text(line.Finding)}<td>{Text(line.Group)}<td class='number' data-key='{line.Deviation:F4}'>{line.Deviation:F2}<td class='number' data-key='{line.Score:F4}'>{line.Score:F2}</tr>\n");

    /// <summary>A template, so that the browser decodes no picture until its line is chosen.</summary>
    public static string Details(Study study, int id)
    {
        Summary line = study.Summary;
        (string Name, string Value)[] facts =
        [
            (line.Outcome == Outcome.Measured ? "Type" : "Reason", line.Finding), ("Group", line.Group), ("Deviation", Invariant($"{line.Deviation:F2}")),
            ("Score", Invariant($"{line.Score:F3}")), .. study.Facts, ("Options", OptionText.Of(line.Options).Replace(";", "; ")),
        ];
        var html = new StringBuilder(Invariant($"<template id='image-{id}'><h2>{Badge(line.Outcome)} <bdi>{Text(line.Source.Name)}</bdi></h2><p class='path'>{Text(line.Source.FullName ?? "")}</p><dl>"));
        foreach ((string name, string value) in facts.Where(fact => fact.Value.Length > 0))
        {
            html.Append(Invariant($"<div><dt>{Text(name)}<dd>{Text(value)}</div>"));
        }

        html.Append("</dl>").Append(line.Note is null ? "" : $"<p class='note'>{Text(line.Note)}</p>");
        if (study is { Picture: byte[] picture, CloseUp: byte[] closeUp })
        {
            html.Append("<div class='panels'>")
                .Append(Figure(Image(closeUp), line.Deviation is null ? "Centre and axes" : line.Finding == nameof(InspectionReason.Distorted) ? Distortion : Heat))
                .Append(Figure(study.Reflectional is null ? "" : Chart.Reflectional(study.Reflectional, study.Tolerance), "Reflectional negentropy, with its extrema. Green ones are within the tolerance band."))
                .Append(Figure(Image(picture), "The picture"))
                .Append(Figure(study.Rotational is null ? "" : Chart.Rotational(study.Rotational, study.Tolerance), "Rotational negentropy. Green orders are within the tolerance band."))
                .Append("</div>");
        }

        if (study.Defects.Count > 0)
        {
            html.Append("<table class='defects'><tr><th>Defect<th>X<th>Y<th>Width<th>Height<th>Severity")
                .Append(string.Concat(study.Defects.Select((d, i) => Invariant($"<tr><td>{i + 1}<td>{d.X}<td>{d.Y}<td>{d.Width}<td>{d.Height}<td>{d.Severity:F2}"))))
                .Append("</table>");
        }

        return html.Append("</template>\n").ToString();
    }

    /// <summary>The buttons that filter by outcome, for those that occur.</summary>
    public static string Filters(IReadOnlyCollection<Summary> lines) => string.Concat(
        lines.GroupBy(line => line.Outcome).OrderBy(group => group.Key)
            .Select(group => Invariant($"<button data-outcome='{group.Key}' aria-pressed='false'><b>{group.Count()}</b> {group.Key}</button>"))
            .Prepend(Invariant($"<button data-outcome='' aria-pressed='true'><b>{lines.Count}</b> All</button>")));

    private static string Text(string text) => WebUtility.HtmlEncode(text);

    private static string Badge(Outcome outcome) => $"<span class='badge {outcome}'>{outcome}</span>";

    private static string Image(byte[] jpeg) => $"<img alt='' src='data:image/jpeg;base64,{Convert.ToBase64String(jpeg)}'>";

    private static string Figure(string content, string caption) => $"<figure>{content}<figcaption>{caption}</figcaption></figure>";
}
