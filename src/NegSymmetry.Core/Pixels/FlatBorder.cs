using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>Recognises a perfectly flat background, as drawings have, and carries it on beyond the frame.</summary>
internal static class FlatBorder
{
    /// <summary>An object that merely touches the frame covers at most this share of the border.</summary>
    private const double CutBorderShare = 0.1;

    /// <summary>At least this share of the border has the corners' level, unless they only happen to agree.</summary>
    private const double FlatBorderShare = 0.1;

    /// <summary>Levels this close are the same flat background.</summary>
    private const float FlatLevel = 0.004f;

    /// <summary>At least this share of a drawing is flat itself.</summary>
    private const double FlatFillShare = 0.4;

    /// <summary>The level shared by all four corners and much of the border, if there is one.</summary>
    public static float? LevelOf(PixelPlane plane)
    {
        float level = plane[0, 0];
        int patch = Math.Max(1, Math.Min(plane.Width, plane.Height) / 50), right = plane.Width - 1, bottom = plane.Height - 1;
        for (int i = 0; i < patch * patch; i++)
        {
            int x = i % patch, y = i / patch;
            if (!Same(plane[x, y], level) || !Same(plane[right - x, y], level)
                || !Same(plane[x, bottom - y], level) || !Same(plane[right - x, bottom - y], level))
            {
                return null;
            }
        }

        // A drawing may touch its frame with flat shapes. A photograph with a burnt-out sky crosses it with shaded ones.
        float[] border = Border(plane);
        int others = Array.FindAll(border, value => !Same(value, level)).Length;
        bool isFlatAllRound = others <= CutBorderShare * border.Length;
        bool isPartlyFlat = others <= (1 - FlatBorderShare) * border.Length;
        return isFlatAllRound || (isPartlyFlat && IsDrawn(plane, level)) ? level : null;
    }

    /// <summary>Whether any of the border has this level.</summary>
    public static bool Reaches(PixelPlane plane, float level) => Array.Exists(Border(plane), value => Same(value, level));

    /// <summary>Fills what a window shows from outside a picture of the given size with the level.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Extend(PixelPlane window, float level, int width, int height)
    {
        float[] across = Coverage(window.Placement.X, window.Placement.Scale, window.Width, width);
        float[] down = Coverage(window.Placement.Y, window.Placement.Scale, window.Height, height);
        for (int y = 0; y < window.Height; y++)
        {
            for (int x = 0; x < window.Width; x++)
            {
                window[x, y] = level + (across[x] * down[y] * (window[x, y] - level));
            }
        }
    }

    private static bool Same(float a, float b) => Math.Abs(a - b) <= FlatLevel;

    /// <summary>Whether what is on the background is mostly flat itself.</summary>
    private static bool IsDrawn(PixelPlane plane, float level)
    {
        int count = 0, flat = 0;
        for (int i = 1; i < plane.Length - 1; i += plane.Length > 4096 ? 7 : 1)
        {
            if (!Same(plane.Data[i], level))
            {
                count++;
                flat += plane.Data[i] == plane.Data[i - 1] && plane.Data[i] == plane.Data[i + 1] ? 1 : 0;
            }
        }

        return flat >= FlatFillShare * count;
    }

    private static float[] Border(PixelPlane plane)
    {
        int width = plane.Width, height = plane.Height;
        float[] border = new float[2 * (width + height)];
        plane.Values.Slice(0, width).CopyTo(border);
        plane.Values.Slice(plane.Length - width).CopyTo(border.AsSpan(width));
        for (int y = 0; y < height; y++)
        {
            (border[(2 * width) + y], border[(2 * width) + height + y]) = (plane[0, y], plane[width - 1, y]);
        }

        return border;
    }

    /// <summary>The share of each output pixel's tent that lies inside the picture.</summary>
    private static float[] Coverage(double origin, double scale, int count, int limit)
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
