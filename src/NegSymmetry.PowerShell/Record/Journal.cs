using System.Text;

namespace NegSymmetry.PowerShell;

/// <summary>
/// The record of an output folder: append-only JSON Lines, with a file for each day. A review goes into the file of its
/// verdict, so one file has all that is known of its day. Writers take turns, and readers take no lock.
/// </summary>
/// <param name="output">The output folder.</param>
/// <param name="warn">Is told of each damaged line that a reader passes over.</param>
internal sealed class Journal(string output, Action<string>? warn = null)
{
    private const string Extension = ".jsonl";
    private const int TailBytes = 1 << 18;

    /// <summary>Other writers hold the lock for milliseconds, and a virus scanner holds a file for a little longer.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public string Output => output;

    public string Folder { get; } = Path.Combine(output, "journal");

    /// <summary>The days that have a file, in order.</summary>
    public List<string> Days() => [.. Files().Select(DayOf)];

    /// <summary>The length of each day's file, at a moment when no line is half written.</summary>
    public SortedDictionary<string, long> Lengths()
    {
        using FileStream turn = TakeTurn();
        return new(Files().ToDictionary(DayOf, file => FileStamp.Read(file).Length), StringComparer.Ordinal);
    }

    public long LengthOf(string day) => FileStamp.Read(PathOf(day)).Length;

    /// <param name="day">That of the verdicts' run.</param>
    /// <param name="entries">The new lines.</param>
    /// <param name="flushesToDisk">Whether they, and all before them, are to survive a power cut once this returns.</param>
    public void Append(string day, IEnumerable<JournalEntry> entries, bool flushesToDisk = true)
    {
        string lines = string.Concat(entries.Select(entry => entry.ToLine()));
        using FileStream turn = TakeTurn();
        using FileStream file = SharedFile.OpenWrite(PathOf(day), FileShare.ReadWrite, Patience);
        file.Position = Math.Max(0, file.Length - 1);
        bool isTorn = file.ReadByte() is not ('\n' or -1);
        byte[] bytes = Encoding.UTF8.GetBytes(isTorn ? "\n" + lines : lines);
        file.Write(bytes, 0, bytes.Length);
        file.Flush(flushesToDisk);
    }

    /// <summary>
    /// The entries of one kind whose lines start within a range of bytes, by default the whole file as it is now.
    /// </summary>
    /// <exception cref="IOException">The file cannot be read, or is of a later version.</exception>
    public IEnumerable<JournalEntry> Read(string day, string kind, long from = 0, long? to = null)
    {
        string other = kind == JournalEntry.VerdictKind ? JournalEntry.ReviewKind : JournalEntry.VerdictKind;
        byte[] unwanted = Encoding.UTF8.GetBytes(JournalEntry.StartOf(other));
        JournalEntry? previous = null;
        foreach ((ArraySegment<byte> line, long offset) in Lines(PathOf(day), from, to ?? LengthOf(day)))
        {
            if (!line.AsSpan().StartsWith(unwanted) && Parse(day, line, offset, previous) is { } entry && entry.Kind == kind)
            {
                yield return previous = entry;
            }
        }
    }

    /// <summary>The verdicts in a range of a day's file, each with its latest review and added cells.</summary>
    public IEnumerable<LogRow> Rows(string day, long from = 0, long? to = null)
    {
        Dictionary<ulong, ReviewHistory> reviews = ReviewHistory.Collect(Read(day, JournalEntry.ReviewKind, from, to));
        foreach (JournalEntry verdict in Read(day, JournalEntry.VerdictKind, from, to))
        {
            LogRow row = verdict.ToRow();
            if (reviews.TryGetValue(verdict.Id, out ReviewHistory? history))
            {
                history.ApplyTo(row);
            }

            yield return row;
        }
    }

