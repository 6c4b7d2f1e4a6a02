using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Twins;

namespace NegSymmetry.Scoring;

/// <summary>Where an image differs in colour from the median of its twins.</summary>
internal sealed class Asymmetry
{
    /// <summary>The least residual that is listed, as a fraction of the image's contrast.</summary>
    public const float MinListed = 0.1f;

    /// <summary>The object's diameter in working pixels.</summary>
    public const int Size = 256;

    /// <summary>In a photograph all differs a little. Only this worst fraction is listed, and all above half the peak.</summary>
    private const double ListedFraction = 0.05;

    /// <summary>The blur that keeps the illumination alone, in working pixels.</summary>
    private const double IlluminationBlur = Size / 12.0;

    private const int MaxBoxes = 20;

    private readonly AnalysisImage _image;
    private readonly TwinComparison _comparison;

    public Asymmetry(AnalysisImage image, Window window, PosedGroup symmetry)
    {
        // What changes only slowly over a photograph is its illumination, which a band-pass filter removes.
        PixelPlane[] planes = Array.ConvertAll(
            image.ReadStretchedColour(window),
            plane => image.IsDrawing ? Blur.Gaussian(plane, 1) : Blur.BandPass(plane, 1, IlluminationBlur));

        double resolution = Math.Max(window.Mapping.Scale, image.Enlargement);
        _image = image;
        planes = image.WithMaskAsNaN(planes, reach: 3 * resolution);
        _comparison = new TwinComparison(planes, MappedTwins.Under(image, symmetry), Statistic.Median, resolution);
        for (int i = 0; i < Map.Length; i++)
        {
            bool isInFrame = image.DistanceToFrame(window.Mapping.ToImage(i % Map.Width, i / Map.Width)) > 0;
            Map.Data[i] = isInFrame ? Math.Min(Map.Data[i], 1) : 0;
        }
    }

    /// <summary>The residual at each place, as a fraction of the image's contrast.</summary>
    public PixelPlane Map => _comparison.Residual;

    /// <summary>A box in the stored pixels around each connected region of residual, the largest first.</summary>
    public List<Defect> Boxes()
    {
        float typical = Math.Min(Map.Range().High / 2, Quantiles.Estimate(Map.Values, 1 - ListedFraction));
        PixelBox frame = _image.Stored.Frame;
        Point Stored(double x, double y) => new Point(x, y).Scaled(1.0 / _image.Enlargement);
        return
        [
            .. from box in _comparison.Boxes(Math.Max(MinListed, typical)).Take(MaxBoxes)
               let stored = Box.Around([Stored(box.Left, box.Top), Stored(box.Right, box.Bottom)], box.Peak / MinListed)
               select stored.ToDefect(frame.X + frame.Width, frame.Y + frame.Height),
        ];
    }
}
