using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>Learns the classes and counts of loose objects by clustering, if nearly all images agree on them.</summary>
internal static class ContentsFit
{
    /// <summary>An object with less than this fraction of the largest one's area is dust.</summary>
    private const double DustFraction = 0.03;

    /// <summary>The fraction of the images that must agree.</summary>
    private const double Agreeing = 0.9;

    /// <summary>An object with a trait further than this from those of every kind starts a new one.</summary>
    private const double NewKind = 0.12;

    /// <summary>The tolerance of a trait in standard deviations, and the least.</summary>
    private const double Widths = 5, MinTolerance = 0.04;

    private const int MaxBlobs = 200;

    public static Contents? Fit(TrainingSet training, List<int> numbers) =>
        Fit(training, numbers, areOnHolder: false) ?? Fit(training, numbers, areOnHolder: true);

    private static Contents? Fit(TrainingSet training, List<int> numbers, bool areOnHolder)
    {
        List<LooseObject> BlobsOf(Scene scene)
        {
            // The holes of a part that is round or has some other shape are not objects on a tray.
            bool hasNone = areOnHolder && scene.Blobs is not [{ IsRectangle: true }, ..];
            List<Blob> all = hasNone ? [] : Contents.ThingsIn(scene, areOnHolder);
            List<Blob> blobs = all.FindAll(blob => blob.Area >= DustFraction * all[0].Area);
            Disc PositionOf(Disc disc) =>
                areOnHolder ? disc with { Centre = new Point(disc.Centre.DistanceTo(scene.Blobs[0].Disc.Centre), 0) } : disc;
            return blobs.Count is < 2 or > MaxBlobs
                ? []
                : blobs.ConvertAll(
                    blob => new LooseObject(blob.Area, PositionOf(blob.Disc), Contents.Describe(scene.Image, blob)));
        }

        List<List<LooseObject>> images =
            training.Images.Study(numbers, mix: null, (_, scene) => BlobsOf(scene)).ConvertAll(each => each.Result);
        var kinds = new List<List<double[]>>();
        List<int[]> inventories =
            images.ConvertAll(blobs => blobs.Select(blob => Assign(kinds, blob.Descriptor)).OrderBy(kind => kind).ToArray());
        int Agreement(int[] inventory) => inventories.Count(other => other.SequenceEqual(inventory));
        int[] typical = inventories.OrderByDescending(Agreement).FirstOrDefault() ?? [];
        if (typical.Length == 0 || Agreement(typical) < Agreeing * images.Count || typical.Distinct().Count() > Contents.MaxKinds)
        {
            return null;
        }

        // What stays in its place beside one part is the station's, and what stays in its place on a part is the part's.
        double moved =
            Quantiles.Median(images.Select((blobs, i) => (double)MovedFrom(images[(i + 1) % images.Count], blobs)));
        bool areCopies = !areOnHolder && typical.Count(kind => kind == typical[0]) > 1;
        if (moved < (areOnHolder ? 1 : 2) && !areCopies)
        {
            return null;
        }

        double minArea =
            Quantiles.Median(images.Where(blobs => blobs.Count > 0).Select(blobs => blobs.Min(blob => blob.Area))) / 3;
        return new Contents(
            areOnHolder, minArea, [.. typical.GroupBy(kind => kind, (kind, all) => KindOf(kinds[kind], all.Count()))]);
    }

    /// <summary>The number of objects that lie where none did before.</summary>
    private static int MovedFrom(List<LooseObject> before, List<LooseObject> now)
    {
        List<LooseObject> left = [.. before];
        bool Stays(LooseObject blob, LooseObject other) =>
            blob.Position.Centre.DistanceTo(other.Position.Centre) < blob.Position.Radius / 2;
        return now.Count(blob => left.Find(other => Stays(blob, other)) is not LooseObject same || !left.Remove(same));
    }

    /// <summary>
    /// Leader clustering: adds an object to the kind with the nearest mean, or to a new one, and returns its number.
    /// </summary>
    private static int Assign(List<List<double[]>> kinds, double[] descriptor)
    {
        double DistanceTo(int kind) =>
            descriptor.Select((trait, i) => Math.Abs(trait - kinds[kind].Average(each => each[i]))).Max();
        IEnumerable<int> near = Enumerable.Range(0, kinds.Count).Where(kind => DistanceTo(kind) < NewKind);
        int nearest = near.OrderBy(DistanceTo).DefaultIfEmpty(kinds.Count).First();
        if (nearest == kinds.Count)
        {
            kinds.Add([]);
        }

        kinds[nearest].Add(descriptor);
        return nearest;
    }

    private static ObjectClass KindOf(List<double[]> blobs, int count)
    {
        double[] typical = [.. Enumerable.Range(0, Contents.DescriptorLength).Select(i => blobs.Average(each => each[i]))];
        double SpreadOf(double mean, int i) => Math.Sqrt(blobs.Average(each => Scalar.Square(each[i] - mean)));
        return new ObjectClass(
            count, typical, [.. typical.Select((mean, i) => Math.Max(MinTolerance, Widths * SpreadOf(mean, i)))]);
    }

    /// <summary>On a holder, which may turn, a place is only the distance from its centre.</summary>
    private sealed record LooseObject(double Area, Disc Position, double[] Descriptor);
}
