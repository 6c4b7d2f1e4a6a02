using System.Globalization;

namespace NegSymmetry.PowerShell;

/// <summary>Where a review was written.</summary>
internal enum ReviewSource
{
    Log,
    Report,
    Command,
}

/// <summary>What people have written about one verdict: the latest value of its Review, its Note and each added cell.</summary>
internal sealed class ReviewHistory
{
    private const string TimeField = "Time", SourceField = "Source";

    private readonly Dictionary<string, string> _latest = [];
    private HashSet<(string Field, string Value)>? _replacedOutsideLog;

    /// <summary>When the latest was written.</summary>
    public DateTimeOffset Time { get; private set; }

    /// <summary>The latest value of a field, which is empty if it has none.</summary>
    public string this[string field] => _latest.TryGetValue(field, out string? value) ? value : "";

    public static JournalEntry EntryOf(
        ulong id, IEnumerable<(string Name, string Value)> fields, ReviewSource source, DateTimeOffset time) =>
        new(JournalEntry.ReviewKind, id, [(TimeField, SavedTime.Text(time)), (SourceField, source.ToString()), .. fields]);

    /// <summary>By the ids of their verdicts.</summary>
    public static Dictionary<ulong, ReviewHistory> Collect(IEnumerable<JournalEntry> reviews)
    {
        var histories = new Dictionary<ulong, ReviewHistory>();
        foreach (JournalEntry review in reviews)
        {
            Add(histories, review);
        }

        return histories;
    }

    public static void Add(Dictionary<ulong, ReviewHistory> histories, JournalEntry review)
    {
        if (!histories.TryGetValue(review.Id, out ReviewHistory? history))
        {
            history = histories[review.Id] = new ReviewHistory();
        }

        history.Add(review);
    }

    /// <summary>
    /// Whether a report or the cmdlet has replaced this value. A log that has it again was opened before that, and saved after.
    /// </summary>
    public bool IsOutdated(string field, string value) => _replacedOutsideLog?.Contains((field, value)) == true;

    public void ApplyTo(LogRow row)
    {
        row[LogColumn.Review] = this[nameof(LogColumn.Review)];
        row[LogColumn.Note] = this[nameof(LogColumn.Note)];
        row.Added = _latest
            .Where(cell => cell.Key.StartsWith(JournalEntry.AddedMark, StringComparison.Ordinal))
            .ToDictionary(cell => cell.Key.Substring(JournalEntry.AddedMark.Length), cell => cell.Value);
    }

    private void Add(JournalEntry review)
    {
        bool isFromLog = review.Fields.Contains((SourceField, nameof(ReviewSource.Log)));
        foreach ((string field, string value) in review.Fields)
        {
            if (field == TimeField)
            {
                Time = DateTimeOffset.TryParse(value, CultureInfo.InvariantCulture, default, out var time) ? time : Time;
            }
            else if (field != SourceField)
            {
                if (!isFromLog && this[field].Length > 0)
                {
                    (_replacedOutsideLog ??= []).Add((field, this[field]));
                }

                _latest[field] = value;
            }
        }
    }
}
