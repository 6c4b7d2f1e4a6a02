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
}
