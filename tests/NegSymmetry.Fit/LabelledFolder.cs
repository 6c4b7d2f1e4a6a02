using Microsoft.VisualBasic.FileIO;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Fit;

/// <summary>Runs every proposer on the pictures of a folder with a labels.csv, and on changed copies of them.</summary>
internal static class LabelledFolder
{
    /// <summary>A larger folder gives this many pictures, evenly spread.</summary>
    private const int MostPictures = 250;

    /// <summary>A kind counts as at most this many pictures, so that a large one does not decide alone.</summary>
    private const double KindWeight = 150;

    /// <summary>What a changed copy counts for.</summary>
    private const double CopyWeight = 0.5;

    public static List<Example> Measure(string folder)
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
                   let alternatives = AlternativesOf(variant.Picture, variant.Label)
                   where alternatives.Count > 0
                   select new Example(Path.GetFileName(folder), variant.Change, (variant.Change == Change.None ? 1 : CopyWeight) * weight, alternatives),
            ];
        }

        return [.. Enumerable.Range(0, count).AsParallel().AsOrdered().SelectMany(OfPicture)];
    }

    private static List<Alternative> AlternativesOf(Picture picture, Label label)
    {
        using (picture)
        {
            var image = new AnalysisImage(picture, CancellationToken.None, keepColours: true);
            if (image.IsConstant || SearchRegion.IsTooSmall(image))
            {
                return [];
            }

            Scene scene = new Scene(image).UpsampledTo(CandidateSearch.MinSide);
            CandidateSoftmax softmax = new CandidateSearch(scene, new SymmetryOptions().ToRegion(SymmetryOptions.RefinedMaxOrder)).Search(stopsEarly: false);
            List<Candidate> candidates = [.. softmax.Entries.Select(entry => entry.Candidate)];
            Label scaled = label.Scaled(scene.Image.Enlargement);
            IEnumerable<Alternative> named = softmax.Entries.Select(entry =>
                new Alternative(1 + candidates.FindIndex(entry.Candidate.Agrees), scaled.Accepts(entry.Candidate), entry.Kind, entry.Terms));
            bool isMissed = !label.AllowsNone && !candidates.Exists(scaled.Accepts);
            var missed = new Alternative(0, isMissed, softmax.Missed.Kind, softmax.Missed.Terms);
            return softmax.AllowsNone ? [new Alternative(0, label.AllowsNone, 0, []), missed, .. named] : [.. named];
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
