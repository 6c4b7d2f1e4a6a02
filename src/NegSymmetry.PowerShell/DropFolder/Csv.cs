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
    /// The text of a file by its byte order mark, or as UTF-8, or in the code page that a spreadsheet saves by default.
    /// </summary>
    public static string ReadText(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        try
        {
            using var reader = new StreamReader(new MemoryStream(bytes), new UTF8Encoding(false, throwOnInvalidBytes: true));
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException)
        {
            return Encoding.GetEncoding(System.Globalization.CultureInfo.CurrentCulture.TextInfo.ANSICodePage).GetString(bytes);
        }
    }

    /// <summary>The cells of each row. The separator is the first comma, semicolon or tab after the first heading.</summary>
    public static List<string[]> Parse(string text)
    {
        string found = Regex.Match(text, @"^\s*(""[^""]*"")*[^,;\t\r\n]*([,;\t]?)").Groups[2].Value;
        List<string[]> rows = [.. Read(new StringReader(text), found.Length > 0 ? found[0] : ';')];
        bool isOneColumn = rows.Count > 0 && rows[0][0].Contains(",\"");
        return isOneColumn ? Unfolded(rows) : rows;
    }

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

    /// <summary>
    /// A spreadsheet that expects semicolons puts each line into its first column, cut at any semicolon in it, and saves it
    /// so. This joins the pieces and reads the line. Whatever stands beside them becomes further columns.
    /// </summary>
    private static List<string[]> Unfolded(List<string[]> rows)
    {
        int width = Read(new StringReader(rows[0][0])).First().Length;
        string[] Unfold(string[] pieces)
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

        return rows.ConvertAll(Unfold);
    }
}
