using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>How far each place of a part is from its twins, in the aspect where it is furthest, with 1 as the default limit.</summary>
internal sealed class SelfComparison
{
    private const int MostSteps = 6;

    private readonly List<string> _worst = [];

    /// <param name="aspects">From <see cref="Aspect.Of"/>.</param>
    /// <param name="disc">The part.</param>
    /// <param name="group">The symmetry that it should have.</param>
    /// <param name="mayShift">Whether the centre may still move.</param>
    /// <param name="picture">Gives the step between levels, and cancellation.</param>
    public SelfComparison(List<Aspect> aspects, Pose disc, Group group, bool mayShift, GreyPicture picture)
    {
        foreach (Aspect aspect in new[] { aspects[1], aspects[0] })
        {
            var sectors = new Sectors(disc, group, 1.5 * aspect.Detail);
            for (int step = 0; step < MostSteps && Warp.Improve(aspect.Plane, sectors, mayShift) * disc.Radius > 0.1 * aspect.Detail; step++)
            {
                picture.Cancellation.ThrowIfCancellationRequested();
            }
        }

        var finest = new Sectors(disc, group, 1.25 * aspects[0].Detail);
        Grid = finest.Blank();
        double contrast = ContrastOf(aspects[0], disc, group, picture.Quantum);
        double leeway = Thresholds.EdgeLeeway * aspects[0].Detail;
        foreach (Aspect aspect in aspects)
        {
            using var scratch = Scratch.Open();
            picture.Cancellation.ThrowIfCancellationRequested();
            PolarGrid severity = SeverityOf(aspect, aspect == aspects[0] ? finest : new Sectors(disc, group, 0.8 * aspect.Detail), contrast, leeway);
            _worst.Add(Invariant($"{aspect.Name} {severity.AsPlane().Range().High:F2}"));
            Merge(severity);
        }

        Order = group.Order;
        Worst = Grid.AsPlane().Range().High;
    }

    /// <summary>The distortion that was taken out before comparing.</summary>
    public Warp Warp { get; } = new();

    public PolarGrid Grid { get; }

    public int Order { get; }

    public double Worst { get; }

    public double Distortion => Warp.Size / Thresholds.DistortionLimit;

    public double Deviation => Math.Max(Worst, Distortion);

    public override string ToString() => Invariant($"Deviation by aspect: {string.Join(", ", _worst)}, distortion {Distortion:F2}.");

    /// <summary>Between the part's dark and light, taken from its template so that a defect or a glint does not set it.</summary>
    private double ContrastOf(Aspect shade, Pose disc, Group group, float quantum)
    {
        using var scratch = Scratch.Open();
        var sectors = new Sectors(disc with { InnerRadius = 0 }, group, disc.Radius / 48);
        PolarGrid template = sectors.Median(Warp.Sample(shade.Plane, sectors.Blank()));
        return Math.Max(Quantiles.Estimate(template.Values, 0.99) - Quantiles.Estimate(template.Values, 0.01), Math.Max(Thresholds.LeastContrast, 8 * quantum));
    }

    private PolarGrid SeverityOf(Aspect aspect, Sectors sectors, double contrast, double leeway)
    {
        PolarGrid grid = Warp.Sample(aspect.Plane, sectors.Blank());
        Lighting.Even(grid, sectors.Median(grid), 2);
        PolarGrid template = sectors.Median(grid);

        // The median of two is their mean, and each is half of the difference from it.
        double visible = sectors.Twins == 2 ? 0.5 : 1;
        PolarGrid severity = Leeway.Difference(grid, template, visible * leeway), scatter = Scatter.Of(grid, template, sectors);
        var least = new Vector<float>((float)(visible * aspect.Limit.Floor * (aspect.Limit.IsShade ? contrast : 1)));
        var scatters = new Vector<float>((float)aspect.Limit.Scatters);
        for (int i = 0; i < severity.Length; i += Simd.Width)
        {
            Vector<float> allowed = least + (scatters * Simd.Load(scatter.Data, i));
            (Vector.Abs(Simd.Load(severity.Data, i)) / allowed).CopyTo(severity.Data, i);
        }

        return severity;
    }

    private void Merge(PolarGrid severity)
    {
        PixelPlane from = severity.AsPlane();
        float[] ray = new float[Grid.Rings];
        double step = severity.Rings / (double)Grid.Rings;
        for (int a = 0; a < Grid.Angles; a++)
        {
            Bilinear.Line(from, (step - 1) / 2, ((a + 0.5) * severity.Angles / Grid.Angles) - 0.5, step, 0, ray);
            for (int ring = 0, i = a * Grid.Rings; ring < Grid.Rings; ring += Simd.Width, i += Simd.Width)
            {
                Simd.Max(Simd.Load(Grid.Data, i), Simd.Load(ray, ring)).CopyTo(Grid.Data, i);
            }
        }
    }
}
