using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>The alpha matte of a blob, with its holes open: how much of each pixel is foreground.</summary>
internal static class Matte
{
    /// <summary>The margin of background that is read around the blob, in pixels of its mask.</summary>
    public const int Margin = 10;

    /// <summary>A pixel is opaque if it differs from the background as much as this quantile of the blob does.</summary>
    private const double OpaqueQuantile = 0.6;

    /// <summary>A pixel with a lower alpha shows the background.</summary>
    public const float BackgroundAlpha = 0.18f;

    /// <summary>
    /// A plane from 0 to 1 outside scratch memory. Segmentation by edges leaves a halo, and loses any piece that the background
    /// leaks into. The colour distance from the inpainted background mends both.
    /// </summary>
    public static PixelPlane Compute(AnalysisImage image, Blob blob)
    {
        using var scratch = Scratch.Open();
        PixelPlane mask = blob.Rasterise(Margin), distance = mask.ZerosLike();
        List<PixelRun> within = [.. RunMasks.ComponentsAbove(mask, 0.5f).SelectMany(piece => piece)];
        PixelPlane hull = RunMasks.Rasterise(RunMasks.FromHull(blob.Hull, mask.Window), mask.Window);
        PixelPlane outside = Outside(hull);
        foreach (PixelPlane plane in image.ReadStretchedColour(mask.Window))
        {
            PixelPlane behind = Inpainting.Fill(plane, outside);
            for (int i = 0; i < mask.Length; i++)
            {
                distance.Data[i] += (plane.Data[i] - behind.Data[i]) * (plane.Data[i] - behind.Data[i]);
            }
        }

        float solid = RunMasks.Quantile(distance, within, OpaqueQuantile) + 1e-12f;
        for (int i = 0; i < mask.Length; i++)
        {
            float fraction = (float)Math.Sqrt(Math.Min(1, distance.Data[i] / solid));
            mask.Data[i] = mask.Data[i] > 0 || (hull.Data[i] > 0 && fraction > 0.5) ? fraction : 0;
        }

        return mask.Unpooled();
    }

    /// <summary>1 for each pixel that is clear of a mask and of the blur of its edge, and 0 for the others.</summary>
    public static PixelPlane Outside(PixelPlane mask)
    {
        PixelPlane outside = Blur.Gaussian(mask, 1.5);
        for (int i = 0; i < outside.Length; i++)
        {
            outside.Data[i] = outside.Data[i] < 0.02 ? 1 : 0;
        }

        return outside;
    }
}
