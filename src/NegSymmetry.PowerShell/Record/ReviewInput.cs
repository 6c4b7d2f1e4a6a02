using System.Globalization;
using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>A review that is handed in: a row of the file that a report saves, or anything piped to Set-SymmetryReview.</summary>
/// <param name="Row">Says which verdict is meant, and may have a review and a note.</param>
/// <param name="Written">When it was written on a report's page.</param>
internal sealed record ReviewInput(LogRow Row, DateTimeOffset? Written)
{
    /// <summary>A browser adds a number to the name of a second download.</summary>
    public const string FilePattern = "symmetry-reviews*.csv";

    public const string NoRun = "It names no run. Only the verdicts of Invoke-SymmetryInspection can be reviewed.";

    private const string VersionColumn = "ReviewsVersion", Version = "1", TimeColumn = "Reviewed", ErasesColumn = "Erases";

    /// <summary>Whether the note was deleted on the page. An empty cell only leaves it as it is.</summary>
    public bool ErasesNote { get; init; }

    public IEnumerable<(string Name, string Value)> Fields =>
        ReviewRecorder.FieldsOf(Row).Concat(ErasesNote ? [(nameof(LogColumn.Note), "")] : []);

    /// <summary>The rows of a report's file or of a log, however it was saved.</summary>
    /// <exception cref="FormatException">It is neither, or is of a later version.</exception>
    public static IEnumerable<ReviewInput> ReadFile(string path)
    {
        SavedHeader? header = null;
        string[]? headings = null;
        foreach (string[] cells in SavedCsv.Read(path).Where(cells => !cells.All(string.IsNullOrWhiteSpace)))
        {
            if (headings is null)
            {
                headings = cells;
                continue;
            }

            LogRow row = (header ??= new SavedHeader(headings, cells)).RowOf(cells);
            IReadOnlyDictionary<string, string>? added = row.Added;
            row.Added = null;
            yield return Create(row, name => added?.TryGetValue(name, out string? cell) == true ? cell?.Trim() : null);
        }

        if (headings is null)
        {
            throw new FormatException("It has no columns Run and Name, and so is no log and no file of reviews.");
        }
    }

    /// <summary>From a verdict, or a row of any origin. A fresh verdict has its run only in its path.</summary>
    /// <exception cref="FormatException">It is of a later version.</exception>
    public static ReviewInput FromObject(PSObject input)
    {
        var given = new ResultProperties(input);
        var row = new LogRow();
        LogColumn[] columns =
        [
            LogColumn.Name, LogColumn.FullName, LogColumn.ContentId, LogColumn.Page, LogColumn.Part, LogColumn.Review,
            LogColumn.Note,
        ];
        foreach (LogColumn column in columns)
        {
            row[column] = given.Unguarded(column.ToString()) ?? "";
        }

        row[LogColumn.Run] = given.Text(nameof(LogColumn.Run)) ?? RunName.InPathOf(row[LogColumn.FullName])?.Run ?? "";
        return Create(row, given.Text);
    }

    /// <summary>Records some fields for its verdict. Returns why it could not, as a sentence.</summary>
    public string? RecordIn(ReviewRecorder recorder, IEnumerable<(string Name, string Value)> fields, DateTimeOffset? written)
    {
        if (Row.Day is not string day)
        {
            return NoRun;
        }

        DayIndex index = recorder.IndexOf(day);
        index.Refresh();
        ReviewSource source = written is null ? ReviewSource.Command : ReviewSource.Report;
        return !index.TryFind(Row, out DayIndex.IndexedVerdict? match) ? $"'{recorder.Journal.Output}' has no such verdict."
            : match is null ? "Several verdicts fit it. Keep its FullName, ContentId, Page and Part."
            : recorder.Record(day, match.Value.Id, fields, source, written) ? null
            : "It has a later review, which stays.";
    }

    /// <param name="row">The row.</param>
    /// <param name="cellOf">Gives the cells of the columns that only a report's file has.</param>
    private static ReviewInput Create(LogRow row, Func<string, string?> cellOf)
    {
        if (cellOf(VersionColumn) is not string version)
        {
            return new ReviewInput(row, null);
        }

        bool hasTime =
            DateTimeOffset.TryParse(cellOf(TimeColumn), CultureInfo.InvariantCulture, default, out DateTimeOffset time);
        return version == Version
            ? new ReviewInput(row, hasTime ? time : null) { ErasesNote = cellOf(ErasesColumn) == nameof(LogColumn.Note) }
            : throw new FormatException($"It is from a file of reviews of version {version}. Update NegSymmetry.");
    }
}
