using System.Text;

namespace NegSymmetry.PowerShell;

/// <summary>
/// The little CSV that the log needs. Import-Csv cannot be used: it drops a row that a kill has cut short in silence.
/// </summary>
internal static class Csv
{
    /// <summary>One line with every cell quoted, as Export-Csv writes it.</summary>
    public static string Line(IEnumerable<string?> cells) =>
        $"\"{string.Join("\",\"", cells.Select(cell => cell?.Replace("\"", "\"\"")))}\"\r\n";

    public static List<string[]> Parse(string text) => [.. Read(new StringReader(text))];

    /// <summary>The cells of each row, as they are read. If the text ends within a quoted cell, that cell is left out.</summary>
    public static IEnumerable<string[]> Read(TextReader text, char separator = ',')
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        bool quoted = false;
        for (int letter = 0; letter >= 0;)
        {
            letter = text.Read();
            if (letter == '"' && (quoted || cell.Length == 0))
            {
                bool doubled = quoted && text.Peek() == '"';
                cell.Append(doubled ? ((char)text.Read()).ToString() : "");
                quoted = doubled || !quoted;
            }
            else if (letter >= 0 && (quoted || (letter != separator && letter is not ('\r' or '\n'))))
            {
                cell.Append((char)letter);
            }
            else
            {
                if (!quoted)
                {
                    cells.Add(cell.ToString());
                }

                cell.Clear();
                if (letter != separator)
                {
                    if (cells is not ([""] or []))
                    {
                        yield return [.. cells];
                    }

                    cells.Clear();
                }
            }
        }
    }
}
