using NegSymmetry.Numerics;

namespace NegSymmetry.Models;

/// <summary>What is measured on one part. Each is compared with a limit of its own.</summary>
/// <param name="Worst">The worst place in each anomaly map.</param>
/// <param name="Radius">Its radius in pixels.</param>
/// <param name="Exposure">Its mean brightness.</param>
internal sealed record Scores(IReadOnlyDictionary<MapKind, double> Worst, double Radius, double Exposure);

/// <summary>The limits of a model. They come from good parts that it was not fitted to.</summary>
/// <param name="Limits">For each anomaly map.</param>
/// <param name="Radius">The usual radius in pixels.</param>
/// <param name="SizeLimit">The share by which a part may be larger or smaller.</param>
/// <param name="Exposure">The usual mean brightness.</param>
/// <param name="ExposureLimit">The logarithm of the factor by which a part may be brighter or darker.</param>
internal sealed record Thresholds(
    IReadOnlyDictionary<MapKind, double> Limits, double Radius, double SizeLimit, double Exposure, double ExposureLimit)
{
    /// <summary>
    /// Those of a model whose limits are yet to be set. Every part is over them, and so is asked what it is. Any finish is
    /// admitted, or a plain sheet would be taken for an empty frame.
    /// </summary>
    public static Thresholds None { get; } = new(
        MapKind.All.ToDictionary(kind => kind, kind => kind == MapKind.Finish ? 1e9 : 1e-9), 1, 1, 1, double.PositiveInfinity);

    public bool Admits(Scores scores, MapKind kind) => scores.Worst[kind] <= Limits[kind];

    public double OfSize(Scores scores) => Scalar.Square(Math.Log(scores.Radius / Radius) / SizeLimit);

    public double OfExposure(Scores scores) => Scalar.Square(Math.Log(scores.Exposure / Exposure) / ExposureLimit);

    /// <summary>The worst of a part's measures, where 1 is the limit. Each is the square of a distance.</summary>
    public double Deviation(Scores scores) =>
        scores.Worst.Select(each => each.Value / Limits[each.Key]).Append(OfSize(scores)).Append(OfExposure(scores)).Max();
}
