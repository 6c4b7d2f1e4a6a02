using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Gauging;

/// <summary>
/// An image in linear light at full resolution. It is read in tiles on demand, since contours pass through few of them.
/// </summary>
internal sealed class LinearLightTiles(AnalysisImage image, double gamma)
{
    /// <summary>With its extra row and column, a tile just fits a pooled array of 4,096.</summary>
    private const int Side = 62;

    private readonly int _columns = (image.Width / Side) + 1;
    private readonly double _right = image.Width - 1, _bottom = image.Height - 1;
    private readonly float[]?[] _tiles = new float[((image.Width / Side) + 1) * ((image.Height / Side) + 1)][];

    /// <summary>The level between the pixels, by bilinear interpolation. Beyond the frame it is that of the border.</summary>
    [MethodImpl(Simd.Hot)]
    public double Sample(double x, double y)
    {
        x = x > 0 ? (x < _right ? x : _right) : 0;
        y = y > 0 ? (y < _bottom ? y : _bottom) : 0;
        int column = (int)x, row = (int)y, across = column / Side, down = row / Side;
        float[] tile = _tiles[(down * _columns) + across] ??= Read(across, down);
        int i = ((row - (down * Side)) * (Side + 1)) + column - (across * Side);
        double upper = tile[i] + ((x - column) * (tile[i + 1] - tile[i]));
        double lower = tile[i + Side + 1] + ((x - column) * (tile[i + Side + 2] - tile[i + Side + 1]));
        return upper + ((y - row) * (lower - upper));
    }

    private float[] Read(int across, int down)
    {
        PixelPlane tile = image.ReadGrey(new Window(new PixelMapping(across * Side, down * Side, 1), Side + 1, Side + 1));
        for (int i = 0; i < tile.Length && gamma != 1; i++)
        {
            tile.Data[i] = (float)image.LinearLightOf(tile.Data[i], gamma);
        }

        return tile.Data;
    }
}
