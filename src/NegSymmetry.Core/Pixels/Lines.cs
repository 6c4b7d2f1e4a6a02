using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Finds thin lines such as scratches. One that is fainter than the grain around it still adds up along its length.
/// </summary>
internal static class Lines
{
    private const int Directions = 16, Taps = 6;

    /// <summary>Pixels between the taps along a line.</summary>
    private const double Spacing = 2;

    /// <summary>The power of the strongest light line through each pixel, and of the strongest dark one.</summary>
    /// <param name="smooth">The picture, blurred to the width of the lines.</param>
    [MethodImpl(Simd.Hot)]
    public static (PixelPlane Light, PixelPlane Dark) Of(PixelPlane smooth)
    {
        PixelPlane light = smooth.Blank(), dark = smooth.Blank();
        using var scratch = Scratch.Open();
        PixelPlane ridge = smooth.Blank();
        int width = smooth.Width;
        int[] offsets = new int[Taps];
        for (int direction = 0; direction < Directions; direction++)
        {
            double cos = Math.Cos(Math.PI * direction / Directions), sin = Math.Sin(Math.PI * direction / Directions);
            Ridge(smooth, -sin, cos, 1.0 / ((2 * Taps) + 1), ridge);
            for (int tap = 1; tap <= Taps; tap++)
            {
                offsets[tap - 1] = (int)Math.Round(tap * Spacing * cos) + (width * (int)Math.Round(tap * Spacing * sin));
            }

            KeepStrongest(ridge, offsets, light, dark);
        }

        return (light, dark);
    }

    /// <summary>
    /// Sums the ridges along a line through each pixel, and keeps the power where it tops what was found before.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe void KeepStrongest(PixelPlane ridge, int[] offsets, PixelPlane light, PixelPlane dark)
    {
        int margin = ((int)(Taps * Spacing) + 1) * (ridge.Width + 1);
        nint a = offsets[0], b = offsets[1], c = offsets[2], d = offsets[3], e = offsets[4], f = offsets[5];
        fixed (float* ridges = ridge.Data, lights = light.Data, darks = dark.Data)
        {
            for (nint i = margin, end = ridge.Length - margin; i < end; i += Simd.Width)
            {
                float* here = ridges + i;
                Vector<float> near = BothSides(here, a) + BothSides(here, b) + BothSides(here, c);
                Vector<float> far = BothSides(here, d) + BothSides(here, e) + BothSides(here, f);
                Vector<float> sum = *(Vector<float>*)here + near + far;
                Vector<float> power = sum * Vector.Abs(sum);
                *(Vector<float>*)(lights + i) = Simd.Max(*(Vector<float>*)(lights + i), power);
                *(Vector<float>*)(darks + i) = Simd.Max(*(Vector<float>*)(darks + i), -power);
            }
        }
    }

    /// <summary>How sharply a plane falls away to both sides along a direction, times a gain.</summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe void Ridge(PixelPlane plane, double x, double y, double gain, PixelPlane ridge)
    {
        Vector<float> across = new((float)(gain * x * x));
        Vector<float> down = new((float)(gain * y * y));
        Vector<float> mixed = new((float)(gain * x * y / 2));
        fixed (float* from = plane.Data, to = ridge.Data)
        {
            for (nint width = plane.Width, i = width + 1, end = plane.Length - width - 1; i < end; i += Simd.Width)
            {
                float* here = from + i;
                Vector<float> twice = BothSides(here, 0);
                Vector<float> alongRow = twice - BothSides(here, 1), alongColumn = twice - BothSides(here, width);
                Vector<float> twist = BothSides(here, width - 1) - BothSides(here, width + 1);
                *(Vector<float>*)(to + i) = (across * alongRow) + (down * alongColumn) + (mixed * twist);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector<float> BothSides(float* here, nint offset) =>
        *(Vector<float>*)(here + offset) + *(Vector<float>*)(here - offset);
}
