using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Scoring;

/// <summary>Where a picture differs in colour from what its twins agree on.</summary>
internal sealed class Differences
{
    /// <summary>The least difference that is listed, as a share of the picture's contrast.</summary>
    public const float Least = 0.1f;

    /// <summary>The subject's diameter in working pixels.</summary>
    public const int Size = 256;

    /// <summary>Sampling explains an edge that is this many pixels off, working or stored ones.</summary>
    private const double Shift = 0.3;

    /// <summary>In a photograph all differs a little. Only this worst share is listed, and all above half the peak.</summary>
    private const double ListedShare = 0.05;

    /// <summary>The blur that keeps the light alone, in working pixels.</summary>
    private const double LightBlur = Size / 12.0;

    private const int MostBoxes = 20;

    private readonly GreyPicture _picture;
    private readonly Placed _placed;
    private readonly PixelPlane _slopes;

    public Differences(GreyPicture picture, Window window, Placed placed)
    {
        (_picture, _placed) = (picture, placed);
        PixelPlane[] planes = Array.ConvertAll(picture.InColour(window), plane => Blur.Gaussian(plane, 1));
        (_slopes, Map) = (Gradient.SizeOf(planes), planes[0].Blank());

        // What changes only slowly over a photograph is its light, and is taken out by a high-pass filter.
        foreach (PixelPlane plane in picture.IsDrawing ? [] : planes)
        {
            Simd.AddScaled(Blur.Gaussian(plane, LightBlur).Values, -1, plane.Values);
        }

        PixelPlane[] agreed = Consensus.Of(picture, planes, placed);

        // The mean of two twins lies halfway between them, so only half of their difference shows.
        double gain = placed.Group.Size == 2 ? 2 : 1;
        double leeway = Shift * Math.Max(1, picture.Enlargement / window.Placement.Scale);
        for (int i = 0; i < Map.Length; i++)
        {
            double power = 0;
            for (int channel = 0; channel < planes.Length; channel++)
            {
                power += Scalar.Square(planes[channel].Data[i] - agreed[channel].Data[i]);
            }

            bool isInFrame = picture.RoomAround(window.Placement.ToPicture(i % Map.Width, i / Map.Width)) > 0;
            Map.Data[i] = isInFrame ? (float)Scalar.Clamp((gain * Math.Sqrt(power)) - (leeway * _slopes.Data[i]), 0, 1) : 0;
        }
    }

    /// <summary>The difference at each place, as a share of the picture's contrast.</summary>
    public PixelPlane Map { get; }

    /// <summary>A box in the stored pixels around each connected difference, the largest first.</summary>
    public List<Defect> Boxes()
    {
        float usual = Math.Min(Map.Range().High / 2, Quantiles.Estimate(Map.Values, 1 - ListedShare));
        return
        [
            .. Runs.Above(Map, Math.Max(Least, usual))
                .Select(mask => mask.SelectMany(PixelsOf).ToList())
                .OrderByDescending(pixels => pixels.Sum(pixel => Map[pixel.X, pixel.Y]))
                .Where(pixels => !IsEchoOfTwin(pixels))
                .Take(MostBoxes)
                .Select(BoxOf),
        ];
    }

    private static IEnumerable<(int X, int Y)> PixelsOf(Run run) =>
        Enumerable.Range(run.Left, run.Length).Select(x => (x, run.Row));

    /// <summary>
    /// Two twins cannot outvote each other, so both differ. Where only one of them has edges, as a dot has, that one is listed.
    /// </summary>
    private bool IsEchoOfTwin(List<(int X, int Y)> pixels)
    {
        if (_placed.Group.Size != 2)
        {
            return false;
        }

        Move move = Move.Testing(_placed.Group)[0];
        float OfTwin((int X, int Y) pixel) =>
            Bilinear.At(_slopes, move.Apply(Map.Placement.ToPicture(pixel.X, pixel.Y), _placed.Pose));
        return 4 * pixels.Sum(pixel => _slopes[pixel.X, pixel.Y]) < pixels.Sum(OfTwin);
    }

    private Defect BoxOf(List<(int X, int Y)> pixels)
    {
        Point Stored((int X, int Y) pixel) => Map.Placement.ToPicture(pixel.X, pixel.Y).Scaled(1.0 / _picture.Enlargement);
        return Box.Around(pixels.ConvertAll(Stored), pixels.Max(pixel => Map[pixel.X, pixel.Y]) / Least)
            .Within(_picture.Stored.Width, _picture.Stored.Height);
    }
}
