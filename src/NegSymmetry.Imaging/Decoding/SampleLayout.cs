using System.Runtime.InteropServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Imaging;

internal enum ColourModel
{
    Grey,
    InvertedGrey,
    Palette,
    Rgb,
    Cmyk,
}

internal enum NumberKind
{
    Unsigned,
    Signed,
    Float,
}

internal enum AlphaKind
{
    None,
    Straight,
    Premultiplied,
}

/// <summary>
/// How pixels are packed in a row. Samples of whole bytes are little-endian; others run from the high bit down.
/// </summary>
internal sealed record SampleLayout(ColourModel Model, int Bits)
{
    public NumberKind Number { get; init; }

    /// <summary>Alpha is the first sample after the colours.</summary>
    public AlphaKind Alpha { get; init; }

    /// <summary>Samples after the colours, alpha included.</summary>
    public int ExtraSamples { get; init; }

    /// <summary>Whether each sample has a plane of its own.</summary>
    public bool Planar { get; init; }

    /// <summary>The whole number that means full brightness.</summary>
    public double White { get; init; } = Math.Pow(2, Bits) - 1;

    /// <summary>Red, green and blue from 0 to 1, for each index in turn.</summary>
    public float[] Palette { get; init; } = [];

    public int Colours => Model switch { ColourModel.Rgb => 3, ColourModel.Cmyk => 4, _ => 1 };

    public int Samples => Colours + ExtraSamples;

    public int Planes => Planar ? Samples : 1;

    /// <summary>The channels that the engine gets.</summary>
    public int Channels => Alpha != AlphaKind.None ? 4 : Model is ColourModel.Grey or ColourModel.InvertedGrey ? 1 : 3;

    /// <summary>The bytes of one row of one plane.</summary>
    public long RowBytes(long width) => ((width * (Samples / Planes) * Bits) + 7) / 8;

    /// <summary>
    /// Adds weight times consecutive samples to the sums. Whole numbers span 0 to 1; NaN and infinity count as 0.
    /// </summary>
    public void AddSamples(ReadOnlySpan<byte> row, int first, float weight, Span<float> sums)
    {
        if (Number == NumberKind.Unsigned && Bits == 8)
        {
            Simd.AddScaled(row.Slice(first), weight / (float)White, sums);
        }
        else if (Number == NumberKind.Unsigned && Bits == 16)
        {
            Simd.AddScaled(MemoryMarshal.Cast<byte, ushort>(row).Slice(first), weight / (float)White, sums);
        }
        else if (Number == NumberKind.Float)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                double value = Bits == 32 ? MemoryMarshal.Cast<byte, float>(row)[first + i]
                    : Bits == 64 ? MemoryMarshal.Cast<byte, double>(row)[first + i]
                    : Half(MemoryMarshal.Cast<byte, ushort>(row)[first + i]);

                // Values near the end of the range mark missing data, and would overflow.
                sums[i] += Math.Abs(value) < 1e30 ? weight * (float)value : 0;
            }
        }
        else
        {
            // Signed samples keep their zero, so that small counts in a wide format keep their precision.
            int unused = 64 - Bits;
            double scale = weight / White;
            for (int i = 0; i < sums.Length; i++)
            {
                ulong raw = Whole(row, first + i);
                sums[i] += (float)(scale * (Number == NumberKind.Signed ? (long)(raw << unused) >> unused : (double)raw));
            }
        }
    }

    private static double Half(ushort bits)
    {
        int exponent = (bits >> 10) & 31, fraction = bits & 1023;
        double size = exponent switch
        {
            31 => double.NaN,
            0 => fraction / 16777216.0,
            _ => (1024 + fraction) * (1L << exponent) / 33554432.0,
        };
        return bits >= 0x8000 ? -size : size;
    }

    private ulong Whole(ReadOnlySpan<byte> row, int index)
    {
        ulong value = 0;
        long start = (long)index * Bits, end = start + Bits;
        if (Bits % 8 == 0)
        {
            for (int i = (int)(end / 8) - 1; i >= start / 8; i--)
            {
                value = (value << 8) | row[i];
            }

            return value;
        }

        for (int i = (int)(start / 8); i < (end + 7) / 8; i++)
        {
            value = (value << 8) | row[i];
        }

        return (value >> (int)(-end & 7)) & ((1UL << Bits) - 1);
    }
}
