using System.Text.RegularExpressions;

namespace NegSymmetry.Tests;

public class LayoutTests
{
    private static readonly string[] Layers = ["Numerics", "Geometry", "Pixels", "Polar", "Paper", "Subjects", "Search", "Scoring", "Gauging", "Models", "Inspection", "Learning"];

    public static TheoryData<string> Folders => [.. Layers];

    [Fact]
    public void No_line_of_the_source_is_over_130_columns() => Assert.Empty(
        from file in Directory.GetFiles(InRepository("src"), "*.cs", SearchOption.AllDirectories)
        from line in File.ReadLines(file)
        where line.Length > 130
        select $"{Path.GetFileName(file)}: {line.Trim()}");

    [Theory]
    [MemberData(nameof(Folders))]
    public void A_layer_uses_only_those_before_it(string layer)
    {
        string[] files = Directory.GetFiles(InRepository("src/NegSymmetry.Core/" + layer), "*.cs", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            string code = Regex.Replace(File.ReadAllText(file), "//.*", "");
            Assert.All(Layers.SkipWhile(other => other != layer).Skip(1), later => Assert.DoesNotContain("NegSymmetry." + later, code));

            // Public types share the root namespace, which every layer sees. The entry and its options are kept out by name.
            Assert.DoesNotMatch(@"\b(Symmetry\.|SymmetryModel\b(?<!-SymmetryModel)|(Symmetry|Inspection|Region|Learning|Score)(Options|Finding)\b)", Regex.Replace(code, @"NegSymmetry", ""));
        });
    }
}
