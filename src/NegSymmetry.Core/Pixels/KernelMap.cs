using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// The precomputed weights that downsample one axis: an anti-aliasing triangle filter two output pixels wide. Pixel centres are
/// whole numbers, and the border is replicated.
/// </summary>
internal sealed class KernelMap
{
    /// <param name="origin">The source position of output pixel 0.</param>
    /// <param name="step">Source pixels per output pixel, at least 1 in size; negative to flip.</param>
    /// <param name="count">Output pixels.</param>
    /// <param name="limit">Source pixels.</param>
    public KernelMap(double origin, double step, int count, int limit)
    {
        double reach = Math.Abs(step);
        Count = count;
        Taps = Math.Min(limit, reach == 1 && origin == Math.Floor(origin) ? 1 : (int)Math.Ceiling(2 * reach));
        Starts = new int[count];
        (Weights, WeightsByTap) = (Scratch.Zeros(count * Stride), Scratch.Zeros(count * Taps));
        for (int i = 0; i < count; i++)
        {
            double centre = origin + (step * i), total = 0;
            int first = (int)Math.Floor(centre - reach) + 1, last = (int)Math.Ceiling(centre + reach) - 1;
            Starts[i] = Scalar.Clamp(first, 0, limit - Taps);
            for (int at = first; at <= last; at++)
            {
                total += reach - Math.Abs(at - centre);
            }

            for (int at = first; at <= last; at++)
            {
                int tap = Scalar.Clamp(at - Starts[i], 0, Taps - 1);
                Weights[(i * Stride) + tap] += (float)((reach - Math.Abs(at - centre)) / total);
                WeightsByTap[(tap * count) + i] = Weights[(i * Stride) + tap];
            }
        }
    }

    public int Count { get; }

    public int Taps { get; }

    /// <summary>Weights per output pixel: its taps, and zeros up to a multiple of four.</summary>
    public int Stride => (Taps + 3) & ~3;

    public int[] Starts { get; }

    public float[] Weights { get; }

    /// <summary>The same transposed: the first weight of every output pixel, then the second, and so on.</summary>
    public float[] WeightsByTap { get; }

    /// <summary>The first source pixel that any output uses.</summary>
    public int First => Math.Min(Starts[0], Starts[Count - 1]);

    /// <summary>How many source pixels are used, from <see cref="First"/> on.</summary>
    public int Span => Math.Abs(Starts[Count - 1] - Starts[0]) + Taps;

    /// <summary>Whether the output is the used source pixels as they are.</summary>
    public bool IsCopy => Taps == 1 && Starts[Count - 1] - Starts[0] == Count - 1;
}
