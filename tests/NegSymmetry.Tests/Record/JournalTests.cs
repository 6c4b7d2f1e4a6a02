using System.Text.Json;
using NegSymmetry.PowerShell;
using static NegSymmetry.Tests.OutputFolder;

namespace NegSymmetry.Tests;

/// <summary>The journal's format, and the log as a view of it.</summary>
public sealed class JournalTests : IDisposable
{
    private readonly OutputFolder _folder = new() { MostRows = 5 };

    private string DayFile => Path.Combine(_folder.Journal.Folder, "20261203.jsonl");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Any_text_survives_and_each_line_is_JSON_of_which_no_beginning_is_taken_for_the_whole() =>
        Gen.String[Gen.Char["a\"\\/\n\t\0é\u2028{},:u"], 0, 6].Select(text => text + "😀").Array[2].Holds(500, texts =>
        {
            string json = FlatJson.Write([(texts[0], texts[1])]);
            Assert.Equal(texts[1], JsonDocument.Parse(json).RootElement.GetProperty(texts[0]).GetString());
            Assert.Equal([(texts[0], texts[1])], FlatJson.Read(json)!);
            Assert.Equal([(texts[0], texts[1])], FlatJson.Read(JsonSerializer.Serialize(new Dictionary<string, string> { [texts[0]] = texts[1] }))!);
            Assert.All(Enumerable.Range(0, json.Length), length => Assert.Null(FlatJson.Read(json[..length])));
        });

    [Fact]
    public void A_torn_line_is_skipped_in_silence_and_a_damaged_one_with_a_warning()
    {
        _folder.Judge(1, name: new string('x', 200_000));
        File.AppendAllText(DayFile, "{\"Journal\":\"1\",\"Kind\":\"verd\0\0\0");
        _folder.Judge(1);
        Assert.Equal(2, _folder.Recorded.Count);
        Assert.Empty(_folder.Warnings);
        File.AppendAllText(DayFile, "<html>\n");
        _folder.Judge(1);
        Assert.Equal(3, _folder.Recorded.Count);
        Assert.Contains("20261203.jsonl", _folder.Warnings[0]);
    }

    [Fact]
    public void A_line_of_a_later_version_is_refused()
    {
        File.WriteAllText(DayFile, "{\"Journal\":\"2\",\"Kind\":[]}\n");
        Assert.Contains("Update NegSymmetry", Assert.Throws<IOException>(() => _folder.Recorded).Message);
    }

    [Fact]
    public void A_span_of_time_includes_what_a_run_of_the_day_before_judged_within_it()
    {
        _folder.Judge(1, "20261201-060000-000");
        _folder.Judge(1, "20261202-235900-000", judged: "2026-12-02T23:59:30.000+01:00");
        _folder.Judge(1, "20261202-235900-000", judged: "2026-12-03T00:00:00.000+01:00");
        _folder.Judge(1, "20261203-060000-000");
        _folder.Judge(1, "20261203-060000-000", judged: "2026-12-04T00:00:00.000+01:00");
        IEnumerable<LogRow> rows = _folder.Journal.RowsBetween(new DateTime(2026, 12, 3), new DateTime(2026, 12, 4));
        Assert.Equal(Names(2, 2), rows.Select(row => row[LogColumn.Name]));
    }

    [Fact]
    public void No_file_outgrows_a_spreadsheet_and_together_they_have_each_row_once() =>
        Gen.Int[0, 12].Array[1, 5].Holds(30, batches =>
        {
            using var folder = new OutputFolder { MostRows = 5 };
            for (int i = 0; i < batches.Length; i++)
            {
                folder.Judge(batches[i], $"2026120{1 + (i / 2)}-06000{i}-000");
                folder.Update();
            }

            List<List<string[]>> files = [.. Directory.GetFiles(folder.Journal.Output, "*.csv").Select(file => Csv.Parse(File.ReadAllText(file)))];
            Assert.All(files, table => Assert.InRange(table.Count - 1, 0, 5));
            Assert.Equal(Names(0, batches.Sum()).Order(), files.SelectMany(table => table.Skip(1)).Select(cells => cells[1]).Order());
            Assert.Equal(files.Count - 1, folder.Warnings.Count);
        });

