using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// Measures approximate mirror symmetry by correlating pooled, band-passed colour, gradient energy and orientation across a line.
/// The halves of a face or an animal agree in those although their edges do not coincide.
/// </summary>
internal sealed class PooledMirror
{
    /// <summary>The working size at which gradients are taken. They are pooled at half of it.</summary>
    private const int Side = 112;

    /// <summary>The band that is compared, as the two blurs of a difference of Gaussians, in pooled pixels.</summary>
    private const double Pooling = 1.4, Surroundings = 7;

    /// <summary>The grid about a line, and its step in pooled pixels.</summary>
    private const int Columns = 32, Rows = 43;

    /// <inheritdoc cref="Columns"/>
    private const double Step = 1.5;

    /// <summary>The line is also tried rotated by this many radians, and moved by half a step.</summary>
    private const double AngleStep = 0.06;

    private readonly PixelPlane[] _colours;
    private readonly PixelPlane _texture, _real, _imaginary, _weights;

    [MethodImpl(Simd.Hot)]
    public PooledMirror(AnalysisImage image, RegionOfInterest roi)
    {
        PixelPlane[] planes = Array.ConvertAll(image.ReadStretchedColour(roi.WindowAt(Side)), plane => Blur.Gaussian(plane, 0.7));
        PixelPlane gradients = Gradient.MagnitudeOf(planes);
        for (int i = 0; i < gradients.Length; i += Simd.Width)
        {
            Vector.SquareRoot(Simd.Load(gradients.Data, i)).CopyTo(gradients.Data, i);
        }

        (PixelPlane real, PixelPlane imaginary) = Gradient.Compute(planes[0]).Orientation();
        _colours = Array.ConvertAll(planes, Pooled);
        (_texture, _real, _imaginary) = (Pooled(gradients), Pooled(real), Pooled(imaginary));

        // The middle counts most. The border counts nothing, and so nothing beyond it does.
        _weights = _texture.ZerosLike();
        for (int y = 1; y < _weights.Height - 1; y++)
        {
            for (int x = 1; x < _weights.Width - 1; x++)
            {
                double distance = Scalar.Length(((x + 0.5) / _weights.Width) - 0.5, ((y + 0.5) / _weights.Height) - 0.5);
                bool counts = roi.Contains?.Invoke(_weights.Mapping.ToImage(x, y)) != false;
                _weights[x, y] = counts ? (float)Math.Exp(-Scalar.Square(distance / 0.4) / 2) : 0;
            }
        }
    }

    /// <summary>The mean correlation of the three, at the best of a line and those next to it.</summary>
    public double BestCorrelation(Point centre, double axis)
    {
        Point Moved(double steps) => centre.Towards(axis + (Math.PI / 2), steps * Step * _weights.Mapping.Scale);
        (Point Centre, double Axis)[] lines =
            [(centre, axis), (centre, axis - AngleStep), (centre, axis + AngleStep), (Moved(-0.5), axis), (Moved(0.5), axis)];
        return lines.Max(line => Correlation(line.Centre, line.Axis));
    }

    private static PixelPlane Pooled(PixelPlane plane)
    {
        PixelPlane half = Downsampler.Halve(plane), band = Blur.Gaussian(half, Pooling);
        Simd.AddScaled(Blur.Gaussian(half, Surroundings).Values, -1, band.Values);
        return band;
    }

    private double Correlation(Point centre, double axis)
    {
        using var scratch = Scratch.Open();
        Point middle = _weights.Mapping.ToPlane(centre);
        double cos = Step * Math.Cos(axis), sin = -Step * Math.Sin(axis), first = -(Columns - 1) / 2.0;
        PixelPlane Across(PixelPlane plane)
        {
            var grid = new PixelPlane(Scratch.Uninitialised(Columns * Rows), Columns, Rows, PixelMapping.Identity);
            for (int row = 0, along = -Rows / 2; row < Rows; row++, along++)
            {
                double x = middle.X + (along * cos) + (first * sin), y = middle.Y + (along * sin) - (first * cos);
                Bilinear.SampleLine(plane, x, y, sin, -cos, grid.Row(row));
            }

            return grid;
        }

        // A direction has a part that a mirror keeps, and one whose sign it changes.
        PixelPlane weights = Across(_weights), real = Across(_real), imaginary = Across(_imaginary);
        PixelPlane kept = real.ZerosLike(), changed = real.ZerosLike();
        (float rotationCos, float rotationSin) = ((float)Math.Cos(2 * axis), (float)Math.Sin(2 * axis));
        Simd.AddScaled(real.Values, rotationCos, kept.Values);
        Simd.AddScaled(imaginary.Values, -rotationSin, kept.Values);
        Simd.AddScaled(real.Values, rotationSin, changed.Values);
        Simd.AddScaled(imaginary.Values, rotationCos, changed.Values);

        static double Correlation(Complex parts) => (parts.Real - parts.Imaginary) / (parts.Real + parts.Imaginary + 1e-12);
        Complex colour = _colours.Aggregate(Complex.Zero, (sum, plane) => sum + Powers(Across(plane), weights, keepsSign: true));
        Complex texture = Powers(Across(_texture), weights, keepsSign: true);
        Complex direction = Powers(kept, weights, keepsSign: true) + Powers(changed, weights, keepsSign: false);
        return (Correlation(colour) + Correlation(texture) + Correlation(direction)) / 3;
    }

    /// <summary>
    /// The power of the component that agrees with the mirror, as the real part, and of that which does not. Each row's mean is
    /// removed, since a horizon is symmetric about any vertical line.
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
