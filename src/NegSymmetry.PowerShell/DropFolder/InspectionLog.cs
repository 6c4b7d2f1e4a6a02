using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>
/// The drop folder's log: a CSV file with a row for each part. Each version has the columns of the last, and more after them.
/// </summary>
internal sealed class InspectionLog(string path)
{
    public const int Version = 3;
    public const string VersionColumn = "LogVersion";

    private static readonly string[] FirstColumns = ["Run", "Name", "Passed", "Reason", "Group", "Deviation", "Defects", "Error"];

    private static readonly string[] Columns =
    [
        .. FirstColumns, "Part", "Order", "CenterX", "CenterY", "Radius", "Slant", "SlantAxis",
        "Model", "ModelPath", "Options", "ContentId", "FullName", VersionColumn,
        "Turn", "Terms", "Drift", "DriftTerms", "Warnings", "Dimensions", "OutOfTolerance",
    ];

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
            Number(verdict.Turn), verdict.Terms, Number(verdict.Drift), verdict.DriftTerms, verdict.Warnings,
            verdict.Dimensions, verdict.OutOfTolerance,
        ]);
    }

    /// <summary>The name of a file, from its cell.</summary>
    public static string NameOf(string cell) => Regex.Replace(cell, @"^'(?='*[=+\-@\t\r])", "");

    /// <summary>
    /// Makes sure that rows can be added. It creates the file, or rewrites one of an earlier version, or that another program
    /// has saved in its own way.
    /// </summary>
    /// <exception cref="IOException">The file is locked, the disk is full, or the file is not such a log.</exception>
    public void Prepare()
    {
        if (!File.Exists(path) || !File.ReadLines(path).Any())
        {
            Replace([Columns]);
        }
        else if (!IsInOwnForm())
        {
            Replace(Table());
        }

        File.Open(path, FileMode.Open, FileAccess.Write, FileShare.Read).Dispose();
    }

    /// <summary>Adds lines, all of them or none.</summary>
    public void Append(IEnumerable<string> lines)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read, bufferSize: 1);
        long length = file.Seek(-1, SeekOrigin.End) + 1;
        byte[] bytes = Encoding.UTF8.GetBytes((file.ReadByte() == '\n' ? "" : "\r\n") + string.Concat(lines));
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
        List<string?[]> rows = Table();
        bool IsCutShort(string?[] row) =>
            row.Skip(1).All(string.IsNullOrEmpty) && run.StartsWith(row[0] ?? "", StringComparison.Ordinal);
        if (rows.RemoveAll(row => row[0] == run || IsCutShort(row)) > 0)
        {
            Replace(rows);
        }
    }

    /// <summary>A spreadsheet runs a cell that starts like a formula. The apostrophe keeps it text.</summary>
    private static string CellOf(string name) => Regex.Replace(name, @"^(?='*[=+\-@\t\r])", "'");

    /// <summary>The file starts with a byte order mark, by which Excel and Windows PowerShell know that it is UTF-8.</summary>
    private static byte[] BytesOf(string text) => [.. Encoding.UTF8.GetPreamble(), .. Encoding.UTF8.GetBytes(text)];

    /// <summary>Whether the file has the encoding, the separator and the columns of the lines that will be added.</summary>
    private bool IsInOwnForm()
    {
        byte[] header = BytesOf(Csv.Line(Columns).TrimEnd());
        using var file = new BinaryReader(File.OpenRead(path));
        return file.ReadBytes(header.Length).SequenceEqual(header);
    }

    /// <summary>The header and the rows in this version's columns. Any columns that people have added come after them.</summary>
    private List<string?[]> Table()
    {
        List<string[]> table = Csv.Parse(Csv.ReadText(path));
        string[] header = Array.ConvertAll(table.FirstOrDefault() ?? [], name => name.Trim());
        int IndexOf(string column) => Array.FindIndex(header, name => name.Equals(column, StringComparison.OrdinalIgnoreCase));
        if (FirstColumns.FirstOrDefault(column => IndexOf(column) < 0) is string missing)
        {
            throw new IOException($"'{path}' is not a log that can be added to: its first line has no column '{missing}'. "
                + "Rename it, and a new one is started.");
        }

        // Notes may stand beside the last column without a heading.
        List<string[]> rows = [.. table.Skip(1).Where(cells => cells.Any(cell => cell.Length > 0))];
        bool IsUsed(int index) => rows.Prepend(header).Any(cells => !string.IsNullOrEmpty(cells.ElementAtOrDefault(index)));

        // In an older log, a column with the name of a new one is somebody's own, and is kept under another.
        int[] latest = [.. Columns.SkipWhile(column => column != VersionColumn).Skip(1).Select(IndexOf)];
        bool isOlder = latest.Contains(-1) && !rows.Exists(cells => cells.ElementAtOrDefault(IndexOf(VersionColumn)) == "3");
        foreach (int taken in latest.Where(index => isOlder && index >= 0))
        {
            header[taken] += " (added)";
        }

        int[] own = Array.ConvertAll(Columns, IndexOf);
        int[] added = [.. Enumerable.Range(0, table.Max(cells => cells.Length)).Except(own).Where(IsUsed)];

        string?[] Upgraded(string[] cells)
        {
            string?[] row = [.. own.Concat(added).Select(cells.ElementAtOrDefault)];
            if (IndexOf(VersionColumn) < 0)
            {
                string? place = Bins.Find(Path.GetDirectoryName(path)!, row[0] ?? "", NameOf(row[1] ?? ""));
                row[Array.IndexOf(Columns, "FullName")] = place;
                row[Array.IndexOf(Columns, VersionColumn)] = "1";
            }

            return row;
        }

        return [[.. Columns, .. added.Select(header.ElementAtOrDefault)], .. rows.Select(Upgraded)];
    }

    private void Replace(List<string?[]> table) =>
        WholeFile.Write(path, BytesOf(string.Concat(table.Select(Csv.Line))), replace: true);
}
