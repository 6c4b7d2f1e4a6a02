using NegSymmetry.PowerShell;

namespace NegSymmetry.Tests;

/// <summary>Each picture is recorded exactly once and never lost.</summary>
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

    /// <summary>The steps are a plan, two moves and the journal, and then a plan, one move and the journal.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_kill_at_any_step_is_made_good_by_the_next_run_which_counts_every_image(bool isOutputRenamed)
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
    public void An_image_that_was_replaced_after_its_inspection_goes_back_unrecorded()
    {
        using var run = new DropFolderRun(Drop, Output, TimeSpan.Zero, CancellationToken.None);
        FileMove move = MoveOf(run, new FileInfo(Path.Combine(Drop, "a.png")));
        File.WriteAllText(move.Source, "another picture");

        Assert.Equal([move], run.PutAway([move]).Keys);
        Assert.Equal("another picture", File.ReadAllText(move.Source));
        Assert.Empty(run.Journal.RowsOf([run.Name]));
    }

    [Fact]
    public void A_new_image_under_the_name_of_one_that_was_put_away_loses_neither()
    {
        KillAfter(2);
        File.WriteAllText(Path.Combine(Drop, "a.png"), "the bytes of a.png, and more");
        Assert.Equal(["a.png", .. Names], Run());
        Assert.Equal(2, Directory.GetFiles(Output, "a.png", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public void A_journal_that_a_kill_or_a_full_disk_cut_short_is_completed() =>
        Gen.Int[1, 400].Select(lost => lost % 20 == 0 ? 1 : lost).Holds(40, lost =>
        {
            using var test = new DropFolderTests();
            test.KillAfter(4);
            using (FileStream day = File.OpenWrite(Directory.GetFiles(test.Output + "/journal", "*.jsonl").Single()))
            {
                day.SetLength(day.Length - lost);
            }

            test.Run();
            test.AssertEachOnce();
        });

    [Fact]
    public void A_locked_log_holds_up_neither_a_run_nor_the_recovery_of_a_killed_one()
    {
        KillAfter(3);
        using (File.Open(Log, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None))
        {
            Assert.Equal(Names, Run());
        }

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
        string[] first = SavedCsv.Read(Log).ElementAt(1);
        Assert.Equal(("20261220-060000-123", Path.Combine(passed, "a.png")), (first[0], first[19]));
    }

    [Fact]
    public void A_row_that_an_earlier_release_had_logged_before_it_was_killed_is_not_recorded_twice()
    {
        string passed = Directory.CreateDirectory(Path.Combine(Output, "20261220-060000-123", "passed")).FullName;
        File.Move(Path.Combine(Drop, "a.png"), Path.Combine(passed, "a.png"));
        string plan = File.ReadAllText(InRepository("tests/Stored/plan-2/plan.csv")).Replace("ROOT", _root);
        File.WriteAllText(Path.Combine(Output, ".plan"), plan);
        File.WriteAllText(Log, File.ReadLines(InRepository("tests/Stored/log-3/inspections.csv")).First() + "\r\n" + Csv.Parse(plan)[1][3]);
        Assert.Equal(Names, Run());
        AssertEachOnce();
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

    private void KillAfter(int steps) => Assert.Throws<OperationCanceledException>(() => Run(() =>
    {
        if (--steps == 0)
        {
            throw new OperationCanceledException();
        }
    }));

    private static FileMove MoveOf(DropFolderRun run, FileInfo file)
    {
        string destination = Path.Combine(run.Folder, "passed", file.Name);
        var row = LogRow.FromCsv([run.Name, file.Name, "True", "Passed", .. new string[15], destination, "3"]);
        return new FileMove(file.FullName, destination, FileMove.ContentIdOf(file.FullName), [row]);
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

        string[] counted = [.. run.Journal.RowsOf([.. run.Unended, run.Name]).Select(row => row[LogColumn.Name]).Order()];
        run.End();
        return counted;
    }

    private void AssertEachOnce()
    {
        Assert.True(new InspectionLog(new Journal(Output), Assert.Fail, default) { Rest = TimeSpan.Zero }.Update());
        List<string[]> rows = [.. SavedCsv.Read(Log).Skip(1)];
        Assert.Equal(Names, rows.Select(row => row[1]).Order());
        Assert.All(rows, row => Assert.Equal("the bytes of " + row[1], File.ReadAllText(Path.Combine(Output, row[0], "passed", row[1]))));
        Assert.Empty(Directory.GetFiles(Drop));
    }
}
