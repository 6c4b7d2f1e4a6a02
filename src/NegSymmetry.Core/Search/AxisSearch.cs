using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>A mirror line of a whole scene.</summary>
/// <param name="Through">Its point nearest to the middle of the picture.</param>
/// <param name="Angle">Its direction in radians.</param>
/// <param name="Score">The share of the picture's edges that it pairs up, beyond what nearby parallel lines do.</param>
internal readonly record struct SceneAxis(Point Through, double Angle, double Score);

/// <summary>Finds a mirror line at any angle and offset by matching the directions of edges across it.</summary>
internal sealed class AxisSearch
{
    private const int Side = 80, Length = 256, Angles = 60, Shoulder = 8, Fine = 3;

    private readonly PixelPlane _real, _imaginary;
    private readonly double _power = 1e-6;

    private AxisSearch(GreyPicture picture)
    {
        // Scans and prints often have a line around them, which mirrors perfectly. It is left out.
        int border = Math.Min(picture.Width, picture.Height) * Side >= 16 * Math.Max(Side, Math.Max(picture.Width, picture.Height)) ? 2 : 0;
        (PixelPlane real, PixelPlane imaginary) = Gradient.Of(Blur.Gaussian(picture.Overview(Side, -border), 0.5)).Orientation();
        (_real, _imaginary) = (Local(real).Padded(), Local(imaginary).Padded());
        for (int i = 0; i < _real.Length; i++)
        {
            _power += (_real.Data[i] * _real.Data[i]) + (_imaginary.Data[i] * _imaginary.Data[i]);
        }
    }

    public static SceneAxis Best(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        var search = new AxisSearch(picture);
        SceneAxis best = default;
        for (int i = 0; i < Angles + (2 * Fine); i++)
        {
            picture.Cancellation.ThrowIfCancellationRequested();
            double nudge = (i % 2 == 0 ? 1 : -1) * Math.PI / Angles / (2 << ((i - Angles) / 2));
            SceneAxis axis = search.At(i < Angles ? Math.PI * i / Angles : best.Angle + nudge);
            best = i == 0 || axis.Score > best.Score ? axis : best;
        }

        return best;
    }

    /// <summary>Less its surroundings: waves, clouds and brickwork run one way throughout, and would match across any line.</summary>
    private static PixelPlane Local(PixelPlane plane)
    {
        Simd.AddScaled(Blur.Gaussian(plane, 3).Values, -1, plane.Values);
        return plane;
    }

    /// <summary>The best line of one direction. A line across it meets its mirror image at every offset in one FFT.</summary>
    [MethodImpl(Simd.Hot)]
    private SceneAxis At(double angle)
    {
        using var scratch = Scratch.Open();
        double cos = Math.Cos(angle), sin = -Math.Sin(angle), middleX = (_real.Width - 1) / 2.0, middleY = (_real.Height - 1) / 2.0;
        int lanes = Scalar.RoundUp((Math.Abs(cos) * _real.Width) + (Math.Abs(sin) * _real.Height), Simd.MaxWidth);
        int rows = Math.Min(Length / 2, (int)((Math.Abs(sin) * _real.Width) + (Math.Abs(cos) * _real.Height)));
        var grid = new ComplexGrid(Length, lanes);
        for (int row = 0; row < rows; row++)
        {
            double across = row - ((rows - 1) / 2.0), along = -(lanes - 1) / 2.0;
            double x = middleX + (along * cos) - (across * sin), y = middleY + (along * sin) + (across * cos);
            Bilinear.Line(_real, x, y, cos, sin, grid.Data.AsSpan(grid.IndexOf(row, 0), lanes));
            Bilinear.Line(_imaginary, x, y, cos, sin, grid.Data.AsSpan(grid.IndexOf(row, lanes), lanes));
        }

        grid.Transform();
        var sums = new ComplexGrid(Length, Simd.MaxWidth);
        for (int row = 0; row < Length; row++)
        {
            Vector<float> real = Vector<float>.Zero, imaginary = real;
            for (int i = grid.IndexOf(row, 0); i < grid.IndexOf(row, lanes); i += Simd.Width)
            {
                Vector<float> re = Simd.Load(grid.Data, i), im = Simd.Load(grid.Data, i + lanes);
                real += (re * re) - (im * im);
                imaginary += re * im;
            }

            (sums.Data[sums.IndexOf(row, 0)], sums.Data[sums.IndexOf(row, sums.Lanes)]) = (Simd.Sum(real), 2 * Simd.Sum(imaginary));
        }

        // Edges at doubled angles a and b mirror each other when a + b is four times the line's angle.
        sums.Transform(inverse: true);
        double turnCos = Math.Cos(4 * angle) / Length / _power, turnSin = -Math.Sin(4 * angle) / Length / _power;
        double Match(int sum) => (sums.Data[sums.IndexOf(sum & (Length - 1), 0)] * turnCos) + (sums.Data[sums.IndexOf(sum & (Length - 1), sums.Lanes)] * turnSin);
        (int Sum, double Score) best = (rows - 1, 0);
        for (int sum = 0; sum < 2 * rows; sum++)
        {
            double score = Match(sum) - Math.Max(0, (Match(sum - Shoulder) + Match(sum + Shoulder)) / 2);
            best = score > best.Score ? (sum, score) : best;
        }

        double offset = (best.Sum + Scalar.PeakOffset(Match(best.Sum - 1), Match(best.Sum), Match(best.Sum + 1)) - (rows - 1)) / 2;
        return new SceneAxis(_real.Placement.ToPicture(middleX - 1 - (offset * sin), middleY - 1 + (offset * cos)), angle, best.Score);
    }
}
