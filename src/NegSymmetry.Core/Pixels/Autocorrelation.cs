using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// The circular autocorrelation ρ of a plane of mean 0, from its power spectrum (Wiener-Khinchin). It lives in scratch memory.
/// </summary>
internal sealed class Autocorrelation
{
    /// <summary>The central lobe is the connected region about lag 0 in which ρ is above this.</summary>
    private const float LobeLevel = 0.1f;

    private readonly ComplexGrid _power;
    private double? _lobeArea;

    [MethodImpl(Simd.Hot)]
    public Autocorrelation(PixelPlane plane)
    {
        int side = Scalar.PowerOfTwoAtLeast(Math.Max(Simd.MaxWidth, Math.Max(plane.Width, plane.Height)));
        _power = PlaneFft.Transform(plane, null, side);
        Vector<float> powers = Vector<float>.Zero, squares = Vector<float>.Zero;
        for (int row = 0; row < side; row++)
        {
            for (int i = _power.IndexOf(row, 0); i < _power.IndexOf(row, side); i += Simd.Width)
            {
                Vector<float> real = Simd.Load(_power.Data, i), imaginary = Simd.Load(_power.Data, i + side);
                Vector<float> power = (real * real) + (imaginary * imaginary);
                power.CopyTo(_power.Data, i);
                Vector<float>.Zero.CopyTo(_power.Data, i + side);
                powers += power;
                squares += power * power;
            }
        }

        // By Parseval's theorem no inverse transform is needed. A measured spectrum has twice the mean square of the true one.
        Area = Simd.Sum(squares) * (double)side * side / ((2 * Scalar.Square(Simd.Sum(powers))) + 1e-30);
    }

    /// <summary>The correlation area in pixels: the sum of ρ² over all lags.</summary>
    public double Area { get; }

    /// <summary>The same sum over the central lobe alone, which leaves out the repeats of a periodic image.</summary>
    public double LobeArea => _lobeArea ??= FloodLobe();

    private double FloodLobe()
    {
        _power.Transform2D(inverse: true);
        (float[] rho, int side) = (_power.Data, _power.Rows);
        float atZero = rho[_power.IndexOf(0, 0)] + 1e-30f;
        var open = new Stack<(int X, int Y)>([(0, 0)]);
        double area = 0;
        while (open.Count > 0)
        {
            (int x, int y) = open.Pop();
            ref float level = ref rho[_power.IndexOf(y & (side - 1), x & (side - 1))];
            if (level > LobeLevel * atZero)
            {
                (area, level) = (area + Scalar.Square(level / atZero), 0);
                open.Push((x - 1, y));
                open.Push((x + 1, y));
                open.Push((x, y - 1));
                open.Push((x, y + 1));
            }
        }

        return Math.Max(1, area);
    }
}
