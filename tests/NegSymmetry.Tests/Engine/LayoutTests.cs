using System.Text.RegularExpressions;

namespace NegSymmetry.Tests;

public class LayoutTests
{
    private static readonly string[] Layers = ["Numerics", "Geometry", "Pixels", "Polar", "Paper", "Subjects", "Twins", "Lattices", "Search", "Scoring", "Gauging", "Models", "Inspection", "Learning", "Analysis"];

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

            // Public types share the root namespace, which every layer sees. So they are kept out by name.
            string names = code.Replace("NegSymmetry", "");
            Assert.DoesNotMatch(@"\bSymmetry\.(Find|Inspect|Learn|Measure|Run|Score)", names);
            if (layer != "Analysis")
            {
                Assert.DoesNotMatch(@"\b(SymmetryModel\b(?<!-SymmetryModel)|(Symmetry|Inspection|Region|Learning|Score)(Options|Finding)\b)", names);
            }
        });
    }

    [Theory]
    [InlineData("architecture.md", "## Tests")]
    [InlineData("contributing.md", "## Add a cmdlet")]
    public void The_docs_name_only_types_and_folders_that_exist(string page, string end)
    {
        string text = File.ReadAllText(InRepository("docs/" + page)).Split(end)[0];
        string source = string.Concat(
            from folder in (string[])["src", "tests/NegSymmetry.Tests"]
            from file in Directory.GetFiles(InRepository(folder), "*.cs", SearchOption.AllDirectories)
            select $"{file} {File.ReadAllText(file)}");
        Assert.DoesNotContain(
            Regex.Matches(text, @"(?<=`)[A-Z]\w+(?=`)|\b([A-Z][a-z]+){2,}\b").Select(name => name.Value).Except(["Quick", "Coverage", "Test", "Tries"]),
            name => !Regex.IsMatch(source, $@"((class|record|struct|enum) |[/\\.]){name}\b") && name != "NegSymmetry");
    }

    [Theory]
    [InlineData("Options")]
    [InlineData("Results")]
    public void Options_and_results_only_hold_values(string folder) => Assert.All(
        Directory.GetFiles(InRepository("src/NegSymmetry.Core/" + folder), "*.cs"),
        file => Assert.DoesNotMatch(@"\b(Scene|AnalysisImage|NegSymmetry\.Analysis)\b", File.ReadAllText(file)));
}
