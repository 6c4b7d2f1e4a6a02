using System.Globalization;
using System.Text;

namespace NegSymmetry.PowerShell;

/// <summary>
/// How the log stands to the journal. It is no part of the record: without it the log is read and written anew.
/// </summary>
internal sealed record LogState
{
    private const string FileName = ".log-state", Version = "1", EndMark = "end";

    /// <summary>The log as the module last wrote or imported it. Any other stamp means that someone has saved it.</summary>
    public FileStamp Stamp { get; init; }

    /// <summary>Whether the module wrote it last, so that rows may be appended.</summary>
    public bool IsOwn { get; init; }

    public int RowCount { get; init; }

    /// <summary>Where its first row is. Earlier verdicts are in logs that were renamed.</summary>
    public JournalPosition Start { get; init; } = JournalPosition.End;

    public IReadOnlyList<string> AddedColumns { get; init; } = [];

    /// <summary>How many bytes of each day's file have been written into a log.</summary>
    public IReadOnlyDictionary<string, long> Shown { get; init; } = new Dictionary<string, long>();

    /// <summary>Null if there is none, or it is torn.</summary>
    public static LogState? Load(Journal journal)
    {
        string path = Path.Combine(journal.Folder, FileName);
        if (!File.Exists(path))
        {
            return null;
        }

        static long Number(string text) =>
            long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long n) ? n : 0;
        using var text = new StreamReader(SharedFile.OpenRead(path));
        List<string[]> rows = [.. Csv.Read(text)];
        return rows is not [[Version, _, _, _, _, _, _, ..] first, .., [EndMark]] ? null : new LogState
        {
            Stamp = new FileStamp(Number(first[1]), Number(first[2])),
            IsOwn = first[3] == bool.TrueString,
            RowCount = (int)Number(first[4]),
            Start = new JournalPosition(first[5], Number(first[6])),
            AddedColumns = [.. first.Skip(7)],
            Shown = rows.Where(cells => cells.Length == 2).ToLookup(cells => cells[0], cells => Number(cells[1]))
                .ToDictionary(day => day.Key, day => day.Min()),
        };
    }

    public long ShownOf(string day) => Shown.TryGetValue(day, out long length) ? length : 0;

    /// <summary>
    /// If a day's file has been deleted or restored from a backup, the log has to be imported and written anew.
    /// </summary>
    public LogState Within(IReadOnlyDictionary<string, long> lengths)
    {
        bool IsIntact(KeyValuePair<string, long> day) => lengths.TryGetValue(day.Key, out long length) && length >= day.Value;
        return Shown.All(IsIntact) ? this
            : this with { IsOwn = false, Shown = Shown.Where(IsIntact).ToDictionary(day => day.Key, day => day.Value) };
    }

    /// <summary>It is written in place, since a watch does so for each image.</summary>
    public void Save(Journal journal)
    {
        static string Line(IEnumerable<object> cells) =>
            Csv.Line(cells.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture)));
        string text = Line([Version, Stamp.Length, Stamp.Written, IsOwn, RowCount, Start.Day, Start.Offset, .. AddedColumns])
            + string.Concat(Shown.Select(day => Line([day.Key, day.Value])))
            + Line([EndMark]);
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        using FileStream file =
            SharedFile.OpenWrite(Path.Combine(journal.Folder, FileName), FileShare.Read, TimeSpan.FromSeconds(1));
        file.Write(bytes, 0, bytes.Length);
        file.SetLength(bytes.Length);
    }
}
