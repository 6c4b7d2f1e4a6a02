using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Gauging;

/// <summary>The light of a picture at its own size. It is read in tiles, since outlines pass through few of them.</summary>
internal sealed class OwnPixels(GreyPicture picture, double gamma)
{
    /// <summary>With its extra row and column, a tile just fits a pooled array of 4,096.</summary>
    private const int Side = 62;

    private readonly int _columns = (picture.Width / Side) + 1;
    private readonly double _right = picture.Width - 1, _bottom = picture.Height - 1;
    private readonly float[]?[] _tiles = new float[((picture.Width / Side) + 1) * ((picture.Height / Side) + 1)][];

    /// <summary>The level between the pixels, by bilinear interpolation. Beyond the frame it is that of the border.</summary>
    [MethodImpl(Simd.Hot)]
    public double At(double x, double y)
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
        PixelPlane tile = picture.Read(new Window(new Placement(across * Side, down * Side, 1), Side + 1, Side + 1));
        for (int i = 0; i < tile.Length && gamma != 1; i++)
        {
            tile.Data[i] = (float)picture.LightOf(tile.Data[i], gamma);
        }

        return tile.Data;
    }
}
