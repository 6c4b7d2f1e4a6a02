using System.Globalization;
using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>One verdict as the text of its cells, without formula guards. The journal and the log both hold these.</summary>
internal sealed class LogRow
{
    public const int Version = 4;

    public static readonly string[] Columns =
        [.. Enumerable.Range(0, (int)LogColumn.Note + 1).Select(column => ((LogColumn)column).ToString())];

    private static readonly Dictionary<string, LogColumn> ByName =
        Columns.ToDictionary(name => name, name => (LogColumn)Array.IndexOf(Columns, name), StringComparer.OrdinalIgnoreCase);

    private readonly string?[] _cells = new string?[Columns.Length];

    /// <summary>The cells of columns that people have added, by heading. They are kept exactly as they were typed.</summary>
    public IReadOnlyDictionary<string, string>? Added { get; set; }

    /// <summary>Where its line starts in the journal, if it was read from there.</summary>
    public long Offset { get; init; }

    /// <summary>The day of its run, which names its file in the journal. Null if its Run is not the name of a run.</summary>
    public string? Day => RunName.DayOf(this[LogColumn.Run]);

    /// <summary>Its image's path below the run's folder, with forward slashes. It survives a move of the output folder.</summary>
    public string? Place => Bins.Within(this[LogColumn.Run], this[LogColumn.FullName])?.Replace('\\', '/');

    /// <summary>When it was judged, on the station's clock. Before version 4 only the start of its run is known.</summary>
    public DateTime? Time => TimeOf(LogColumn.Judged) ?? RunName.TimeOf(this[LogColumn.Run]);

    /// <summary>A cell that the row lacks is empty.</summary>
    public string this[LogColumn column]
    {
        get => _cells[(int)column] ?? "";
        set => _cells[(int)column] = value;
    }

    public static LogColumn? ColumnNamed(string name) => ByName.TryGetValue(name, out LogColumn column) ? column : null;

    /// <summary>Whether rows of this version guard formulas after a separator too. Those of version 1 name none.</summary>
    public static bool GuardsSeparators(string? version) => version is not (null or "" or "1" or "2");

    /// <param name="run">The name of the run.</param>
    /// <param name="verdict">The verdict.</param>
    /// <param name="error">The id of the error in reading its image.</param>
    /// <param name="destination">Where the image is being moved to.</param>
    public static LogRow FromVerdict(string run, SymmetryVerdict verdict, string? error, string destination)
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
            verdict.Dimensions, verdict.OutOfTolerance, Number(verdict.Page), verdict.Taken, verdict.Judged,
        ];
        var row = new LogRow();
        cells.CopyTo(row._cells, 0);
        return row;
    }

    /// <param name="cells">Those of a CSV file, in the order of the columns and with their guards. Null is a missing one.</param>
    public static LogRow FromCsv(IReadOnlyList<string?> cells)
    {
        var row = new LogRow();
        bool afterSeparators = GuardsSeparators(cells.ElementAtOrDefault((int)LogColumn.LogVersion)?.Trim());
        for (int i = 0; i < Math.Min(cells.Count, Columns.Length); i++)
        {
            bool isNote = i >= (int)LogColumn.Review;
            row._cells[i] = cells[i] is string cell ? FormulaGuard.Remove(cell, afterSeparators || isNote) : null;
        }

        return row;
    }

    /// <summary>Whether the file that it came from had this cell, even if empty.</summary>
    public bool Has(LogColumn column) => _cells[(int)column] is not null;

    public DateTime? TimeOf(LogColumn column) => SavedTime.Parse(this[column], this[LogColumn.Run]);

    /// <summary>Null if the cell is empty or no number. A decimal comma is read too.</summary>
    public double? NumberOf(LogColumn column) =>
        double.TryParse(this[column].Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : null;

    /// <summary>Its line of the log.</summary>
    /// <param name="added">The headings of the columns that people have added.</param>
    public string ToCsv(IEnumerable<string> added) =>
        Csv.Line(GuardedCells().Concat(added.Select(name => Added?.TryGetValue(name, out string? cell) == true ? cell : "")));

    /// <summary>The row as Import-Csv gives it from the log.</summary>
    public PSObject ToImported()
    {
        var imported = new PSObject();
        foreach ((string name, string cell) in Columns.Zip(GuardedCells(), (name, cell) => (name, cell)))
        {
            imported.Properties.Add(new PSNoteProperty(name, cell));
        }

        return imported;
    }

    /// <summary>A row keeps the guards of its own version, since readers remove them by that version.</summary>
    private IEnumerable<string> GuardedCells()
    {
        bool afterSeparators = GuardsSeparators(this[LogColumn.LogVersion]);
        return _cells.Select((cell, i) => (LogColumn)i switch
        {
            // A negative number is no formula.
            LogColumn.CenterX or LogColumn.CenterY when NumberOf((LogColumn)i) is not null => cell!,
            LogColumn.Review or LogColumn.Note => FormulaGuard.Add(cell ?? ""),
            _ => FormulaGuard.Add(cell ?? "", afterSeparators),
        });
    }
}
