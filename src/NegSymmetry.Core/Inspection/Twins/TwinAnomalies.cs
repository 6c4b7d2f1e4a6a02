using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Inspection;

/// <summary>Scores a part by a model's anomaly maps, against statistics that are fitted to its own twins.</summary>
internal sealed class TwinAnomalies
{
    /// <summary>The width of a ring of cells, in working pixels.</summary>
    private const double PixelsPerRing = 5;

    /// <summary>Very fine teeth need finer cells, or a lost one is averaged away.</summary>
    private const double RingsPerTooth = 0.75;

    /// <summary>Cells within this fraction of the radius from the frame's edge take in what lies beyond it.</summary>
    private const double FrameMargin = 0.04;

    /// <summary>The same for cells within this fraction of the radius from a mask.</summary>
    private const double MaskMargin = 0.05;

    /// <summary>The map of luma is clipped at this multiple of its limit.</summary>
    private const double MaxLuma = 16;

    /// <summary>The limit of each map. Twins cannot show a change of a whole ring, and there is no memory bank.</summary>
    private static readonly Dictionary<MapKind, double> Limits = new()
    {
        [MapKind.SmallPlaces] = 10.5,
        [MapKind.LargePlaces] = 5.3,
        [MapKind.Lines] = 3,
        [MapKind.Luma] = 1.5,
        [MapKind.Chroma] = 5,
    };

    private readonly AnalysisImage _image;
    private readonly PartMatch _match;
    private readonly Pose _judged;
    private readonly Patch _patch;
    private readonly QuadraticWarp _warp;
    private readonly double _radiusInPixels;

    /// <param name="image">The image.</param>
    /// <param name="match">The part out to its rim, rotated so that any mirror lies along the first ray.</param>
    /// <param name="judged">The ring of it that counts.</param>
    /// <param name="warp">The distortion to take out first.</param>
    /// <param name="resolution">The working diameter.</param>
    /// <param name="pixelSize">The finest detail to compare, in the image's pixels.</param>
    public TwinAnomalies(AnalysisImage image, PartMatch match, Pose judged, QuadraticWarp warp, int resolution, int pixelSize)
    {
        (_image, _match, _judged, _warp, _radiusInPixels) = (image, match, judged, warp, match.Pose.Radius / pixelSize);
        int radius = (int)Math.Max(Patch.MinRadius, Math.Min(_radiusInPixels, resolution / 2.0));
        PixelPlane[] levels = image.ReadLumaChroma(Patch.WindowFor(match, PatchSize.Round(radius)));
        image.ExtendBackdrop(levels);
        void Displace(float[] xs, float[] ys, Complex unit) =>
            warp.Displace(xs, ys, unit / judged.Radius, judged.InnerRadius / judged.Radius);

        _patch = Patch.Extract(levels, match, PatchSize.Round(radius), Displace);
        _patch.NormaliseExposure();
    }

    /// <summary>The fraction of the cells that a mask left to be judged in the last comparison.</summary>
    public double UnmaskedFraction { get; private set; } = 1;

    /// <summary>The severity of each cell, as a distance over its limit, and the worst of each map.</summary>
    public (SeverityMap Map, List<Criterion> Criteria) Compare(Group group)
    {
        double wanted = Math.Max(_patch.Radius / PixelsPerRing, Math.Min(RingsPerTooth * group.Order, _patch.Radius / 2.0));
        int rings = Math.Max(PolarCells.TypicalRings, Scalar.RoundUp(wanted, Simd.MaxWidth));
        var cells = PolarCells.ForOrder(group.Order, rings);
        var sample = new FeatureSample(Features.Compute(_patch, cells), 0);
        float[] judged = JudgedOf(cells, group);
        if (_image.HasMask)
        {
            LeaveOutMasked(sample.Features, cells, judged, group);
        }

        // An edge may lie off by a working pixel, or by one of the image's if those are larger.
        double tolerance = rings / (PolarCells.Reach * Math.Min(_patch.Radius, _radiusInPixels));
        _image.Cancellation.ThrowIfCancellationRequested();
        CellGaussians gaussians = TwinFit.Fit(sample, cells, judged, group, tolerance);
        List<AnomalyMap> maps =
            new CellReference(gaussians, Bank: null, judged, Matte: judged) { FinishFraction = 0 }.Compare(sample);
        maps = [.. maps.Where(map => Limits.ContainsKey(map.Kind)).Select(Capped)];
        PixelPlane severity = SeverityMap.Merged(maps, Limits);
        for (int i = 0; i < severity.Length; i += Simd.Width)
        {
            Vector.SquareRoot(Simd.Load(severity.Data, i)).CopyTo(severity.Data, i);
        }

        Point Warped(Complex position) =>
            _warp.ToImage(_judged, position.Phase + _match.Angle, position.Magnitude * _match.Pose.Radius);
        return (
            new SeverityMap(cells, severity, _match, group.Order) { IsLinear = true, Warp = Warped },
            maps.ConvertAll(map => new Criterion(map.Kind.Name, Math.Sqrt(map.Worst / Limits[map.Kind]))));
    }

