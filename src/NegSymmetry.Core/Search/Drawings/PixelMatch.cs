using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>Tests whether moves leave a drawing as it is: every pixel, in colour, out to the corners.</summary>
internal sealed class PixelMatch
{
    /// <summary>A move carries pixels onto pixels if it misses them by at most this, in pixels.</summary>
    private const double Snap = 0.3;

    /// <summary>Such twins differ if their levels are this far apart. An edge that is missed by the snap gives less.</summary>
    private const float Apart = 0.6f;

    /// <summary>Under any other move, they are blurred by this much and compared between the pixels.</summary>
    private const double Softness = 1;

    /// <summary>The least blur in stored pixels. An enlarged image shows their grid, which gives a circle corners.</summary>
    private const double StoredSoftness = 0.6;

    /// <summary>Sampling and the rounding of a drawn curve explain an edge that is this many working pixels off.</summary>
    private const float Shift = 1.2f;

    /// <summary>It also explains this fraction of the contrast.</summary>
    private const float ContrastFraction = 0.03f;

    private readonly AnalysisImage _image;
    private readonly PixelPlane[] _sharp, _smooth;
    private readonly PixelPlane _allowed;
    private readonly double _softness;
    private readonly Func<Point, bool> _counts;

    /// <param name="image">The drawing.</param>
    /// <param name="window">Covers it.</param>
    /// <param name="counts">Says which places belong to it.</param>
    public PixelMatch(AnalysisImage image, Window window, Func<Point, bool> counts)
    {
        (_image, _counts) = (image, counts);
        _sharp = image.ReadStretchedColour(window);
        _softness = Math.Max(Softness, StoredSoftness * image.Enlargement);
        _smooth = Array.ConvertAll(_sharp, plane => Blur.Gaussian(plane, _softness));

        // The middle of a thin line has no gradient, so the gradients are spread a little.
        _allowed = Blur.Gaussian(Gradient.MagnitudeOf(_smooth), _softness);
        _allowed.Rescale(-(ContrastFraction + (2 * image.QuantisationStep)) / Shift, Shift);
    }

    /// <summary>The centroid of its edges. Every exact symmetry leaves that where it is.</summary>
    public Point Centroid()
    {
        using var scratch = Scratch.Open();
        PixelPlane gradients = Gradient.MagnitudeOf(_smooth);
        double total = 1e-20, x = 0, y = 0;
        for (int i = 0; i < gradients.Length; i++)
        {
            Point position = gradients.Mapping.ToImage(i % gradients.Width, i / gradients.Width);
            if (gradients.Data[i] > 0 && _counts(position))
            {
                (total, x, y) =
                    (total + gradients.Data[i], x + (gradients.Data[i] * position.X), y + (gradients.Data[i] * position.Y));
            }
        }

        return total > 1e-9 ? new Point(x / total, y / total) : _image.Middle;
    }

    public bool Holds(Group group, Point centre) =>
        Move.GeneratorsToTest(group).TrueForAll(move => Holds(move, new Pose(centre, 1)));

    private bool Holds(Move move, Pose pose)
    {
        // The twin of pixel (x, y) lies at origin + x * right + y * down, with Y downwards.
        PixelMapping mapping = _allowed.Mapping;
        Complex TwinOf(int x, int y) =>
            mapping.ToPlane(move.Apply(mapping.ToImage(x, y), pose)) is var twin ? new Complex(twin.X, twin.Y) : 0;
        Complex origin = TwinOf(0, 0), right = TwinOf(1, 0) - origin, down = TwinOf(0, 1) - origin;

        static Complex Round(Complex value) => new(Math.Round(value.Real), Math.Round(value.Imaginary));
        Complex middle = origin + (right * _allowed.Width / 2) + (down * _allowed.Height / 2);
        Complex snapped = middle - (Round(right) * _allowed.Width / 2) - (Round(down) * _allowed.Height / 2);
        double miss = ((right - Round(right)).Magnitude * _allowed.Width / 2) + (snapped - Round(snapped)).Magnitude;
        return Agree(_smooth, _allowed, origin, right, down)
            && (mapping.Scale > 1 || miss > Snap || Agree(_sharp, null, Round(snapped), Round(right), Round(down)));
    }

    private bool Agree(PixelPlane[] planes, PixelPlane? allowed, Complex origin, Complex right, Complex down)
    {
        using var scratch = Scratch.Open();
        int width = _allowed.Width, padded = Scalar.RoundUp(width, Simd.MaxWidth);
        float apart = Apart * (float)Math.Sqrt(planes.Length);
        float[] twins = Scratch.Zeros(padded), power = Scratch.Zeros(padded);
        for (int y = 0; y < _allowed.Height; y++)
        {
            Complex start = origin + (y * down);
            Array.Clear(power, 0, padded);
            foreach (PixelPlane plane in planes)
            {
                Bilinear.SampleLine(plane, start.Real, start.Imaginary, right.Real, right.Imaginary, twins.AsSpan(0, padded));
                for (int x = 0; x < width; x += Simd.Width)
                {
                    Vector<float> difference = Simd.Load(twins, x) - Simd.Load(plane.Data, (y * width) + x);
                    (Simd.Load(power, x) + (difference * difference)).CopyTo(power, x);
                }
            }

            for (int x = 0; x < width; x++)
            {
                float max = allowed?[x, y] ?? apart;
                if (power[x] > max * max && Counts(x, y, start + (x * right)))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Without a backdrop, nothing is known of what lies beyond the frame, and the blur along it is one-sided.</summary>
    private bool Counts(int x, int y, Complex twin)
    {
        PixelMapping mapping = _allowed.Mapping;
        Point position = mapping.ToImage(x, y), other = mapping.ToImage(twin.Real, twin.Imaginary);
        double room = _image.DistanceToFrame(position), otherRoom = _image.DistanceToFrame(other);
        bool isSeen = Math.Min(room, otherRoom) > 2 * _softness * mapping.Scale || Math.Abs(room - otherRoom) < Snap;
        return _counts(position) && (isSeen || _image.Backdrop is not null);
    }
}
