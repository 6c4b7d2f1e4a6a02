using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>Takes planes to the frequency domain.</summary>
internal static class PlaneTransform
{
    /// <summary>The transform of a plane, or of two as the parts of a complex one, padded with zeros to a square.</summary>
    public static ComplexGrid Of(PixelPlane real, PixelPlane? imaginary, int side)
    {
        var grid = new ComplexGrid(side, side);
        for (int y = 0; y < real.Height; y++)
        {
            real.Values.Slice(y * real.Width, real.Width).CopyTo(grid.Data.AsSpan(grid.IndexOf(y, 0)));
            imaginary?.Values.Slice(y * real.Width, real.Width).CopyTo(grid.Data.AsSpan(grid.IndexOf(y, side)));
        }

        grid.TransformBothWays();
        return grid;
    }
}
