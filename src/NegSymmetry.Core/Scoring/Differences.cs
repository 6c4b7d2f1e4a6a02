using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Scoring;

/// <summary>Where an image differs in colour from what its twins agree on.</summary>
internal sealed class Differences
{
    /// <summary>The least difference that is listed, as a fraction of the image's contrast.</summary>
    public const float MinListed = 0.1f;

    /// <summary>The blob's diameter in working pixels.</summary>
    public const int Size = 256;

    /// <summary>Sampling explains an edge that is this many pixels off, working or stored ones.</summary>
    private const double Shift = 0.3;

    /// <summary>In a photograph all differs a little. Only this worst fraction is listed, and all above half the peak.</summary>
    private const double ListedFraction = 0.05;

    /// <summary>The blur that keeps the light alone, in working pixels.</summary>
    private const double LightBlur = Size / 12.0;

    private const int MaxBoxes = 20;

    private readonly AnalysisImage _image;
    private readonly PosedGroup _symmetry;
    private readonly PixelPlane _gradients;

    public Differences(AnalysisImage image, Window window, PosedGroup symmetry)
    {
        (_image, _symmetry) = (image, symmetry);
        PixelPlane[] planes = Array.ConvertAll(image.ReadStretchedColour(window), plane => Blur.Gaussian(plane, 1));
        (_gradients, Map) = (Gradient.MagnitudeOf(planes), planes[0].ZerosLike());

        // What changes only slowly over a photograph is its light, and is taken out by a high-pass filter.
        foreach (PixelPlane plane in image.IsDrawing ? [] : planes)
        {
            Simd.AddScaled(Blur.Gaussian(plane, LightBlur).Values, -1, plane.Values);
        }

        PixelPlane[] agreed = Consensus.Compute(image, planes, symmetry);

        // The mean of two twins lies halfway between them, so only half of their difference shows.
        double gain = symmetry.Group.Size == 2 ? 2 : 1;
        double tolerance = Shift * Math.Max(1, image.Enlargement / window.Mapping.Scale);
        for (int i = 0; i < Map.Length; i++)
        {
            double power = 0;
            for (int channel = 0; channel < planes.Length; channel++)
            {
                power += Scalar.Square(planes[channel].Data[i] - agreed[channel].Data[i]);
            }

            bool isInFrame = image.DistanceToFrame(window.Mapping.ToImage(i % Map.Width, i / Map.Width)) > 0;
            Map.Data[i] = isInFrame ? (float)Scalar.Clamp((gain * Math.Sqrt(power)) - (tolerance * _gradients.Data[i]), 0, 1) : 0;
        }
    }

    /// <summary>The difference at each place, as a fraction of the image's contrast.</summary>
    public PixelPlane Map { get; }

    /// <summary>A box in the stored pixels around each connected difference, the largest first.</summary>
    public List<Defect> Boxes()
    {
        float typical = Math.Min(Map.Range().High / 2, Quantiles.Estimate(Map.Values, 1 - ListedFraction));
        return
        [
            .. RunMasks.ComponentsAbove(Map, Math.Max(MinListed, typical))
                .Select(mask => mask.SelectMany(PixelsOf).ToList())
                .OrderByDescending(pixels => pixels.Sum(pixel => Map[pixel.X, pixel.Y]))
                .Where(pixels => !IsEchoOfTwin(pixels))
                .Take(MaxBoxes)
                .Select(BoxOf),
        ];
    }

    private static IEnumerable<(int X, int Y)> PixelsOf(PixelRun run) =>
        Enumerable.Range(run.Left, run.Length).Select(x => (x, run.Row));

    /// <summary>
    /// Two twins cannot outvote each other, so both differ. Where only one of them has edges, as a dot has, that one is listed.
    /// </summary>
    private bool IsEchoOfTwin(List<(int X, int Y)> pixels)
    {
        if (_symmetry.Group.Size != 2)
        {
            return false;
        }

        Move move = Move.GeneratorsToTest(_symmetry.Group)[0];
        float OfTwin((int X, int Y) pixel) =>
            Bilinear.Sample(_gradients, move.Apply(Map.Mapping.ToImage(pixel.X, pixel.Y), _symmetry.Pose));
        return 4 * pixels.Sum(pixel => _gradients[pixel.X, pixel.Y]) < pixels.Sum(OfTwin);
    }

    private Defect BoxOf(List<(int X, int Y)> pixels)
    {
        Point Stored((int X, int Y) pixel) => Map.Mapping.ToImage(pixel.X, pixel.Y).Scaled(1.0 / _image.Enlargement);
        return Box.Around(pixels.ConvertAll(Stored), pixels.Max(pixel => Map[pixel.X, pixel.Y]) / MinListed)
            .ToDefect(_image.Stored.Width, _image.Stored.Height);
    }
}
