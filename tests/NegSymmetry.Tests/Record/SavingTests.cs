using System.Text;
using System.Text.RegularExpressions;
using NegSymmetry.PowerShell;
using static NegSymmetry.Tests.OutputFolder;

namespace NegSymmetry.Tests;

/// <summary>However people save the log, no verdict and no review is lost.</summary>
public sealed class SavingTests : IDisposable
{
    /// <summary>Each gives the bytes that a program saves for a table.</summary>
    private static readonly Dictionary<string, Func<List<string[]>, byte[]>> Ways = new()
    {
        ["as it was"] = table => Bytes(Text(table, ",")),
        ["with semicolons and decimal commas"] = table => Bytes(Regex.Replace(Text(table, ";"), @"""(\d+)\.(\d+)""", "$1,$2")),
        ["in UTF-16 with tabs"] = table => [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Text(table, "\t"))],
        ["in a code page"] = table => Encoding.Latin1.GetBytes(Text(table, ",")),
        ["under a sep line and a title"] = table => Bytes("sep=;\r\nLine 4;the \"first run\r\n\r\n" + Text(table, ";")),
        ["under a line of types"] = table => Bytes("#TYPE System.Management.Automation.PSCustomObject\r\n" + Text(table, ",")),
        ["in Russian"] = table => Bytes(Text(table, ";").Replace("True", "ИСТИНА").Replace("False", "ЛОЖЬ")),
        ["with local dates"] = table => Bytes(Text(table, ";").Replace("2026-12-03T06:00:01.000+01:00", "03.12.2026 06:00:01")),
        ["sorted, with empty rows"] = table => Bytes(Text([table[0], .. table.Skip(1).Reverse(), new string[33], []], ",")),
        ["with its columns reversed"] = table => Bytes(Text(table.Select(cells => cells.Reverse().ToArray()), ",")),
        ["with a second Review column"] = table => Bytes(Text(WithSecondReview(table), ";")),
        ["from one column, beside a second Review"] = table => Bytes(Text(
            WithSecondReview(table).Select(cells => Csv.Line(cells[..^1]).TrimEnd().Split(';').Append("").Take(2).Append(cells[^1]).ToArray()), ";")),
    };

    private readonly OutputFolder _folder = new();

    public SavingTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static TheoryData<string> WayNames => [.. Ways.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(WayNames))]
    public void A_stale_copy_gives_its_reviews_and_the_rows_that_it_lacks_are_put_back(string way)
    {
        List<string[]> copy = Reviewed();
        _folder.Judge(2);
        _folder.Review(3, "Bad");
        _folder.Update();
        List<string[]> expected = _folder.Table;
        (expected[1][ReviewAt], expected[2][ReviewAt], expected[2][NoteAt]) = ("Good", "Bad", "geprüft");
        File.WriteAllBytes(_folder.Log, Ways[way](copy));
        _folder.Update();

        Assert.Equal(expected, _folder.Table);
        Assert.Equal(["Good", "Bad", "", "Bad", "", ""], _folder.Recorded.Select(row => row[LogColumn.Review]));
        Assert.Empty(_folder.Warnings);
    }

    [Theory]
    [MemberData(nameof(WayNames))]
    public void The_log_of_an_earlier_release_is_taken_in_whole(string way)
    {
        List<string[]> copy = Reviewed();
        File.WriteAllBytes(_folder.Log, Ways[way](copy));
        Directory.Delete(_folder.Journal.Folder, recursive: true);
        _folder.Update();

        // A local date has lost its offset.
        static string Line(IEnumerable<string> cells) => Regex.Replace(Csv.Line(cells), @"[+-]\d\d:\d\d", "");
        (copy[1][ReviewAt], copy[2][ReviewAt]) = ("Good", "Bad");
        Assert.Equal(copy.Select(Line).Order(), _folder.Table.Select(Line).Order());
        Assert.Equal(4, _folder.Recorded.Count);
        Assert.Empty(_folder.Warnings);
    }

    [Fact]
    public void A_save_that_is_cut_short_at_any_byte_loses_nothing_and_invents_nothing() =>
        Gen.Double[0, 1].Holds(150, share =>
        {
            using var test = new SavingTests();
            test._folder.Save(test.Reviewed());
            test._folder.Update();
            byte[] whole = File.ReadAllBytes(test._folder.Log);
            File.WriteAllBytes(test._folder.Log, whole[..(int)(share * whole.Length)]);
            test._folder.Update();
            Assert.Equal(whole, File.ReadAllBytes(test._folder.Log));
        });

    [Fact]
    public void A_log_is_left_alone_while_it_is_being_written()
    {
        List<string[]> copy = Reviewed();
        using (var writer = new StreamWriter(File.Open(_folder.Log, FileMode.Create, FileAccess.Write, FileShare.Read)) { AutoFlush = true })
        {
            writer.Write(Text(copy[..2], ","));
            _folder.Judge(1);
            Assert.ThrowsAny<IOException>(_folder.Update);
            writer.Write(Text(copy[2..], ","));
        }

        Assert.False(new InspectionLog(_folder.Journal, Assert.Fail, default) { Rest = TimeSpan.FromHours(1) }.TryUpdate(default));
        Assert.Equal(4, _folder.LoggedNames.Length);
        _folder.Update();
        Assert.Equal(["Good", "Bad", "", "", ""], _folder.Table.Skip(1).Select(cells => cells[ReviewAt]));
    }

    [Fact]
    public void A_save_by_delete_and_rename_goes_on_with_the_same_log()
    {
        _folder.Save(Reviewed(), _folder.PathOf("A1B2C3"));
        File.Delete(_folder.Log);
        _folder.Judge(2);
        _folder.Update();
        Assert.Equal(Names(4, 2), _folder.LoggedNames);
        File.Move(_folder.PathOf("A1B2C3"), _folder.Log, overwrite: true);
        _folder.Update();
        Assert.Equal(Names(0, 6), _folder.LoggedNames);
        Assert.Equal("Bad", _folder.Table[2][ReviewAt]);
    }

    [Fact]
    public void Renaming_the_log_starts_a_new_one_and_the_reviews_of_the_old_one_are_recorded()
    {
        _folder.Save(Reviewed());
        File.SetLastWriteTimeUtc(_folder.Log, DateTime.UtcNow.AddSeconds(1));
        File.Move(_folder.Log, _folder.PathOf("December.csv"));
        _folder.Judge(1);
        _folder.Update();
        _folder.Review(2, "Good");
        _folder.Update();
        Assert.Equal(Names(4, 1), _folder.LoggedNames);
        Assert.Equal(["Good", "Bad", "Good", "", ""], _folder.Recorded.Select(row => row[LogColumn.Review]));
    }

    [Fact]
    public void A_stale_copy_does_not_undo_a_later_review_but_the_log_can_change_and_withdraw_its_own()
    {
        List<string[]> copy = Reviewed();
        _folder.Save(copy);
        _folder.Update();
        _folder.Review(0, "Bad");
        _folder.Update();
        Assert.Empty(_folder.Warnings);

        foreach ((string typed, string recorded) in new[] { ("Good", "Good"), ("Bad", "Bad"), ("", "Bad"), ("none", "") })
        {
            copy[2][ReviewAt] = typed;
            _folder.Save(copy);
            _folder.Update();
            Assert.Equal(["Bad", recorded], _folder.Table[1..3].Select(cells => cells[ReviewAt]));
        }

        Assert.Contains("'0.png': It has a review or a note that was changed since", _folder.Warnings[0]);
    }

    [Fact]
    public void Added_columns_are_recorded_and_come_back_with_or_without_a_heading()
    {
        List<string[]> copy = Reviewed();
        _folder.Save(copy.Select((cells, i) => i switch { 0 => [.. cells, "Shift", "Name"], 1 => [.. cells, "B", "-3", "seen"], _ => cells }));
        _folder.Update();
        _folder.Save(copy);
        _folder.Judge(1);
        _folder.Update();
        Assert.Equal(["Shift", "Name (added)", "Column 36"], _folder.Table[0][33..]);
        Assert.Equal(["B", "-3", "seen"], _folder.Table[1][33..]);
    }

    [Fact]
    public void Rows_with_few_columns_or_recoded_names_are_still_known()
    {
        _folder.Judge(1, name: "齿轮.png");
        List<string[]> copy = Reviewed();
        File.WriteAllBytes(_folder.Log, Ways["in a code page"](copy));
        _folder.Update();
        _folder.Save([["Name", "Run", "Review"], ["4.png", copy[1][0], "NG"]]);
        _folder.Update();
        Assert.Equal(["齿轮.png", .. Names(1, 4)], _folder.LoggedNames);
        Assert.Equal(["Good", "Bad", "", "", "Bad"], _folder.Table.Skip(1).Select(cells => cells[ReviewAt]));
    }

    [Theory]
    [InlineData(ReviewAt, "Bad?", "neither Good nor Bad")]
    [InlineData((int)LogColumn.Error, "see me", "was edited")]
    [InlineData((int)LogColumn.Passed, "TRUE", "was edited")]
    [InlineData((int)LogColumn.Run, "Total", "no verdict")]
    public void What_is_not_understood_is_warned_of_and_kept(int column, string text, string warning)
    {
        List<string[]> copy = Reviewed();
        copy[4][column] = text;
        _folder.Save(copy);
        _folder.Update();
        Assert.Matches($"inspections.csv.*3.png.*{warning}", Assert.Single(_folder.Warnings));
        Assert.Contains(text, string.Concat(Directory.GetFiles(_folder.Journal.Folder, "*.jsonl").Select(File.ReadAllText)));
        Assert.Equal(["False", "True", "True", "False"], _folder.Table.Skip(1).Select(cells => cells[(int)LogColumn.Passed]));
    }

    [Fact]
    public void Another_file_under_the_name_of_the_log_is_kept_beside_it()
    {
        _ = Reviewed();
        File.WriteAllText(_folder.Log, "Shift,Parts\r\nB,12");
        _folder.Update();
        Assert.Equal(Names(0, 4), _folder.LoggedNames);
        Assert.Equal("Shift,Parts\r\nB,12", File.ReadAllText(Directory.GetFiles(_folder.Journal.Output, "inspections-*.csv").Single()));
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static string Text(IEnumerable<string[]> table, string separator) =>
        string.Concat(table.Select(cells => string.Join(separator, cells.Select(cell => $"\"{cell?.Replace("\"", "\"\"")}\"")) + "\r\n"));

    private static IEnumerable<string[]> WithSecondReview(List<string[]> table) =>
        table.Select((cells, i) => (string[])[.. cells[..ReviewAt], i == 0 ? "Review" : "", cells[NoteAt], cells[ReviewAt]]);

    /// <summary>Logs four more verdicts, and returns a copy of the log in which the first two rows have been reviewed.</summary>
    private List<string[]> Reviewed()
    {
        _folder.Judge(4);
        _folder.Update();
        List<string[]> copy = _folder.Table;
        (copy[1][ReviewAt], copy[2][ReviewAt], copy[2][NoteAt]) = (" ok", "BAD", "geprüft");
        return copy;
    }
}
