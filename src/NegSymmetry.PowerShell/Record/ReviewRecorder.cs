namespace NegSymmetry.PowerShell;

/// <summary>Appends reviews to the journal. It finds the verdict that a row stands for, and records only what is new.</summary>
/// <param name="journal">The journal.</param>
internal sealed class ReviewRecorder(Journal journal)
{
    /// <summary>Lines are appended in batches of so many at most, so that a watch never waits long for its turn.</summary>
    private const int LargestBatch = 2000;

    private readonly Dictionary<string, DayIndex> _indexes = [];
    private readonly List<(string Day, JournalEntry Entry)> _pending = [];
    private readonly HashSet<string> _unflushed = [];

    public Journal Journal => journal;

    /// <summary>The Review, the Note and the added cells that a row has filled in, as fields of the journal.</summary>
    public static IEnumerable<(string Name, string Value)> FieldsOf(LogRow row)
    {
        string review = ReviewWord.Normalise(row[LogColumn.Review]), note = row[LogColumn.Note].Trim();
        if (review.Length > 0)
        {
            yield return (nameof(LogColumn.Review), review == ReviewWord.None ? "" : review);
        }

        if (note.Length > 0)
        {
            yield return (nameof(LogColumn.Note), note);
        }

        foreach (KeyValuePair<string, string> cell in row.Added ?? Enumerable.Empty<KeyValuePair<string, string>>())
        {
            yield return (JournalEntry.AddedMark + cell.Key, cell.Value);
        }
    }

    public DayIndex IndexOf(string day) =>
        _indexes.TryGetValue(day, out DayIndex? index) ? index : _indexes[day] = new DayIndex(journal, day);

    /// <summary>Records the fields that differ from the journal's. Returns false if any was passed over as outdated.</summary>
    /// <param name="day">That of the verdict's run.</param>
    /// <param name="id">The verdict.</param>
    /// <param name="fields">What a person wrote.</param>
    /// <param name="source">Where.</param>
    /// <param name="written">When, if that is known. A review that is older than the journal's is outdated.</param>
    public bool Record(
        string day, ulong id, IEnumerable<(string Name, string Value)> fields, ReviewSource source,
        DateTimeOffset? written = null)
    {
        Dictionary<ulong, ReviewHistory> reviews = IndexOf(day).Reviews;
        reviews.TryGetValue(id, out ReviewHistory? history);
        List<(string Name, string Value)> changed = [.. fields.Where(field => field.Value != (history?[field.Name] ?? ""))];
        int outdated = history is null ? 0 : changed.RemoveAll(field =>
            source == ReviewSource.Log ? history.IsOutdated(field.Name, field.Value) : written < history.Time);
        if (changed.Count > 0)
        {
            JournalEntry review = ReviewHistory.EntryOf(id, changed, source, written ?? DateTimeOffset.Now);
            ReviewHistory.Add(reviews, review);
            Add(day, review);
        }

        return outdated == 0;
    }

    /// <summary>Queues any line.</summary>
    public void Add(string day, JournalEntry entry)
    {
        _pending.Add((day, entry));
        if (_pending.Count >= LargestBatch)
        {
            Write();
        }
    }

    /// <summary>Appends the queued lines, which then survive a kill.</summary>
    public void Write()
    {
        foreach (IGrouping<string, JournalEntry> day in _pending.GroupBy(each => each.Day, each => each.Entry))
        {
            journal.Append(day.Key, day, flushesToDisk: false);
            _unflushed.Add(day.Key);
        }

        _pending.Clear();
    }

    /// <summary>The same, and all lines so far then survive a power cut too.</summary>
    public void Flush()
    {
        Write();
        foreach (string day in _unflushed)
        {
            journal.Append(day, []);
        }

        _unflushed.Clear();
    }
}