    public IEnumerable<LogRow> RowsOf(IReadOnlyList<string> runs) =>
        runs.Select(RunName.DayOf).OfType<string>().Distinct()
            .SelectMany(day => Rows(day))
            .Where(row => runs.Contains(row[LogColumn.Run]));

    /// <summary>
    /// The verdicts from one time up to another, which is left out. It reads only the files that may hold them.
    /// </summary>
    public IEnumerable<LogRow> RowsBetween(DateTime from, DateTime to)
    {
        // A single run may go on past midnight, in the file of the day on which it began.
        bool MayReach(string day) => string.CompareOrdinal(day, RunName.DayAt(from)) >= 0
            || LastRows(day).Select(row => row.Time >= from).DefaultIfEmpty(true).Any(isLate => isLate);
        string lastDay = RunName.DayAt(to.AddTicks(-1));
        return Days().Where(day => string.CompareOrdinal(day, lastDay) <= 0)
            .Reverse().TakeWhile(MayReach).Reverse()
            .SelectMany(day => Rows(day))
            .Where(row => row.Time is DateTime time && time >= from && time < to);
    }

    /// <summary>The verdicts among the last few hundred lines of a day, read without going through the others.</summary>
    public IEnumerable<LogRow> LastRows(string day) => Rows(day, Math.Max(0, LengthOf(day) - TailBytes));

    private static string DayOf(string file) => Path.GetFileNameWithoutExtension(file);

    /// <summary>Each line that starts in the range, with its offset. Its bytes last only until the next is asked for.</summary>
    private static IEnumerable<(ArraySegment<byte> Line, long Offset)> Lines(string path, long from, long to)
    {
        if (from >= to)
        {
            yield break;
        }

        // From one byte earlier, the first line is the end of one that started before the range.
        using FileStream file = SharedFile.OpenRead(path);
        long offset = file.Position = Math.Max(0, from - 1);
        byte[] buffer = new byte[1 << 16];
        for ((int start, int end, bool isAtEnd) = (0, 0, false); offset < to && (start < end || !isAtEnd);)
        {
            int newline = Array.IndexOf(buffer, (byte)'\n', start, end - start);
            if (newline >= 0 || isAtEnd)
            {
                int length = (newline >= 0 ? newline : end) - start;
                if (offset >= from)
                {
                    yield return (new ArraySegment<byte>(buffer, start, length), offset);
                }

                offset += length + 1;
                start += length + 1;
                continue;
            }

            byte[] next = end - start == buffer.Length ? new byte[2 * buffer.Length] : buffer;
            Array.Copy(buffer, start, next, 0, end - start);
            (buffer, start, end) = (next, 0, end - start);
            int count = file.Read(buffer, end, buffer.Length - end);
            end += count;
            isAtEnd = count == 0;
        }
    }

    private IEnumerable<string> Files() => !Directory.Exists(Folder) ? [] : Directory.GetFiles(Folder, "*" + Extension)
        .Where(file => DayOf(file).Length == JournalPosition.End.Day.Length && DayOf(file).All(char.IsDigit))
        .OrderBy(file => file, StringComparer.Ordinal);

    private string PathOf(string day) => Path.Combine(Folder, day + Extension);

    private FileStream TakeTurn() => SharedFile.OpenWrite(Path.Combine(Folder, ".lock"), FileShare.None, Patience);

    private JournalEntry? Parse(string day, ArraySegment<byte> line, long offset, JournalEntry? previous)
    {
        try
        {
            // After a power cut, the bytes that had not reached the disk are zeros.
            string text = Encoding.UTF8.GetString(line.Array!, line.Offset, line.Count).TrimEnd('\0');
            return JournalEntry.Parse(text, offset, previous);
        }
        catch (FormatException)
        {
            warn?.Invoke(FormattableString.Invariant($"'{PathOf(day)}': The line at byte {offset} is damaged, and was skipped."));
            return null;
        }
        catch (NotSupportedException error)
        {
            throw new IOException($"'{PathOf(day)}': {error.Message}", error);
        }
    }
}