    /// <summary>A kill leaves any of the files as they were before the update, and a log halfway through a replacement.</summary>
    [Theory]
    [InlineData("journal/.log-state", "inspections.csv")]
    [InlineData("journal/.log-state")]
    [InlineData("inspections.csv")]
    [InlineData("backup")]
    [InlineData("torn state")]
    public void A_kill_at_any_step_of_an_update_is_made_good_by_the_next(params string[] unwritten)
    {
        _folder.Judge(2);
        _folder.Update();
        List<string[]> copy = _folder.Table;
        copy[1][ReviewAt] = "Bad";
        _folder.Save(copy);
        _folder.Judge(2);
        Dictionary<string, byte[]> before = unwritten.Select(_folder.PathOf).Where(File.Exists).ToDictionary(path => path, File.ReadAllBytes);
        _folder.Update();
        List<string[]> expected = _folder.Table;
        before.ToList().ForEach(file => File.WriteAllBytes(file.Key, file.Value));
        if (unwritten is ["backup"])
        {
            File.Move(_folder.Log, _folder.PathOf(".inspections.csv.old"));
        }
        else if (unwritten is ["torn state"])
        {
            File.WriteAllText(_folder.PathOf("journal/.log-state"), "\"1\",\"12");
        }

        _folder.Update();
        Assert.Equal(expected, _folder.Table);
        Assert.Single(_folder.Journal.Read("20261203", JournalEntry.ReviewKind));
    }

    [Fact]
    public void An_import_that_was_killed_is_finished_and_a_journal_that_was_deleted_is_filled_from_the_log()
    {
        _folder.Judge(4);
        _folder.Update();
        File.WriteAllText(DayFile, File.ReadLines(DayFile).First() + "\n");
        _folder.Review(0, "Bad");
        _folder.Update();
        Assert.Equal(Names(0, 4), _folder.Recorded.Select(row => row[LogColumn.Name]));
        Assert.Equal(Names(0, 4), _folder.LoggedNames);
    }

    [Theory]
    [InlineData(2, ",Drift", ",seen", "Drift (added)", "")]
    [InlineData(3, ",note,Taken", ",chipped,seen", "Taken (added)", "chipped")]
    public void A_column_that_was_added_to_an_older_log_is_its_own_unless_it_is_a_note(int version, string headings, string cells, string added, string note)
    {
        string[] lines = File.ReadAllLines(InRepository($"tests/Stored/log-{version}/inspections.csv"));
        File.WriteAllLines(_folder.Log, lines.Select((line, i) => line + (i == 0 ? headings : cells)));
        _folder.Update();
        List<string[]> table = _folder.Table;
        Assert.Equal([.. LogRow.Columns, added], table[0]);
        Assert.Equal(["", "", "", "", note, "seen"], [table[1][(int)LogColumn.Drift], .. table[1][^5..]]);
    }

    [Fact]
    public void A_stored_journal_and_a_stored_file_of_reviews_open()
    {
        File.Copy(InRepository("tests/Stored/journal-1/20261224.jsonl"), Path.Combine(_folder.Journal.Folder, "20261224.jsonl"));
        Assert.Equal(["Bad: chip on a spoke", ": "], _folder.Recorded.Select(row => $"{row[LogColumn.Review]}: {row[LogColumn.Note]}"));
        Assert.Equal(("13.222", "B"), (_folder.Recorded[0][LogColumn.Deviation], _folder.Recorded[0].Added!["Shift"]));

        string file = _folder.PathOf("symmetry-reviews-1 (2).csv");
        File.Copy(InRepository("tests/Stored/reviews-1/symmetry-reviews.csv"), file);
        _folder.Update();
        Assert.Equal(["Bad: ", "Good: -dust; \"wiped\""], _folder.Recorded.Select(row => $"{row[LogColumn.Review]}: {row[LogColumn.Note]}"));
        Assert.Equal("'-dust; \"wiped\"", _folder.Table[2][NoteAt]);
        Assert.Single(Directory.GetFiles(_folder.PathOf("reviews")));

        // The same file again does not overrule a review that is later than its own.
        _folder.Review(1, "Bad");
        File.Copy(InRepository("tests/Stored/reviews-1/symmetry-reviews.csv"), file);
        _folder.Update();
        Assert.Equal("Bad", _folder.Table[2][ReviewAt]);
        Assert.Contains("later review", Assert.Single(_folder.Warnings));
    }
}
