using System.Text.RegularExpressions;
using NegSymmetry.Fit;
using NegSymmetry.Search;

if (args is not [string table, _, _, ..])
{
    Console.Error.WriteLine("Usage: WEIGHTS.cs FOLDER FOLDER...   Each folder is one kind of picture, and has a labels.csv.");
    return 2;
}

List<Example> examples = [];
foreach (string folder in args.Skip(1))
{
    Console.Error.WriteLine($"Reading {folder}");
    examples.AddRange(Example.In(folder));
}

List<Weight> fitted = LogitFit.Of(Weights.Fitted, examples);
var values = new Queue<string>(fitted.Select(weight => FormattableString.Invariant($"{weight.Value:F2}")));
File.WriteAllText(table, Regex.Replace(File.ReadAllText(table), @"-?[\d.]+(?=\),)", _ => values.Dequeue()));
foreach (string line in FitReport.Of(examples, fitted))
{
    Console.WriteLine(line);
}

return 0;
