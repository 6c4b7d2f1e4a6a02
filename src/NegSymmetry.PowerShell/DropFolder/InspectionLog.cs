using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>
/// The drop folder's log: a CSV file with a row for each part. Version 2 has the columns of version 1, and more after them.
/// </summary>
internal sealed class InspectionLog(string path)
{
    public const int Version = 2;
    public const string VersionColumn = "LogVersion";

    private static readonly string[] FirstColumns = ["Run", "Name", "Passed", "Reason", "Group", "Deviation", "Defects", "Error"];

    private static readonly string[] Columns =
    [
        .. FirstColumns, "Part", "Order", "CenterX", "CenterY", "Radius", "Slant", "SlantAxis",
        "Model", "ModelPath", "Options", "ContentId", "FullName", VersionColumn,
    ];

    /// <summary>The file starts with a byte order mark, by which Excel and Windows PowerShell know that it is UTF-8.</summary>
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>The line for one verdict, with its picture where it is being moved to.</summary>
    public static string LineOf(string run, SymmetryVerdict verdict, string? error, string destination)
    {
        static string Number(double? value) => value?.ToString("0.###", CultureInfo.InvariantCulture) ?? "";
        return Csv.Line(
        [
            run, CellOf(verdict.Name), verdict.Passed.ToString(), verdict.Reason.ToString(), verdict.Group,
            Number(verdict.Deviation), verdict.Defects.ToString(), error, Number(verdict.Part), Number(verdict.Order),
            Number(verdict.CenterX), Number(verdict.CenterY), Number(verdict.Radius),
            Number(verdict.Slant), Number(verdict.SlantAxis),
            verdict.Model, verdict.ModelPath, verdict.Options, verdict.ContentId, destination, Number(Version),
        ]);
    }

    /// <summary>The name of a file, from its cell.</summary>
    public static string NameOf(string cell) => Regex.Replace(cell, @"^'(?='*[=+\-@\t\r])", "");

    /// <summary>Makes sure that rows can be added: creates the file, or brings one of version 1 up to this version.</summary>
    /// <exception cref="IOException">The file is locked, the disk is full, or the file is not such a log.</exception>
    public void Prepare()
    {
        string? header = File.Exists(path) ? File.ReadLines(path).FirstOrDefault() : null;
        if (header is null)
        {
            Replace([]);
        }
        else if (header != Csv.Line(Columns).TrimEnd())
        {
            Replace(Rows());
        }

        File.Open(path, FileMode.Open, FileAccess.Write, FileShare.Read).Dispose();
    }

    /// <summary>Adds lines, all of them or none.</summary>
    public void Append(IEnumerable<string> lines)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read, bufferSize: 1);
        long length = file.Seek(-1, SeekOrigin.End) + 1;
        byte[] bytes = Utf8.GetBytes((file.ReadByte() == '\n' ? "" : "\r\n") + string.Concat(lines));
        try
        {
            file.Write(bytes, 0, bytes.Length);
            file.Flush(flushToDisk: true);
        }
        catch (IOException)
        {
            file.SetLength(length);
            throw;
        }
    }

    /// <summary>Takes out whatever a run that was killed had written, down to the first letters of a row.</summary>
    public void Forget(string run)
    {
        List<string?[]> rows = Rows();
        bool IsCutShort(string?[] row) =>
            row.Skip(1).All(string.IsNullOrEmpty) && run.StartsWith(row[0] ?? "", StringComparison.Ordinal);
        if (rows.RemoveAll(row => row[0] == run || IsCutShort(row)) > 0)
        {
            Replace(rows);
        }
    }

    /// <summary>A spreadsheet runs a cell that starts like a formula. The apostrophe keeps it text.</summary>
    private static string CellOf(string name) => Regex.Replace(name, @"^(?='*[=+\-@\t\r])", "'");

    /// <summary>The rows in this version's columns, however a spreadsheet has saved the file since.</summary>
    private List<string?[]> Rows()
    {
        List<string[]> table = Csv.Parse(Csv.ReadText(path));
        string[] header = Array.ConvertAll(table.FirstOrDefault() ?? [], name => name.Trim());
        int IndexOf(string column) => Array.FindIndex(header, name => name.Equals(column, StringComparison.OrdinalIgnoreCase));
        string[] foreign = [.. header.Where(name => name.Length > 0).Except(Columns, StringComparer.OrdinalIgnoreCase)];
        if (foreign.Length > 0 || FirstColumns.Any(column => IndexOf(column) < 0))
        {
            string cause = foreign.Length > 0 ? $"it has the column '{foreign[0]}'" : "some of its columns are missing";
            throw new IOException(
                $"'{path}' is not a log that this release can add to: {cause}. Rename it, and a new one is started.");
        }

        string?[] Upgraded(string[] cells)
        {
            string?[] row = Array.ConvertAll(Columns, column => cells.ElementAtOrDefault(IndexOf(column)));
            if (IndexOf(VersionColumn) < 0)
            {
                row[Columns.Length - 2] = Bins.Find(Path.GetDirectoryName(path)!, row[0] ?? "", NameOf(row[1] ?? ""));
                row[Columns.Length - 1] = "1";
            }

            return row;
        }

        return [.. table.Skip(1).Where(cells => cells.Any(cell => cell.Length > 0)).Select(Upgraded)];
    }

    private void Replace(List<string?[]> rows)
    {
        string text = Csv.Line(Columns) + string.Concat(rows.Select(Csv.Line));
        WholeFile.Write(path, [.. Encoding.UTF8.GetPreamble(), .. Utf8.GetBytes(text)], replace: true);
    }
}
