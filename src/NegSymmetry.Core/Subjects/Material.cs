using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>The mask of a subject with its holes open: how much of each pixel is the thing, and not background.</summary>
internal static class Material
{
    /// <summary>The margin of background that is read around the subject, in pixels of its mask.</summary>
    private const int Margin = 10;

    /// <summary>A pixel is all material if it differs from the background as much as this quantile of the subject does.</summary>
    private const double Solid = 0.6;

    /// <summary>A pixel with less than this share of material shows the background.</summary>
    public const float Bare = 0.18f;

    /// <summary>
    /// A plane from 0 to 1, which may outlive the scope of scratch memory. Edges alone leave a halo around the subject, and lose
    /// a piece that a weak edge lets the background into. The distance from the background's colour mends both.
    /// </summary>
    public static PixelPlane Of(GreyPicture picture, Subject subject)
    {
        using var scratch = Scratch.Open();
        PixelPlane mask = subject.Paint(Margin), distance = mask.Blank();
        List<Run> within = [.. Runs.Above(mask, 0.5f).SelectMany(piece => piece)];
        PixelPlane hull = Runs.Painted(Runs.OfHull(subject.Hull, mask.Window), mask.Window);
        PixelPlane outside = Outside(hull);
        foreach (PixelPlane plane in picture.InColour(mask.Window))
        {
            PixelPlane behind = Inpainting.Fill(plane, outside);
            for (int i = 0; i < mask.Length; i++)
            {
                distance.Data[i] += (plane.Data[i] - behind.Data[i]) * (plane.Data[i] - behind.Data[i]);
            }
        }

        float solid = Runs.Quantile(distance, within, Solid) + 1e-12f;
        for (int i = 0; i < mask.Length; i++)
        {
            float share = (float)Math.Sqrt(Math.Min(1, distance.Data[i] / solid));
            mask.Data[i] = mask.Data[i] > 0 || (hull.Data[i] > 0 && share > 0.5) ? share : 0;
        }

        return mask.Kept();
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
