using System.Globalization;
using System.Text;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>
/// The drop folder's log: a CSV file with a row for each part. Each version has the columns of the last, and more after them.
/// </summary>
internal sealed class InspectionLog(string path)
{
    public const int Version = 4;
    public const string VersionColumn = "LogVersion", ReviewColumn = "Review", NoteColumn = "Note";

    private const int TailBytes = 1 << 18;

    private static readonly string[] FirstColumns = ["Run", "Name", "Passed", "Reason", "Group", "Deviation", "Defects", "Error"];

    private static readonly string[] OfVersion3 =
        ["Turn", "Terms", "Drift", "DriftTerms", "Warnings", "Dimensions", "OutOfTolerance", "Page"];

    private static readonly string[] OfVersion4 = ["Taken", "Judged"];

    public static string[] Columns { get; } =
    [
        .. FirstColumns, "Part", "Order", "CenterX", "CenterY", "Radius", "Slant", "SlantAxis",
        "Model", "ModelPath", "Options", "ContentId", "FullName", VersionColumn,
        .. OfVersion3, .. OfVersion4, ReviewColumn, NoteColumn,
    ];

    public string FullName => path;

    /// <summary>The line for one verdict, with its picture where it is being moved to.</summary>
    public static string LineOf(string run, SymmetryVerdict verdict, string? error, string destination)
    {
        static string Number(double? value) => value?.ToString("0.###", CultureInfo.InvariantCulture) ?? "";
        string?[] cells =
        [
            run, verdict.Name, verdict.Passed.ToString(), verdict.Reason.ToString(), verdict.Group,
            Number(verdict.Deviation), verdict.Defects.ToString(), error, Number(verdict.Part), Number(verdict.Order),
            Number(verdict.CenterX), Number(verdict.CenterY), Number(verdict.Radius),
            Number(verdict.Slant), Number(verdict.SlantAxis),
            verdict.Model, verdict.ModelPath, verdict.Options, verdict.ContentId, destination, Number(Version),
            Number(verdict.Turn), verdict.Terms, Number(verdict.Drift), verdict.DriftTerms, verdict.Warnings,
            verdict.Dimensions, verdict.OutOfTolerance, Number(verdict.Page), verdict.Taken, verdict.Judged, "", "",
        ];

        // A negative number is no formula.
        return Csv.Line(cells.Select((cell, i) => Columns[i] is "CenterX" or "CenterY" ? cell : FormulaGuard.Add(cell ?? "")));
    }

    /// <summary>Whether rows of this version guard formulas after a separator too. Those of version 1 name none.</summary>
    public static bool GuardsSeparators(string? version) => version is not (null or "1" or "2");

    /// <summary>The same lines, for a picture that is now at another path.</summary>
    public static string Relocated(string lines, string destination)
    {
        string CellOf(string[] cells, int index) => index != IndexOf("FullName") ? cells[index]
            : IsGuarded(cells) ? FormulaGuard.Add(destination)
            : destination;
        IEnumerable<string[]> rows = Csv.Read(new StringReader(lines));
        return string.Concat(rows.Select(cells => Csv.Line(cells.Select((_, index) => CellOf(cells, index)))));
    }

