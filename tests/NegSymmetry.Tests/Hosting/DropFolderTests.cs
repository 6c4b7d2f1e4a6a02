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
        Output = Path.Combine(_root, "output");
        Directory.CreateDirectory(Drop);
        Array.ForEach(Names, name => File.WriteAllText(Path.Combine(Drop, name), "the bytes of " + name));
    }

    private string Drop => Path.Combine(_root, "drop");

    private string Output { get; set; }

    private string Log => Path.Combine(Output, "inspections.csv");

    public void Dispose() => Directory.Delete(_root, recursive: true);

    /// <summary>The steps are a plan, two moves and the log, and then a plan, one move and the log.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_kill_at_any_step_is_made_good_by_the_next_run_which_counts_every_picture(bool isOutputRenamed)
    {
        for (int last = 1; last <= 7; last++)
        {
            using var test = new DropFolderTests();
            test.KillAfter(last);
            if (isOutputRenamed)
            {
                Directory.Move(test.Output, test.Output += " renamed");
            }

            Assert.Equal(Names, test.Run());
            test.AssertEachOnce();
            Assert.Empty(test.Run());
        }
    }

    [Fact]
    public void Runs_that_are_killed_one_after_another_drain_the_folder_and_the_last_counts_all()
    {
        Array.ForEach([2, 2, 2], KillAfter);
        Assert.Empty(Directory.GetFiles(Drop));
        Assert.Equal(Names, Run());
        AssertEachOnce();
    }

    [Theory]
    [InlineData("the by")]
    [InlineData("the by\0\0\0\0\0\0\0\0\0\0\0\0")]
    [InlineData("old disk contents.")]
    public void A_move_to_another_disk_that_was_cut_short_is_done_again(string copied)
    {
        KillAfter(2);
        string copy = Directory.GetFiles(Output, "a.png", SearchOption.AllDirectories).Single();
        File.Copy(copy, Path.Combine(Drop, "a.png"));
        File.WriteAllText(copy, copied);
        Run();
        AssertEachOnce();
        Assert.False(File.Exists(copy));
    }

    [Fact]
    public void A_picture_that_was_replaced_after_its_inspection_goes_back_unlogged()
    {
        using var run = new DropFolderRun(Drop, Output, TimeSpan.Zero, CancellationToken.None);
        Move move = MoveOf(run, new FileInfo(Path.Combine(Drop, "a.png")));
        File.WriteAllText(move.Source, "another picture");

        Assert.Equal([move], run.PutAway([move]).Keys);
        Assert.Equal("another picture", File.ReadAllText(move.Source));
        Assert.Empty(run.Log.RowsOf([run.Name]));
    }

    [Fact]
    public void A_new_picture_under_the_name_of_one_that_was_put_away_loses_neither()
    {
        KillAfter(2);
        File.WriteAllText(Path.Combine(Drop, "a.png"), "the bytes of a.png, and more");
        Assert.Equal(["a.png", .. Names], Run());
        Assert.Equal(2, Directory.GetFiles(Output, "a.png", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public void So_is_a_log_that_a_kill_or_a_full_disk_cut_short() =>
        Gen.Int[1, 170].Holds(25, lost =>
        {
            using var test = new DropFolderTests();
            test.KillAfter(4);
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

    [Theory]
    [InlineData(1, "ROOT")]
    [InlineData(1, "D:\\elsewhere")]
    [InlineData(2, "ROOT")]
    [InlineData(2, "D:\\elsewhere")]
    public void A_stored_plan_is_finished_wherever_its_folders_were(int version, string root)
    {
        string passed = Directory.CreateDirectory(Path.Combine(Output, "20261220-060000-123", "passed")).FullName;
        File.Move(Path.Combine(Drop, "a.png"), Path.Combine(passed, "a.png"));
        string plan = File.ReadAllText(InRepository($"tests/Stored/plan-{version}/plan.csv"));
        File.WriteAllText(Path.Combine(Output, ".plan"), plan.Replace("ROOT", root.Replace("ROOT", _root)));
        Assert.Equal(Names, Run());
        AssertEachOnce();
        string[] first = Csv.ReadFile(Log).ToList()[1];
        Assert.Equal(("20261220-060000-123", Path.Combine(passed, "a.png")), (first[0], first[19]));
    }

    [Theory]
    [InlineData("utf-8", ",")]
    [InlineData("utf-8", ";")]
    [InlineData("utf-16", "\t")]
    public void A_log_that_another_program_saved_keeps_its_rows_and_its_added_columns(string encoding, string separator)
    {
        Run();
        IEnumerable<string> lines = Csv.ReadFile(Log).ToList()
            .Select((cells, i) => string.Join(separator, [.. cells, .. Enumerable.Repeat("", 33 - cells.Length), i == 0 ? "Shift" : "geprüft"]));
        File.WriteAllLines(Log, lines, Encoding.GetEncoding(encoding));
        File.WriteAllText(Path.Combine(Drop, "ü.png"), "");
        Run();
        List<string[]> table = Csv.Parse(File.ReadAllText(Log, new UTF8Encoding(false, throwOnInvalidBytes: true)));
        Assert.Equal(["Name", .. Names, "ü.png"], table.Select(row => row[1]).Order(StringComparer.Ordinal));
        Assert.Equal(["Shift", "geprüft", "geprüft", "geprüft", null], table.Select(row => row.ElementAtOrDefault(33)));
    }

    [Fact]
    public void A_column_that_was_added_to_an_older_log_is_not_taken_for_a_new_one_of_that_name()
    {
        string[] lines = File.ReadAllLines(InRepository("tests/Stored/log-2/inspections.csv"));
        Directory.CreateDirectory(Path.GetDirectoryName(Log)!);
        File.WriteAllLines(Log, lines.Select((line, i) => line + (i == 0 ? ",Drift" : ",seen by Shift B")));
        new InspectionLog(Log).Prepare();
        List<string[]> table = Csv.ReadFile(Log).ToList();
        Assert.Equal(("Drift (added)", "seen by Shift B", ""), (table[0][^1], table[1][^1], table[1][Array.IndexOf(table[0], "Drift")]));
    }

    [Fact]
    public void Notes_that_were_added_to_an_older_log_become_its_notes()
    {
        string[] lines = File.ReadAllLines(InRepository("tests/Stored/log-3/inspections.csv"));
        Directory.CreateDirectory(Output);
        File.WriteAllLines(Log, lines.Select((line, i) => line + (i == 0 ? ",note,Taken" : ",seen,to the lab")));
        new InspectionLog(Log).Prepare();
        List<string[]> table = [.. Csv.ReadFile(Log)];
        Assert.Equal(["Taken", "Judged", "Review", "Note", "Taken (added)"], table[0][^5..]);
        Assert.Equal(["", "", "", "seen", "to the lab"], table[1][^5..]);
    }

    [Fact]
    public void What_an_earlier_run_saw_of_a_file_from_the_future_is_read()
    {
        var file = new FileInfo(Path.Combine(Drop, "a.png")) { LastWriteTimeUtc = new DateTime(2099, 1, 1, 0, 0, 0, DateTimeKind.Utc) };
        Directory.CreateDirectory(Output);
        string stored = File.ReadAllText(InRepository("tests/Stored/settling-1/settling.csv"));
        File.WriteAllText(Path.Combine(Output, ".settling"), stored.Replace("PICTURE", file.FullName));
        Settling fresh = new(TimeSpan.FromMinutes(1)), loaded = new(TimeSpan.FromMinutes(1));
        loaded.Load(Output);
        Assert.Equal((true, false), (fresh.IsFresh(file), loaded.IsFresh(file)));
    }

    [Fact]
    public void A_log_in_UTF_16_is_not_added_to_in_UTF_8()
    {
        Run();
        File.WriteAllText(Log, File.ReadAllText(Log), Encoding.Unicode);
        File.WriteAllText(Path.Combine(Drop, "d.png"), "");
        Run();
        Assert.Equal("d.png", Csv.ReadFile(Log).ToList()[^1][1]);
    }

    private void KillAfter(int steps) => Assert.Throws<OperationCanceledException>(() => Run(() =>
    {
        if (--steps == 0)
        {
            throw new OperationCanceledException();
        }
    }));

    private static Move MoveOf(DropFolderRun run, FileInfo file)
    {
        string destination = Path.Combine(run.Folder, "passed", file.Name);
        string line = Csv.Line([run.Name, file.Name, "True", "Passed", .. new string[15], destination, "3"]);
        return new Move(file.FullName, destination, Move.ContentIdOf(file.FullName), line);
    }

    /// <summary>Works the drop folder in batches of two, and returns the names of the pictures that count in the run.</summary>
    private string[] Run(Action? afterStep = null)
    {
        using var run = new DropFolderRun(Drop, Output, TimeSpan.Zero, CancellationToken.None) { AfterStep = afterStep ?? (() => { }) };
        foreach (FileInfo[] batch in PictureFiles.In(Drop).Chunk(2))
        {
            Assert.Empty(run.PutAway([.. batch.Select(file => MoveOf(run, file))]));
            run.EndBatch();
        }

        string[] counted = [.. run.Log.RowsOf([.. run.Unended, run.Name]).Select(row => row[1]).Order()];
        run.End();
        return counted;
    }

    private void AssertEachOnce()
    {
        List<string[]> rows = [.. Csv.ReadFile(Log).ToList().Skip(1)];
        Assert.Equal(Names, rows.Select(row => row[1]).Order());
        Assert.All(rows, row => Assert.Equal("the bytes of " + row[1], File.ReadAllText(Path.Combine(Output, row[0], "passed", row[1]))));
        Assert.Empty(Directory.GetFiles(Drop));
    }
}
