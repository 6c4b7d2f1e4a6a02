using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Lattices;

/// <summary>A lag at which an image matches itself, in the pixels of its planes.</summary>
/// <param name="Lag">The shift.</param>
/// <param name="Quality">Its correlation, beyond what a straight edge along the shift would give. 1 is a perfect repeat.</param>
internal readonly record struct LagPeak(Complex Lag, double Quality);

/// <summary>
/// The correlation of a contrast-normalised colour image with itself at each shift: its linear autocorrelation by FFT, divided by
/// the energy of the overlap (Liu, Collins and Tsin, 2004). It lives in scratch memory.
/// </summary>
internal sealed class LagCorrelation
{
    /// <summary>The longest lag, as a fraction of the side. Two repeats need a half.</summary>
    public const double LongestLag = 0.6;

    /// <summary>A lag is judged only if this fraction of the image overlaps.</summary>
    private const double MinOverlap = 0.2;

    /// <summary>The sigmas of the band-pass filter, in working pixels.</summary>
    private const double FineSigma = 0.8, CoarseSigma = 6;

    /// <summary>Contrast under this fraction of the strongest is not amplified.</summary>
    private const double FaintFraction = 0.25;

    private const double MinCorrelation = 0.08, ShortestLag = 2.4;

    /// <summary>Columns run from −reach to reach, and rows from −1 down. The other half follows by symmetry.</summary>
    private readonly PixelPlane _rho;
    private readonly int _reach;

    /// <param name="colours">Planes on one scale, of at least 8 pixels each way.</param>
    /// <param name="quantisationStep">The step between two stored levels. Anything fainter is rounding.</param>
    public LagCorrelation(PixelPlane[] colours, float quantisationStep)
    {
        (int width, int height) = (colours[0].Width, colours[0].Height);
        _reach = (int)(LongestLag * width);
        _rho = new PixelPlane((2 * _reach) + 1, (int)(LongestLag * height) + 2, PixelMapping.Identity);
        using var scratch = Scratch.Open();
        (PixelPlane[] planes, PixelPlane energy) = Normalise(colours, quantisationStep);
        DebugDump.Write("normalised", planes[0]);
        int side = Scalar.PowerOfTwoAtLeast(Math.Max(Simd.MaxWidth, (1 + LongestLag) * Math.Max(width, height)));
        DivideByOverlap(PlaneFft.Correlate(planes, planes, side), energy);
        DebugDump.Write("autocorrelation", _rho);
    }

    /// <summary>Every local maximum apart from that at 0, once for a lag and its opposite.</summary>
    [MethodImpl(Simd.Hot)]
    public List<LagPeak> Peaks()
    {
        List<LagPeak> peaks = [];
        for (int y = 0; y < _rho.Height - 2; y++)
        {
            ReadOnlySpan<float> row = _rho.Row(y + 1);
            for (int x = y == 0 ? 1 : 1 - _reach; x < _reach; x++)
            {
                float level = row[x + _reach];
                bool topsRow = level > MinCorrelation && level > row[x + _reach - 1] && level >= row[x + _reach + 1];
                if (topsRow && HighestAround(x, y) == (x, y) && Scalar.Length(x, y) > ShortestLag)
                {
                    peaks.Add(PeakAt(x, y));
                }
            }
        }

        return peaks;
    }

    /// <summary>The peak that hill climbing reaches within a distance of a lag; null if too little overlaps there.</summary>
    public LagPeak? PeakNear(Complex lag, double distance)
    {
        (int X, int Y) at = ((int)Math.Round(lag.Real), (int)Math.Round(lag.Imaginary));
        for (int step = 0; step < Math.Max(1, distance); step++)
        {
            at = HighestAround(at.X, at.Y);
        }

        return float.IsNaN(At(at.X, at.Y)) ? null : PeakAt(at.X, at.Y);
    }

    /// <summary>The least correlation on the way from 0 to a lag.</summary>
    private double ValleyBefore(Complex lag)
    {
        int steps = (int)Math.Ceiling(lag.Magnitude);
        double valley = 1;
        for (int i = 1; i <= steps && valley > 0; i++)
        {
            float level = At((int)Math.Round(lag.Real * i / steps), (int)Math.Round(lag.Imaginary * i / steps));
            valley = level < valley ? level : valley;
        }

        return Math.Max(0, valley);
    }

