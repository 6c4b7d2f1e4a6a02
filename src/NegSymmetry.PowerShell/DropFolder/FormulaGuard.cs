using System.Text.RegularExpressions;

namespace NegSymmetry.PowerShell;

/// <summary>
/// A spreadsheet runs a cell that starts like a formula, and an apostrophe keeps it text. One that is set to another
/// separator ignores the quotes, and starts a cell at each semicolon, tab and line break too.
/// </summary>
internal static class FormulaGuard
{
    private const string AtStart = @"(?='*[=+\-@\t\r])", AfterSeparator = @"(?=['""]*[=+\-@])", Separator = @"(?<=[;\t\r\n])";

    private static readonly Regex Places = new($"^{AtStart}|{Separator}{AfterSeparator}");
    private static readonly Regex Guards = new($"^'{AtStart}|{Separator}'{AfterSeparator}"), FirstGuard = new($"^'{AtStart}");

    public static string Add(string text) => Places.Replace(text, "'");

    /// <param name="cell">As it is in the log.</param>
    /// <param name="afterSeparators">False for versions 1 and 2 of the log, which guard only the start.</param>
    public static string Remove(string cell, bool afterSeparators) => (afterSeparators ? Guards : FirstGuard).Replace(cell, "");
}
