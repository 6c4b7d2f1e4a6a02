using NegSymmetry.PowerShell;

namespace NegSymmetry.Tests;

/// <summary>The log in a spreadsheet that expects semicolons.</summary>
public class SpreadsheetTests
{
    private static readonly Gen<string> Texts = Gen.String[Gen.Char["a;=+-@', \t"], 0, 8];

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
            List<string[]> read = Csv.Parse(SavedWithSemicolons(table, note: null));
            Assert.Equal(table, read.Select(cells => cells[..3]));
            Assert.All(read.SelectMany(cells => cells[3..]), Assert.Empty);
        });

    [Fact]
    public void Notes_beside_them_stay_in_one_column()
    {
        string[][] table = [["Run", "Name", "Terms"], ["1", "a.png", "x=1;y=2;z=3"], ["2", "b.png", "x=1"]];
        Assert.All(Csv.Parse(SavedWithSemicolons(table, "seen")), cells => Assert.Equal(5, Array.IndexOf(cells, "seen")));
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
