using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>
/// How far each place of a part is from its twins, in the aspect where it is furthest, with 1 as the default limit.
/// </summary>
internal sealed class SelfComparison
{
    private const int MostSteps = 6;

    /// <summary>An edge may be out of place by this many times the finest detail.</summary>
    private const double EdgeLeeway = 4 / 3.0;

    /// <summary>The least contrast that a part is taken to have, in steps between stored levels.</summary>
    private const double LeastContrast = 8;

    /// <summary>
    /// Plating changes its hue from place to place. A stain must exceed the usual change in its ring so many times.
    /// </summary>
    private const float Iridescence = 3.6f;

    private readonly List<string> _worst = [];
    private readonly GreyPicture _picture;
    private readonly Aspect _shade;
    private readonly Background _background;
    private readonly Pose _pose;
    private readonly Group _group;
    private readonly double _worstShade;

    /// <param name="picture">The picture.</param>
    /// <param name="aspects">From <see cref="Aspect.Of"/>.</param>
    /// <param name="background">Likewise.</param>
    /// <param name="pose">The part.</param>
    /// <param name="group">The symmetry that it should have.</param>
    /// <param name="mayShift">Whether the centre may still move.</param>
    public SelfComparison(GreyPicture picture, List<Aspect> aspects, Background background, Pose pose, Group group, bool mayShift)
    {
        (_picture, _shade, _background, _pose, _group) = (picture, aspects[0], background, pose, group);
        foreach (Aspect aspect in new[] { aspects[1], aspects[0] })
        {
            var sectors = new Sectors(pose, group, 1.5 * aspect.Detail);
            bool Improves() => Warp.Improve(aspect.Plane, sectors, mayShift) * pose.Radius > 0.1 * aspect.Detail;
            for (int step = 0; step < MostSteps && Improves(); step++)
            {
                picture.Cancellation.ThrowIfCancellationRequested();
            }
        }

        var finest = new Sectors(pose, group, 1.25 * _shade.Detail);
        PolarGrid grid = finest.Blank();
        foreach (Aspect aspect in aspects)
        {
            using var scratch = Scratch.Open();
            picture.Cancellation.ThrowIfCancellationRequested();
            PolarGrid severity = SeverityOf(aspect, aspect == _shade ? finest : new Sectors(pose, group, 0.8 * aspect.Detail));
            ClearBeyondFrame(severity, 2 * aspect.Detail);
            double worst = severity.AsPlane().Range().High;
            _worst.Add(Invariant($"{aspect.Name} {worst:F2}"));
            _worstShade = aspect.Kind == AspectKind.Shade ? Math.Max(_worstShade, worst) : _worstShade;
            Merge(severity, grid);
        }

        Map = new SeverityMap(grid, group.Order, Warp.Place);
    }

    /// <summary>The distortion that was taken out before comparing.</summary>
    public Warp Warp { get; } = new();

    public SeverityMap Map { get; }

    /// <summary>How far an edge may be out of place, in picture pixels.</summary>
    public double Leeway => EdgeLeeway * _shade.Detail;

    /// <summary>
    /// Whether so many twins lack the pattern that the rest are no sound template. From there on, more damage would look
    /// like less, until the few twins that have the pattern look like the defects.
    /// </summary>
    public bool IsWrecked()
    {
        // The pattern is one of shade. Where only the hue is at fault, twins that seem to lack it have a glint on them.
        if (_group.Order <= 2 || _worstShade < Math.Min(1, Map.Worst))
        {
            return false;
        }

        using var scratch = Scratch.Open();
        var sectors = new Sectors(_pose, _group, 2 * _shade.Detail);
        PolarGrid grid = Warp.Sample(_shade.Plane, sectors.Blank());
        static double Pattern(PolarGrid template)
        {
            Simd.AddScaled(template.RingMeans().Values, -1, template.Values);
            return template.Dot(template);
        }

        // If a third of the twins lack it, the mean has under half of the median's pattern. If most do, the median has none.
        double ofMean = Pattern(sectors.Mean(grid));
        double ofMedian = Pattern(sectors.Median(grid, takesSides: true));
        return ofMean < ofMedian / 2 || ofMedian < ofMean / 4;
    }

    public override string ToString() => string.Join(", ", _worst);

