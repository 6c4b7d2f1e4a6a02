using System.Globalization;
using System.Text.RegularExpressions;

namespace NegSymmetry.PowerShell;

/// <summary>A place in the journal: the file of a day, and a byte in it.</summary>
internal readonly record struct JournalPosition(string Day, long Offset)
{
    /// <summary>After every line.</summary>
    public static JournalPosition End { get; } = new("99999999", 0);

    public static JournalPosition Earlier(JournalPosition a, JournalPosition b) =>
        (a.Day == b.Day ? a.Offset <= b.Offset : string.CompareOrdinal(a.Day, b.Day) < 0) ? a : b;
}

/// <summary>One line of the journal. docs/architecture.md gives the format.</summary>
/// <param name="Kind">One of the three constants.</param>
/// <param name="Id">The <see cref="VerdictKey"/> of the verdict that it is, or that it reviews.</param>
/// <param name="Fields">The rest, in order.</param>
internal sealed record JournalEntry(string Kind, ulong Id, IReadOnlyList<(string Name, string Value)> Fields)
{
    public const string VerdictKind = "verdict", ReviewKind = "review", UnreadKind = "unread";

    /// <summary>
    /// Stands before the heading of an added column, so that it cannot be taken for one of the module's fields.
    /// </summary>
    public const string AddedMark = "+";

    private const string VersionField = "Journal", Version = "1", Start = $"{{\"{VersionField}\":\"{Version}\"";

    /// <summary>Such a line need not be flat, so it is not parsed.</summary>
    private static readonly Regex LaterVersion = new($"^{{\"{VersionField}\":\"(?!{Version}\")([0-9]+)\"");

    /// <summary>Where its line starts in its file.</summary>
    public long Offset { get; init; }

    /// <summary>All the fields of its line, whose strings the next line shares.</summary>
    private List<(string Name, string Value)>? Parsed { get; init; }

    /// <summary>The letters with which each line of a kind starts, by which a reader passes over it unparsed.</summary>
    public static string StartOf(string kind) => $"{Start},\"{nameof(Kind)}\":\"{kind}\"";

    /// <summary>Its review and added cells are left out, since those change.</summary>
    public static JournalEntry FromRow(LogRow row) => new(VerdictKind, VerdictKey.IdOf(row),
    [
        .. LogRow.Columns.Take((int)LogColumn.Review)
            .Select((name, column) => (Name: name, Value: row[(LogColumn)column]))
            .Where(field => field.Value.Length > 0),
    ]);

    /// <summary>Null for a torn line, which a kill or a full disk cut short.</summary>
    /// <exception cref="FormatException">The line is damaged in some other way.</exception>
    /// <exception cref="NotSupportedException">It is of a later version.</exception>
    public static JournalEntry? Parse(string line, long offset, JournalEntry? previous)
    {
        const int head = 3;
        if (!line.StartsWith(Start, StringComparison.Ordinal) && LaterVersion.Match(line) is { Success: true } later)
        {
            throw new NotSupportedException($"It has a line of version {later.Groups[1].Value}. Update NegSymmetry.");
        }

        List<(string Name, string Value)>? fields = FlatJson.Read(line, previous?.Parsed);
        if (fields is not [(VersionField, Version), (nameof(Kind), string kind), (nameof(Id), { Length: 16 } id), ..])
        {
            return fields is null ? null : throw new FormatException();
        }

        ulong number = ulong.Parse(id, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return new JournalEntry(kind, number, fields.GetRange(head, fields.Count - head)) { Offset = offset, Parsed = fields };
    }

    public LogRow ToRow()
    {
        var row = new LogRow { Offset = Offset };
        foreach ((string name, string value) in Fields)
        {
            if (LogRow.ColumnNamed(name) is LogColumn column)
            {
                row[column] = value;
            }
        }

        return row;
    }

    public string ToLine()
    {
        string id = Id.ToString("x16", CultureInfo.InvariantCulture);
        return FlatJson.Write([(VersionField, Version), (nameof(Kind), Kind), (nameof(Id), id), .. Fields]) + "\n";
    }
}
