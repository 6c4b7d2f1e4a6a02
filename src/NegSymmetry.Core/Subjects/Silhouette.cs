using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>
/// The shape of an object without its colours or its shading, and its overlap with moved copies of itself. Masked pixels, and
/// those whose twins are masked, are left out.
/// </summary>
internal sealed class Silhouette
{
    /// <summary>The most that one half of a lopsided object is stretched to match the other.</summary>
    private const double MaxStretch = 1.35;

    private readonly PointArray _pixels;
    private readonly float[] _levels;
    private readonly PixelPlane? _mask;

    /// <param name="image">The image.</param>
    /// <param name="coverage">From <see cref="ForegroundCoverage"/>.</param>
    /// <param name="belongs">Tells the object from its neighbours, if it has any.</param>
    [MethodImpl(Simd.Hot)]
    public Silhouette(AnalysisImage image, PixelPlane coverage, Func<Point, bool>? belongs = null)
    {
        Plane = Blur.Gaussian(coverage, 0.6);
        _mask = image.ReadMask(Plane.Window, reach: 3 * Plane.Mapping.Scale);
        (List<Point> pixels, List<float> levels) = ([], []);
        for (int i = 0; i < Plane.Length; i++)
        {
            Point position = Plane.Data[i] > 0.01f ? Plane.Mapping.ToImage(i % Plane.Width, i / Plane.Width) : default;
            Plane.Data[i] = Plane.Data[i] > 0.01f && belongs?.Invoke(position) != false ? Plane.Data[i] : 0;
            if (Plane.Data[i] > 0 && !(_mask?.Data[i] > 0))
            {
                pixels.Add(position);
                levels.Add(Plane.Data[i]);
            }
        }

        (_pixels, _levels) = (PointArray.From([.. pixels]), [.. levels]);
        double area = _levels.Sum() + 1e-9, perimeter = Simd.Sum(Gradient.MagnitudeOf(Plane).Data, 0, Plane.Length);
        Centroid = new Point(Simd.Dot(_levels, _pixels.X) / area, Simd.Dot(_levels, _pixels.Y) / area);
        IsoperimetricRatio = perimeter * perimeter / (4 * Math.PI * area);
    }

    public PixelPlane Plane { get; }

    public Point Centroid { get; }

    /// <summary>Its squared perimeter over that of a disc of the same area.</summary>
    public double IsoperimetricRatio { get; }

    /// <summary>The area left of a mirror's axis less that right of it, over their sum, looking along the axis.</summary>
    [MethodImpl(Simd.Hot)]
    public double Imbalance(Pose pose, double axis)
    {
        using var scratch = Scratch.Open();
        PointArray onPart = _pixels.ToPart(pose);
        float[] offsets =
            onPart.Moved(Move.Rotation(-axis)).Y, levels = LevelsWithTwins(onPart.Moved(Move.Reflection(axis)).ToImage(pose));
        double difference = 0, total = 1e-9, perOffset = 2 / Plane.Mapping.Scale;
        for (int i = 0; i < levels.Length; i++)
        {
            difference += levels[i] * Scalar.Clamp(perOffset * offsets[i], -1, 1);
            total += levels[i];
        }

        return difference / total;
    }

    /// <summary>The intersection over union with its own image, under the worst move of a group.</summary>
    public double Overlap(Group group, Pose pose)
    {
        using var scratch = Scratch.Open();
        PointArray onPart = _pixels.ToPart(pose);
        return Move.GeneratorsToTest(group).Select(move => OverlapWith(onPart.Moved(move).ToImage(pose))).DefaultIfEmpty(1).Min();
    }

    /// <summary>The same under a mirror that also stretches each half to the other's area, as a lopsided leaf needs.</summary>
    [MethodImpl(Simd.Hot)]
    public double BalancedOverlap(Pose pose, double axis)
    {
        using var scratch = Scratch.Open();
        double imbalance = Imbalance(pose, axis);
        float stretch = (float)Scalar.Clamp((1 + imbalance) / (1 - imbalance + 1e-9), 1 / MaxStretch, MaxStretch);
        PointArray twins = _pixels.ToPart(pose).Moved(Move.Rotation(-axis));
        for (int i = 0; i < twins.Count; i++)
        {
            twins.Y[i] *= twins.Y[i] > 0 ? -1 / stretch : -stretch;
        }

        return OverlapWith(twins.Moved(Move.Rotation(axis)).ToImage(pose));
    }

    /// <summary>Each pixel's level, or 0 if its twin is masked.</summary>
    private float[] LevelsWithTwins(PointArray twins) => _mask is not null && twins.Sample([_mask]) is [float[] masked]
        ? [.. _levels.Select((level, i) => masked[i] < 0.5f ? level : 0)]
        : _levels;

    [MethodImpl(Simd.Hot)]
    private double OverlapWith(PointArray twins)
    {
        float[] others = twins.Sample([Plane])[0], levels = LevelsWithTwins(twins);
        float intersection = 0, area = 1e-9f;
        for (int i = 0; i < levels.Length; i++)
        {
            intersection += levels[i] < others[i] ? levels[i] : others[i];
            area += levels[i];
        }

        return intersection / ((2 * area) - intersection);
    }
}
