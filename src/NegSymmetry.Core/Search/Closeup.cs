using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>The pixels around a pose at one working size, as a plane in which to look for symmetry.</summary>
internal sealed class Closeup
{
    /// <summary>
    /// Working radii in pixels. The coarse one sees only the shape, and the medium one sees spokes but not fine teeth.
    /// </summary>
    public const int Coarse = 20, Medium = 48;

    private readonly PixelPlane _grey;
    private readonly Pose _pose;
    private double? _samples;

    private Closeup(Relief relief, PixelPlane grey, PixelPlane plane, Pose pose) =>
        (Relief, _grey, Plane, _pose) = (relief, grey, plane, pose);

    public Relief Relief { get; }

    /// <summary>What is read: the relief, unless this is another view of it.</summary>
    public PixelPlane Plane { get; }

    /// <summary>Picture pixels per working pixel.</summary>
    public double Scale => Plane.Placement.Scale;

    /// <summary>Whether it was reduced so far that any blob looks round.</summary>
    public bool IsCoarse => Scale > 1 && _pose.Radius / Scale < 1.5 * Coarse;

    private bool IsLevels => Plane == Relief.Smooth;

    /// <param name="picture">The picture.</param>
    /// <param name="pose">What to look at.</param>
    /// <param name="radius">The working radius in pixels, at most. A picture is never enlarged.</param>
    /// <param name="margin">How far beyond the pose to reach, in radii, so that it can move.</param>
    public static Closeup Of(GreyPicture picture, Pose pose, double radius, double margin)
    {
        picture.Cancellation.ThrowIfCancellationRequested();
        PixelPlane grey = picture.Around(pose.Centre, ((1 + margin) * pose.Reach) + 2, pose.Radius / radius);
        double surroundings = Math.Max(3, pose.Radius / grey.Placement.Scale / 16);
        var relief = Relief.Of(grey, surroundings, picture.Quantum);
        return new Closeup(relief, grey, relief.Structure, pose);
    }

    /// <summary>The pixels at a working diameter, for a pose that has little left to move.</summary>
    public static Closeup AtFullSize(GreyPicture picture, Pose pose, int resolution) =>
        Of(picture, pose, resolution / 2.0, margin: 0.08);

    /// <summary>The same pixels as their grey levels.</summary>
    public Closeup AsLevels() => new(Relief, _grey, Relief.Smooth, _pose);

    /// <summary>The same pixels as their grey levels without any smoothing, which would wipe out the finest teeth.</summary>
    public Closeup Unsmoothed() => new(Relief with { Smooth = _grey }, _grey, _grey, _pose);

    /// <summary>
    /// The same pixels as their edges, which agree where shiny spokes are lit differently or lie over light and dark.
    /// </summary>
    public Closeup AsEdges()
    {
        double surroundings = Math.Max(3, _pose.Radius / Scale / 12);
        PixelPlane edges = Relief.Of(Gradient.SizeOf(Relief.Structure), surroundings, 0).Structure;
        return new Closeup(Relief, _grey, edges, _pose);
    }

    /// <summary>
    /// Spares counting the samples. The count of a smaller copy is too low, which only understates the evidence.
    /// </summary>
    public void Assume(double samples) => _samples = samples;

    public RingSpectrum Spectrum(Pose pose, double startAngle = 0) => RingSpectrum.Of(Plane, pose, startAngle);

    public Harmonics HarmonicsOf(RingSpectrum spectrum) => IsLevels ? spectrum.Profile().WithoutCircles() : spectrum.Profile();

    /// <summary>The number of independent samples in a pose. It is measured once, and scaled by the area.</summary>
    public double SamplesIn(Pose pose)
    {
        static double Area(Pose pose) => Scalar.Square(pose.Radius) - Scalar.Square(pose.InnerRadius);
        if (IsLevels)
        {
            // A ring of grey levels is taken to have a sample for every few pixels along it, and one more row for each few
            // across.
            return Scalar.Turn * pose.Radius / Scale / 4 * Math.Max(1, (pose.Radius - pose.InnerRadius) / Scale / 12);
        }

        _samples ??= Measure();
        return _samples.Value * Math.Min(1, Area(pose) / Area(_pose));
    }

    [MethodImpl(Simd.Hot)]
    private double Measure()
    {
        using var scratch = Scratch.Open();
        Point centre = Plane.Placement.ToPlane(_pose.Centre);
        double radius = _pose.Radius / Scale, inner = _pose.InnerRadius / Scale;
        int side = (int)Math.Ceiling(2 * radius);
        int left = (int)Math.Round(centre.X - radius);
        int top = (int)Math.Round(centre.Y - radius);
        var disc = new PixelPlane(side, side, Placement.Identity);
        for (int y = Math.Max(0, -top); y < Math.Min(side, Plane.Height - top); y++)
        {
            double down = Scalar.Square(top + y - centre.Y);
            for (int x = Math.Max(0, -left); x < Math.Min(side, Plane.Width - left); x++)
            {
                double squared = Scalar.Square(left + x - centre.X) + down;
                disc[x, y] = squared <= radius * radius && squared >= inner * inner ? Plane[left + x, top + y] : 0;
            }
        }

        return Grain.SamplesIn(disc);
    }
}
