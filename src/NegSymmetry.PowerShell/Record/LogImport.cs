using System.Globalization;
using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>
/// Takes a saved log into the journal: its reviews, its added cells, and any verdicts that the journal lacks, as those of an
/// earlier release. It only ever adds, so a row or a cell that the save dropped is not lost.
/// </summary>
internal sealed class LogImport
{
    private static readonly LogColumn[] NumberColumns =
    [
        LogColumn.Deviation, LogColumn.Part, LogColumn.Order, LogColumn.CenterX, LogColumn.CenterY, LogColumn.Radius,
        LogColumn.Slant, LogColumn.SlantAxis, LogColumn.LogVersion, LogColumn.Turn, LogColumn.Drift, LogColumn.Page,
    ];

    private readonly ReviewRecorder _recorder;
    private readonly Dictionary<string, (int Count, string First)> _remarks = [];
    private SavedHeader? _header;

    private LogImport(Journal journal) => _recorder = new ReviewRecorder(journal);

    /// <summary>Whether the file has the header of a log.</summary>
    public bool IsLog => _header is not null;

    public IEnumerable<string> AddedColumns => _header?.Added ?? [];

    /// <summary>The earliest verdict that the file holds.</summary>
    public JournalPosition Earliest { get; private set; } = JournalPosition.End;

    /// <summary>One sentence for each kind of thing that a person should know of.</summary>
    public IEnumerable<string> Warnings => _remarks.Select(remark => remark.Value.Count == 1
        ? $"The row of '{remark.Value.First}': {remark.Key}"
        : Invariant($"The row of '{remark.Value.First}', and {remark.Value.Count - 1} more: {remark.Key}"));

    /// <param name="journal">The journal.</param>
    /// <param name="path">The file.</param>
    /// <param name="addsVerdicts">False for a file that may be another folder's log, whose other rows are passed over.</param>
    /// <param name="stop">Stops the import, which can be done again.</param>
    public static LogImport Run(Journal journal, string path, bool addsVerdicts, CancellationToken stop)
    {
        var import = new LogImport(journal);
        using IEnumerator<string[]> table = SavedCsv.Read(path).GetEnumerator();
        if (!table.MoveNext())
        {
            return import;
        }

        string[] headings = table.Current;
        bool hasRow = table.MoveNext();
        import._header = new SavedHeader(headings, hasRow ? table.Current : []);
        while (hasRow)
        {
            stop.ThrowIfCancellationRequested();
            string[] cells = table.Current;
            hasRow = table.MoveNext();

            // A short last row is one that is still being written, or that a kill cut off.
            bool mayBeTorn = !hasRow && cells.Length < headings.Length;
            import.Take(cells, addsVerdicts, mayBeTorn);
        }

        import._recorder.Flush();
        return import;
    }

    /// <summary>Undoes what a spreadsheet does to Booleans, numbers and dates.</summary>
    private static void Normalise(LogRow row, InspectionReason reason)
    {
        row[LogColumn.Passed] =
            (ResultProperties.BooleanOf(row[LogColumn.Passed]) ?? reason == InspectionReason.Passed).ToString();
        foreach (LogColumn column in NumberColumns)
        {
            row[column] = row.NumberOf(column)?.ToString("0.######", CultureInfo.InvariantCulture) ?? row[column];
        }

        foreach (LogColumn column in new[] { LogColumn.Taken, LogColumn.Judged })
        {
            bool isIso = row[column] is [_, _, _, _, '-', _, _, '-', _, _, 'T', ..];
            row[column] = !isIso && row.TimeOf(column) is { Year: > 1900 and < 9000 } time ? SavedTime.Text(time) : row[column];
        }
    }

    private static bool IsPassedEdited(LogRow row) => row.Has(LogColumn.Reason)
        && ResultProperties.BooleanOf(row[LogColumn.Passed]) == (row[LogColumn.Reason].Trim() != nameof(InspectionReason.Passed));

