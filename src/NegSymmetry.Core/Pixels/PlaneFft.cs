using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>The 2-D FFT of planes.</summary>
internal static class PlaneFft
{
    /// <summary>The transform of a plane, or of two as the parts of a complex one, padded with zeros to a square.</summary>
    public static ComplexGrid Transform(PixelPlane real, PixelPlane? imaginary, int side)
    {
        var grid = new ComplexGrid(side, side);
        for (int y = 0; y < real.Height; y++)
        {
            real.Values.Slice(y * real.Width, real.Width).CopyTo(grid.Data.AsSpan(grid.IndexOf(y, 0)));
            imaginary?.Values.Slice(y * real.Width, real.Width).CopyTo(grid.Data.AsSpan(grid.IndexOf(y, side)));
        }

        grid.Transform2D();
        return grid;
    }

    /// <summary>
    /// The circular cross-correlation of two sets of planes, summed over them: at lag d, the sum of first(x) · second(x + d). Two
    /// planes go into each transform, as its real and its imaginary part.
    /// </summary>
    public static PixelPlane Correlate(PixelPlane[] first, PixelPlane[] second, int side)
    {
        var lags = PixelPlane.Uninitialised(new Window(PixelMapping.Identity, side, side));
        using var scratch = Scratch.Open();
        ComplexGrid? sum = null;
        for (int i = 0; i < first.Length; i += 2)
        {
            ComplexGrid product = Transform(first[i], first.ElementAtOrDefault(i + 1), side);
            product.CorrelateWith(first == second ? product : Transform(second[i], second.ElementAtOrDefault(i + 1), side));
            if (sum is not null)
            {
                Simd.AddScaled(sum.Data.AsSpan(0, 2 * side * side), 1, product.Data.AsSpan(0, 2 * side * side));
            }

            sum = product;
        }

        sum!.Transform2D(inverse: true);
        for (int y = 0; y < side; y++)
        {
            sum.Data.AsSpan(sum.IndexOf(y, 0), side).CopyTo(lags.Row(y));
        }

        lags.Rescale(0, 1f / side / side);
        return lags;
    }
}
