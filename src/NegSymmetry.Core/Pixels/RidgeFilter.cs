using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Detects thin lines such as scratches: a directional second derivative (a ridge filter), summed along each of 16 directions. A
/// line that is fainter than the surrounding texture still adds up along its length.
/// </summary>
internal static class RidgeFilter
{
    private const int Directions = 16, Taps = 6;

    /// <summary>Pixels between the taps along a line.</summary>
    private const double Spacing = 2;

    /// <summary>The squared response of the strongest bright line through each pixel, and of the strongest dark one.</summary>
    /// <param name="smooth">The image, blurred to the width of the lines.</param>
    /// <param name="centre">The centre of the disc in which they are wanted.</param>
    /// <param name="radius">Its radius, in pixels of the image.</param>
    [MethodImpl(Simd.Hot)]
    public static (PixelPlane Light, PixelPlane Dark) Detect(PixelPlane smooth, Point centre, double radius)
    {
        PixelPlane light = smooth.ZerosLike(), dark = smooth.ZerosLike();
        using var scratch = Scratch.Open();
        PixelPlane ridge = smooth.ZerosLike();
        PixelPlane[] hessian = HessianOf(smooth);
        int width = smooth.Width, length = (int)(Taps * Spacing) + 1;
        Point middle = smooth.Mapping.ToPlane(centre);
        List<(int Start, int End)> wanted = SpansOf(smooth, middle, radius / smooth.Mapping.Scale, length * (width + 1));
        List<(int Start, int End)> tapped = SpansOf(smooth, middle, (radius / smooth.Mapping.Scale) + length, width + 1);
        int[] offsets = new int[Taps];
        for (int direction = 0; direction < Directions; direction++)
        {
            double cos = Math.Cos(Math.PI * direction / Directions), sin = Math.Sin(Math.PI * direction / Directions);
            Ridge(hessian, -sin, cos, tapped, ridge);
            for (int tap = 1; tap <= Taps; tap++)
            {
                offsets[tap - 1] = (int)Math.Round(tap * Spacing * cos) + (width * (int)Math.Round(tap * Spacing * sin));
            }

            KeepStrongest(ridge, offsets, wanted, light, dark);
        }

        return (light, dark);
    }

    /// <summary>The indices of each row that lie in a disc, and at least a margin from both ends of the plane.</summary>
    private static List<(int Start, int End)> SpansOf(PixelPlane plane, Point centre, double radius, int margin) =>
    [
        .. from y in Enumerable.Range(0, plane.Height)
           let half = Math.Sqrt(Math.Max(0, Scalar.Square(radius) - Scalar.Square(y - centre.Y)))
           let start = (y * plane.Width) + (int)Math.Max(0, centre.X - half)
           let end = (y * plane.Width) + (int)Math.Min(plane.Width, centre.X + half)
           select (Math.Max(margin, start), Math.Min(plane.Length - margin, end)),
    ];

    /// <summary>Sums the ridge response along a line through each pixel, and keeps the maximum of its square so far.</summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe void KeepStrongest(
        PixelPlane ridge, int[] offsets, List<(int, int)> spans, PixelPlane light, PixelPlane dark)
    {
        nint a = offsets[0], b = offsets[1], c = offsets[2], d = offsets[3], e = offsets[4], f = offsets[5];
        fixed (float* ridges = ridge.Data, lights = light.Data, darks = dark.Data)
        {
            foreach ((int start, int end) in spans)
            {
                for (nint i = start; i < end; i += Simd.Width)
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
    }

    /// <summary>The negated second differences along the rows and down the columns, and the mixed one.</summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe PixelPlane[] HessianOf(PixelPlane plane)
    {
        PixelPlane[] hessian = [plane.ZerosLike(), plane.ZerosLike(), plane.ZerosLike()];
        fixed (float* from = plane.Data)
        {
            for (int width = plane.Width, i = width + 1; i < plane.Length - width - 1; i += Simd.Width)
            {
                float* here = from + i;
                (BothSides(here, 0) - BothSides(here, 1)).CopyTo(hessian[0].Data, i);
                (BothSides(here, 0) - BothSides(here, width)).CopyTo(hessian[1].Data, i);
                (BothSides(here, width - 1) - BothSides(here, width + 1)).CopyTo(hessian[2].Data, i);
            }
        }

        return hessian;
    }

    /// <summary>The ridge response: the negated second derivative along a direction, over the number of taps.</summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe void Ridge(PixelPlane[] hessian, double x, double y, List<(int, int)> spans, PixelPlane ridge)
    {
        const double gain = 1.0 / ((2 * Taps) + 1);
        Vector<float> across =
            new((float)(gain * x * x)), down = new((float)(gain * y * y)), mixed = new((float)(gain * x * y / 2));
        fixed (float* xx = hessian[0].Data, yy = hessian[1].Data, xy = hessian[2].Data, to = ridge.Data)
        {
            foreach ((int start, int end) in spans)
            {
                for (nint i = start; i < end; i += Simd.Width)
                {
                    Vector<float> straight = (across * *(Vector<float>*)(xx + i)) + (down * *(Vector<float>*)(yy + i));
                    *(Vector<float>*)(to + i) = straight + (mixed * *(Vector<float>*)(xy + i));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector<float> BothSides(float* here, nint offset) =>
        *(Vector<float>*)(here + offset) + *(Vector<float>*)(here - offset);
}
