using System.Globalization;
using System.IO.Compression;
using NegSymmetry.Search;

namespace NegSymmetry.Fit;

/// <summary>One alternative in the decision about a picture: a candidate, None, or a symmetry that was missed.</summary>
/// <param name="Answer">Alternatives that give the same answer share this number. The last two have 0.</param>
/// <param name="IsRight">Whether the label accepts it.</param>
/// <param name="Kinds">Its kind. That of None is 0, to which no weight applies.</param>
/// <param name="Terms">Its terms.</param>
internal sealed record Alternative(int Answer, bool IsRight, CandidateKinds Kinds, Dictionary<LogitTerm, double> Terms);

/// <summary>The decision about one labelled picture, as numbers.</summary>
/// <param name="Kind">The name of its folder.</param>
/// <param name="Change">How it was changed.</param>
/// <param name="Weight">What it counts for.</param>
/// <param name="Alternatives">The allowed ones.</param>
internal sealed record Example(string Kind, Change Change, double Weight, List<Alternative> Alternatives);

/// <summary>
/// The examples as a gzipped CSV file, with a row for each alternative. It holds nothing of the pictures but their terms. The
/// first line names the kinds, which the rows give by number.
/// </summary>
internal static class TermTable
{
    private const int FirstTerm = 7;

    public static void Write(string path, List<Example> examples)
    {
        List<string> kinds = [.. examples.Select(example => example.Kind).Distinct()];
        LogitTerm[] terms = Enum.GetValues<LogitTerm>();
        using var file = new StreamWriter(new GZipStream(File.Create(path), CompressionLevel.SmallestSize)) { NewLine = "\n" };
        file.WriteLine(string.Join(',', kinds));
        file.WriteLine("Example,Kind,Change,Weight,Answer,IsRight,Kinds," + string.Join(',', terms));
        foreach ((int number, Example example) in examples.Index())
        {
            foreach (Alternative each in example.Alternatives)
            {
                double[] labels =
                    [number, kinds.IndexOf(example.Kind), (int)example.Change, Math.Round(example.Weight, 4), each.Answer, each.IsRight ? 1 : 0, (int)each.Kinds];
                IEnumerable<double> values = terms.Select(term => Math.Round(each.Terms.GetValueOrDefault(term), 2) + 0.0);
                file.WriteLine(string.Join(',', labels.Concat(values).Select(value => value.ToString(CultureInfo.InvariantCulture))));
            }
        }
    }

    public static List<Example> Read(string path)
    {
        using var file = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        string[] kinds = file.ReadLine()!.Split(',');
        LogitTerm[] terms = [.. file.ReadLine()!.Split(',').Skip(FirstTerm).Select(Enum.Parse<LogitTerm>)];
        Alternative AlternativeOf(double[] row) =>
            new((int)row[4], row[5] == 1, (CandidateKinds)row[6], terms.Zip(row.Skip(FirstTerm)).ToDictionary());
        return
        [
            .. from line in file.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)
               let row = Array.ConvertAll(line.Split(','), text => double.Parse(text, CultureInfo.InvariantCulture))
               group row by row[0] into rows
               let first = rows.First()
               select new Example(kinds[(int)first[1]], (Change)first[2], first[3], [.. rows.Select(AlternativeOf)]),
        ];
    }
}
