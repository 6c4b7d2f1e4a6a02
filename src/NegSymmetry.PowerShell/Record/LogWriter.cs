using System.Text;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>Writes the journal's rows into the log, in UTF-8 with commas. Each method returns the state that it leaves.</summary>
/// <param name="journal">The journal.</param>
/// <param name="path">The log.</param>
/// <param name="maxRows">How many rows a file may have under its header.</param>
internal sealed class LogWriter(Journal journal, string path, int maxRows)
{
    /// <summary>A free name beside the log, for a file that is no longer it.</summary>
    public string ArchivePath(string run) => Enumerable.Range(1, int.MaxValue)
        .Select(copy => $"{Path.GetFileNameWithoutExtension(path)}-{run}{(copy > 1 ? $" ({copy})" : "")}.csv")
        .Select(name => Path.Combine(journal.Output, name))
        .First(each => !File.Exists(each));

    /// <summary>
    /// Adds the new verdicts. Null if that will not do: an earlier row has changed, or the file would be too long.
    /// </summary>
    /// <param name="state">That of the log.</param>
    /// <param name="lengths">Those of the journal.</param>
    public LogState? TryAppend(LogState state, SortedDictionary<string, long> lengths)
    {
        List<string> grown = [.. lengths.Keys.Where(day => lengths[day] != state.ShownOf(day))];
        if (!state.IsOwn || FileStamp.Read(path) != state.Stamp)
        {
            return null;
        }

        if (grown.Count == 0)
        {
            return state;
        }

        bool HasReviews(string day) => journal.Read(day, JournalEntry.ReviewKind, state.ShownOf(day), lengths[day]).Any();
        IEnumerable<LogRow> rows = grown.SelectMany(day => journal.Rows(day, state.ShownOf(day), lengths[day]));
        int count;
        using (var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.Read))
        {
            count = state.RowCount + rows.Count();
            if (count > maxRows || grown.Any(HasReviews) || file.Seek(0, SeekOrigin.End) != state.Stamp.Length)
            {
                return null;
            }

            using var text = new StreamWriter(file, new UTF8Encoding(false), 1 << 16);
            foreach (LogRow row in rows)
            {
                text.Write(row.ToCsv(state.AddedColumns));
            }
        }

        JournalPosition start = JournalPosition.Earlier(state.Start, FirstUnshown(state, lengths));
        return state with { Stamp = FileStamp.Read(path), RowCount = count, Start = start, Shown = lengths };
    }

    /// <summary>
    /// Writes the log anew from its start. Each time that a file is full, it gets another name and a new one begins.
    /// </summary>
    /// <param name="state">That of the log, which has just been imported.</param>
    /// <param name="lengths">Those of the journal.</param>
    /// <param name="warn">Is told of each full file.</param>
    /// <param name="stop">Stops the writing, and leaves the log as it was.</param>
    /// <returns>Null if someone saved the log meanwhile, which then stays.</returns>
    public LogState? TryRewrite(
        LogState state, SortedDictionary<string, long> lengths, Action<string> warn, CancellationToken stop)
    {
        JournalPosition start = JournalPosition.Earlier(state.Start, FirstUnshown(state, lengths));
        using IEnumerator<(JournalPosition At, LogRow Row)> rows = RowsFrom(start, lengths).GetEnumerator();
        for (bool hasRow = rows.MoveNext(); ; start = rows.Current.At)
        {
            string firstRun = hasRow ? rows.Current.Row[LogColumn.Run] : "";
            int count = 0;
            using var file = new WholeFile(path);

            // By the byte order mark, Excel and Windows PowerShell know that it is UTF-8.
            using (var text = new StreamWriter(file.Stream, Encoding.UTF8, 1 << 16, leaveOpen: true))
            {
                text.Write(Csv.Line([.. LogRow.Columns, .. state.AddedColumns]));
                for (; hasRow && count < maxRows; hasRow = rows.MoveNext(), count++)
                {
                    stop.ThrowIfCancellationRequested();
                    text.Write(rows.Current.Row.ToCsv(state.AddedColumns));
                }
            }

            if (!IsUntouched(state))
            {
                return null;
            }

            if (!hasRow)
            {
                return file.Commit(replace: true, onlyIf: () => IsUntouched(state))
                    ? state with { Stamp = FileStamp.Read(path), IsOwn = true, RowCount = count, Start = start, Shown = lengths }
                    : null;
            }

            string archive = ArchivePath(firstRun);
            file.CommitAs(archive);
            warn($"The log has as many rows as Excel can open. They are now in '{archive}', and a new log has been started.");
        }
    }

    /// <exception cref="IOException">Another program has the log open, and may be in the middle of saving it.</exception>
    private bool IsUntouched(LogState state)
    {
        if (File.Exists(path))
        {
            SharedFile.RequireUnused(path);
        }

        return FileStamp.Read(path) == state.Stamp;
    }

    private JournalPosition FirstUnshown(LogState state, SortedDictionary<string, long> lengths) => lengths
        .SelectMany(day => journal.Read(day.Key, JournalEntry.VerdictKind, state.ShownOf(day.Key), day.Value)
            .Select(verdict => new JournalPosition(day.Key, verdict.Offset)))
        .DefaultIfEmpty(JournalPosition.End)
        .First();

    private IEnumerable<(JournalPosition, LogRow)> RowsFrom(JournalPosition start, SortedDictionary<string, long> lengths) =>
        from day in lengths
        where string.CompareOrdinal(day.Key, start.Day) >= 0
        from row in journal.Rows(day.Key, day.Key == start.Day ? start.Offset : 0, day.Value)
        select (new JournalPosition(day.Key, row.Offset), row);
}
