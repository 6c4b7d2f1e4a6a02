using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Twins;

namespace NegSymmetry.Search;

/// <summary>Tests whether moves leave a drawing as it is: every pixel, in colour, out to the corners.</summary>
internal sealed class PixelMatch
{
    /// <summary>A move carries pixels onto pixels if it misses them by at most this, in pixels.</summary>
    private const double Snap = 0.3;

    /// <summary>Such twins differ if their levels are this far apart. An edge that is missed by the snap gives less.</summary>
    private const float SharpLimit = 0.6f;

    /// <summary>Under any move, twins are compared between the pixels after a Gaussian blur of this sigma.</summary>
    private const double Sigma = 1;

    /// <summary>The least sigma in stored pixels. An enlarged image shows their grid, which gives a circle corners.</summary>
    private const double StoredSigma = 0.6;

    /// <summary>Sampling explains this fraction of the contrast.</summary>
    private const float ContrastFraction = 0.03f;

    private readonly AnalysisImage _image;
    private readonly PixelPlane[] _sharp, _smooth;
    private readonly double _sigma;
    private readonly Func<Point, bool> _belongs;

    /// <param name="image">The drawing.</param>
    /// <param name="window">Covers it.</param>
    /// <param name="belongs">Says which places belong to it.</param>
    public PixelMatch(AnalysisImage image, Window window, Func<Point, bool> belongs)
    {
        (_image, _belongs) = (image, belongs);
        _sharp = image.ReadStretchedColour(window);
        _sigma = Math.Max(Sigma, StoredSigma * image.Enlargement);
        _smooth = Array.ConvertAll(_sharp, plane => Blur.Gaussian(plane, _sigma));
    }

    private PixelMapping Mapping => _sharp[0].Mapping;

    /// <summary>The centroid of its edges. Every exact symmetry leaves that where it is.</summary>
    public Point Centroid()
    {
        using var scratch = Scratch.Open();
        PixelPlane gradients = Gradient.MagnitudeOf(_smooth);
        double total = 1e-20, x = 0, y = 0;
        for (int i = 0; i < gradients.Length; i++)
        {
            Point position = gradients.Mapping.ToImage(i % gradients.Width, i / gradients.Width);
            if (gradients.Data[i] > 0 && _belongs(position))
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
        double resolution = Math.Max(2 * Sigma * Mapping.Scale, _image.Enlargement);
        return Agree(_smooth, move, pose, resolution, ContrastFraction + (2 * _image.QuantisationStep))
            && (SnappedToPixels(move, pose) is not Move snapped
                || Agree(_sharp, snapped, pose, resolution: 0, SharpLimit * (float)Math.Sqrt(_sharp.Length)));
    }

    /// <summary>The move that carries pixels exactly onto pixels, if one is near. Blur would hide a flaw of one pixel.</summary>
    private Move? SnappedToPixels(Move move, Pose pose)
    {
        static Complex Round(Complex value) => new(Math.Round(value.Real), Math.Round(value.Imaginary));
        Complex middlePixel = Mapping.ToImage(_sharp[0].Width / 2, _sharp[0].Height / 2).OffsetFrom(pose.Centre);
        Move turned = move with { Rotor = Round(move.Rotor) };
        Complex step = move.Apply(middlePixel) - middlePixel;
        double miss = ((move.Rotor - turned.Rotor).Magnitude * _sharp[0].Width / 2) + (step - Round(step)).Magnitude;
        return Mapping.Scale > 1 || miss > Snap
            ? null
            : turned with { Translation = middlePixel + Round(step) - turned.ApplyLinear(middlePixel) };
    }

    private bool Agree(PixelPlane[] planes, Move move, Pose pose, double resolution, float limit)
    {
        using var scratch = Scratch.Open();
        var twins = new MappedTwins(_image, pose, [Move.Identity, move]);
        PixelPlane residual = new TwinComparison(planes, twins, Statistic.Mean, resolution).Residual;
        for (int i = 0; i < residual.Length; i++)
        {
            if (residual.Data[i] > limit && IsComparable(Mapping.ToImage(i % residual.Width, i / residual.Width), move, pose))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Without a backdrop the blur along the frame is one-sided, so twins there must be equally far from it.</summary>
    private bool IsComparable(Point position, Move move, Pose pose)
    {
        double own = _image.DistanceToFrame(position), twins = _image.DistanceToFrame(move.Apply(position, pose));
        bool isBlurredAlike = Math.Min(own, twins) > 2 * _sigma * Mapping.Scale || Math.Abs(own - twins) < Snap;
        return _belongs(position) && (isBlurredAlike || _image.Backdrop is not null);
    }
}
