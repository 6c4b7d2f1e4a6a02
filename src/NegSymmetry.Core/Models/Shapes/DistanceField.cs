using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Models;

/// <summary>
/// A Euclidean distance transform of a contour's points, by propagating nearest points over a raster (Danielsson 1980).
/// </summary>
internal sealed class DistanceField
{
    /// <summary>The raster has about this number of pixels, and reaches this far beyond the points.</summary>
    private const double Pixels = 16_000, Margin = 0.2;

    private readonly Complex[] _points;
    private readonly int[] _nearest;
    private readonly Complex _corner;
    private readonly int _width, _height;
    private readonly double _perUnit;

    /// <param name="points">There is at least one.</param>
    public DistanceField(Complex[] points)
    {
        _points = points;
        _corner = new Complex(points.Min(point => point.Real) - Margin, points.Min(point => point.Imaginary) - Margin);
        Complex size =
            new Complex(points.Max(point => point.Real) + Margin, points.Max(point => point.Imaginary) + Margin) - _corner;
        _perUnit = Math.Sqrt(Pixels / (size.Real * size.Imaginary));
        (_width, _height) = (1 + (int)(size.Real * _perUnit), 1 + (int)(size.Imaginary * _perUnit));
        _nearest = new int[_width * _height];
        for (int i = 0; i < points.Length; i++)
        {
            _nearest[PixelOf(points[i])] = i;
        }

        Scan(1);
        Scan(-1);
    }

    /// <summary>The number of the point that is nearest to a place.</summary>
    public int NumberAt(Complex position) => _nearest[PixelOf(position)];

    public Complex Nearest(Complex position) => _points[NumberAt(position)];

    public double SquareAt(Complex position) => SquareOf(Nearest(position) - position);

    private static double SquareOf(Complex offset) => (offset.Real * offset.Real) + (offset.Imaginary * offset.Imaginary);

    private int PixelOf(Complex position) =>
        (Scalar.Clamp((int)((position.Imaginary - _corner.Imaginary) * _perUnit), 0, _height - 1) * _width)
        + Scalar.Clamp((int)((position.Real - _corner.Real) * _perUnit), 0, _width - 1);

    /// <summary>Each pixel takes the nearest point of the row before, and then of its neighbours on both sides.</summary>
    private void Scan(int step)
    {
        for (int y = step > 0 ? 0 : _height - 1; y >= 0 && y < _height; y += step)
        {
            int before = Scalar.Clamp(y - step, 0, _height - 1);
            for (int x = 0; x < _width; x++)
            {
                Offer(x, y, _nearest[(before * _width) + x]);
                Offer(x, y, _nearest[(y * _width) + Math.Max(0, x - 1)]);
            }

            for (int x = _width - 2; x >= 0; x--)
            {
                Offer(x, y, _nearest[(y * _width) + x + 1]);
            }
        }
    }

    private void Offer(int x, int y, int point)
    {
        var position = new Complex(_corner.Real + ((x + 0.5) / _perUnit), _corner.Imaginary + ((y + 0.5) / _perUnit));
        ref int nearest = ref _nearest[(y * _width) + x];
        nearest = SquareOf(_points[point] - position) < SquareOf(_points[nearest] - position) ? point : nearest;
    }
}
