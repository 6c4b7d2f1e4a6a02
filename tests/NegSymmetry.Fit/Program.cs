using System.Text.RegularExpressions;
using NegSymmetry.Fit;
using NegSymmetry.Search;

switch (args)
{
    case ["measure", string table, _, ..]:
        HashSet<string?> kinds = [.. args.Skip(2).Select(Path.GetFileName)];
        List<Example> measured = File.Exists(table) ? TermTable.Read(table).FindAll(example => !kinds.Contains(example.Kind)) : [];
        foreach (string folder in args.Skip(2))
        {
            Console.Error.WriteLine($"Reading {folder}");
            measured.AddRange(LabelledFolder.Measure(folder));
        }

        TermTable.Write(table, measured);
        return 0;
    case ["fit", string table, string source]:
        List<Example> examples = TermTable.Read(table);
        List<Weight> fitted = LogitFit.Of(Weights.Fitted, examples);
        var values = new Queue<string>(fitted.Select(weight => FormattableString.Invariant($"{weight.Value:F2}")));
        File.WriteAllText(source, Regex.Replace(File.ReadAllText(source), @"-?[\d.]+(?=\),)", _ => values.Dequeue()));
        FitReport.Of(examples, fitted).ToList().ForEach(Console.WriteLine);
        return 0;
    default:
        Console.Error.WriteLine("Usage: measure TABLE FOLDER...   Each folder is one kind of picture, and has a labels.csv.");
        Console.Error.WriteLine("                                 The table keeps its other kinds.");
        Console.Error.WriteLine("       fit TABLE WEIGHTS.cs");
        return 2;
}
