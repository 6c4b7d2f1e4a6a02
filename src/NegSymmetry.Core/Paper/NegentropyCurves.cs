using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Paper;

/// <summary>
/// Evaluates the paper's two curves for one disc. The image and its copy are interpolated alike, once, on a polar grid.
/// </summary>
internal sealed class NegentropyCurves
{
    private readonly PixelPlane _plane;
    private readonly PolarGrid _grid;
    private readonly CancellationToken _cancellation;

    public NegentropyCurves(PixelPlane plane, Pose disc, CancellationToken cancellation)
    {
        // A multiple of 360 rays makes every half degree of axis, and most small orders, a whole shift.
        const double pixelsPerRay = 2.3, pixelsPerRing = 1.4;
        double scale = plane.Mapping.Scale;
        (_plane, _cancellation) = (plane, cancellation);
        _grid = AveragingKernel.SubtractMean(PolarGrid.Sample(
            plane,
            disc,
            Scalar.RoundUp((disc.Radius - disc.InnerRadius) / scale / pixelsPerRing, PolarGrid.RingMultiple),
            Scalar.RoundUp(Scalar.Tau * disc.Radius / scale / pixelsPerRay, 360)));
        Baseline = AveragingKernel.RotatedNegentropy(_grid, _grid, 0);
    }

    /// <summary>The negentropy of the disc itself.</summary>
    public double Baseline { get; }

    public static NegentropyCurves ForDisc(AnalysisImage image, Pose disc, int resolution)
    {
        double scale = 2 * disc.Radius / resolution;
        return new NegentropyCurves(image.ReadAround(disc.Centre, disc.Radius, scale), disc, image.Cancellation);
    }

    public double RelativeErrorOf(double negentropy) => Negentropy.RelativeError(negentropy, Baseline);

    /// <summary>
    /// The larger error of a group's smallest rotation and of its mirror. A circle is tried with a quarter turn.
    /// </summary>
    public double RelativeErrorOf(Group group) => Math.Max(
        RelativeErrorOf(Rotational(group.Order == 0 ? 4 : group.Order)),
        group.Axis is double axis ? RelativeErrorOf(Reflectional(Scalar.Wrap(Scalar.Degrees(axis), 180))) : 0);

    /// <summary>The negentropy of the disc averaged with its copy rotated by 360 / order degrees.</summary>
    public double Rotational(int order)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_grid.Angles % order == 0)
        {
            return AveragingKernel.RotatedNegentropy(_grid, _grid, _grid.Angles / order);
        }

        using var scratch = Scratch.Open();
        return AveragingKernel.RotatedNegentropy(_grid, StartingAt(Scalar.Tau / order), 0);
    }

    /// <summary>The negentropy of the disc averaged with its mirror image in the axis at the given degrees.</summary>
    public double Reflectional(double axis)
    {
        _cancellation.ThrowIfCancellationRequested();
        double sum = axis * _grid.Angles / 180;
        if (Math.Abs(sum - Math.Round(sum)) < 1e-6)
        {
            return AveragingKernel.ReflectedNegentropy(_grid, (int)Math.Round(sum));
        }

        using var scratch = Scratch.Open();
        return AveragingKernel.ReflectedNegentropy(StartingAt(Scalar.Radians(axis)), 0);
    }

    private PolarGrid StartingAt(double angle) =>
        AveragingKernel.SubtractMean(PolarGrid.Sample(_plane, _grid.Pose, _grid.Rings, _grid.Angles, angle));
}