    private PolarGrid SeverityOf(Aspect aspect, Sectors sectors)
    {
        PolarGrid grid = Warp.Sample(aspect.Plane, sectors.Blank());
        if (aspect.Kind == AspectKind.Scratches)
        {
            return Scratches.SeverityOf(grid, sectors, _background.Contrast);
        }

        Lighting.Even(grid, sectors.Median(grid), 2);

        // The median of two is their mean, and each is half of the difference from it.
        PolarGrid template = sectors.Median(grid);
        float visible = sectors.Twins == 2 ? 0.5f : 1;
        PolarGrid difference = Polar.Leeway.Difference(grid, template, visible * Leeway);
        PolarGrid allowed = Scatter.Of(grid, template, sectors);
        allowed.AsPlane().Rescale(0, (float)aspect.Scatters);

        float[] floors = aspect.Kind == AspectKind.Hue ? Scatter.UsualByRing(grid, template) : ContrastByRing(template);
        for (int ring = 0; ring < floors.Length; ring++)
        {
            float floor = aspect.Kind == AspectKind.Hue
                ? (float)aspect.Floor + (Iridescence * floors[ring])
                : (float)aspect.Floor * floors[ring];
            floors[ring] = visible * floor;
        }

        // A hue counts only where the shade shows that something is there. Elsewhere it is the belt's.
        PolarGrid shade = aspect.Kind == AspectKind.Hue ? Warp.Sample(_shade.Plane, sectors.Blank()) : grid;
        var faintest = new Vector<float>(0.04f * _background.Contrast + 1e-9f);
        for (int i = 0; i < grid.Length; i += Simd.Width)
        {
            Vector<float> off = Simd.Load(difference.Data, i);
            Vector<float> most = Simd.Load(floors, i % grid.Rings) + Simd.Load(allowed.Data, i);
            Vector<float> onPart = aspect.Kind == AspectKind.Shade
                ? Vector<float>.One
                : Simd.Min(Vector<float>.One, Vector.Abs(Simd.Load(shade.Data, i)) / faintest);
            (onPart * Vector.Abs(off) / most).CopyTo(difference.Data, i);
        }

        return difference;
    }

    /// <summary>
    /// The contrast near each ring, and at least that of the outline. A bright hub must not dull the test of a pale blade.
    /// </summary>
    private float[] ContrastByRing(PolarGrid template)
    {
        float[] lows = template.Ray(0).ToArray(), highs = template.Ray(0).ToArray(), contrast = new float[template.Rings];
        for (int i = 0; i < template.Length; i += Simd.Width)
        {
            Simd.Min(Simd.Load(lows, i % template.Rings), Simd.Load(template.Data, i)).CopyTo(lows, i % template.Rings);
            Simd.Max(Simd.Load(highs, i % template.Rings), Simd.Load(template.Data, i)).CopyTo(highs, i % template.Rings);
        }

        int reach = (int)Math.Ceiling(0.1 * _pose.Radius / template.RingWidth);
        float least = (float)Math.Max(_background.Contrast, Math.Max(LeastContrast * _picture.Quantum, 0.01));
        for (int ring = 0; ring < contrast.Length; ring++)
        {
            int first = Math.Max(0, ring - reach), count = Math.Min(contrast.Length, ring + reach + 1) - first;
            contrast[ring] = Math.Max(least, highs.Skip(first).Take(count).Max() - lows.Skip(first).Take(count).Min());
        }

        return contrast;
    }

    /// <summary>A part may graze the frame. What lies beyond, or within a margin of it, was not seen and is not judged.</summary>
    private void ClearBeyondFrame(PolarGrid severity, double margin)
    {
        if (_picture.Backdrop is not null || _picture.RoomAround(_pose.Centre) > _pose.Reach + margin)
        {
            return;
        }

        for (int ray = 0; ray < severity.Angles; ray++)
        {
            bool IsAtFrame(int ring) =>
                _picture.RoomAround(Warp.Place(severity.Pose, severity.AngleOf(ray), severity.RadiusOf(ring))) < margin;
            for (int ring = severity.Rings - 1; ring >= 0 && IsAtFrame(ring); ring--)
            {
                severity.Ray(ray)[ring] = 0;
            }
        }
    }

    private static void Merge(PolarGrid severity, PolarGrid into)
    {
        PixelPlane from = severity.AsPlane();
        float[] values = new float[into.Rings];
        double step = into.RingWidth / severity.RingWidth;
        double first = ((into.RadiusOf(0) - severity.Pose.InnerRadius) / severity.RingWidth) - 0.5;
        for (int ray = 0; ray < into.Angles; ray++)
        {
            double row = Scalar.Wrap((into.AngleOf(ray) - severity.StartAngle) / Scalar.Turn, 1) * severity.Angles;
            Bilinear.Line(from, first, row, step, 0, values);
            for (int ring = 0, i = ray * into.Rings; ring < into.Rings; ring += Simd.Width, i += Simd.Width)
            {
                Simd.Max(Simd.Load(into.Data, i), Simd.Load(values, ring)).CopyTo(into.Data, i);
            }
        }
    }
}
