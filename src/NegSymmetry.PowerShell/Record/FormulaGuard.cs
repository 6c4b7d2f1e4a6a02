using System.Text.RegularExpressions;

namespace NegSymmetry.PowerShell;

/// <summary>
/// A spreadsheet runs a cell that starts like a formula, and an apostrophe keeps it text. One that is set to another
/// separator ignores the quotes, and starts a cell at each semicolon, tab and line break too.
/// </summary>
internal static class FormulaGuard
{
    private const string AtStart = @"(?='*[=+\-@\t\r])", AfterSeparator = @"(?=['""]*[=+\-@])", Separator = @"(?<=[;\t\r\n])";

    private static readonly Regex Places = new($"^{AtStart}|{Separator}{AfterSeparator}"), FirstPlace = new($"^{AtStart}");
    private static readonly Regex Guards = new($"^'{AtStart}|{Separator}'{AfterSeparator}"), FirstGuard = new($"^'{AtStart}");

    /// <param name="text">The text of a cell.</param>
    /// <param name="afterSeparators">False for versions 1 and 2 of the log, which guard only the start.</param>
    public static string Add(string text, bool afterSeparators = true) =>
        MayNeedGuard(text) ? (afterSeparators ? Places : FirstPlace).Replace(text, "'") : text;

    /// <param name="cell">As it is in the log.</param>
    /// <param name="afterSeparators">Likewise.</param>
    public static string Remove(string cell, bool afterSeparators) =>
        cell.Contains('\'') ? (afterSeparators ? Guards : FirstGuard).Replace(cell, "") : cell;

    /// <summary>A quick test that spares nearly all of a long log's cells the regular expression.</summary>
    private static bool MayNeedGuard(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            bool startsCell = i == 0 || text[i - 1] is ';' or '\t' or '\r' or '\n';
            if (startsCell && !char.IsLetterOrDigit(text[i]))
            {
                return true;
            }
        }

        return false;
    }
}
