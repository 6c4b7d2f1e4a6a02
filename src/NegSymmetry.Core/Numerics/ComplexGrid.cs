using System.Collections.Concurrent;
using System.Numerics;

namespace NegSymmetry;

/// <summary>
/// Many complex signals of one length, side by side, so that one FFT transforms a vector of them per instruction.
/// Row i holds sample i of every signal: all real parts, then all imaginary parts.
/// </summary>
/// <param name="data">At least 2 * rows * lanes values, used in place.</param>
/// <param name="rows">The length of a signal, a power of two.</param>
/// <param name="lanes">The number of signals, a multiple of <see cref="Simd.MaxWidth"/>.</param>
internal sealed class ComplexGrid(float[] data, int rows, int lanes)
{
    private static readonly ConcurrentDictionary<int, float[]> Twiddles = new();

    public ComplexGrid(int rows, int lanes)
        : this(Scratch.Floats(2 * rows * lanes), rows, lanes)
    {
    }

    public float[] Data => data;

    public int Rows => rows;

    public int Lanes => lanes;

    /// <summary>Where a sample's real part is in <see cref="Data"/>. Its imaginary part is <see cref="Lanes"/> further on.</summary>
    public int IndexOf(int row, int lane) => (2 * row * lanes) + lane;

    /// <summary>The discrete Fourier transform of every signal, in place. Neither direction is scaled.</summary>
    public unsafe void Transform(bool inverse = false)
    {
        float[] twiddles = Twiddles.GetOrAdd(rows, TwiddlesFor);
        int count = lanes / Simd.Width;
        fixed (float* start = data)
        {
            var first = (Vector<float>*)start;
            ReverseBits(first, 2 * count);
            for (int half = 1; half < rows; half *= 2)
            {
                for (int k = 0; k < half; k++)
                {
                    int twiddle = k * (rows / half);
                    float sine = inverse ? twiddles[twiddle + 1] : -twiddles[twiddle + 1];
                    Butterflies(first + (2 * count * k), count, half, twiddles[twiddle], sine);
                }
            }
        }
    }

    /// <summary>The two-dimensional transform of a square grid, in place. The result is transposed; the inverse turns it back.</summary>
    public void TransformBothWays(bool inverse = false)
    {
        Transform(inverse);
        for (int row = 0; row < rows; row++)
        {
            for (int lane = 0; lane < row; lane++)
            {
                int a = IndexOf(row, lane), b = IndexOf(lane, row);
                (data[a], data[b]) = (data[b], data[a]);
                (data[a + lanes], data[b + lanes]) = (data[b + lanes], data[a + lanes]);
            }
        }

        Transform(inverse);
    }

    /// <summary>Multiplies the conjugate of each sample by the other grid's: in the frequency domain, a correlation.</summary>
    public void CorrelateWith(ComplexGrid other)
    {
        for (int row = 0; row < rows; row++)
        {
            for (int i = IndexOf(row, 0); i < IndexOf(row, lanes); i += Simd.Width)
            {
                Vector<float> re = Simd.Load(data, i), im = Simd.Load(data, i + lanes);
                Vector<float> otherRe = Simd.Load(other.Data, i), otherIm = Simd.Load(other.Data, i + lanes);
                ((re * otherRe) + (im * otherIm)).CopyTo(data, i);
                ((re * otherIm) - (im * otherRe)).CopyTo(data, i + lanes);
            }
        }
    }

    private static float[] TwiddlesFor(int length)
    {
        float[] table = new float[Math.Max(2, length)];
        for (int i = 0; i < length / 2; i++)
        {
            table[2 * i] = (float)Math.Cos(Scalar.Turn * i / length);
            table[(2 * i) + 1] = (float)Math.Sin(Scalar.Turn * i / length);
        }

        return table;
    }

    private unsafe void Butterflies(Vector<float>* first, int count, int half, float cosine, float sine)
    {
        Vector<float> cos = new(cosine), sin = new(sine);
        for (int row = 0; row < rows; row += 2 * half)
        {
            Vector<float>* a = first + (2 * count * row), b = a + (2 * count * half);
            for (int i = 0; i < count; i++)
            {
                Vector<float> re = (b[i] * cos) - (b[i + count] * sin), im = (b[i] * sin) + (b[i + count] * cos);
                Vector<float> aRe = a[i], aIm = a[i + count];
                a[i] = aRe + re;
                a[i + count] = aIm + im;
                b[i] = aRe - re;
                b[i + count] = aIm - im;
            }
        }
    }

    private unsafe void ReverseBits(Vector<float>* first, int perRow)
    {
        for (int row = 1, reversed = 0; row < rows; row++)
        {
            int bit = rows / 2;
            for (; (reversed & bit) != 0; bit /= 2)
            {
                reversed ^= bit;
            }

            reversed ^= bit;
            Vector<float>* a = first + (row * perRow), b = first + (reversed * perRow);
            for (int i = 0; row < reversed && i < perRow; i++)
            {
                (a[i], b[i]) = (b[i], a[i]);
            }
        }
    }
}
