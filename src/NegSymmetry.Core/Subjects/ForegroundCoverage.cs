using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>
/// How much of each pixel an object covers, from 0 to 1, whatever its colour. On a backdrop its holes are open. Elsewhere a hole
/// cannot be told from a marking, and is filled.
/// </summary>
internal static class ForegroundCoverage
{
    /// <summary>On an opaque backdrop, a pixel is all object from this fraction of the object's median contrast on.</summary>
    private const float SolidFraction = 0.5f;

    /// <summary>Segmentation by edges leaves a halo of up to this many of its pixels.</summary>
    private const int Halo = 4;

    /// <summary>A plane in which the object is at most so many pixels across. In a photograph it includes the halo.</summary>
    public static PixelPlane Coarse(AnalysisImage image, Blob blob, int diameter)
    {
        Window window = blob.WindowAt(diameter);
        double reach = window.Width * window.Mapping.Scale / 2, scale = Math.Max(window.Mapping.Scale, blob.Mapping.Scale);
        return image.Backdrop is Backdrop backdrop
            ? OnBackdrop(image, backdrop, window)
            : Downsampler.Reduce(blob.Rasterise(), Window.Square(blob.Disc.Centre, reach, scale));
    }

    /// <summary>The same with the contour of a photographed object where its colour ends.</summary>
    public static PixelPlane Fine(AnalysisImage image, Blob blob, int diameter)
    {
        if (image.Backdrop is not null)
        {
            return Coarse(image, blob, diameter);
        }

        PixelPlane matte = Matte.Compute(image, blob);
        PixelPlane core = Blur.Gaussian(blob.Rasterise(Matte.Margin), Halo / 2.0);
        for (int i = 0; i < matte.Length; i++)
        {
            matte.Data[i] = core.Data[i] > 0.97f ? 1 : Math.Min(1, Math.Max(0, (2 * matte.Data[i]) - 0.5f));
        }

        return matte;
    }

    /// <summary>The alpha channel, or else the saturated distance in colour from the backdrop.</summary>
    [MethodImpl(Simd.Hot)]
    private static PixelPlane OnBackdrop(AnalysisImage image, Backdrop backdrop, Window window)
    {
        if (image.IsTransparent && image.ReadStoredChannels(window) is [_, _, _, PixelPlane alpha])
        {
            Backdrop.Extend(alpha, 0, image.Frame);
            return alpha;
        }

        PixelPlane[] colours = image.ReadStretchedColour(window);
        PixelPlane distance = colours[0].ZerosLike();
        for (int i = 0; i < distance.Length; i += Simd.Width)
        {
            Vector<float> squares = Vector<float>.Zero;
            for (int channel = 0; channel < colours.Length; channel++)
            {
                float level = colours.Length == 1 ? backdrop.Grey : backdrop.Colour[channel];
                Vector<float> difference = Simd.Load(colours[channel].Data, i) - new Vector<float>(level);
                squares += difference * difference;
            }

            Vector.SquareRoot(squares).CopyTo(distance.Data, i);
        }

        float faint = 0.05f * distance.Range().High;
        float[] inked = [.. Array.FindAll(distance.Values.ToArray(), level => level > faint), faint];
        float solid = (SolidFraction * Quantiles.Median(inked)) + 1e-9f;
        for (int i = 0; i < distance.Length; i += Simd.Width)
        {
            Simd.Min(Simd.Load(distance.Data, i) * (1 / solid), Vector<float>.One).CopyTo(distance.Data, i);
        }

        return distance;
    }
}