    /// <summary>The map of luma blurs neighbouring teeth into one defect, so the finer maps must rank the strong ones.</summary>
    private static AnomalyMap Capped(AnomalyMap map)
    {
        var max = new Vector<float>(map.Kind == MapKind.Luma ? (float)(MaxLuma * Limits[map.Kind]) : float.MaxValue);
        for (int i = 0; i < map.Values.Length; i += Simd.Width)
        {
            Simd.Min(Simd.Load(map.Values.Data, i), max).CopyTo(map.Values.Data, i);
        }

        return new AnomalyMap(map.Kind, map.Values);
    }

    /// <summary>Masked cells are not judged, and take the mean of their twins so that they do not move the median.</summary>
    private void LeaveOutMasked(float[] features, PolarCells cells, float[] judged, Group group)
    {
        using var scratch = Scratch.Open();
        Pose pose = _match.Pose;
        Window window = Window.Square(pose.Centre, PolarCells.Reach * pose.Reach, pose.Radius / _patch.Radius);
        PixelPlane mask = _image.ReadMask(window, MaskMargin * pose.Radius)!;
        PolarGrid grid = cells.GridOf(cells.NewPlane());
        float[] observed = grid.Data;
        double before = Simd.Sum(judged, 0, cells.Count);
        for (int cell = 0; cell < cells.Count; cell++)
        {
            double radius = grid.RadiusOf(cell % grid.Rings) * pose.Radius, angle = grid.AngleOf(cell / grid.Rings);
            bool IsObserved(double ray) => Bilinear.Sample(mask, _judged.ToImage(ray + _match.Angle, radius)) < 0.5;
            observed[cell] = IsObserved(angle) && (group.Order != 1 || IsObserved(-angle)) ? 1 : 0;
            judged[cell] *= observed[cell];
        }

        float[] means = TwinPooling.Pool(features, cells.WithOrder(group.Order), observed);
        for (int i = 0; i < cells.Count * Covariance.Stride; i++)
        {
            features[i] = observed[i / Covariance.Stride] == 0 && !float.IsNaN(means[i]) ? means[i] : features[i];
        }

        UnmaskedFraction = Simd.Sum(judged, 0, cells.Count) / before;
    }

    /// <summary>A part may graze the frame. What lies beyond that, or has its only twin there, is not judged.</summary>
    private float[] JudgedOf(PolarCells cells, Group group)
    {
        PolarGrid judged = cells.GridOf(cells.NewPlane());
        double margin = FrameMargin * _judged.Radius;
        double inView = _image.Backdrop is not null
            ? double.PositiveInfinity
            : (_image.DistanceToFrame(_judged.Centre) - margin) * _judged.Radius / _judged.Reach;
        for (int cell = 0; cell < judged.Length; cell++)
        {
            double radius = judged.RadiusOf(cell % judged.Rings) * _match.Pose.Radius;
            double angle = judged.AngleOf(cell / judged.Rings);
            bool IsInView(double ray) => _image.DistanceToFrame(_judged.ToImage(ray + _match.Angle, radius)) > margin;
            bool isSeen = radius < inView || (IsInView(angle) && (group.Order != 1 || IsInView(-angle)));
            judged.Data[cell] = isSeen && radius >= _judged.InnerRadius && radius <= _judged.Radius ? 1 : 0;
        }

        return judged.Data;
    }
}
