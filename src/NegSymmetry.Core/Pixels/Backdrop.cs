using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>A transparent or perfectly flat background. It is taken to go on beyond the frame.</summary>
/// <param name="Grey">Its level on the stretched scale.</param>
/// <param name="Colour">Its level in each plane of <see cref="GreyPicture.InColour"/>.</param>
internal sealed record Backdrop(float Grey, float[] Colour)
{
    /// <summary>Fills what a window shows from outside a picture of the given size with the level.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Extend(PixelPlane window, float level, int width, int height)
    {
        float[] across = ShareInside(window.Placement.X, window.Placement.Scale, window.Width, width);
        float[] down = ShareInside(window.Placement.Y, window.Placement.Scale, window.Height, height);
        for (int y = 0; y < window.Height; y++)
        {
            for (int x = 0; x < window.Width; x++)
            {
                window[x, y] = level + (across[x] * down[y] * (window[x, y] - level));
            }
        }
    }

    /// <summary>The share of each output pixel's tent that lies inside the picture.</summary>
    private static float[] ShareInside(double origin, double scale, int count, int limit)
    {
        float[] shares = new float[count];
        for (int i = 0; i < count; i++)
        {
            double at = origin + (scale * i), depth = Scalar.Clamp((Math.Min(at, limit - 1 - at) + 0.5) / scale, -1, 1);
            shares[i] = scale == 1 ? (depth > 0 ? 1 : 0) : (float)(0.5 + depth - (depth * Math.Abs(depth) / 2));
        }

        return shares;
    }
}
