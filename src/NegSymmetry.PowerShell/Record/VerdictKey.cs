using System.Globalization;

namespace NegSymmetry.PowerShell;

/// <summary>
/// Identifies a verdict by the cells that spreadsheets leave alone, since the log has no column for an id. A key is their
/// 64-bit FNV-1a hash. A row that has lost some of those cells is sought by the others.
/// </summary>
internal static class VerdictKey
{
    /// <summary>Which cells a key is made of, besides the run.</summary>
    [Flags]
    internal enum KeyCells
    {
        None = 0,
        Place = 1,
        Name = 2,
        ContentId = 4,
        Page = 8,
        Part = 16,
    }

    /// <summary>Those that a row has. The place says all that the name does.</summary>
    public static KeyCells CellsOf(LogRow row) =>
        (row.Place is null ? KeyCells.Name : KeyCells.Place)
        | (row[LogColumn.ContentId].Trim().Length > 0 ? KeyCells.ContentId : 0)
        | (row.NumberOf(LogColumn.Page) is null ? 0 : KeyCells.Page)
        | (row.NumberOf(LogColumn.Part) is null ? 0 : KeyCells.Part);

    public static ulong IdOf(LogRow row) => KeyOf(row, CellsOf(row));

    public static ulong KeyOf(LogRow row, KeyCells cells)
    {
        string? If(KeyCells cell, Func<string?> text) => (cells & cell) != 0 ? text() : null;
        return Hash(
            row[LogColumn.Run],
            If(KeyCells.Place, () => row.Place),
            If(KeyCells.Name, () => row[LogColumn.Name]),
            If(KeyCells.ContentId, () => row[LogColumn.ContentId]),
            If(KeyCells.Page, () => row.NumberOf(LogColumn.Page)?.ToString(CultureInfo.InvariantCulture)),
            If(KeyCells.Part, () => row.NumberOf(LogColumn.Part)?.ToString(CultureInfo.InvariantCulture)));
    }

    /// <summary>Spaces at the ends of each text are ignored.</summary>
    public static ulong Hash(params string?[] texts)
    {
        const ulong basis = 14695981039346656037, prime = 1099511628211;
        ulong hash = basis;
        foreach (string? text in texts)
        {
            foreach (char letter in text.AsSpan().Trim())
            {
                hash = (hash ^ letter) * prime;
            }

            hash *= prime;
        }

        return hash;
    }
}