    /// <summary>
    /// Makes sure that rows can be added. It creates the file, or rewrites one of an earlier version, or that another program
    /// has saved in its own way.
    /// </summary>
    /// <exception cref="IOException">The file is locked, the disk is full, or the file is not such a log.</exception>
    public void Prepare()
    {
        WholeFile.Restore(path);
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

    /// <summary>Takes out whatever a killed run had written of some pictures, down to the first letters of a row.</summary>
    /// <param name="run">Its name.</param>
    /// <param name="pictures">Where it was putting them.</param>
    /// <returns>Says which of them keep their rows, because a person has written in one since.</returns>
    public Func<string, bool> Forget(string run, IEnumerable<string> pictures)
    {
        bool IsWhole(string[] cells) => !string.IsNullOrEmpty(cells.ElementAtOrDefault(IndexOf(VersionColumn)));
        string? PlaceOf(string[] cells) => Bins.Within(run, FormulaGuard.Remove(cells[IndexOf("FullName")], IsGuarded(cells)));
        bool IsWrittenIn(string[] cells) => IsWhole(cells) && cells.Skip(IndexOf(ReviewColumn)).Any(cell => cell.Length > 0);
        var places = new HashSet<string?>(pictures.Select(picture => Bins.Within(run, picture)));
        places.ExceptWith(RowsOf([run]).Where(IsWrittenIn).Select(PlaceOf));
        bool IsForgotten(string[] cells) => IsWhole(cells)
            ? cells[0] == run && places.Contains(PlaceOf(cells))
            : cells[0] == run || (run.StartsWith(cells[0], StringComparison.Ordinal) && cells.Skip(1).All(string.IsNullOrEmpty));

        if (Rows(0).Any(IsForgotten))
        {
            Replace(Rows(0).Where(cells => !IsForgotten(cells)));
        }

        return picture => !places.Contains(Bins.Within(run, picture));
    }

    public IEnumerable<string[]> RowsOf(IReadOnlyList<string> runs) =>
        runs.Count == 0 ? [] : Rows(0).Where(cells => runs.Contains(cells[0]));

    /// <param name="day">As the names of its runs start.</param>
    public IEnumerable<string[]> RowsOfDay(string day) =>
        Rows(0).Where(cells => cells[0].StartsWith(day, StringComparison.Ordinal) && cells.Length > IndexOf(VersionColumn));

    /// <summary>About the last few hundred, read without going through the others.</summary>
    public IEnumerable<string[]> LastRows() =>
        Rows(Math.Max(0, new FileInfo(path).Length - TailBytes)).Skip(1).Where(cells => cells.Length > IndexOf(VersionColumn));

    private static int IndexOf(string column) => Array.IndexOf(Columns, column);

    private static bool IsGuarded(string[] cells) => GuardsSeparators(cells.ElementAtOrDefault(IndexOf(VersionColumn)));

    /// <summary>Whether the file has the encoding, the separator and the columns of the lines that will be added.</summary>
    private bool IsInOwnForm()
    {
        // By the byte order mark, Excel and Windows PowerShell know that it is UTF-8.
        byte[] header = [.. Encoding.UTF8.GetPreamble(), .. Encoding.UTF8.GetBytes(Csv.Line(Columns).TrimEnd())];
        using var file = new BinaryReader(File.OpenRead(path));
        return file.ReadBytes(header.Length).SequenceEqual(header);
    }

    /// <summary>The rows of a log in its own form, from the first line that starts after a place, or from the header.</summary>
    private IEnumerable<string[]> Rows(long from)
    {
        const FileShare anyone = FileShare.ReadWrite | FileShare.Delete;
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, anyone) { Position = from };
        using var text = new StreamReader(file, Encoding.UTF8, detectEncodingFromByteOrderMarks: from == 0);
        _ = from > 0 ? text.ReadLine() : null;
        foreach (string[] cells in Csv.Read(text))
        {
            yield return cells;
        }
    }

    /// <summary>The header and the rows in this version's columns. Any columns that people have added come after them.</summary>
    private IEnumerable<string?[]> Table()
    {
        IEnumerable<string[]> table = Csv.ReadFile(path);
        string[] header = Array.ConvertAll(table.FirstOrDefault() ?? [], name => name.Trim());
        int PlaceOf(string column) => Array.FindIndex(header, name => name.Equals(column, StringComparison.OrdinalIgnoreCase));
        if (FirstColumns.FirstOrDefault(column => PlaceOf(column) < 0) is string missing)
        {
            throw new IOException($"'{path}' is not a log that can be added to: its first line has no column '{missing}'. "
                + "Rename it, and a new one is started.");
        }

        // Notes may stand beside the last column without a heading.
        IEnumerable<string[]> rows = table.Skip(1).Where(cells => cells.Any(cell => cell.Length > 0));
        (SortedSet<int> used, HashSet<string?> versions, int versionAt) = ([], [], PlaceOf(VersionColumn));
        foreach (string[] cells in rows.Prepend(header))
        {
            used.UnionWith(Enumerable.Range(0, cells.Length).Where(index => cells[index].Length > 0));
            versions.Add(cells.ElementAtOrDefault(versionAt));
        }

        // In an older log, a column with the name of a new one is somebody's own, and is kept under another. A Review or a Note
        // of theirs is what the new one is for, and becomes it.
        (string[] Names, bool IsInUse)[] later =
            [(OfVersion3, versions.Overlaps(["3", "4"])), (OfVersion4, versions.Contains("4"))];
        foreach (int[] places in later.Where(each => !each.IsInUse).Select(each => Array.ConvertAll(each.Names, PlaceOf)))
        {
            int[] taken = Array.FindAll(places, index => places.Contains(-1) && index >= 0);
            Array.ForEach(taken, index => header[index] += " (added)");
        }

        int[] own = Array.ConvertAll(Columns, PlaceOf), added = [.. used.Except(own)], all = [.. own, .. added];

        string?[] Upgraded(string[] cells)
        {
            string?[] row = [.. all.Select(cells.ElementAtOrDefault)];
            if (versionAt < 0)
            {
                string name = FormulaGuard.Remove(row[1] ?? "", afterSeparators: false);
                row[IndexOf("FullName")] = Bins.Find(Path.GetDirectoryName(path)!, row[0] ?? "", name, "");
                row[IndexOf(VersionColumn)] = "1";
            }

            return row;
        }

        return rows.Select(Upgraded).Prepend([.. Columns, .. added.Select(header.ElementAtOrDefault)]);
    }

    private void Replace(IEnumerable<string?[]> table)
    {
        using var file = new WholeFile(path);
        using (var text = new StreamWriter(file.Stream, Encoding.UTF8, 1 << 16, leaveOpen: true))
        {
            foreach (string?[] row in table)
            {
                text.Write(Csv.Line(row));
            }
        }

        file.Commit(replace: true);
    }
}
