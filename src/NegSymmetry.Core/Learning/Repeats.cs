using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Learning;

/// <summary>
/// Detects near-duplicate images of a part that lies still, by comparing thumbnails. They show the camera's noise, and not how
/// parts vary.
/// </summary>
internal sealed class Repeats
{
    private const int Side = 128;

    /// <summary>The number of earlier images that each is compared with.</summary>
    private const int Remembered = 60;

    /// <summary>Frames of a still part differ by at most this fraction of the contrast, besides any shake.</summary>
    private const float Noise = 0.025f;

    /// <summary>How far the camera may shake, in pixels of the small copy.</summary>
    private const float Shake = 0.15f;

    private readonly Queue<(PixelPlane Grey, PixelPlane Slopes)> _earlier = new();

    /// <summary>The numbers of the images that repeat an earlier one.</summary>
    public static List<int> Find(TrainingSet training)
    {
        var repeats = new Repeats();
        List<int> all = training.Remaining, repeated = [];
        for (int start = 0; start < all.Count; start += Remembered)
        {
            List<int> batch = [.. all.Skip(start).Take(Remembered)];
            var thumbnails = training.Images.Study(batch, mix: null, (_, scene) => Thumbnail(scene.Image));
            repeated.AddRange(thumbnails.Where(each => !repeats.Add(each.Result)).Select(each => each.Number));
        }

        return repeated;
    }

    /// <summary>Remembers a thumbnail, unless it repeats an earlier one. Returns whether it was new.</summary>
    public bool Add(PixelPlane grey)
    {
        if (_earlier.Any(other => AreSame(other.Grey, other.Slopes, grey)))
        {
            return false;
        }

        using var scratch = Scratch.Open();
        _earlier.Enqueue((grey, Gradient.MagnitudeOf(grey).Unpooled()));
        if (_earlier.Count > Remembered)
        {
            _earlier.Dequeue();
        }

        return true;
    }

    /// <summary>Its levels are scaled between two quantiles, so that a flicker of the lamp changes nothing.</summary>
    public static PixelPlane Thumbnail(AnalysisImage image)
    {
        double aspect = Math.Max(image.Width, image.Height) / (double)Math.Min(image.Width, image.Height);
        PixelPlane grey = Blur.Gaussian(image.Overview((int)(Side * Math.Sqrt(aspect))), 0.8);
        float low = Quantiles.Estimate(grey.Values, 0.02), high = Quantiles.Estimate(grey.Values, 0.98);
        grey.Rescale(low, 1 / Math.Max(high - low, 0.2f));
        return grey.Unpooled();
    }

    private static bool AreSame(PixelPlane first, PixelPlane gradients, PixelPlane second) =>
        (first.Width, first.Height) == (second.Width, second.Height)
        && Enumerable.Range(0, first.Length)
            .All(i => Math.Abs(first.Data[i] - second.Data[i]) <= Noise + (Shake * gradients.Data[i]));
}
