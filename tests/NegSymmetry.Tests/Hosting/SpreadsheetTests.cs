using NegSymmetry.PowerShell;

namespace NegSymmetry.Tests;

/// <summary>The log in a spreadsheet that expects semicolons.</summary>
public sealed class SpreadsheetTests : IDisposable
{
    private static readonly Gen<string> Texts = Gen.String[Gen.Char["a;=+-@', \t"], 0, 8];

    private readonly string _file = Path.GetTempFileName();

    public void Dispose() => File.Delete(_file);

    [Fact]
    public void No_cell_starts_a_formula_whatever_the_separator_and_the_text_comes_back() =>
        Texts.Holds(2000, text =>
        {
            string cell = FormulaGuard.Add(text);
            Assert.DoesNotContain(cell.Split(';', '\t'), piece => piece is ['=' or '+' or '-' or '@', ..]);
            Assert.Equal(text, FormulaGuard.Remove(cell, afterSeparators: true));
        });

    [Fact]
    public void Lines_that_were_saved_from_its_first_column_are_read_whole() =>
        Texts.Array[2].Array[1, 4].Holds(500, rows =>
        {
            string[][] table = [["Run", "Name", "Terms"], .. rows.Select(cells => cells.Prepend("20261220-060000-123").ToArray())];
            List<string[]> read = Read(SavedWithSemicolons(table, note: null));
            Assert.Equal(table, read.Select(cells => cells[..3]));
            Assert.All(read.SelectMany(cells => cells[3..]), Assert.Empty);
        });

    [Fact]
    public void Notes_beside_them_stay_in_one_column()
    {
        string[][] table = [["Run", "Name", "Terms"], ["1", "a.png", "x=1;y=2;z=3"], ["2", "b.png", "x=1"]];
        Assert.All(Read(SavedWithSemicolons(table, "seen")), cells => Assert.Equal(6, Array.IndexOf(cells, "seen")));
    }

    [Fact]
    public void A_column_that_was_inserted_between_the_pieces_is_no_piece()
    {
        string[][] table = [["Run", "Name", "Terms"], ["1", "a.png", "x=1;y=2;z=3"]];
        string[] lines = SavedWithSemicolons(table, note: null).Split("\r\n");
        List<string[]> read = Read(lines[0].Replace("\";;", "\";Review;;") + "\r\n" + lines[1].Replace("\";y=2", "\";Bad;y=2"));
        Assert.Equal(table[1], read[1][..3]);
        Assert.Equal("Bad", read[1][Array.IndexOf(read[0], "Review")]);
    }

    [Theory]
    [InlineData("03/02/2026 05:30", "20260203-060000-000", 2, 3)]
    [InlineData("03/02/2026 05:30", "20260302-060000-000", 3, 2)]
    [InlineData("03.02.2026 05:30:00", "20260203-060000-000", 2, 3)]
    [InlineData("2/3/2026 5:30:00 AM", "20260203-060000-000", 2, 3)]
    [InlineData("24-12-26 05:30", "20261224-060000-000", 12, 24)]
    [InlineData("2026/02/03 5:30", "20260203-060000-000", 2, 3)]
    [InlineData("46056,229166667", "20260203-060000-000", 2, 3)]
    [InlineData("2026-02-03T05:30:00.000+09:00", "20260302-060000-000", 2, 3)]
    public void A_local_date_is_read_in_the_way_that_suits_its_run(string text, string run, int month, int day) =>
        Assert.Equal(new DateTime(2026, month, day, 5, 30, 0), SavedTime.Parse(text, run));

    private List<string[]> Read(string text)
    {
        File.WriteAllText(_file, text);
        return [.. SavedCsv.Read(_file)];
    }

    /// <summary>Only the quotes that open a line count on loading. Saving quotes what needs it, and pads every row.</summary>
    private static string SavedWithSemicolons(string[][] table, string? note)
    {
        string[][] loaded = [.. table.Select(cells => (cells[0] + Csv.Line(cells).TrimEnd('\r', '\n')[(cells[0].Length + 2)..]).Split(';'))];
        static string Saved(string? cell) => cell?.Contains('"') == true ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell ?? "";
        IEnumerable<int> columns = Enumerable.Range(0, loaded.Max(cells => cells.Length));
        return string.Join("\r\n", loaded.Select(cells => string.Join(";", columns.Select(i => Saved(cells.ElementAtOrDefault(i))).Append(note).OfType<string>())));
    }
}
