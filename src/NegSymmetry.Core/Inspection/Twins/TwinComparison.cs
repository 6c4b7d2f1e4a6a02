using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Inspection;

/// <summary>Judges a part as a model does, against a reference that is fitted to its own twins.</summary>
internal sealed class TwinComparison
{
    /// <summary>The width of a ring of cells, in working pixels.</summary>
    private const double PixelsPerRing = 5;

    /// <summary>Very fine teeth need finer cells, or a lost one is averaged away.</summary>
    private const double RingsPerTooth = 0.75;

    /// <summary>Cells within this share of the radius from the frame's edge take in what lies beyond it.</summary>
    private const double FrameMargin = 0.04;

    /// <summary>The map of shade is cut off at this multiple of its limit.</summary>
    private const double MostShade = 16;

    /// <summary>The limit of each map. Twins cannot show a change of a whole ring, and there is no memory bank.</summary>
    private static readonly Dictionary<MapKind, double> Limits = new()
    {
        [MapKind.SmallPlaces] = 10.5,
        [MapKind.LargePlaces] = 5.3,
        [MapKind.Lines] = 3,
        [MapKind.Shade] = 1.5,
        [MapKind.Hue] = 5,
    };

    private readonly GreyPicture _picture;
    private readonly Placing _placing;
    private readonly Pose _judged;
    private readonly Patch _patch;
    private readonly Warp _warp;

    /// <param name="picture">The picture.</param>
    /// <param name="placing">The part out to its rim, turned so that any mirror lies along the first ray.</param>
    /// <param name="judged">The ring of it that counts.</param>
    /// <param name="warp">The distortion to take out first.</param>
    /// <param name="resolution">The working diameter.</param>
    public TwinComparison(GreyPicture picture, Placing placing, Pose judged, Warp warp, int resolution)
    {
        (_picture, _placing, _judged, _warp) = (picture, placing, judged, warp);
        int radius = (int)Math.Max(Patch.LeastRadius, Math.Min(placing.Pose.Radius, resolution / 2.0));
        PixelPlane[] levels = picture.LevelsOf(Patch.WindowFor(placing, PatchSize.Round(radius)));
        picture.ExtendBackdrop(levels);
        void Displace(float[] xs, float[] ys, Complex unit) =>
            warp.Displace(xs, ys, unit / judged.Radius, judged.InnerRadius / judged.Radius);

        _patch = Patch.Cut(levels, placing, PatchSize.Round(radius), Displace);
        _patch.Expose();
    }

    /// <summary>How far each place is from its twins, as a distance over its limit; and each map's worst.</summary>
    public (SeverityMap Map, List<Criterion> Criteria) Under(Group group)
    {
        double wanted = Math.Max(_patch.Radius / PixelsPerRing, Math.Min(RingsPerTooth * group.Order, _patch.Radius / 2.0));
        int rings = Math.Max(PolarCells.UsualRings, Scalar.RoundUp(wanted, Simd.MaxWidth));
        var cells = PolarCells.For(group.Order, rings);
        var sample = new Sample(Features.Of(_patch, cells), 0);
        float[] judged = JudgedOf(cells, group);

        // An edge may lie off by a working pixel, or by one of the picture's if those are larger.
        double leeway = rings / (PolarCells.Reach * Math.Min(_patch.Radius, _placing.Pose.Radius));
        _picture.Cancellation.ThrowIfCancellationRequested();
        CellGaussians gaussians = TwinFit.Of(sample, cells, judged, group, leeway);
        List<AnomalyMap> maps =
            new Reference(gaussians, Bank: null, judged, Material: judged) { FinishShare = 0 }.Compare(sample);
        maps = [.. maps.Where(map => Limits.ContainsKey(map.Kind)).Select(Capped)];
        PixelPlane severity = SeverityMap.Merged(maps, Limits);
        for (int i = 0; i < severity.Length; i += Simd.Width)
        {
            Vector.SquareRoot(Simd.Load(severity.Data, i)).CopyTo(severity.Data, i);
        }

        Point Warped(Complex place) => _warp.Place(_judged, place.Phase + _placing.Turn, place.Magnitude * _placing.Pose.Radius);
        return (
            new SeverityMap(cells, severity, _placing, group.Order) { IsLinear = true, Warp = Warped },
            maps.ConvertAll(map => new Criterion(map.Kind.Name, Math.Sqrt(map.Worst / Limits[map.Kind]))));
    }

    /// <summary>The map of shade blurs neighbouring teeth into one defect, so the finer maps must rank the strong ones.</summary>
    private static AnomalyMap Capped(AnomalyMap map)
    {
        var most = new Vector<float>(map.Kind == MapKind.Shade ? (float)(MostShade * Limits[map.Kind]) : float.MaxValue);
        for (int i = 0; i < map.Values.Length; i += Simd.Width)
        {
            Simd.Min(Simd.Load(map.Values.Data, i), most).CopyTo(map.Values.Data, i);
        }

        return new AnomalyMap(map.Kind, map.Values);
    }

    /// <summary>A part may graze the frame. What lies beyond that, or has its only twin there, is not judged.</summary>
    private float[] JudgedOf(PolarCells cells, Group group)
    {
        PolarGrid judged = cells.GridOf(cells.Blank());
        double margin = FrameMargin * _judged.Radius;
        double inView = _picture.Backdrop is not null
            ? double.PositiveInfinity
            : (_picture.RoomAround(_judged.Centre) - margin) * _judged.Radius / _judged.Reach;
        for (int cell = 0; cell < judged.Length; cell++)
        {
            double radius = judged.RadiusOf(cell % judged.Rings) * _placing.Pose.Radius;
            double angle = judged.AngleOf(cell / judged.Rings);
            bool IsInView(double ray) => _picture.RoomAround(_judged.ToPicture(ray + _placing.Turn, radius)) > margin;
            bool isSeen = radius < inView || (IsInView(angle) && (group.Order != 1 || IsInView(-angle)));
            judged.Data[cell] = isSeen && radius >= _judged.InnerRadius && radius <= _judged.Radius ? 1 : 0;
        }

        return judged.Data;
    }
}
