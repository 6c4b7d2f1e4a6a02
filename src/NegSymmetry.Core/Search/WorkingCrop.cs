using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Twins;

namespace NegSymmetry.Search;

/// <summary>
/// A crop around a pose at one working scale, with the plane in which symmetry is sought: by default its normalised image.
/// </summary>
internal sealed class WorkingCrop
{
    /// <summary>
    /// Working radii in pixels. The coarse one sees only the shape, and the medium one sees spokes but not fine teeth.
    /// </summary>
    public const int Coarse = 20, Medium = 48;

    /// <summary>The radius over the sigma of the contrast normalisation.</summary>
    private const double NeighbourhoodsPerRadius = 16;

    private readonly PixelPlane _grey;
    private readonly Pose _pose;
    private double? _samples;

    private WorkingCrop(ContrastNormalisation normalised, PixelPlane grey, PixelPlane plane, Pose pose) =>
        (Contrast, _grey, Plane, _pose) = (normalised, grey, plane, pose);

    public ContrastNormalisation Contrast { get; }

    /// <summary>The plane that is sampled: the normalised image, the grey levels or the edges.</summary>
    public PixelPlane Plane { get; }

    /// <summary>Image pixels per working pixel.</summary>
    public double Scale => Plane.Mapping.Scale;

    /// <summary>Whether it was reduced so far that any blob looks round.</summary>
    public bool IsCoarse => Scale > 1 && _pose.Radius / Scale < 1.5 * Coarse;

    private bool IsLevels => Plane == Contrast.Smooth;

    /// <param name="image">The image.</param>
    /// <param name="pose">What to look at.</param>
    /// <param name="radius">The working radius in pixels, at most. An image is never enlarged.</param>
    /// <param name="margin">How far beyond the pose to reach, in radii, so that it can move.</param>
    public static WorkingCrop Read(AnalysisImage image, Pose pose, double radius, double margin)
    {
        image.Cancellation.ThrowIfCancellationRequested();
        PixelPlane grey = image.ReadAround(pose.Centre, ((1 + margin) * pose.Reach) + 2, pose.Radius / radius);
        double neighbourhood = Math.Max(3, pose.Radius / grey.Mapping.Scale / NeighbourhoodsPerRadius);
        var normalised = ContrastNormalisation.Compute(grey, neighbourhood, image.QuantisationStep);
        return new WorkingCrop(normalised, grey, normalised.Normalised, pose);
    }

    /// <summary>The pixels at a working diameter, for a pose that has little left to move.</summary>
    public static WorkingCrop AtFullSize(AnalysisImage image, Pose pose, int resolution) =>
        Read(image, pose, resolution / 2.0, margin: 0.08);

    /// <summary>The same pixels as their grey levels.</summary>
    public WorkingCrop AsGreyLevels() => new(Contrast, _grey, Contrast.Smooth, _pose);

    /// <summary>The same pixels as their grey levels without any smoothing, which would wipe out the finest teeth.</summary>
    public WorkingCrop Unsmoothed() => new(Contrast with { Smooth = _grey }, _grey, _grey, _pose);

    /// <summary>
    /// The same crop as normalised gradient magnitudes, which agree where shiny spokes are lit differently or lie over light and
    /// dark.
    /// </summary>
    public WorkingCrop AsEdges()
    {
        double neighbourhood = Math.Max(3, _pose.Radius / Scale / 12);
        PixelPlane edges = ContrastNormalisation.Compute(Gradient.MagnitudeOf(Contrast.Normalised), neighbourhood, 0).Normalised;
        return new WorkingCrop(Contrast, _grey, edges, _pose);
    }

    /// <summary>Replaces masked pixels of its plane by the mean of their twins, so that they do not lower a score.</summary>
    public void ImputeMasked(AnalysisImage image, PosedGroup symmetry)
    {
        using var scratch = Scratch.Open();
        PixelPlane[] observed = image.WithMaskAsNaN([Plane], reach: _pose.Radius / NeighbourhoodsPerRadius);
        ImageMask.Impute(Plane, observed[0], MappedTwins.Under(image, symmetry).Consensus(observed, Statistic.Mean)[0]);
    }

    /// <summary>
    /// Sets the number of independent samples without measuring it. That of a smaller copy is too low, which only understates the
    /// evidence.
    /// </summary>
    public void AssumeSamples(double samples) => _samples = samples;

    public RingSpectrum Spectrum(Pose pose, double startAngle = 0) => RingSpectrum.Compute(Plane, pose, startAngle);

    public AngularSpectrum HarmonicsOf(RingSpectrum spectrum) =>
        IsLevels ? spectrum.PowerSpectrum().WithoutCircles() : spectrum.PowerSpectrum();

    /// <summary>The number of independent samples in a pose. It is measured once, and scaled by the area.</summary>
    public double SamplesIn(Pose pose)
    {
        static double Area(Pose pose) => Scalar.Square(pose.Radius) - Scalar.Square(pose.InnerRadius);
        if (IsLevels)
        {
            // A ring of grey levels is taken to have a sample for every few pixels along it, and one more row for each few
            // across.
            return Scalar.Tau * pose.Radius / Scale / 4 * Math.Max(1, (pose.Radius - pose.InnerRadius) / Scale / 12);
        }

        _samples ??= CountSamples();
        return _samples.Value * Math.Min(1, Area(pose) / Area(_pose));
    }

    [MethodImpl(Simd.Hot)]
    private double CountSamples()
    {
        using var scratch = Scratch.Open();
        Point centre = Plane.Mapping.ToPlane(_pose.Centre);
        double radius = _pose.Radius / Scale, inner = _pose.InnerRadius / Scale;
        int side = (int)Math.Ceiling(2 * radius);
        int left = (int)Math.Round(centre.X - radius);
        int top = (int)Math.Round(centre.Y - radius);
        var disc = new PixelPlane(side, side, PixelMapping.Identity);
        for (int y = Math.Max(0, -top); y < Math.Min(side, Plane.Height - top); y++)
        {
            double down = Scalar.Square(top + y - centre.Y);
            for (int x = Math.Max(0, -left); x < Math.Min(side, Plane.Width - left); x++)
            {
                double squared = Scalar.Square(left + x - centre.X) + down;
                disc[x, y] = squared <= radius * radius && squared >= inner * inner ? Plane[left + x, top + y] : 0;
            }
        }

        return EffectiveSamples.Count(disc);
    }
}
