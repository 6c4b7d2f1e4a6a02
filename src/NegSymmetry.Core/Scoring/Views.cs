using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Scoring;

/// <summary>A picture redrawn by its symmetry, at its own resolution. Each view has the channels of the stored pixels.</summary>
internal sealed class Views
{
    /// <summary>The border that a cropped view leaves around its subject, as a share of the subject's size.</summary>
    private const double Margin = 0.04;

    private const int Border = 2;

    private readonly GreyPicture _picture;
    private readonly Placed _placed;
    private readonly PixelPlane[] _channels;

    public Views(GreyPicture picture, Placed placed)
    {
        (_picture, _placed) = (picture, placed);
        (int width, int height) = (picture.Width, picture.Height);
        _channels = picture.StoredChannelsOf(Window.Around(picture.Middle, width + (2 * Border), height + (2 * Border), 1));

        // Beyond the frame lies the median of its border, so that a subject which touches the frame leaves no streaks.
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
        Consensus.Of(_picture, _channels, _placed),
        plane => Reducer.Reduce(plane, new Window(Placement.Identity, _picture.Width, _picture.Height), _picture.Cancellation));

    /// <summary>Seen from the front, centred, and turned by the least angle that makes a mirror vertical.</summary>
    /// <param name="outline">The points of the picture that the view must hold.</param>
    public PixelPlane[] Upright(IEnumerable<Point> outline)
    {
        (Group group, Pose pose) = _placed;
        double angle = group.Axis is double axis ? Math.IEEERemainder(axis - (Math.PI / 2), Math.PI / group.Order) : 0;
        Complex turn = Complex.FromPolarCoordinates(1, angle);
        List<Complex> places = [.. outline.Select(point => pose.ToPart(point) / turn)];

        // A rotation has a centre. A single mirror has only a line, along which the subject is centred.
        (double low, double high) = (places.Min(place => place.Imaginary), places.Max(place => place.Imaginary));
        Complex middle = group.Order == 1 ? new Complex(0, (low + high) / 2) : 0;
        double across = places.Max(place => Math.Abs(place.Real));
        double down = places.Max(place => Math.Abs((place - middle).Imaginary));
        double margin = 1 + (2 * Margin * Math.Max(across, down));

        // A view that needs no turn, or a quarter of one, then falls on the stored pixels and is not blurred.
        Point centre = pose.ToPicture(middle * turn);
        bool isSideways = Math.Abs(turn.Imaginary) > Math.Abs(turn.Real);
        int width = SideFor(across + margin, isSideways ? centre.Y : centre.X);
        int height = SideFor(down + margin, isSideways ? centre.X : centre.Y);
        return Sample(width, height, (x, y) => turn * (middle + new Complex(x - ((width - 1) / 2.0), ((height - 1) / 2.0) - y)));
    }

    /// <summary>Polar coordinates: the rim along the top at its own length, clockwise from a mirror or the top.</summary>
    public PixelPlane[] Unwrapped()
    {
        (Group group, Pose pose) = _placed;
        double outer = _placed.IsConfined ? pose.Radius : (1 + Margin) * pose.Radius, start = group.Axis ?? (Math.PI / 2);

        // Each tooth gets a whole number of columns.
        int width = Scalar.RoundUp(Scalar.Turn * outer, Math.Max(1, group.Order));
        return Sample(
            width,
            (int)Math.Ceiling(outer - pose.InnerRadius),
            (x, y) => Complex.FromPolarCoordinates(outer - y - 0.5, start - (Scalar.Turn * (x + 0.5) / width)));
    }

    /// <summary>The side that reaches so far each way: odd about the middle of a pixel, and even about its edge.</summary>
    private static int SideFor(double reach, double centre) =>
        (2 * (int)Math.Ceiling(reach)) + (Math.Abs(Math.IEEERemainder(centre, 1)) < 0.25 ? 1 : 0);

    /// <summary>Planes in which each pixel shows a place on the part.</summary>
    private PixelPlane[] Sample(int width, int height, Func<int, int, Complex> placeOf)
    {
        PixelPlane[] view = Array.ConvertAll(_channels, _ => new PixelPlane(width, height, Placement.Identity));
        float[] xs = new float[width], ys = new float[width];
        for (int y = 0; y < height; y++)
        {
            _picture.Cancellation.ThrowIfCancellationRequested();
            for (int x = 0; x < width; x++)
            {
                Point at = _channels[0].Placement.ToPlane(_placed.Pose.ToPicture(placeOf(x, y)));
                (xs[x], ys[x]) = ((float)at.X, (float)at.Y);
            }

            for (int channel = 0; channel < view.Length; channel++)
            {
                Bilinear.At(_channels[channel], xs, ys, view[channel].Row(y));
            }
        }

        return view;
    }
}
