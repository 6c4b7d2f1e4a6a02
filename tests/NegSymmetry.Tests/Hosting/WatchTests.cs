using NegSymmetry.PowerShell;

namespace NegSymmetry.Tests;

/// <summary>A watch, taken step by step. tests/Module/Watch.Tests.ps1 runs and kills a real one.</summary>
public sealed class WatchTests : IDisposable
{
    private static readonly byte[] Good = new Shot(Shapes.Wheel(5)).ToPng(), Bad = new Shot(Shapes.Wheel(5).WithChip(0.62, 0.16, 0.07)).ToPng();

    private readonly string _root = Directory.CreateTempSubdirectory().FullName;
    private readonly RunMessages _messages = new();
    private readonly List<SymmetryVerdict> _emitted = [];
    private DateTime _now = new(2026, 12, 24, 23, 59, 0);
    private Watch _watch;

    public WatchTests()
    {
        Directory.CreateDirectory(Drop);
        _watch = Start();
    }

    private string Drop => Path.Combine(_root, "drop");

    private string Output => Path.Combine(_root, "output");

    private string Log => Path.Combine(Output, "inspections.csv");

    /// <summary>The log once the watch has brought it up to date.</summary>
    private List<string[]> Table
    {
        get
        {
            _watch.Run(TimeSpan.Zero, _emitted.Add, () => { });
            return [.. SavedCsv.Read(Log)];
        }
    }

    private string[] Logged => [.. Table.Skip(1).Select(row => row[1])];

    public void Dispose()
    {
        _watch.Dispose();
        Directory.Delete(_root, recursive: true);
    }

    [Fact]
    public void A_file_is_judged_once_it_is_whole_whatever_its_date_and_a_name_may_come_again()
    {
        File.WriteAllBytes(Path.Combine(Drop, "a.png"), Bad[..2000]);
        File.SetLastWriteTime(Path.Combine(Drop, "a.png"), new DateTime(2001, 1, 1));
        Steps(6);
        Assert.Empty(_emitted);
        Array.ForEach([Bad, Good, Good], bytes => Deliver("a.png", bytes));

        Assert.Equal([false, true, true], _emitted.Select(verdict => verdict.Passed));
        Assert.Equal(["a.png", "a.png", "a.png"], Logged);
        Assert.Equal([Bad, Good, Good], _emitted.Select(verdict => File.ReadAllBytes(verdict.FullName!)));
        Assert.Equal(3, _emitted.DistinctBy(verdict => verdict.FullName).Count());
    }

