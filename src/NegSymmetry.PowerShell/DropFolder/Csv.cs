using System.Text;
using System.Text.RegularExpressions;

namespace NegSymmetry.PowerShell;

/// <summary>
/// The little CSV that the log needs. Import-Csv cannot be used: it drops a row that a kill has cut short in silence.
/// </summary>
internal static class Csv
{
    /// <summary>One line with every cell quoted, as Export-Csv writes it.</summary>
    public static string Line(IEnumerable<string?> cells) =>
        string.Join(",", cells.Select(cell => $"\"{cell?.Replace("\"", "\"\"")}\"")) + "\r\n";

    /// <summary>
    /// The rows of a file, read anew each time that they are gone through. The encoding is that of its byte order mark, or UTF-8,
    /// or the code page that a spreadsheet saves in by default.
    /// </summary>
    public static IEnumerable<string[]> ReadFile(string path)
    {
        Encoding encoding = new UTF8Encoding(false, throwOnInvalidBytes: true);
        try
        {
            _ = File.ReadLines(path, encoding).Count();
        }
        catch (DecoderFallbackException)
        {
            encoding = Encoding.GetEncoding(System.Globalization.CultureInfo.CurrentCulture.TextInfo.ANSICodePage);
        }

        return Table(() => new StreamReader(path, encoding));
    }

    public static List<string[]> Parse(string text) => [.. Table(() => new StringReader(text))];

    /// <summary>The cells of each row, as they are read. A row that ends within a cell keeps what there is.</summary>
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
                cells.Add(cell.ToString());
                cell.Clear();
                if (letter != separator)
                {
                    if (cells is not [""])
                    {
                        yield return [.. cells];
                    }

                    cells.Clear();
                }
            }
        }
    }

    /// <summary>The separator is the first comma, semicolon or tab after the first heading.</summary>
    private static IEnumerable<string[]> Table(Func<TextReader> open)
    {
        char[] start = new char[1 << 12];
        using (TextReader first = open())
        {
            first.ReadBlock(start, 0, start.Length);
        }

        string found = Regex.Match(new string(start), @"^\s*(""[^""]*"")*[^,;\t\r\n]*([,;\t]?)").Groups[2].Value;
        using TextReader text = open();
        int? width = null;
        foreach (string[] cells in Read(text, found.Length > 0 ? found[0] : ';'))
        {
            width ??= cells[0].Contains(",\"") ? Read(new StringReader(cells[0])).First().Length : 0;
            yield return width > 0 ? Unfolded(cells, width.Value) : cells;
        }
    }

    /// <summary>
    /// A spreadsheet that expects semicolons puts each line into its first column, cut at any semicolon in it, and saves it
    /// so. This joins the pieces and reads the line. Whatever stands beside them becomes further columns.
    /// </summary>
    private static string[] Unfolded(string[] pieces, int width)
    {
        // Each semicolon was within a quoted cell, so a line is whole once its quotes are paired.
        (string line, int used) = (pieces[0], 1);
        while (used < pieces.Length && line.Count(letter => letter == '"') % 2 == 1)
        {
            line += ";" + pieces[used++];
        }

        string[] cells = Read(new StringReader(line)).FirstOrDefault() ?? [];
        return [.. cells, .. Enumerable.Repeat("", Math.Max(0, width - cells.Length) + used - 1), .. pieces.Skip(used)];
    }
}
