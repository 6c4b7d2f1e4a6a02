using NegSymmetry.Numerics;

namespace NegSymmetry.Models;

/// <summary>What is measured on one part. Each is compared with a limit of its own.</summary>
/// <param name="Worst">The worst place in each anomaly map.</param>
/// <param name="Radius">Its radius in pixels.</param>
/// <param name="Exposure">Its mean brightness.</param>
internal sealed record Scores(IReadOnlyDictionary<MapKind, double> Worst, double Radius, double Exposure);

/// <summary>The limits of a model, from cross-validated scores of good parts.</summary>
/// <param name="Limits">For each anomaly map.</param>
/// <param name="Radius">The usual radius in pixels.</param>
/// <param name="SizeLimit">The fraction by which a part may be larger or smaller.</param>
/// <param name="Exposure">The usual mean brightness.</param>
/// <param name="ExposureLimit">The logarithm of the factor by which a part may be brighter or darker.</param>
internal sealed record Thresholds(
    IReadOnlyDictionary<MapKind, double> Limits, double Radius, double SizeLimit, double Exposure, double ExposureLimit)
{
    /// <summary>
    /// Placeholder limits near zero, so that Diagnosis.OtherPart always runs. That of the finish is huge, or a plain sheet would
    /// be taken for an empty frame.
    /// </summary>
    public static Thresholds Placeholder { get; } = new(
        MapKind.All.ToDictionary(kind => kind, kind => kind == MapKind.Finish ? 1e9 : 1e-9), 1, 1, 1, double.PositiveInfinity);

    public bool Admits(Scores scores, MapKind kind) => scores.Worst[kind] <= Limits[kind];

    public double SizeDeviation(Scores scores) => Scalar.Square(Math.Log(scores.Radius / Radius) / SizeLimit);

    public double ExposureDeviation(Scores scores) => Scalar.Square(Math.Log(scores.Exposure / Exposure) / ExposureLimit);

    /// <summary>The worst of a part's measures, where 1 is the limit. Each is the square of a distance.</summary>
    public double Deviation(Scores scores) =>
        scores.Worst.Select(each => each.Value / Limits[each.Key]).Append(SizeDeviation(scores)).Append(ExposureDeviation(scores))
            .Max();
}
