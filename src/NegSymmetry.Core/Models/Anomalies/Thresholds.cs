using NegSymmetry.Numerics;

namespace NegSymmetry.Models;

/// <summary>What is measured on one part. Each is compared with a limit of its own.</summary>
/// <param name="Worst">The worst place in each map of its <see cref="AnomalyMaps"/>.</param>
/// <param name="Radius">Its radius in pixels.</param>
/// <param name="Exposure">Its mean brightness.</param>
internal readonly record struct Scores(double[] Worst, double Radius, double Exposure);

/// <summary>The limits of a model. They come from good parts that it was not fitted to.</summary>
/// <param name="Limits">For each map of a <see cref="AnomalyMaps"/>.</param>
/// <param name="Radius">The usual radius in pixels.</param>
/// <param name="SizeLimit">The share by which a part may be larger or smaller.</param>
/// <param name="Exposure">The usual mean brightness.</param>
/// <param name="ExposureLimit">The logarithm of the factor by which a part may be brighter or darker.</param>
internal sealed record Thresholds(double[] Limits, double Radius, double SizeLimit, double Exposure, double ExposureLimit)
{
    /// <summary>The limits of the surface lie so many widths of their spread above the usual good part.</summary>
    private const double SurfaceWidths = 3.5;

    /// <summary>They lie so many widths less far out, over the number of pictures.</summary>
    private const double FewPictures = 7;

    /// <summary>The width to expect of the size of parts that do not line up.</summary>
    private const double AssumedLooseSize = 0.08;

    /// <summary>Size and exposure are measured exactly, so their limits can lie further out and miss nothing.</summary>
    private const double WholeWidths = 4.5;

    /// <summary>The widths to expect of the surface, the size and the exposure before any picture is seen.</summary>
    private const double AssumedSurface = 0.25, AssumedSize = 0.008, AssumedExposure = 0.1;

    /// <summary>No change of size or of exposure below these shares fails a part, however alike the good ones were.</summary>
    private const double LeastSize = 0.015, LeastExposure = 0.3;

    /// <summary>
    /// Nor does a place that is this close to good parts. Flawless drawings would otherwise be held to their rounding errors.
    /// </summary>
    private static readonly double[] LeastLimits = [5, 1, 0.8, 0.15, 0.25];

    /// <summary>
    /// One picture says nothing of how whole rings vary between parts. This is allowed for that, and fades with more pictures.
    /// </summary>
    private const double UnseenRings = 0.8;

    public static Thresholds Of(IReadOnlyList<Scores> good, Anchor anchor, bool isCautious = true)
    {
        // Each picture was scored against one fewer, which inflates few scores most. And what is unsure should be rejected.
        double widths = SurfaceWidths - (isCautious ? FewPictures / Math.Max(3, good.Count) : 0);
        double LimitOf(double least, int map)
        {
            double unseen = map == AnomalyMaps.Rings ? UnseenRings / good.Count : 0;
            var spread = LogNormal.Of(good.Select(each => each.Worst[map]), AssumedSurface);
            return Math.Max(least + unseen, spread.Above(map < AnomalyMaps.Rings ? widths : SurfaceWidths));
        }

        var radius = LogNormal.Of(good.Select(each => each.Radius), anchor == Anchor.Outline ? AssumedLooseSize : AssumedSize);
        var exposure = LogNormal.Of(good.Select(each => each.Exposure), AssumedExposure);
        return new Thresholds(
            [.. LeastLimits.Select(LimitOf)],
            radius.Above(0),
            Math.Max(LeastSize, WholeWidths * radius.Width),
            exposure.Above(0),
            Math.Max(LeastExposure, WholeWidths * exposure.Width));
    }

    public double OfSurface(Scores scores) => scores.Worst.Select((worst, map) => worst / Limits[map]).Max();

    public double OfSize(Scores scores) => Scalar.Square(Math.Log(scores.Radius / Radius) / SizeLimit);

    public double OfExposure(Scores scores) => Scalar.Square(Math.Log(scores.Exposure / Exposure) / ExposureLimit);

    /// <summary>
    /// The deviation of a part: the worst of its measures, where 1 is the limit. Each is the square of a distance.
    /// </summary>
    public double Deviation(Scores scores) => Math.Max(OfSurface(scores), Math.Max(OfSize(scores), OfExposure(scores)));
}
