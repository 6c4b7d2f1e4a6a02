using Microsoft.VisualBasic.FileIO;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Fit;

/// <summary>The candidates of one labelled picture, from every proposer.</summary>
/// <param name="Kind">The name of its folder.</param>
/// <param name="File">Its file.</param>
/// <param name="Change">How it was changed, if it is one of <see cref="Variants"/>.</param>
/// <param name="Contest">The candidates with their terms.</param>
/// <param name="Label">What is right.</param>
internal sealed record Example(string Kind, string File, string? Change, CandidateSoftmax Contest, Label Label)
{
    /// <summary>A larger folder gives this many pictures, evenly spread.</summary>
    private const int MostPictures = 250;

    /// <summary>A kind counts as at most this many pictures, so that a large one does not decide alone.</summary>
    private const double KindWeight = 50;

    /// <summary>What a changed copy counts for.</summary>
    private const double CopyWeight = 0.5;

    public double Weight { get; init; } = 1;

    /// <summary>The examples of a folder with a labels.csv.</summary>
    public static List<Example> In(string folder)
    {
        List<(string File, Label Label)> rows =
        [
            .. from row in Rows(Path.Combine(folder, "labels.csv"))
               let label = Label.Of(row)
               where label is not null
               select (Path.Combine(folder, row["file"]), label),
        ];
        int count = Math.Min(MostPictures, rows.Count);
        double weight = Math.Min(1, KindWeight / count);
        List<Example> OfPicture(int index)
        {
            using var scratch = Scratch.Open();
            (string file, Label label) = rows[index * rows.Count / count];
            return
            [
                .. from variant in new Variants(file, label, seed: index).All()
                   let example = Of(Path.GetFileName(folder), file, variant.Change, variant.Picture, variant.Label)
                   where example is not null
                   select example with { Weight = variant.Change is null ? weight : CopyWeight * weight },
            ];
        }

        return [.. Enumerable.Range(0, count).AsParallel().AsOrdered().SelectMany(OfPicture)];
    }

    public bool IsRight(Answer choice) => choice.IsNamed ? Label.Accepts(choice.Candidate) : Label.AllowsNone;

    private static Example? Of(string kind, string file, string? change, Picture picture, Label label)
    {
        using (picture)
        {
            var grey = new AnalysisImage(picture, CancellationToken.None, keepColours: true);
            if (grey.IsConstant || SearchRegion.IsTooSmall(grey))
            {
                return null;
            }

            Scene scene = new Scene(grey).UpsampledTo(CandidateSearch.MinSide);
            CandidateSoftmax contest = new CandidateSearch(scene, new SymmetryOptions().ToRegion(SymmetryOptions.RefinedMaxOrder)).Search(stopsEarly: false);
            return new Example(kind, file, change, contest, label.Scaled(scene.Image.Enlargement));
        }
    }

    private static IEnumerable<Dictionary<string, string>> Rows(string path)
    {
        using var csv = new TextFieldParser(path) { Delimiters = [","] };
        string[] header = csv.ReadFields() ?? [];
        while (csv.ReadFields() is string[] fields)
        {
            yield return header.Zip(fields).ToDictionary();
        }
    }
}
