using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>
/// The pictures that a model is learnt from. Each is opened when it is needed, so that few are in memory at once.
/// </summary>
/// <param name="count">How many there are.</param>
/// <param name="visit">Opens the picture of a number, and hands it to an action.</param>
/// <param name="threads">How many may be in work at once.</param>
/// <param name="cancellation">Stops the learning.</param>
internal sealed class TrainingSet(int count, Action<int, Action<Picture>> visit, int threads, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<int, OmittedPicture> _omitted = new();
    private List<int> _order = [.. Enumerable.Range(0, count)];

    public int Count => count;

    /// <summary>The numbers of those that have not been left out.</summary>
    public List<int> Remaining => [.. _order.Except(_omitted.Keys).Except(Repeated)];

    /// <summary>The numbers of those that only repeat an earlier one.</summary>
    public List<int> Repeated { get; } = [];

    /// <summary>The numbers of each kind's pictures, once two kinds of part have been noticed.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Kinds { get; set; } = [];

    public IReadOnlyList<OmittedPicture> Omitted => [.. _omitted.Values.OrderBy(picture => picture.Index)];

    /// <summary>
    /// Puts the pictures into an order that depends on their pixels alone, so that the order they were given in does not matter.
    /// The key is the centroid of the brightness along a slanting line, which keeps repeats of one picture together.
    /// </summary>
    public void Sort() => _order =
        [.. Study(_order, null, (_, scene) => KeyOf(scene.Picture)).OrderBy(each => each.Result).Select(each => each.Number)];

    /// <summary>At most this number of the remaining ones, evenly spread.</summary>
    public List<int> Some(int most)
    {
        List<int> all = Remaining;
        return all.Count <= most ? all : [.. Enumerable.Range(0, most).Select(i => all[(int)((long)i * all.Count / most)])];
    }

    public void Omit(int number, string cause, PictureException? error = null) =>
        _omitted[number] = new OmittedPicture(number, cause, error);

    /// <summary>
    /// Studies each of some pictures. One that cannot be read is left out. Results must not hold scratch memory.
    /// </summary>
    public List<(int Number, T Result)> Study<T>(IReadOnlyList<int> numbers, ChannelMix? mix, Func<int, Scene, T> study)
    {
        var results = new T[numbers.Count];
        Each(numbers.Count, i =>
        {
            try
            {
                visit(numbers[i], picture =>
                {
                    var grey = new GreyPicture(picture, cancellation, keepColours: true, mix);
                    Region.RequireSize(grey);
                    results[i] = study(numbers[i], new Scene(grey));
                });
            }
            catch (PictureException error)
            {
                Omit(numbers[i], error.Message, error);
            }
        });
        return [.. numbers.Select((number, i) => (number, results[i])).Where(each => !_omitted.ContainsKey(each.number))];
    }

    /// <summary>Does some work for each index on the allowed threads, each in a scope of scratch memory of its own.</summary>
    public void Each(int total, Action<int> work)
    {
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
            Parallel.For(0, total, options, i =>
            {
                using var scratch = Scratch.Open();
                work(i);
            });
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Capture(errors.InnerExceptions[0]).Throw();
        }
    }

    private static double KeyOf(GreyPicture picture)
    {
        PixelPlane small = picture.Overview(32);
        double moment = 0, total = 1e-9;
        for (int i = 0; i < small.Length; i++)
        {
            moment += small.Data[i] * ((i % small.Width) + (Scalar.GoldenRatio * (i / small.Width)));
            total += small.Data[i];
        }

        return moment / total;
    }
}
