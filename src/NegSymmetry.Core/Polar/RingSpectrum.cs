using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Polar;

/// <summary>
/// The circular harmonic decomposition of a polar grid: an FFT along each ring. Rotational symmetry of order K leaves only
/// multiples of K in it, and a mirror aligns their phases. So it gives the correlation with every rotated and reflected copy at
/// once.
/// </summary>
internal sealed class RingSpectrum
{
    /// <summary>
    /// The corner of a high-pass weighting, in cycles around the rim. Uneven light and a slant dominate lower harmonics.
    /// </summary>
    private const float SlowHarmonic = 6;

    /// <param name="grid">Its ray count is a power of two. The transform overwrites its samples.</param>
    [MethodImpl(Simd.Hot)]
    public RingSpectrum(PolarGrid grid)
    {
        Grid = grid;
        HarmonicCount = grid.Angles / 2;
        Radii = grid.RelativeRadii();
        int size = IndexOf(HarmonicCount + 1, 0), half = Rings / 2;
        (Real, Imaginary, Power) = (Scratch.Zeros(size), Scratch.Zeros(size), Scratch.Zeros(size));

        // The inner rings go in as real parts and the outer ones as imaginary parts, and are told apart afterwards.
        var pairs = new ComplexGrid(grid.Data, grid.Angles, half);
        pairs.Transform();
        var scale = new Vector<float>(0.5f / grid.Angles);
        for (int m = 0; m < HarmonicCount; m++)
        {
            int up = pairs.IndexOf(m, 0), down = pairs.IndexOf((grid.Angles - m) % grid.Angles, 0);
            for (int r = 0; r < half; r += Simd.Width)
            {
                Vector<float> a = Simd.Load(grid.Data, up + r) * scale, b = Simd.Load(grid.Data, up + half + r) * scale;
                Vector<float> c = Simd.Load(grid.Data, down + r) * scale, d = Simd.Load(grid.Data, down + half + r) * scale;
                Store(m, r, a + c, b - d);
                Store(m, half + r, b + d, c - a);
            }
        }
    }

    /// <summary>The geometry. Its samples have been overwritten.</summary>
    public PolarGrid Grid { get; }

    public int HarmonicCount { get; }

    public int Rings => Grid.Rings;

    /// <summary>Each ring's radius over the outer one.</summary>
    public float[] Radii { get; }

    public float[] Real { get; }

    public float[] Imaginary { get; }

    /// <summary>Squared size times <see cref="Weight"/>.</summary>
    public float[] Power { get; }

    public static RingSpectrum Compute(PixelPlane plane, Pose disc, double startAngle = 0) =>
        new(PolarGrid.Sample(plane, disc, startAngle));

    /// <summary>A row of zeros lies before the first harmonic and after the last, so neighbours can be read freely.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int harmonic, int ring) => ((harmonic + 1) * Rings) + ring;

    /// <summary>
    /// The weight of a coefficient: its ring's area times a high-pass, which suppresses uneven light and a rim that is slightly
    /// off centre or aslant. Harmonic 0 has no negative frequency to pair with, so it counts half.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Weight(int harmonic, int ring)
    {
        Vector<float> radius = Simd.Load(Radii, ring), waves = new((float)harmonic * harmonic);
        Vector<float> quick = waves / (waves + (radius * radius * new Vector<float>(SlowHarmonic * SlowHarmonic)));
        return radius * (harmonic == 0 ? new Vector<float>(0.5f) : quick * quick);
    }

    /// <summary>The power of each harmonic, summed over all rings.</summary>
    public AngularSpectrum PowerSpectrum() => PowerSpectrum(0, Rings);

    /// <summary>
    /// The power of each harmonic, summed over the rings from <paramref name="first"/> up to <paramref name="end"/>.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public AngularSpectrum PowerSpectrum(int first, int end)
    {
        double[] power = new double[HarmonicCount];
        for (int m = 0; m < HarmonicCount; m++)
        {
            Vector<float> sum = Vector<float>.Zero;
            int i = IndexOf(m, first), stop = IndexOf(m, end);
            for (; i + Simd.Width <= stop; i += Simd.Width)
            {
                sum += Simd.Load(Power, i);
            }

            power[m] = Simd.Sum(sum);
            for (; i < stop; i++)
            {
                power[m] += Power[i];
            }
        }

        return new AngularSpectrum(power);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int harmonic, int ring, Vector<float> real, Vector<float> imaginary)
    {
        int i = IndexOf(harmonic, ring);
        real.CopyTo(Real, i);
        imaginary.CopyTo(Imaginary, i);
        (((real * real) + (imaginary * imaginary)) * Weight(harmonic, ring)).CopyTo(Power, i);
    }
}
