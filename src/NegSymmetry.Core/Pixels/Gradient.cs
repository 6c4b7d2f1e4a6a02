using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>The slope of a plane per pixel, rightwards and downwards. It is 0 along the border.</summary>
internal sealed record Gradient(PixelPlane X, PixelPlane Y, PixelPlane Size)
{
    /// <summary>An edge under this share of the strong ones has less say in the direction.</summary>
    private const double FaintEdge = 0.15;

    [MethodImpl(Simd.Hot)]
    public static Gradient Of(PixelPlane plane)
    {
        PixelPlane across = plane.Blank(), down = plane.Blank(), size = plane.Blank();
        int width = plane.Width;
        var half = new Vector<float>(0.5f);
        for (int i = width; i < plane.Length - width; i += Simd.Width)
        {
            Vector<float> x = (Simd.Load(plane.Data, i + 1) - Simd.Load(plane.Data, i - 1)) * half;
            Vector<float> y = (Simd.Load(plane.Data, i + width) - Simd.Load(plane.Data, i - width)) * half;
            x.CopyTo(across.Data, i);
            y.CopyTo(down.Data, i);
            Vector.SquareRoot((x * x) + (y * y)).CopyTo(size.Data, i);
        }

        foreach (PixelPlane part in new[] { across, down, size })
        {
            part.Values.Slice(part.Length - width).Clear();
            for (int y = 0; y < plane.Height; y++)
            {
                part[0, y] = part[width - 1, y] = 0;
            }
        }

        return new Gradient(across, down, size);
    }

    /// <summary>The length of the slope over all planes of a colour picture.</summary>
    [MethodImpl(Simd.Hot)]
    public static PixelPlane SizeInColour(PixelPlane[] planes)
    {
        PixelPlane total = planes[0].Blank();
        foreach (PixelPlane plane in planes)
        {
            using var scratch = Scratch.Open();
            PixelPlane size = Of(plane).Size;
            for (int i = 0; i < total.Length; i += Simd.Width)
            {
                Vector<float> before = Simd.Load(total.Data, i), own = Simd.Load(size.Data, i);
                Vector.SquareRoot((before * before) + (own * own)).CopyTo(total.Data, i);
            }
        }

        return total;
    }

    /// <summary>
    /// The direction of each edge as a complex number of twice its angle (Y down), so that light-to-dark and
    /// dark-to-light agree. Its size is near 1 for any clear edge, however strong.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public (PixelPlane Real, PixelPlane Imaginary) Orientation()
    {
        PixelPlane real = Size.Blank(), imaginary = Size.Blank();
        var faint = new Vector<float>(1e-10f + (float)Scalar.Square(FaintEdge * Quantiles.Estimate(Size.Values, 0.95)));
        for (int i = 0; i < Size.Length; i += Simd.Width)
        {
            Vector<float> x = Simd.Load(X.Data, i), y = Simd.Load(Y.Data, i), power = (x * x) + (y * y) + faint;
            (((x * x) - (y * y)) / power).CopyTo(real.Data, i);
            ((x + x) * y / power).CopyTo(imaginary.Data, i);
        }

        return (real, imaginary);
    }
}