    /// <summary>Band-passes each plane and divides all by their common local contrast. Also gives each pixel's energy.</summary>
    private static (PixelPlane[] Planes, PixelPlane Energy) Normalise(PixelPlane[] colours, float quantisationStep)
    {
        PixelPlane[] planes = Array.ConvertAll(colours, plane => Blur.BandPass(plane, FineSigma, CoarseSigma));
        PixelPlane energy = PixelPlane.SumOfSquares(planes), local = Blur.Gaussian(energy, 2 * CoarseSigma, stride: 2);
        double strong = Math.Sqrt(Quantiles.Estimate(local.Values, 0.98));
        var floor = new Vector<float>((float)Scalar.Square(Math.Max(FaintFraction * strong, Math.Max(quantisationStep, 1e-4))));
        for (int i = 0; i < energy.Length; i += Simd.Width)
        {
            Vector<float> gain = Vector<float>.One / Vector.SquareRoot(Simd.Load(local.Data, i) + floor);
            (Simd.Load(energy.Data, i) * gain * gain).CopyTo(energy.Data, i);
            foreach (PixelPlane plane in planes)
            {
                (Simd.Load(plane.Data, i) * gain).CopyTo(plane.Data, i);
            }
        }

        return (planes, energy);
    }

    /// <summary>The energies of the two overlapping rectangles come from a summed-area table.</summary>
    [MethodImpl(Simd.Hot)]
    private void DivideByOverlap(PixelPlane products, PixelPlane energy)
    {
        (int width, int height, int wrap) = (energy.Width, energy.Height, products.Width - 1);
        PixelPlane table = energy.SummedAreas();
        float total = table[width, height];
        float Within(int left, int top, int columns, int rows) =>
            table[left + columns, top + rows] - table[left, top + rows] - table[left + columns, top] + table[left, top];
        for (int y = -1; y < _rho.Height - 1; y++)
        {
            for (int x = -_reach; x <= _reach; x++)
            {
                int columns = width - Math.Abs(x), rows = height - Math.Abs(y);
                float own = Within(Math.Max(0, x), Math.Max(0, y), columns, rows);
                float shifted = Within(Math.Max(0, -x), Math.Max(0, -y), columns, rows);
                _rho[x + _reach, y + 1] = columns * rows < MinOverlap * width * height
                    ? float.NaN
                    : products[x & wrap, y & wrap] / (float)Math.Sqrt((own * shifted) + (1e-3 * total * total) + 1e-20);
            }
        }
    }

    /// <summary>The correlation at a lag; NaN if too little overlaps there.</summary>
    private float At(int x, int y)
    {
        (x, y) = y < 0 ? (-x, -y) : (x, y);
        return Math.Abs(x) <= _reach && y + 1 < _rho.Height ? _rho[x + _reach, y + 1] : float.NaN;
    }

    private (int X, int Y) HighestAround(int x, int y)
    {
        (int X, int Y) best = (x, y);
        for (int i = 0; i < 9; i++)
        {
            (int X, int Y) next = (x + (i % 3) - 1, y + (i / 3) - 1);
            best = At(next.X, next.Y) > At(best.X, best.Y) ? next : best;
        }

        return best;
    }

    /// <summary>A parabola along each axis gives the position and the height between the pixels.</summary>
    private LagPeak PeakAt(int x, int y)
    {
        float at = At(x, y);
        (double Offset, double Rise) Parabola(float before, float after) => Scalar.PeakOffset(before, at, after) is var offset
            && Math.Abs(offset) is > 0 and < 1 ? (offset, offset * (after - before) / 4) : default;
        (double dx, double riseX) = Parabola(At(x - 1, y), At(x + 1, y));
        (double dy, double riseY) = Parabola(At(x, y - 1), At(x, y + 1));
        var lag = new Complex(x + dx, y + dy);
        double valley = ValleyBefore(lag);
        return new LagPeak(lag, (Math.Min(1, at + riseX + riseY) - valley) / (1.02 - valley));
    }
}
