using NegSymmetry.PowerShell;

namespace NegSymmetry.Tests;

/// <summary>A temporary output folder, whose verdicts are made up so that no picture has to be judged.</summary>
internal sealed class OutputFolder : IDisposable
{
    public const int ReviewAt = (int)LogColumn.Review, NoteAt = (int)LogColumn.Note;

    private int _count;

    public OutputFolder()
    {
        Journal = new Journal(Directory.CreateTempSubdirectory().FullName, Warnings.Add);
        Directory.CreateDirectory(Journal.Folder);
    }

    public Journal Journal { get; }

    public List<string> Warnings { get; } = [];

    public int MostRows { get; init; } = 1000;

    public string Log => PathOf("inspections.csv");

    /// <summary>The log's header and rows.</summary>
    public List<string[]> Table => Csv.Parse(File.ReadAllText(Log));

    public string[] LoggedNames => [.. Table.Skip(1).Select(cells => cells[1])];

    public List<LogRow> Recorded => [.. Journal.Days().SelectMany(day => Journal.Rows(day))];

    public static string[] Names(int first, int count) => [.. Enumerable.Range(first, count).Select(number => $"{number}.png")];

    public string PathOf(string name) => Path.Combine(Journal.Output, name);

    public void Dispose() => Directory.Delete(Journal.Output, recursive: true);

    /// <summary>Records verdicts on pictures that are numbered from 0. Every third is a reject.</summary>
    public void Judge(int count, string run = "20261203-060000-123", string? name = null, string? judged = null)
    {
        foreach (int number in Enumerable.Range(_count, count))
        {
            bool passed = number % 3 > 0;
            var row = new LogRow
            {
                [LogColumn.Run] = run,
                [LogColumn.Name] = name ?? $"{number}.png",
                [LogColumn.Passed] = passed.ToString(),
                [LogColumn.Reason] = passed ? "Passed" : "Defect",
                [LogColumn.Deviation] = passed ? "0.25" : "2.5",
                [LogColumn.ContentId] = $"p{number:x16}",
                [LogColumn.FullName] = PathOf($"{run}/{(passed ? "passed" : "rejected")}/{name ?? $"{number}.png"}"),
                [LogColumn.LogVersion] = "4",
                [LogColumn.Terms] = "lines=0.5;shade=0.25",
                [LogColumn.Judged] = judged ?? $"{run[..4]}-{run[4..6]}-{run[6..8]}T06:00:01.000+01:00",
            };
            Journal.Append(row.Day!, [JournalEntry.FromRow(row)], flushesToDisk: false);
        }

        _count += count;
    }

    /// <summary>As Set-SymmetryReview does.</summary>
    public void Review(int row, string word)
    {
        var recorder = new ReviewRecorder(Journal);
        Assert.Null(new ReviewInput(Recorded[row], null).RecordIn(recorder, [("Review", word)], null));
        recorder.Write();
    }

    public void Save(IEnumerable<IEnumerable<string>> table, string? path = null) =>
        File.WriteAllText(path ?? Log, string.Concat(table.Select(Csv.Line)));

    public InspectionLog Open(CancellationToken stop = default) => new(Journal, Warnings.Add, stop) { Rest = TimeSpan.Zero, MaxRows = MostRows };

    public void Update() => Assert.True(Open().Update());
}
