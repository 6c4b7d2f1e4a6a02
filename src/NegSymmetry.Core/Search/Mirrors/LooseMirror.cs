using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// Compares the two sides of a line by their pooled colour, texture and direction of edges. The halves of a face or an animal
/// agree in those although their edges do not meet.
/// </summary>
internal sealed class LooseMirror
{
    /// <summary>The working size at which slopes are taken. They are pooled at half of it.</summary>
    private const int Side = 112;

    /// <summary>The band that is compared, as the two blurs of a difference of Gaussians, in pooled pixels.</summary>
    private const double Pooling = 1.4, Surroundings = 7;

    /// <summary>The grid about a line, and its step in pooled pixels.</summary>
    private const int Columns = 32, Rows = 43;

    /// <inheritdoc cref="Columns"/>
    private const double Step = 1.5;

    /// <summary>The line is also tried turned by this many radians, and moved by half a step.</summary>
    private const double Turn = 0.06;

    private readonly PixelPlane[] _colours;
    private readonly PixelPlane _texture, _real, _imaginary, _weights;

    [MethodImpl(Simd.Hot)]
    public LooseMirror(GreyPicture picture, Scope scope)
    {
        PixelPlane[] planes = Array.ConvertAll(picture.InColour(scope.WindowAt(Side)), plane => Blur.Gaussian(plane, 0.7));
        PixelPlane slopes = Gradient.SizeOf(planes);
        for (int i = 0; i < slopes.Length; i += Simd.Width)
        {
            Vector.SquareRoot(Simd.Load(slopes.Data, i)).CopyTo(slopes.Data, i);
        }

        (PixelPlane real, PixelPlane imaginary) = Gradient.Of(planes[0]).Orientation();
        _colours = Array.ConvertAll(planes, Pooled);
        (_texture, _real, _imaginary) = (Pooled(slopes), Pooled(real), Pooled(imaginary));

        // The middle counts most. The border counts nothing, and so nothing beyond it does.
        _weights = _texture.Blank();
        for (int y = 1; y < _weights.Height - 1; y++)
        {
            for (int x = 1; x < _weights.Width - 1; x++)
            {
                double distance = Scalar.Length(((x + 0.5) / _weights.Width) - 0.5, ((y + 0.5) / _weights.Height) - 0.5);
                bool counts = scope.Counts?.Invoke(_weights.Placement.ToPicture(x, y)) != false;
                _weights[x, y] = counts ? (float)Math.Exp(-Scalar.Square(distance / 0.4) / 2) : 0;
            }
        }
    }

    /// <summary>The mean correlation of the three, at the best of a line and those next to it.</summary>
    public double About(Point centre, double axis)
    {
        Point Moved(double steps) => centre.Towards(axis + (Math.PI / 2), steps * Step * _weights.Placement.Scale);
        (Point Centre, double Axis)[] lines =
            [(centre, axis), (centre, axis - Turn), (centre, axis + Turn), (Moved(-0.5), axis), (Moved(0.5), axis)];
        return lines.Max(line => Exactly(line.Centre, line.Axis));
    }

    private static PixelPlane Pooled(PixelPlane plane)
    {
        PixelPlane half = Reducer.Halve(plane), band = Blur.Gaussian(half, Pooling);
        Simd.AddScaled(Blur.Gaussian(half, Surroundings).Values, -1, band.Values);
        return band;
    }

    private double Exactly(Point centre, double axis)
    {
        using var scratch = Scratch.Open();
        Point middle = _weights.Placement.ToPlane(centre);
        double cos = Step * Math.Cos(axis), sin = -Step * Math.Sin(axis), first = -(Columns - 1) / 2.0;
        PixelPlane Across(PixelPlane plane)
        {
            var grid = new PixelPlane(Scratch.Unset(Columns * Rows), Columns, Rows, Placement.Identity);
            for (int row = 0, along = -Rows / 2; row < Rows; row++, along++)
            {
                double x = middle.X + (along * cos) + (first * sin), y = middle.Y + (along * sin) - (first * cos);
                Bilinear.Line(plane, x, y, sin, -cos, grid.Row(row));
            }

            return grid;
        }

        // A direction has a part that a mirror keeps, and one whose sign it changes.
        PixelPlane weights = Across(_weights), real = Across(_real), imaginary = Across(_imaginary);
        PixelPlane kept = real.Blank(), changed = real.Blank();
        (float turnCos, float turnSin) = ((float)Math.Cos(2 * axis), (float)Math.Sin(2 * axis));
        Simd.AddScaled(real.Values, turnCos, kept.Values);
        Simd.AddScaled(imaginary.Values, -turnSin, kept.Values);
        Simd.AddScaled(real.Values, turnSin, changed.Values);
        Simd.AddScaled(imaginary.Values, turnCos, changed.Values);

        static double Correlation(Complex parts) => (parts.Real - parts.Imaginary) / (parts.Real + parts.Imaginary + 1e-12);
        Complex colour = _colours.Aggregate(Complex.Zero, (sum, plane) => sum + Powers(Across(plane), weights, keepsSign: true));
        Complex texture = Powers(Across(_texture), weights, keepsSign: true);
        Complex direction = Powers(kept, weights, keepsSign: true) + Powers(changed, weights, keepsSign: false);
        return (Correlation(colour) + Correlation(texture) + Correlation(direction)) / 3;
    }

    /// <summary>
    /// The power that agrees with the mirror, as the real part, and that which does not. Each row's mean is left out, since a
    /// horizon agrees with any upright line.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static Complex Powers(PixelPlane grid, PixelPlane weights, bool keepsSign)
    {
        double agreeing = 0, differing = 0;
        for (int row = 0; row < Rows; row++)
        {
            float total = 1e-12f, sum = 0, even = 0, odd = 0;
            for (int left = row * Columns, right = left + Columns - 1; left < right; left++, right--)
            {
                float weight = weights.Data[left] * weights.Data[right];
                float both = grid.Data[left] + grid.Data[right], between = grid.Data[left] - grid.Data[right];
                total += weight;
                sum += weight * both;
                even += weight * both * both;
                odd += weight * between * between;
            }

            agreeing += keepsSign ? even - (sum * sum / total) : odd;
            differing += keepsSign ? odd : even;
        }

        return new Complex(agreeing, differing);
    }
}
