using System.Globalization;
using System.Text.RegularExpressions;

namespace NegSymmetry.PowerShell;

/// <summary>A run is named by its local start time, such as 20261220-060000-123, and so is its folder.</summary>
internal static class RunName
{
    private const string Format = "yyyyMMdd-HHmmss-fff", DayFormat = "yyyyMMdd";

    private static readonly Regex InPath = new(
        $@"[/\\]([0-9]{{8}}-[0-9]{{6}}-[0-9]{{3}})[/\\]({Bins.Passed}|{Bins.Rejected}|{Bins.Unreadable})[/\\]");

    public static string At(DateTime start) => start.ToString(Format, CultureInfo.InvariantCulture);

    public static string DayAt(DateTime time) => time.ToString(DayFormat, CultureInfo.InvariantCulture);

    public static DateTime? TimeOf(string? run) =>
        DateTime.TryParseExact(run, Format, CultureInfo.InvariantCulture, default, out DateTime time) ? time : null;

    /// <summary>Null if the text is not the name of a run.</summary>
    public static string? DayOf(string run) => TimeOf(run) is null ? null : run.Substring(0, DayFormat.Length);

    /// <summary>The output folder and the run that the path of an image names, if a run has put it away.</summary>
    public static (string Output, string Run)? InPathOf(string? image) =>
        InPath.Match(image ?? "") is { Success: true } run ? (image!.Substring(0, run.Index), run.Groups[1].Value) : null;
}
