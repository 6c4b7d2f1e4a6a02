using System.Text;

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

    /// <summary>The cells of each row. The separator is the first comma, semicolon or tab.</summary>
    public static List<string[]> Parse(string text)
    {
        int first = text.IndexOfAny([',', ';', '\t']);
        char separator = first < 0 ? ',' : text[first];
        var rows = new List<string[]>();
        var cells = new List<string>();
        var cell = new StringBuilder();
        bool quoted = false;
        for (int i = 0; i <= text.Length; i++)
        {
            char letter = i < text.Length ? text[i] : '\n';
            if (letter == '"' && (quoted || cell.Length == 0))
            {
                bool doubled = quoted && i + 1 < text.Length && text[i + 1] == '"';
                cell.Append(doubled ? "\"" : "");
                (quoted, i) = doubled ? (true, i + 1) : (!quoted, i);
            }
            else if (i < text.Length && (quoted || (letter != separator && letter is not ('\r' or '\n'))))
            {
                cell.Append(letter);
            }
            else
            {
                cells.Add(cell.ToString());
                cell.Clear();
                if (letter != separator)
                {
                    rows.AddRange(cells is [""] ? [] : [[.. cells]]);
                    cells.Clear();
                }
            }
        }

        return rows;
    }
}
