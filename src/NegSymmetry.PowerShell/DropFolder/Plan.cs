using System.Text;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>What a run is about to do, which stays on disk until that run or a later one has ended.</summary>
/// <param name="Runs">Those whose verdicts no summary has counted yet. The last is the one that moves.</param>
/// <param name="Moves">Its present batch.</param>
internal sealed record Plan(IReadOnlyList<string> Runs, IReadOnlyList<FileMove> Moves)
{
    private const string FileName = ".plan", Version = "2";

    /// <summary>Null if there is none.</summary>
    /// <param name="output">The output folder, which may have had another name then.</param>
    /// <param name="drop">Stands in for the plan's own drop folder, if that is gone.</param>
    /// <exception cref="IOException">It cannot be read.</exception>
    public static Plan? Read(string output, string drop)
    {
        string path = Path.Combine(output, FileName);
        WholeFile.Restore(path);
        if (!File.Exists(path))
        {
            return null;
        }

        List<string[]> table = Csv.Parse(File.ReadAllText(path));
        bool isKnown = table is [[_, "1"] or [_, Version, _, ..], ..] && table.Skip(1).All(cells => cells.Length == 4);
        bool IsOfItsRun(string[] cells) =>
            Bins.Within(table[0][0], cells[1]) is not null && Csv.Parse(cells[3]).All(row => RunName.DayOf(row[0]) is not null);
        if (!isKnown || !table.Skip(1).All(IsOfItsRun))
        {
            throw new IOException($"'{path}' lists the moves of a run that did not end, but cannot be read. "
                + "Check that run's folder, and delete the file.");
        }

        string[] header = table[0];
        FileMove MoveOf(string[] cells)
        {
            // Version 1 has full paths, and no subfolders.
            string folder = header[1] == Version ? header[2] : Path.GetDirectoryName(cells[0]) ?? "";
            string name = header[1] == Version ? cells[0] : Path.GetFileName(cells[0]);
            string source = Path.Combine(Directory.Exists(folder) ? folder : drop, name);
            string destination = Path.Combine(output, header[0], Bins.Within(header[0], cells[1])!);
            List<LogRow> rows = Csv.Parse(cells[3]).ConvertAll(LogRow.FromCsv);
            rows.ForEach(row => row[LogColumn.FullName] = destination);
            return new FileMove(source, destination, cells[2], rows);
        }

        return new Plan([.. header.Skip(3), header[0]], [.. table.Skip(1).Select(MoveOf)]);
    }

    public static void Delete(string output)
    {
        string path = Path.Combine(output, FileName);
        WholeFile.Restore(path);
        File.Delete(path);
    }

    public void Write(string output, string drop)
    {
        static string RowsOf(FileMove move) => string.Concat(move.Rows.Select(row => row.ToCsv(added: [])));
        string LineOf(FileMove move) =>
            Csv.Line([Bins.Below(drop, move.Source), Bins.Below(output, move.Destination), move.ContentId, RowsOf(move)]);
        string header = Csv.Line([Runs[Runs.Count - 1], Version, drop, .. Runs.Take(Runs.Count - 1)]);
        byte[] bytes = Encoding.UTF8.GetBytes(header + string.Concat(Moves.Select(LineOf)));
        WholeFile.Write(Path.Combine(output, FileName), bytes, replace: true);
    }
}