    [Theory]
    [InlineData("drop")]
    [InlineData("output")]
    public void A_folder_that_goes_away_and_returns_loses_nothing(string name)
    {
        Deliver("a.png", Good);
        File.WriteAllBytes(Path.Combine(Drop, "b.png"), Bad);
        string folder = Path.Combine(_root, name);
        Directory.Move(folder, folder + " away");
        Steps(3);
        Assert.False(Directory.Exists(folder));
        Directory.Move(folder + " away", folder);
        Until(() => _emitted.Count == 2);

        Assert.Equal(["a.png", "b.png"], Logged);
        Assert.Single(_messages.Warnings, warning => warning.Contains("held up"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Verdicts_go_on_while_a_spreadsheet_holds_the_log_and_its_reviews_stay(bool isKilled)
    {
        Deliver("a.png", Good);
        List<string[]> table = Table;
        table[1][Array.IndexOf(table[0], "Review")] = "Bad";
        using (File.Open(Log, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            Deliver("b.png", Bad);
            _watch = isKilled ? Restart() : _watch;
            Deliver("c.png", Good);
            Until(() => _messages.Warnings.Exists(warning => warning.Contains("open in another program")));
        }

        File.WriteAllLines(Log, table.Select(cells => string.Join('\t', cells)));
        Until(() => SavedCsv.Read(Log).Count() == 4);
        Assert.Equal(["a.png", "b.png", "c.png"], Logged);
        Assert.Equal(["Bad", "", ""], Table.Skip(1).Select(row => row[Array.IndexOf(table[0], "Review")]));
    }

    [Fact]
    public void A_log_that_is_left_open_over_midnight_stops_neither_the_verdicts_nor_the_report_of_the_day_before()
    {
        string report = Path.Combine(Output, "reports", "20261224.html");
        Deliver("a.png", Bad);
        Until(() => File.Exists(Log) && LogState.Load(new Journal(Output))?.RowCount == 1);
        using (File.Open(Log, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            _now = _now.AddMinutes(2);
            Deliver("b.png", Good);
            Until(() => File.Exists(report));
        }

        Assert.Equal(["a.png", "b.png"], Logged);
        Assert.Contains("0 of 1 passed", File.ReadAllText(report));
    }

    [Fact]
    public void A_review_of_an_earlier_day_renews_its_report()
    {
        Deliver("a.png", Bad);
        List<string[]> table = Table;
        _now = _now.AddMinutes(2);
        Deliver("b.png", Good);
        Assert.Equal(2, Logged.Length);
        table[1][(int)LogColumn.Review] = "OK";
        File.WriteAllLines(Log, table.Select(cells => string.Join('\t', cells)));
        Until(() => File.ReadAllText(Path.Combine(Output, "reports", "20261224.html")).Contains("1 false reject(s)"));
    }

    [Fact]
    public void An_image_whose_batch_could_not_be_recorded_is_no_repeat_of_itself()
    {
        Deliver("a.png", Good);
        string plan = Path.Combine(Output, ".plan");
        File.Delete(plan);
        Directory.CreateDirectory(plan);
        File.WriteAllBytes(Path.Combine(Drop, "b.png"), Bad);
        Until(() => _messages.Warnings.Exists(warning => warning.Contains("held up")));
        Directory.Delete(plan);
        Until(() => _emitted.Count == 2);
        Deliver("c.png", Bad);

        Assert.Equal([false, false, true], _emitted.Select(verdict => verdict.Warnings.Contains("same frame")));
    }

    [Fact]
    public void A_model_whose_file_is_replaced_is_taken_up_and_a_damaged_one_is_not()
    {
        string path = Path.Combine(_root, "line.symmodel");
        File.Copy(InRepository("tests/Stored/model-4/nut.symmodel"), path);
        SymmetryModel first = ModelFile.Read(path), second = ModelFile.Read(InRepository("tests/Stored/model-4/screw.symmodel"));
        _watch.Dispose();
        _watch = Start(new InspectionOptions { Model = first });
        File.WriteAllBytes(path, second.Content[..1000]);
        Until(() => _messages.Warnings.Exists(warning => warning.Contains($"model {first.Id} goes on")));
        Deliver("a.png", Good);
        File.WriteAllBytes(path, second.Content);
        Deliver("b.png", Bad);

        Assert.Equal([first.Id, second.Id], _emitted.Select(verdict => verdict.Model));
        Assert.Single(_messages.Warnings, warning => warning.Contains($"model {second.Id} judges"));
    }

    [Fact]
    public void A_verdict_that_was_recorded_but_not_passed_on_is_emitted_by_the_next_watch_and_keeps_its_review()
    {
        File.WriteAllBytes(Path.Combine(Drop, "a.png"), Bad);
        Assert.Throws<OperationCanceledException>(() => Until(() => false, _ => throw new OperationCanceledException()));
        _watch.Dispose();
        File.WriteAllText(Log, File.ReadAllText(Log).Replace(",\"\",\"\"\r\n", ",\"Good\",\"dust\"\r\n"), System.Text.Encoding.UTF8);
        _watch = Start();
        Steps(2);
        Assert.Equal(InspectionReason.Defect, Assert.Single(_emitted).Reason);
        Assert.Equal("dust", Assert.Single(Table.Skip(1))[^1]);
    }

    [Fact]
    public void Each_day_gets_a_report_of_its_own_images_even_after_a_kill()
    {
        string Report(int day) => Path.Combine(Output, "reports", $"202612{day}.html");
        Deliver("first.png", Bad);
        _watch = Restart();
        Deliver("second.png", Good);
        _now = _now.AddMinutes(2);
        Deliver("third.png", Good);
        Until(() => File.Exists(Report(24)));
        _watch.Run(TimeSpan.Zero, _emitted.Add, () => { });

        Assert.Contains("Yield 50%: 1 of 2 passed", File.ReadAllText(Report(24)));
        Assert.Contains("Yield 100%: 1 of 1 passed", File.ReadAllText(Report(25)));
        Assert.False(File.Exists(Path.Combine(Output, ".plan")));
    }

    private Watch Start(InspectionOptions? options = null)
    {
        var settings = new DropSettings(Drop, Output, new FileInspector(options ?? new InspectionOptions { Order = 5 })) { LogRest = TimeSpan.Zero };
        return new Watch(settings, _messages, default) { Clock = () => _now };
    }

    private Watch Restart()
    {
        _watch.Dispose();
        return Start();
    }

    private void Deliver(string name, byte[] bytes)
    {
        int before = _emitted.Count;
        File.WriteAllBytes(Path.Combine(Drop, name), bytes);
        Until(() => _emitted.Count > before);
    }

    private void Steps(int count) => Until(() => count-- == 0);

    /// <summary>The bound on the steps only ends a test that has failed.</summary>
    private void Until(Func<bool> isDone, Action<SymmetryVerdict>? emit = null)
    {
        for (int step = 0; !isDone(); step++)
        {
            Assert.True(step < 3000, string.Join(" ", _messages.Texts));
            _watch.Step(emit ?? _emitted.Add);
            Thread.Sleep(35);
        }
    }
}