    private void Take(string[] cells, bool addsVerdicts, bool mayBeTorn)
    {
        LogRow row = _header!.RowOf(cells);
        DayIndex.IndexedVerdict? match = null;
        bool isKnown = row.Day is string day && _recorder.IndexOf(day).TryFind(row, out match);
        if (match is DayIndex.IndexedVerdict verdict)
        {
            Earliest = JournalPosition.Earlier(Earliest, new JournalPosition(row.Day!, verdict.Offset));
            TakeReview(row, verdict.Id);
            if (addsVerdicts && (verdict.IsEditedIn(row) || IsPassedEdited(row)))
            {
                SetAside(row, cells, "Its verdict was edited, and is put back. To overrule a verdict, fill in its Review.");
            }
        }
        else if (addsVerdicts && !isKnown && ReasonOfWhole(row) is InspectionReason reason)
        {
            TakeVerdict(row, reason);
        }
        else if (addsVerdicts && !mayBeTorn && !cells.All(string.IsNullOrWhiteSpace))
        {
            SetAside(row, cells, isKnown ? "Too few of its columns are left to tell which verdict it is." : "It is no verdict.");
        }
    }

    /// <summary>Null unless the row is a verdict with all the cells of its version.</summary>
    private InspectionReason? ReasonOfWhole(LogRow row)
    {
        bool isWhole = _header!.Has(LogColumn.LogVersion) ? row[LogColumn.LogVersion].Length > 0 : row.Has(LogColumn.Defects);
        return isWhole && row.Day is not null && Enum.TryParse(row[LogColumn.Reason], true, out InspectionReason reason)
            ? reason
            : null;
    }

    private void TakeVerdict(LogRow row, InspectionReason reason)
    {
        string day = row.Day!;
        Normalise(row, reason);
        if (!_header!.Has(LogColumn.LogVersion))
        {
            string? found = Bins.Find(_recorder.Journal.Output, row[LogColumn.Run], row[LogColumn.Name], row[LogColumn.FullName]);
            row[LogColumn.FullName] = found ?? row[LogColumn.FullName];
            row[LogColumn.LogVersion] = "1";
        }

        Earliest = JournalPosition.Earlier(Earliest, new JournalPosition(day, _recorder.IndexOf(day).Length));

        var verdict = JournalEntry.FromRow(row);
        _recorder.Add(day, verdict);
        TakeReview(row, verdict.Id);
    }

    private void TakeReview(LogRow row, ulong id)
    {
        if (ReviewWord.FaultOf(row[LogColumn.Review]) is string fault)
        {
            Remark(row, fault);
        }

        if (!_recorder.Record(row.Day!, id, ReviewRecorder.FieldsOf(row), ReviewSource.Log))
        {
            Remark(
                row, "It has a review or a note that was changed since, and the later one stays. Set-SymmetryReview changes it.");
        }
    }

    /// <summary>Keeps the text of a row that the log will no longer show.</summary>
    private void SetAside(LogRow row, string[] cells, string cause)
    {
        (string, string)[] fields = [("Time", SavedTime.Text(DateTimeOffset.Now)), ("Text", Csv.Line(cells).TrimEnd())];
        string today = RunName.DayAt(DateTime.Now);
        _recorder.Add(today, new JournalEntry(JournalEntry.UnreadKind, 0, fields));
        Remark(row, $"{cause} The text is kept in the journal of {today}, as '{JournalEntry.UnreadKind}'.", cells);
    }

    private void Remark(LogRow row, string remark, string[]? cells = null)
    {
        string name = new[] { row[LogColumn.Name] }.Concat(cells ?? []).FirstOrDefault(cell => cell.Length > 0) ?? "";
        (int count, string first) = _remarks.TryGetValue(remark, out (int, string) seen) ? seen : (0, name);
        _remarks[remark] = (count + 1, first);
    }
}
