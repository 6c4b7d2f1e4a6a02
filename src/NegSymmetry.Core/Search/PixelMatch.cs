using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Twins;

namespace NegSymmetry.Search;

/// <summary>Tests whether moves leave an image as it is: every pixel, in colour.</summary>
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

    /// <summary>Noise explains this multiple of its deviation, up to this fraction. More than that is a fine texture.</summary>
    private const double OverNoise = 8, MaxNoiseFraction = 0.06;

    private readonly AnalysisImage _image;
    private readonly PixelPlane[] _sharp, _smooth;
    private readonly double _sigma;
    private readonly Func<Point, bool> _belongs;

    /// <param name="image">The image.</param>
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

    private double Resolution => Math.Max(2 * Sigma * Mapping.Scale, _image.Enlargement);

    private float SmoothLimit => ContrastFraction + (2 * _image.QuantisationStep);

    /// <inheritdoc cref="Gradient.Centroid"/>
    public Point Centroid() => Gradient.Centroid(_smooth, _belongs, isNoisy: false);

    /// <summary>Whether a group holds for a drawing out to the corners, and beyond the frame if there is a backdrop.</summary>
    public bool Holds(Group group, Point centre) =>
        Move.GeneratorsToTest(group).TrueForAll(move => Holds(move, new Pose(centre, 1)));

    /// <summary>Whether it holds to within the noise wherever the frame shows both twins.</summary>
    public bool HoldsInFrame(Group group, Pose pose)
    {
        double noise = Math.Min(MaxNoiseFraction, OverNoise * ContrastNormalisation.EstimateNoise(_smooth[0]));
        return Move.GeneratorsToTest(group).TrueForAll(
            move => Agree(_smooth, move, pose, Resolution, SmoothLimit + (float)noise, AreClearOfFrame));
    }

    private bool Holds(Move move, Pose pose)
    {
        return Agree(_smooth, move, pose, Resolution, SmoothLimit, AreBlurredAlike)
            && (SnappedToPixels(move, pose) is not Move snapped
                || Agree(_sharp, snapped, pose, resolution: 0, SharpLimit * (float)Math.Sqrt(_sharp.Length), AreBlurredAlike));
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

    private bool Agree(PixelPlane[] planes, Move move, Pose pose, double resolution, float limit, Func<Point, Point, bool> counts)
    {
        using var scratch = Scratch.Open();
        var twins = new MappedTwins(_image, pose, [Move.Identity, move]);
        PixelPlane residual =
            new TwinComparison(_image.WithMaskAsNaN(planes, 2 * resolution), twins, Statistic.Mean, resolution).Residual;
        for (int i = 0; i < residual.Length; i++)
        {
            if (residual.Data[i] > limit
                && Mapping.ToImage(i % residual.Width, i / residual.Width) is var position
                && _belongs(position)
                && counts(position, move.Apply(position, pose)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The blur along the frame is one-sided.</summary>
    private bool AreClearOfFrame(Point position, Point twin) =>
        Math.Min(_image.DistanceToFrame(position), _image.DistanceToFrame(twin)) > 2 * _sigma * Mapping.Scale;

    /// <summary>The moves of a frame keep each place's distance from it, and a backdrop goes on beyond it.</summary>
    private bool AreBlurredAlike(Point position, Point twin) =>
        _image.Backdrop is not null
        || AreClearOfFrame(position, twin)
        || Math.Abs(_image.DistanceToFrame(position) - _image.DistanceToFrame(twin)) < Snap;
}
