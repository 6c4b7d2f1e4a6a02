using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>An edge pixel, the offset along its normal to one of its sides, and its gradient magnitude.</summary>
internal readonly record struct Edgel(Point Position, Complex Normal, float Gradient)
{
    /// <summary>Anything under this fraction of the steepest gradient is no edge.</summary>
    private const float FaintFraction = 0.08f;

    /// <summary>Of more edgels than this, an even sample is kept.</summary>
    private const int MaxCount = 3000;

    /// <summary>
    /// The pixels whose gradient is the steepest across their edge: non-maximum suppression, as in Canny (1986).
    /// </summary>
    /// <param name="planes">Smooth planes of one window.</param>
    /// <param name="across">The length of a normal, in their pixels.</param>
    /// <param name="quantisationStep">The step between two stored levels, on their scale.</param>
    /// <param name="counts">Says which places belong to the object. Without it, all do.</param>
    [MethodImpl(Simd.Hot)]
    public static Edgel[] FindAll(PixelPlane[] planes, double across, float quantisationStep, Func<Point, bool>? counts)
    {
        using var scratch = Scratch.Open();
        PixelPlane gradients = Pixels.Gradient.MagnitudeOf(planes);
        float faint = Math.Max(FaintFraction * gradients.Range().High, quantisationStep / 2);
        (float[] size, int width) = (gradients.Data, gradients.Width);
        List<int> maxima = [];
        for (int y = 1; y < gradients.Height - 1; y++)
        {
            for (int x = 1, i = (y * width) + 1; x < width - 1; x++, i++)
            {
                float gradient = size[i];
                bool peaksAcross = gradient > size[i - 1] & gradient >= size[i + 1];
                bool peaksDown = gradient > size[i - width] & gradient >= size[i + width];
                if (!(gradient > faint & (peaksAcross | peaksDown)))
                {
                    continue;
                }

                (float right, float down) = SteepestAt(planes, i);
                if (Math.Abs(right) >= Math.Abs(down) ? peaksAcross : peaksDown)
                {
                    maxima.Add(i);
                }
            }
        }

        int stride = 1 + (maxima.Count / MaxCount);
        var kept = new List<Edgel>((maxima.Count / stride) + 1);
        for (int k = 0; k < maxima.Count; k += stride)
        {
            int pixel = maxima[k];
            Point position = gradients.Mapping.ToImage(pixel % width, pixel / width);
            if (counts?.Invoke(position) != false)
            {
                (float right, float down) = SteepestAt(planes, pixel);
                double perUnit = across * gradients.Mapping.Scale / Scalar.Length(right, down);
                kept.Add(new Edgel(position, new Complex(right * perUnit, -down * perUnit), size[pixel]));
            }
        }

        return [.. kept];
    }

    /// <summary>The gradient of whichever plane changes most at a pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (float Right, float Down) SteepestAt(PixelPlane[] planes, int pixel)
    {
        (float Right, float Down) steepest = default;
        float max = 0;
        foreach (PixelPlane plane in planes)
        {
            float[] levels = plane.Data;
            float right = levels[pixel + 1] - levels[pixel - 1], down = levels[pixel + plane.Width] - levels[pixel - plane.Width];
            float power = (right * right) + (down * down);
            (steepest, max) = power > max ? ((right, down), power) : (steepest, max);
        }

        return steepest;
    }
}
