using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Upsamples a small image by a whole factor with Catmull-Rom interpolation. Each value is clamped between its two neighbours, so
/// that flat colours stay flat and edges do not ring.
/// </summary>
internal sealed class UpsampledRows : RowSource
{
    private readonly float[][] _rows;
    private readonly int _factor;

    public UpsampledRows(RowSource source, int factor)
        : base(factor * source.Width, factor * source.Height, source.Channels)
    {
        (_factor, QuantisationStep) = (factor, source.QuantisationStep);
        float[] Widened(int y)
        {
            float[] stored = new float[source.Width * Channels], row = new float[Width * Channels];
            source.AddRow(y, 0, 1, stored);
            for (int i = 0; i < row.Length; i++)
            {
                int channel = i % Channels;
                row[i] = Interpolate(i / Channels, source.Width, x => stored[(x * Channels) + channel]);
            }

            return row;
        }

        float[][] wide = [.. Enumerable.Range(0, source.Height).Select(Widened)];
        float[] Row(int y) =>
            [.. Enumerable.Range(0, Width * Channels).Select(i => Interpolate(y, wide.Length, row => wide[row][i]))];
        _rows = [.. Enumerable.Range(0, Height).Select(Row)];
    }

    public override float QuantisationStep { get; }

    public override void AddRow(int y, int x, float weight, Span<float> sums) =>
        Simd.AddScaled(_rows[y].AsSpan(x * Channels), weight, sums);

    /// <summary>The level at an enlarged pixel, from a line of stored ones.</summary>
    private float Interpolate(int pixel, int length, Func<int, float> stored)
    {
        double position = ((pixel + 0.5) / _factor) - 0.5;
        int before = (int)Math.Floor(position);
        float At(int offset) => stored(Scalar.Clamp(before + offset, 0, length - 1));
        (double t, float a, float b, float c, float d) = (position - before, At(-1), At(0), At(1), At(2));
        double cubic = b + (t / 2 * (c - a + (t * ((2 * a) - (5 * b) + (4 * c) - d + (t * ((3 * (b - c)) + d - a))))));
        return (float)Scalar.Clamp(cubic, Math.Min(b, c), Math.Max(b, c));
    }
}
