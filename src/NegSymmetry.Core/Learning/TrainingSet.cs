using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>
/// The images that a model is learnt from. Each is opened when it is needed, so that few are in memory at once.
/// </summary>
/// <param name="count">How many there are.</param>
/// <param name="visit">Opens the image of a number, and hands it to an action.</param>
/// <param name="threads">How many may be in work at once.</param>
/// <param name="cancellation">Stops the learning.</param>
internal sealed class TrainingSet(int count, Action<int, Action<Picture>> visit, int threads, CancellationToken cancellation)
{
    private ConcurrentDictionary<int, OmittedPicture> _omitted = new();
    private List<int> _order = [.. Enumerable.Range(0, count)];

    public int Count => count;

    /// <summary>The numbers of those that have not been left out.</summary>
    public List<int> Remaining => [.. _order.Except(_omitted.Keys).Except(Repeated)];

    /// <summary>The numbers of those that only repeat an earlier one.</summary>
    public List<int> Repeated { get; private init; } = [];

    /// <summary>The numbers of each kind's images, once two kinds of part have been noticed.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Kinds { get; set; } = [];

    public IReadOnlyList<OmittedPicture> Omitted => [.. _omitted.Values.OrderBy(image => image.Index)];

    /// <summary>
    /// Puts the images into an order that depends on their pixels alone, so that the order they were given in does not matter.
    /// The key is the centroid of the brightness along a slanting line, which keeps repeats of one image together.
    /// </summary>
    public void Sort()
    {
        List<(int Number, double Key)> keys = Study(_order, mix: null, (_, scene) => KeyOf(scene.Image));
        _order = [.. keys.OrderBy(each => each.Key).Select(each => each.Number)];
    }

    /// <summary>At most this number of the remaining ones, evenly spread.</summary>
    public List<int> Some(int max)
    {
        List<int> all = Remaining;
        return all.Count <= max ? all : [.. Enumerable.Range(0, max).Select(i => all[(int)((long)i * all.Count / max)])];
    }

    /// <summary>Whether the images show nothing but noise or a fine grain.</summary>
    public bool ArePlain { get; set; }

    /// <summary>Is told of each stage, in words.</summary>
    public Action<string>? Report { get; init; }

    public CancellationToken Cancellation => cancellation;

    /// <summary>A copy that leaves images out apart from this one.</summary>
    public TrainingSet Fork() => new(count, visit, threads, cancellation)
    {
        _order = _order,
        _omitted = new(_omitted),
        Repeated = Repeated,
        ArePlain = ArePlain,
    };

    public bool IsOmitted(int number) => _omitted.ContainsKey(number);

    /// <summary>The error for images of no one part. It names two kinds, or else the images that agree and the others.</summary>
    public ModelException Refusal(string message)
    {
        int[] others = [.. Omitted.Where(image => image.Error is null).Select(image => image.Index)];
        bool areTwo = Kinds.Count == 0 && others.Length > 1 && Remaining.Count > 1;
        IReadOnlyList<IReadOnlyList<int>> kinds = areTwo ? [[.. Remaining.OrderBy(number => number)], others] : Kinds;
        return new ModelException(ModelFault.NoCommonPart, message) { Omitted = Omitted, Kinds = kinds };
    }

    public void Omit(int number, string cause, PictureException? error = null) =>
        _omitted[number] = new OmittedPicture(number, cause, error);

    /// <summary>Hands an image to an action. One that cannot be read is left out.</summary>
    public void Open(int number, Action<Picture> study)
    {
        try
        {
            visit(number, study);
        }
        catch (PictureException error)
        {
            Omit(number, error.Message, error);
        }
    }

    /// <summary>Studies each of some images that can be read. Results must not hold scratch memory.</summary>
    public List<(int Number, T Result)> Study<T>(IReadOnlyList<int> numbers, ChannelMix? mix, Func<int, Scene, T> study)
    {
        Scene SceneOf(Picture picture) =>
            new(new AnalysisImage(picture, cancellation, keepColours: true, mix), Scene.ScaleFor(picture.Width, picture.Height));
        return Study(numbers, SceneOf, study);
    }

    /// <summary>The same as a model of a design will see them.</summary>
    public List<(int Number, T Result)> Study<T>(IReadOnlyList<int> numbers, Design design, Func<int, Scene, T> study)
    {
        Scene SceneOf(Picture picture) => new(
            new AnalysisImage(picture, cancellation, keepColours: true, design.Mix),
            design.SegmentationScale(picture.Width, picture.Height));
        return Study(numbers, SceneOf, study);
    }

    /// <summary>The same as a model sees them.</summary>
    public List<(int Number, T Result)> Study<T>(IReadOnlyList<int> numbers, PartModel model, Func<int, Scene, T> study) =>
        Study(numbers, picture => model.SceneOf(picture, cancellation), study);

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

    private List<(int, T)> Study<T>(IReadOnlyList<int> numbers, Func<Picture, Scene> sceneOf, Func<int, Scene, T> study)
    {
        var results = new T[numbers.Count];
        Each(numbers.Count, i => Open(numbers[i], picture =>
        {
            Scene scene = sceneOf(picture);
            SearchRegion.RequireSize(scene.Image);
            results[i] = study(numbers[i], scene);
        }));
        return [.. numbers.Select((number, i) => (number, results[i])).Where(each => !IsOmitted(each.number))];
    }

    private static double KeyOf(AnalysisImage image)
    {
        PixelPlane small = image.Overview(32);
        double moment = 0, total = 1e-9;
        for (int i = 0; i < small.Length; i++)
        {
            moment += small.Data[i] * ((i % small.Width) + (Scalar.GoldenRatio * (i / small.Width)));
            total += small.Data[i];
        }

        return moment / total;
    }
}
