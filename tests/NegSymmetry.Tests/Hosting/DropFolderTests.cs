using System.Text;
using NegSymmetry.PowerShell;

namespace NegSymmetry.Tests;

/// <summary>Each picture is logged exactly once and never lost.</summary>
public sealed class DropFolderTests : IDisposable
{
    private static readonly string[] Names = ["a.png", "b.png", "c.png"];

    private readonly string _root = Directory.CreateTempSubdirectory().FullName;

    public DropFolderTests()
    {
        Directory.CreateDirectory(Drop);
        Array.ForEach(Names, name => File.WriteAllText(Path.Combine(Drop, name), "the bytes of " + name));
    }

    private string Drop => Path.Combine(_root, "drop");

    private string Output => Path.Combine(_root, "output");

    private string Log => Path.Combine(Output, "inspections.csv");

    public void Dispose() => Directory.Delete(_root, recursive: true);

    /// <summary>The steps are the plan, three moves and the log.</summary>
    [Fact]
    public void A_kill_at_any_step_is_made_good_by_the_next_run()
    {
        for (int last = 1; last <= 5; last++)
        {
            using var test = new DropFolderTests();
            test.KillAfter(last);
            test.Run();
            test.AssertEachOnce();
        }
    }

    [Fact]
    public void So_is_a_log_that_a_kill_or_a_full_disk_cut_short() =>
        Gen.Int[1, 120].Holds(25, lost =>
        {
            using var test = new DropFolderTests();
            test.KillAfter(5);
            using (FileStream log = File.OpenWrite(test.Log))
            {
                log.SetLength(log.Length - lost);
            }

            test.Run();
            test.AssertEachOnce();
        });

    [Fact]
    public void So_is_a_log_that_cannot_be_written_once_the_pictures_have_moved()
    {
        FileStream? holder = null;
        Assert.ThrowsAny<IOException>(() => Run(() => holder ??= File.Open(Log, FileMode.Open, FileAccess.ReadWrite, FileShare.None)));
        holder!.Dispose();
        Run();
        AssertEachOnce();
    }

    [Fact]
    public void A_second_run_does_not_start_beside_the_first()
    {
        Run(() => Assert.Throws<IOException>(() => Run()));
        AssertEachOnce();
    }

    [Fact]
    public void A_stored_plan_of_version_1_is_finished()
    {
        string passed = Directory.CreateDirectory(Path.Combine(Output, "20261220-060000-123", "passed")).FullName;
        File.Move(Path.Combine(Drop, "a.png"), Path.Combine(passed, "a.png"));
        string plan = File.ReadAllText(InRepository("tests/Stored/plan-1/plan.csv"));
        File.WriteAllText(Path.Combine(Output, ".plan"), plan.Replace("ROOT", _root));
        Run();
        AssertEachOnce();
        Assert.Equal("20261220-060000-123", Csv.Parse(Csv.ReadText(Log))[1][0]);
    }

    [Theory]
    [InlineData("utf-8", ",")]
    [InlineData("utf-8", ";")]
    [InlineData("utf-16", "\t")]
    public void A_log_that_another_program_saved_keeps_its_rows_and_its_added_columns(string encoding, string separator)
    {
        Run();
        IEnumerable<string> lines = Csv.Parse(Csv.ReadText(Log))
            .Select((cells, i) => string.Join(separator, [.. cells, .. Enumerable.Repeat("", 28 - cells.Length), i == 0 ? "Note" : "geprüft"]));
        File.WriteAllLines(Log, lines, Encoding.GetEncoding(encoding));
        File.WriteAllText(Path.Combine(Drop, "ü.png"), "");
        Run();
        List<string[]> table = Csv.Parse(File.ReadAllText(Log, new UTF8Encoding(false, throwOnInvalidBytes: true)));
        Assert.Equal(["Name", .. Names, "ü.png"], table.Select(row => row[1]).Order(StringComparer.Ordinal));
        Assert.Equal(["Note", "geprüft", "geprüft", "geprüft", null], table.Select(row => row.ElementAtOrDefault(28)));
    }

    [Fact]
    public void A_column_that_was_added_to_an_older_log_is_not_taken_for_a_new_one_of_that_name()
    {
        string[] lines = File.ReadAllLines(InRepository("tests/Stored/log-2/inspections.csv"));
        Directory.CreateDirectory(Path.GetDirectoryName(Log)!);
        File.WriteAllLines(Log, lines.Select((line, i) => line + (i == 0 ? ",Drift" : ",seen by Shift B")));
        new InspectionLog(Log).Prepare();
        List<string[]> table = Csv.Parse(Csv.ReadText(Log));
        Assert.Equal(("Drift (added)", "seen by Shift B", ""), (table[0][^1], table[1][^1], table[1][Array.IndexOf(table[0], "Drift")]));
    }

    [Fact]
    public void A_log_in_UTF_16_is_not_added_to_in_UTF_8()
    {
        Run();
        File.WriteAllText(Log, File.ReadAllText(Log), Encoding.Unicode);
        File.WriteAllText(Path.Combine(Drop, "d.png"), "");
        Run();
        Assert.Equal("d.png", Csv.Parse(Csv.ReadText(Log))[^1][1]);
    }

    private void KillAfter(int steps) => Assert.Throws<OperationCanceledException>(() => Run(() =>
    {
        if (--steps == 0)
        {
            throw new OperationCanceledException();
        }
    }));

    private void Run(Action? afterStep = null)
    {
        using var run = new DropFolderRun(Output, TimeSpan.Zero, CancellationToken.None) { AfterStep = afterStep ?? (() => { }) };
        Move MoveOf(FileInfo file) =>
            new(file.FullName, Path.Combine(run.Folder, "passed", file.Name), "", Csv.Line([run.Name, file.Name, "True", "Passed"]));
        Assert.Empty(run.PutAway([.. new DirectoryInfo(Drop).GetFiles().Select(MoveOf)]));
    }

    private void AssertEachOnce()
    {
        List<string[]> rows = [.. Csv.Parse(Csv.ReadText(Log)).Skip(1)];
        Assert.Equal(Names, rows.Select(row => row[1]).Order());
        Assert.All(rows, row => Assert.Equal("the bytes of " + row[1], File.ReadAllText(Path.Combine(Output, row[0], "passed", row[1]))));
        Assert.Empty(Directory.GetFiles(Drop));
    }
}
