using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>A transparent or perfectly flat background, which is taken to extend beyond the frame.</summary>
/// <param name="Grey">Its level on the stretched scale.</param>
/// <param name="Colour">Its level in each plane of <see cref="AnalysisImage.ReadStretchedColour"/>.</param>
internal sealed record Backdrop(float Grey, float[] Colour)
{
    /// <summary>Fills what a window shows from outside a frame with the level.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Extend(PixelPlane window, float level, PixelBox frame)
    {
        float[] across = FractionInside(window.Mapping.X - frame.X, window.Mapping.Scale, window.Width, frame.Width);
        float[] down = FractionInside(window.Mapping.Y - frame.Y, window.Mapping.Scale, window.Height, frame.Height);
        for (int y = 0; y < window.Height; y++)
        {
            for (int x = 0; x < window.Width; x++)
            {
                window[x, y] = level + (across[x] * down[y] * (window[x, y] - level));
            }
        }
    }

    /// <summary>The fraction of each output pixel's triangle filter that lies inside the image.</summary>
    private static float[] FractionInside(double origin, double scale, int count, int limit)
    {
        float[] fractions = new float[count];
        for (int i = 0; i < count; i++)
        {
            double at = origin + (scale * i), depth = Scalar.Clamp((Math.Min(at, limit - 1 - at) + 0.5) / scale, -1, 1);
            fractions[i] = scale == 1 ? (depth > 0 ? 1 : 0) : (float)(0.5 + depth - (depth * Math.Abs(depth) / 2));
        }

        return fractions;
    }
}
