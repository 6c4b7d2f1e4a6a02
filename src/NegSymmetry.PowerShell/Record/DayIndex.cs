using static NegSymmetry.PowerShell.VerdictKey;

namespace NegSymmetry.PowerShell;

/// <summary>Finds the verdict in one day's file that a saved row stands for. It keeps three numbers of each verdict.</summary>
/// <param name="journal">The journal.</param>
/// <param name="day">The day.</param>
internal sealed class DayIndex(Journal journal, string day)
{
    /// <summary>The words of a verdict, which no spreadsheet reformats. If they differ, a person has typed over them.</summary>
    private static readonly LogColumn[] WordColumns =
        [LogColumn.Reason, LogColumn.Group, LogColumn.Defects, LogColumn.Error, LogColumn.Warnings];

    private readonly Dictionary<KeyCells, Dictionary<ulong, IndexedVerdict?>> _byCells = [];

    /// <summary>How many bytes of the file it covers.</summary>
    public long Length { get; private set; } = journal.LengthOf(day);

    public Dictionary<ulong, ReviewHistory> Reviews { get; } = ReviewHistory.Collect(journal.Read(day, JournalEntry.ReviewKind));

    /// <summary>Whether the day has a verdict with the row's key.</summary>
    /// <param name="row">The row.</param>
    /// <param name="match">That verdict, or null if the row has too few cells left to tell it from another.</param>
    public bool TryFind(LogRow row, out IndexedVerdict? match)
    {
        KeyCells cells = VerdictKey.CellsOf(row);
        if (Table(cells).TryGetValue(VerdictKey.KeyOf(row, cells), out match))
        {
            return true;
        }

        // A save in a code page turns the letters that it lacks into others, and then only the content tells the image.
        bool mayBeRecoded = (row.Place ?? row[LogColumn.Name]).Any(letter => letter is '?' or > '~');
        cells &= ~(KeyCells.Place | KeyCells.Name);
        return mayBeRecoded && (cells & KeyCells.ContentId) != 0
            && Table(cells).TryGetValue(VerdictKey.KeyOf(row, cells), out match);
    }

    /// <summary>Adds the verdicts that have been appended since it was made.</summary>
    public void Refresh()
    {
        long length = journal.LengthOf(day);
        foreach (KeyCells cells in _byCells.Keys)
        {
            Fill(cells, Length, length);
        }

        Length = length;
    }

    private static ulong WordsOf(LogRow row) => VerdictKey.Hash(Array.ConvertAll(WordColumns, column => row[column]));

    private Dictionary<ulong, IndexedVerdict?> Table(KeyCells cells)
    {
        if (!_byCells.TryGetValue(cells, out Dictionary<ulong, IndexedVerdict?>? table))
        {
            table = _byCells[cells] = [];
            Fill(cells, 0, Length);
        }

        return table;
    }

    private void Fill(KeyCells cells, long from, long to)
    {
        Dictionary<ulong, IndexedVerdict?> table = _byCells[cells];
        foreach (JournalEntry verdict in journal.Read(day, JournalEntry.VerdictKind, from, to))
        {
            LogRow row = verdict.ToRow();
            ulong key = VerdictKey.KeyOf(row, cells);
            table[key] = !table.TryGetValue(key, out IndexedVerdict? first) ? new IndexedVerdict(
                verdict.Id, verdict.Offset, WordsOf(row))
                : first?.Id == verdict.Id ? first
                : null;
        }
    }

    /// <param name="Id">The verdict's id.</param>
    /// <param name="Offset">Where its line starts.</param>
    /// <param name="Words">The hash of its words.</param>
    internal readonly record struct IndexedVerdict(ulong Id, long Offset, ulong Words)
    {
        /// <summary>A row that lacks any of those columns cannot be compared.</summary>
        public bool IsEditedIn(LogRow row) => WordColumns.All(row.Has) && WordsOf(row) != Words;
    }
}
