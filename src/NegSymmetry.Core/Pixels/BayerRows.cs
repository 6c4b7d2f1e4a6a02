using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// A raw Bayer mosaic that was saved as grey, which shows a checkerboard of gains. A 1-2-1 filter each way gives every pixel the
/// same mix of red, green and blue.
/// </summary>
internal sealed class BayerRows(RowSource raw) : RowSource(raw.Width, raw.Height, 1)
{
    private const int SampledRows = 24, MinSide = 32;

    /// <summary>In a mosaic, most pixels differ at least this many times more from the next than from the next but one.</summary>
    private const float BayerRatio = 3;

    public override float QuantisationStep => raw.QuantisationStep;

    /// <summary>The source with its Bayer pattern filtered out, if it has one.</summary>
    public static RowSource Demosaiced(RowSource source) =>
        source.Channels == 1 && HasBayerPattern(source) ? new BayerRows(source) : source;

    public override void AddRow(int y, int x, float weight, Span<float> sums)
    {
        using var scratch = Scratch.Open();
        int first = Math.Max(0, x - 1), end = Math.Min(Width, x + sums.Length + 1);
        float[] row = Scratch.Zeros(sums.Length + 2);
        Span<float> known = row.AsSpan(first - x + 1, end - first);
        raw.AddRow(y == 0 ? 1 : y - 1, first, 0.25f, known);
        raw.AddRow(y, first, 0.5f, known);
        raw.AddRow(y == Height - 1 ? y - 1 : y + 1, first, 0.25f, known);

        // Beyond the edge, the pixel of the same colour on the other side stands in.
        row[0] = x == 0 ? row[2] : row[0];
        row[sums.Length + 1] = x + sums.Length == Width ? row[sums.Length - 1] : row[sums.Length + 1];
        Simd.AddScaled(row, weight / 4, sums);
        Simd.AddScaled(row.AsSpan(1), weight / 2, sums);
        Simd.AddScaled(row.AsSpan(2), weight / 4, sums);
    }

    private static bool HasBayerPattern(RowSource source)
    {
        if (Math.Min(source.Width, source.Height) < MinSide)
        {
            return false;
        }

        using var scratch = Scratch.Open();
        int length = Math.Min(source.Width, 512), start = (source.Width - length) / 2;
        Span<float> row = Scratch.Zeros(length).AsSpan(0, length);
        int chequered = 0, count = 0;
        for (int i = 0; i < SampledRows; i++)
        {
            row.Clear();
            source.AddRow((i * (source.Height - 1) / SampledRows & ~1) + (i % 2), start, 1, row);
            for (int x = 2; x < length; x += 3)
            {
                float toNext = Math.Abs(row[x] - row[x - 1]), toNextButOne = Math.Abs(row[x] - row[x - 2]);
                chequered += toNext > (BayerRatio * toNextButOne) + (2 * source.QuantisationStep) ? 1 : 0;
                count++;
            }
        }

        return chequered > count / 2;
    }
}
