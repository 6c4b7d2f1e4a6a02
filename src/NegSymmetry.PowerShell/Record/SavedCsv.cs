using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace NegSymmetry.PowerShell;

/// <summary>Finds the table of verdicts in a CSV file, in whichever encoding, separator and layout a program saved it.</summary>
internal static class SavedCsv
{
    /// <summary>A title or a sep= line may stand above the header, in up to so many lines.</summary>
    private const int MaxTitleLines = 100;

    private static readonly Regex Header = new(
        @"^(?=.*\bRun[\s""]*([,;\t|]|$))(?=.*\b(Full)?Name[\s""]*([,;\t|]|$))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private static readonly Regex FirstSeparator = new(@"^ *(""[^""]*"")*[^,;\t|]*(?<separator>[,;\t|]?)");

    /// <summary>The header and then each row. There are none if the file has no header with a Run and a Name.</summary>
    public static IEnumerable<string[]> Read(string path)
    {
        using StreamReader text = Open(path, EncodingOf(path));
        string? line = Enumerable.Range(0, MaxTitleLines)
            .Select(_ => text.ReadLine())
            .FirstOrDefault(each => each is null || Header.IsMatch(each));
        if (line is null)
        {
            yield break;
        }

        char separator = FirstSeparator.Match(line).Groups["separator"].Value.DefaultIfEmpty(';').First();
        string[] header = Csv.Read(new StringReader(line), separator).FirstOrDefault() ?? [];
        int folded = Array.FindIndex(header, heading => heading.Contains(",\""));
        int width = folded < 0 ? 0 : Csv.Parse(header[folded]).First().Length;
        foreach (string[] cells in Csv.Read(text, separator).Prepend(header))
        {
            yield return folded < 0 ? cells : Unfold(cells, header, folded, width);
        }
    }

    /// <summary>That of its byte order mark, or UTF-8, or else the code page that a spreadsheet saves in by default.</summary>
    private static Encoding EncodingOf(string path)
    {
        try
        {
            using StreamReader text = Open(path, new UTF8Encoding(false, throwOnInvalidBytes: true));
            char[] block = new char[1 << 16];
            while (text.Read(block, 0, block.Length) > 0)
            {
            }

            return Encoding.UTF8;
        }
        catch (DecoderFallbackException)
        {
            return Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.ANSICodePage);
        }
    }

    private static StreamReader Open(string path, Encoding encoding) =>
        new(SharedFile.OpenRead(path), encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);

    /// <summary>
    /// A spreadsheet that expects semicolons puts each line into one column, cuts it at any semicolon in it, and saves it so.
    /// This joins the pieces and reads the line. The sheet's other columns follow, each at a fixed place.
    /// </summary>
    /// <param name="sheet">The cells of one row of the sheet.</param>
    /// <param name="header">Those of its header. A column with a heading of its own holds no piece.</param>
    /// <param name="first">The column in which the line starts.</param>
    /// <param name="width">How many cells the line has.</param>
    private static string[] Unfold(string[] sheet, string[] header, int first, int width)
    {
        string[] others = [.. sheet];
        string line = "";
        for (int i = first; i < sheet.Length; i++)
        {
            // Each semicolon was within a quoted cell, so the line is whole once its quotes are paired.
            bool isOpen = line.Count(letter => letter == '"') % 2 == 1;
            if (i == first || (isOpen && string.IsNullOrEmpty(header.ElementAtOrDefault(i))))
            {
                line += (i == first ? "" : ";") + sheet[i];
                others[i] = "";
            }
        }

        string[] cells = Csv.Parse(line).FirstOrDefault() ?? [];
        return [.. cells.Concat(Enumerable.Repeat("", width)).Take(width), .. others];
    }
}
