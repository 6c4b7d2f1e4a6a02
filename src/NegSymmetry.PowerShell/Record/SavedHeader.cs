using System.Globalization;

namespace NegSymmetry.PowerShell;

/// <summary>Maps the columns of a saved log of any version to the present ones, and names those that people have added.</summary>
internal sealed class SavedHeader
{
    private const string AddedSuffix = " (added)";

    /// <summary>The first and last columns that versions 3 and 4 brought, apart from Review and Note.</summary>
    private static readonly (LogColumn First, LogColumn Last)[] LaterColumns =
        [(LogColumn.Turn, LogColumn.Page), (LogColumn.Taken, LogColumn.Judged)];

    private readonly List<string> _headings;
    private readonly List<LogColumn?> _columns;

    /// <param name="headings">The cells of the header.</param>
    /// <param name="firstRow">Those of the first row, which has the oldest version.</param>
    public SavedHeader(string[] headings, string[] firstRow)
    {
        _headings = [.. headings.Select(heading => heading.Trim())];
        _columns = _headings.ConvertAll(LogRow.ColumnNamed);

        // In an older log, a column that has the name of a later one and lacks its fellows is somebody's own.
        string? version = firstRow.ElementAtOrDefault(_columns.IndexOf(LogColumn.LogVersion));
        foreach ((LogColumn first, LogColumn last) in LaterColumns.Skip(version switch { "4" => 2, "3" => 1, _ => 0 }))
        {
            int present = _columns.Distinct().Count(column => column >= first && column <= last);
            if (firstRow.Length > 0 && present <= (last - first + 1) / 2)
            {
                _columns = _columns.ConvertAll(column => column >= first && column <= last ? null : column);
            }
        }

        for (int i = 0; i < _headings.Count; i++)
        {
            // A second Review or Note is meant as the first. A second of anything else is a column of its own.
            bool isRepeated = _columns.IndexOf(_columns[i]) < i && _columns[i] is not (LogColumn.Review or LogColumn.Note);
            _columns[i] = isRepeated ? null : _columns[i];
            _headings[i] = _columns[i] is null && _headings[i].Length > 0 ? UnusedName(_headings[i], i) : _headings[i];
        }
    }

    /// <summary>The headings of the added columns. One without a heading gets a name when its first cell is read.</summary>
    public IEnumerable<string> Added => _headings.Where((heading, i) => _columns[i] is null && heading.Length > 0);

    public bool Has(LogColumn column) => _columns.Contains(column);

    public LogRow RowOf(string[] cells)
    {
        string?[] own = new string?[LogRow.Columns.Length];
        Dictionary<string, string>? added = null;
        for (int i = 0; i < cells.Length; i++)
        {
            bool isBlank = string.IsNullOrWhiteSpace(cells[i]);
            if (i < _columns.Count && _columns[i] is LogColumn column)
            {
                own[(int)column] = isBlank ? own[(int)column] ?? "" : cells[i];
            }
            else if (!isBlank)
            {
                (added ??= [])[HeadingOf(i)] = cells[i];
            }
        }

        LogRow row = LogRow.FromCsv(own);
        row[LogColumn.Run] = row[LogColumn.Run].Trim();
        row.Added = added;
        return row;
    }

    private string HeadingOf(int index)
    {
        while (_headings.Count <= index)
        {
            _headings.Add("");
            _columns.Add(null);
        }

        string unheaded = "Column " + (index + 1).ToString(CultureInfo.InvariantCulture);
        return _headings[index].Length > 0 ? _headings[index] : _headings[index] = UnusedName(unheaded, _headings.Count);
    }

    /// <summary>Import-Csv refuses a file in which two headings are alike, in any case.</summary>
    private string UnusedName(string heading, int earlier) =>
        LogRow.ColumnNamed(heading) is not null || _headings.Take(earlier).Contains(heading, StringComparer.OrdinalIgnoreCase)
            ? UnusedName(heading + AddedSuffix, earlier)
            : heading;
}
