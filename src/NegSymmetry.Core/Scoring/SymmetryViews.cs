using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Twins;

namespace NegSymmetry.Scoring;

/// <summary>An image redrawn by its symmetry, at its own resolution. Each view has the channels of the stored pixels.</summary>
internal sealed class SymmetryViews(AnalysisImage image, PosedGroup symmetry)
{
    /// <summary>The border that a cropped view leaves around its object, as a fraction of the object's size.</summary>
    private const double Margin = 0.04;

    private readonly StoredSampler _sampler = new(image);

    /// <summary>Each place replaced by the median of its twins. The frame stays.</summary>
    public TiledImage Symmetrized()
    {
        var twins = MappedTwins.Under(image, symmetry);
        int channels = _sampler.Channels;
        return new(
            image.Width, image.Height, channels, tile => twins.Consensus(tile, channels, _sampler.Sample, Statistic.Median));
    }

    /// <summary>Seen from the front, centred, and rotated by the least angle that makes a mirror vertical.</summary>
    /// <param name="contour">The points of the image that the view must hold.</param>
    public TiledImage Upright(IEnumerable<Point> contour)
    {
        (Group group, Pose pose) = symmetry;
        double angle = group.Axis is double axis ? Math.IEEERemainder(axis - (Math.PI / 2), Math.PI / group.Order) : 0;
        Complex rotation = Complex.FromPolarCoordinates(1, angle);
        List<Complex> positions = [.. contour.Select(point => pose.ToPart(point) / rotation)];

        // A rotation has a centre. A single mirror has only a line, along which the object is centred.
        (double low, double high) =
            (positions.Min(position => position.Imaginary), positions.Max(position => position.Imaginary));
        Complex middle = group.Order == 1 ? new Complex(0, (low + high) / 2) : 0;
        double across = positions.Max(position => Math.Abs(position.Real));
        double down = positions.Max(position => Math.Abs((position - middle).Imaginary));
        double margin = 1 + (2 * Margin * Math.Max(across, down));

        // A view that needs no rotation, or a quarter of one, then falls on the stored pixels and is not blurred.
        Point centre = pose.ToImage(middle * rotation);
        bool isSideways = Math.Abs(rotation.Imaginary) > Math.Abs(rotation.Real);
        int width = SideFor(across + margin, isSideways ? centre.Y : centre.X);
        int height = SideFor(down + margin, isSideways ? centre.X : centre.Y);
        return Resampled(
            width, height, (x, y) => rotation * (middle + new Complex(x - ((width - 1) / 2.0), ((height - 1) / 2.0) - y)));
    }

    /// <summary>Polar coordinates: the rim along the top at its own length, clockwise from a mirror or the top.</summary>
    public TiledImage Unwrapped()
    {
        (Group group, Pose pose) = symmetry;
        double outer = symmetry.IsConfined ? pose.Radius : (1 + Margin) * pose.Radius, start = group.Axis ?? (Math.PI / 2);

        // Each tooth gets a whole number of columns.
        int width = Scalar.RoundUp(Scalar.Tau * outer, Math.Max(1, group.Order));
        return Resampled(
            width,
            (int)Math.Ceiling(outer - pose.InnerRadius),
            (x, y) => Complex.FromPolarCoordinates(outer - y - 0.5, start - (Scalar.Tau * (x + 0.5) / width)));
    }

    /// <summary>The side that reaches so far each way: odd about the middle of a pixel, and even about its edge.</summary>
    private static int SideFor(double reach, double centre) =>
        (2 * (int)Math.Ceiling(reach)) + (Math.Abs(Math.IEEERemainder(centre, 1)) < 0.25 ? 1 : 0);

    /// <summary>An image in which each pixel shows a given place on the part.</summary>
    private TiledImage Resampled(int width, int height, Func<int, int, Complex> positionOf) =>
        new(width, height, _sampler.Channels, tile =>
        {
            image.Cancellation.ThrowIfCancellationRequested();
            var points = PointArray.PixelsOf(tile, 0, tile.Height);
            for (int i = 0; i < points.Count; i++)
            {
                points[i] = symmetry.Pose.ToImage(positionOf((int)points.X[i], (int)points.Y[i]));
            }

            return Array.ConvertAll(
                _sampler.Sample(points), values => new PixelPlane(values, tile.Width, tile.Height, tile.Mapping));
        });
}
