using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Scoring;

/// <summary>An image redrawn by its symmetry, at its own resolution. Each view has the channels of the stored pixels.</summary>
internal sealed class SymmetryViews
{
    /// <summary>The border that a cropped view leaves around its blob, as a fraction of the blob's size.</summary>
    private const double Margin = 0.04;

    private const int Border = 2;

    private readonly AnalysisImage _image;
    private readonly PosedGroup _symmetry;
    private readonly PixelPlane[] _channels;

    public SymmetryViews(AnalysisImage image, PosedGroup symmetry)
    {
        (_image, _symmetry) = (image, symmetry);
        (int width, int height) = (image.Width, image.Height);
        _channels = image.ReadStoredChannels(Window.Around(image.Middle, width + (2 * Border), height + (2 * Border), 1));

        // Beyond the frame lies the median of its border, so that a blob which touches the frame leaves no streaks.
        foreach (PixelPlane channel in _channels)
        {
            IEnumerable<double> sides = Enumerable.Range(0, channel.Height)
                .SelectMany(y => new double[] { channel[0, y], channel[channel.Width - 1, y] });
            IEnumerable<double> ends = Enumerable.Range(0, channel.Width)
                .SelectMany(x => new double[] { channel[x, 0], channel[x, channel.Height - 1] });
            Backdrop.Extend(channel, (float)Quantiles.Median(sides.Concat(ends)), width, height);
        }
    }

    /// <summary>Each place replaced by what its twins agree on. The frame stays.</summary>
    public PixelPlane[] Symmetrized() => Array.ConvertAll(
        Consensus.Compute(_image, _channels, _symmetry),
        plane => Downsampler.Reduce(plane, new Window(PixelMapping.Identity, _image.Width, _image.Height), _image.Cancellation));

    /// <summary>Seen from the front, centred, and rotated by the least angle that makes a mirror vertical.</summary>
    /// <param name="contour">The points of the image that the view must hold.</param>
    public PixelPlane[] Upright(IEnumerable<Point> contour)
    {
        (Group group, Pose pose) = _symmetry;
        double angle = group.Axis is double axis ? Math.IEEERemainder(axis - (Math.PI / 2), Math.PI / group.Order) : 0;
        Complex rotation = Complex.FromPolarCoordinates(1, angle);
        List<Complex> positions = [.. contour.Select(point => pose.ToPart(point) / rotation)];

        // A rotation has a centre. A single mirror has only a line, along which the blob is centred.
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
        return Sample(
            width, height, (x, y) => rotation * (middle + new Complex(x - ((width - 1) / 2.0), ((height - 1) / 2.0) - y)));
    }

    /// <summary>Polar coordinates: the rim along the top at its own length, clockwise from a mirror or the top.</summary>
    public PixelPlane[] Unwrapped()
    {
        (Group group, Pose pose) = _symmetry;
        double outer = _symmetry.IsConfined ? pose.Radius : (1 + Margin) * pose.Radius, start = group.Axis ?? (Math.PI / 2);

        // Each tooth gets a whole number of columns.
        int width = Scalar.RoundUp(Scalar.Tau * outer, Math.Max(1, group.Order));
        return Sample(
            width,
            (int)Math.Ceiling(outer - pose.InnerRadius),
            (x, y) => Complex.FromPolarCoordinates(outer - y - 0.5, start - (Scalar.Tau * (x + 0.5) / width)));
    }

    /// <summary>The side that reaches so far each way: odd about the middle of a pixel, and even about its edge.</summary>
    private static int SideFor(double reach, double centre) =>
        (2 * (int)Math.Ceiling(reach)) + (Math.Abs(Math.IEEERemainder(centre, 1)) < 0.25 ? 1 : 0);

    /// <summary>Planes in which each pixel shows a place on the part.</summary>
    private PixelPlane[] Sample(int width, int height, Func<int, int, Complex> positionOf)
    {
        PixelPlane[] view = Array.ConvertAll(_channels, _ => new PixelPlane(width, height, PixelMapping.Identity));
        float[] xs = new float[width], ys = new float[width];
        for (int y = 0; y < height; y++)
        {
            _image.Cancellation.ThrowIfCancellationRequested();
            for (int x = 0; x < width; x++)
            {
                Point at = _channels[0].Mapping.ToPlane(_symmetry.Pose.ToImage(positionOf(x, y)));
                (xs[x], ys[x]) = ((float)at.X, (float)at.Y);
            }

            for (int channel = 0; channel < view.Length; channel++)
            {
                Bilinear.Sample(_channels[channel], xs, ys, view[channel].Row(y));
            }
        }

        return view;
    }
}
