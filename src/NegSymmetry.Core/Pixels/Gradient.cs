using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// The gradient of a plane by central differences, per pixel, rightwards and downwards. It is 0 along the border.
/// </summary>
internal sealed record Gradient(PixelPlane X, PixelPlane Y, PixelPlane Magnitude)
{
    /// <summary>Gradients under this fraction of the strong ones are attenuated in the orientation field.</summary>
    private const double FaintEdge = 0.15;

    [MethodImpl(Simd.Hot)]
    public static Gradient Compute(PixelPlane plane)
    {
        PixelPlane across = plane.UninitialisedLike(), down = plane.UninitialisedLike(), size = plane.UninitialisedLike();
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

        return new Gradient(WithoutBorder(across), WithoutBorder(down), WithoutBorder(size));
    }

    /// <summary>The gradient magnitude, over all planes if the image is in colour.</summary>
    [MethodImpl(Simd.Hot)]
    public static PixelPlane MagnitudeOf(params PixelPlane[] planes)
    {
        PixelPlane size = planes[0].UninitialisedLike();
        for (int width = size.Width, i = width; i < size.Length - width; i += Simd.Width)
        {
            Vector<float> squares = Vector<float>.Zero;
            foreach (PixelPlane plane in planes)
            {
                Vector<float> x = Simd.Load(plane.Data, i + 1) - Simd.Load(plane.Data, i - 1);
                Vector<float> y = Simd.Load(plane.Data, i + width) - Simd.Load(plane.Data, i - width);
                squares += (x * x) + (y * y);
            }

            (0.5f * Vector.SquareRoot(squares)).CopyTo(size.Data, i);
        }

        return WithoutBorder(size);
    }

    /// <summary>
    /// The centroid of the gradient magnitude, in image pixels. Every exact symmetry leaves it where it is.
    /// </summary>
    /// <param name="planes">Smooth planes of one window.</param>
    /// <param name="counts">Says which places count. Without it, all do.</param>
    /// <param name="isNoisy">Whether magnitudes are squared, so that noise counts little. Aliasing then counts more.</param>
    [MethodImpl(Simd.Hot)]
    public static Point Centroid(PixelPlane[] planes, Func<Point, bool>? counts, bool isNoisy)
    {
        using var scratch = Scratch.Open();
        PixelPlane gradients = MagnitudeOf(planes);
        double total = 1e-20, sumX = total * (gradients.Width - 1) / 2, sumY = total * (gradients.Height - 1) / 2;
        for (int y = 0; y < gradients.Height; y++)
        {
            for (int x = 0; x < gradients.Width; x++)
            {
                double weight = gradients[x, y] * (isNoisy ? gradients[x, y] : 1);
                if (weight > 0 && counts?.Invoke(gradients.Mapping.ToImage(x, y)) != false)
                {
                    (total, sumX, sumY) = (total + weight, sumX + (weight * x), sumY + (weight * y));
                }
            }
        }

        return gradients.Mapping.ToImage(sumX / total, sumY / total);
    }

    /// <summary>
    /// The double-angle orientation field (Y down), in which edges of either polarity agree. Its magnitude is near 1 for any
    /// clear edge, however strong.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public (PixelPlane Real, PixelPlane Imaginary) Orientation()
    {
        PixelPlane real = Magnitude.ZerosLike(), imaginary = Magnitude.ZerosLike();
        var faint = new Vector<float>(1e-10f + (float)Scalar.Square(FaintEdge * Quantiles.Estimate(Magnitude.Values, 0.95)));
        for (int i = 0; i < Magnitude.Length; i += Simd.Width)
        {
            Vector<float> x = Simd.Load(X.Data, i), y = Simd.Load(Y.Data, i), power = (x * x) + (y * y) + faint;
            (((x * x) - (y * y)) / power).CopyTo(real.Data, i);
            ((x + x) * y / power).CopyTo(imaginary.Data, i);
        }

        return (real, imaginary);
    }

    private static PixelPlane WithoutBorder(PixelPlane plane)
    {
        plane.Row(0).Clear();
        plane.Row(plane.Height - 1).Clear();
        for (int y = 0; y < plane.Height; y++)
        {
            plane[0, y] = plane[plane.Width - 1, y] = 0;
        }

        return plane;
    }
}
