using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>Learns the kinds and numbers of loose things, if all but the odd picture agree on them.</summary>
internal static class ContentsFit
{
    /// <summary>A thing with less than this share of the largest one's area is dust.</summary>
    private const double DustShare = 0.03;

    /// <summary>The share of the pictures that must agree.</summary>
    private const double Agreeing = 0.9;

    /// <summary>A thing with a trait further than this from those of every kind starts a new one.</summary>
    private const double NewKind = 0.12;

    /// <summary>The leeway of a trait in standard deviations, and the least.</summary>
    private const double Widths = 5, LeastLeeway = 0.04;

    private const int MostThings = 200;

    public static Contents? Of(TrainingSet training, List<int> numbers) =>
        Of(training, numbers, areOnHolder: false) ?? Of(training, numbers, areOnHolder: true);

    private static Contents? Of(TrainingSet training, List<int> numbers, bool areOnHolder)
    {
        List<Thing> ThingsOf(Scene scene)
        {
            // The holes of a part that is round or has some other shape are not things on a tray.
            bool hasNone = areOnHolder && scene.Things is not [{ IsRectangle: true }, ..];
            List<Subject> all = hasNone ? [] : Contents.ThingsIn(scene, areOnHolder);
            List<Subject> things = all.FindAll(thing => thing.Area >= DustShare * all[0].Area);
            Disc PlaceOf(Disc disc) =>
                areOnHolder ? disc with { Centre = new Point(disc.Centre.DistanceTo(scene.Things[0].Disc.Centre), 0) } : disc;
            return things.Count is < 2 or > MostThings
                ? []
                : things.ConvertAll(thing => new Thing(thing.Area, PlaceOf(thing.Disc), Contents.TraitsOf(scene.Picture, thing)));
        }

        List<List<Thing>> pictures =
            training.Study(numbers, mix: null, (_, scene) => ThingsOf(scene)).ConvertAll(each => each.Result);
        var kinds = new List<List<double[]>>();
        List<int[]> inventories =
            pictures.ConvertAll(things => things.Select(thing => Assign(kinds, thing.Traits)).OrderBy(kind => kind).ToArray());
        int Agreement(int[] inventory) => inventories.Count(other => other.SequenceEqual(inventory));
        int[] usual = inventories.OrderByDescending(Agreement).FirstOrDefault() ?? [];
        if (usual.Length == 0 || Agreement(usual) < Agreeing * pictures.Count || usual.Distinct().Count() > Contents.MostKinds)
        {
            return null;
        }

        // What stays in its place beside one part is the station's, and what stays in its place on a part is the part's.
        double moved =
            Quantiles.Median(pictures.Select((things, i) => (double)MovedFrom(pictures[(i + 1) % pictures.Count], things)));
        bool areCopies = !areOnHolder && usual.Count(kind => kind == usual[0]) > 1;
        if (moved < (areOnHolder ? 1 : 2) && !areCopies)
        {
            return null;
        }

        double leastArea =
            Quantiles.Median(pictures.Where(things => things.Count > 0).Select(things => things.Min(thing => thing.Area))) / 3;
        return new Contents(
            areOnHolder, leastArea, [.. usual.GroupBy(kind => kind, (kind, all) => KindOf(kinds[kind], all.Count()))]);
    }

    /// <summary>The number of things that lie where none did before.</summary>
    private static int MovedFrom(List<Thing> before, List<Thing> now)
    {
        List<Thing> left = [.. before];
        bool Stays(Thing thing, Thing other) => thing.Place.Centre.DistanceTo(other.Place.Centre) < thing.Place.Radius / 2;
        return now.Count(thing => left.Find(other => Stays(thing, other)) is not Thing same || !left.Remove(same));
    }

    /// <summary>
    /// Leader clustering: adds a thing to the kind with the nearest mean, or to a new one, and returns its number.
    /// </summary>
    private static int Assign(List<List<double[]>> kinds, double[] traits)
    {
        double DistanceTo(int kind) => traits.Select((trait, i) => Math.Abs(trait - kinds[kind].Average(each => each[i]))).Max();
        IEnumerable<int> near = Enumerable.Range(0, kinds.Count).Where(kind => DistanceTo(kind) < NewKind);
        int nearest = near.OrderBy(DistanceTo).DefaultIfEmpty(kinds.Count).First();
        if (nearest == kinds.Count)
        {
            kinds.Add([]);
        }

        kinds[nearest].Add(traits);
        return nearest;
    }

    private static LooseKind KindOf(List<double[]> things, int count)
    {
        double[] usual = [.. Enumerable.Range(0, Contents.Traits).Select(i => things.Average(each => each[i]))];
        double ScatterOf(double mean, int i) => Math.Sqrt(things.Average(each => Scalar.Square(each[i] - mean)));
        return new LooseKind(count, usual, [.. usual.Select((mean, i) => Math.Max(LeastLeeway, Widths * ScatterOf(mean, i)))]);
    }

    /// <summary>On a holder, which may turn, a place is only the distance from its centre.</summary>
    private sealed record Thing(double Area, Disc Place, double[] Traits);
}
