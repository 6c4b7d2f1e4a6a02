using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace NegSymmetry.Numerics;

/// <summary>
/// A batched radix-4 FFT: many complex signals of one length side by side, so that each SIMD instruction transforms a vector of
/// them. Row i holds sample i of every signal: all real parts, then all imaginary parts.
/// </summary>
/// <param name="data">At least 2 * rows * lanes values, used in place.</param>
/// <param name="rows">The length of a signal, a power of two.</param>
/// <param name="lanes">The number of signals, a multiple of <see cref="Simd.MaxWidth"/>.</param>
internal sealed class ComplexGrid(float[] data, int rows, int lanes)
{
    private static readonly ConcurrentDictionary<int, float[]> Twiddles = new();

    public ComplexGrid(int rows, int lanes)
        : this(Scratch.Zeros(2 * rows * lanes), rows, lanes)
    {
    }

    public float[] Data => data;

    public int Rows => rows;

    public int Lanes => lanes;

    /// <summary>
    /// Where a sample's real part is in <see cref="Data"/>. Its imaginary part is <see cref="Lanes"/> further on.
    /// </summary>
    public int IndexOf(int row, int lane) => (2 * row * lanes) + lane;

    /// <summary>The discrete Fourier transform of every signal, in place. Neither direction is scaled.</summary>
    [MethodImpl(Simd.Hot)]
    public unsafe void Transform(bool inverse = false)
    {
        float[] twiddles = Twiddles.GetOrAdd(rows, TwiddlesFor);
        int count = lanes / Simd.Width;
        fixed (float* start = data)
        {
            var first = (Vector<float>*)start;
            ReverseBits(first, 2 * count);

            // Two stages at a time halve the passes over memory; an odd stage, which needs no twiddle, goes first.
            int quarter = (rows & 0x55555555) != 0 ? 1 : 2;
            for (Vector<float>* a = first; quarter == 2 && a < first + (2 * count * rows); a += 4 * count)
            {
                for (int i = 0; i < 2 * count; i++)
                {
                    (a[i], a[i + (2 * count)]) = (a[i] + a[i + (2 * count)], a[i] - a[i + (2 * count)]);
                }
            }

            for (; quarter < rows; quarter *= 4)
            {
                for (int k = 0; k < quarter; k++)
                {
                    Butterflies(first + (2 * count * k), count, quarter, twiddles, k * (rows / quarter) / 2, inverse ? 1 : -1);
                }
            }
        }
    }

    /// <summary>The 2-D FFT of a square grid, in place. The spectrum is transposed, and the inverse transposes it back.</summary>
    [MethodImpl(Simd.Hot)]
    public void Transform2D(bool inverse = false)
    {
        Transform(inverse);
        Transpose(0);
        Transpose(lanes);
        Transform(inverse);
    }

    /// <summary>Multiplies the conjugate of each sample by the other grid's: in the frequency domain, a correlation.</summary>
    [MethodImpl(Simd.Hot)]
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

    /// <summary>Transposes the real parts, or with the offset of the imaginary ones those, in blocks of four by four.</summary>
    [MethodImpl(Simd.Hot)]
    private unsafe void Transpose(int offset)
    {
        nint stride = 2 * lanes;
        fixed (float* start = data)
        {
            for (int row = 0; row < rows; row += 4)
            {
                for (int lane = 0; lane <= row; lane += 4)
                {
                    Simd.SwapTransposed(start + offset + IndexOf(row, lane), start + offset + IndexOf(lane, row), stride);
                }
            }
        }
    }

    private static float[] TwiddlesFor(int length)
    {
        float[] table = new float[2 * length];
        for (int i = 0; i < length; i++)
        {
            table[2 * i] = (float)Math.Cos(Scalar.Tau * i / length);
            table[(2 * i) + 1] = (float)Math.Sin(Scalar.Tau * i / length);
        }

        return table;
    }

    /// <summary>
    /// One radix-4 stage. In bit-reversed order the second input takes the doubled twiddle, and the third the plain one.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private unsafe void Butterflies(Vector<float>* first, int count, int quarter, float[] twiddles, int twiddle, float sign)
    {
        Vector<float> cos1 = new(twiddles[twiddle]), cos2 = new(twiddles[2 * twiddle]), cos3 = new(twiddles[3 * twiddle]);
        Vector<float> sin1 = new(sign * twiddles[twiddle + 1]);
        Vector<float> sin2 = new(sign * twiddles[(2 * twiddle) + 1]);
        Vector<float> sin3 = new(sign * twiddles[(3 * twiddle) + 1]);
        nint step = 2 * count * quarter, im = count;
        for (Vector<float>* block = first; block < first + (2 * count * rows); block += 4 * step)
        {
            for (Vector<float>* a = block; a < block + im; a++)
            {
                Vector<float>* b = a + step, c = b + step, d = c + step, ahead = sign < 0 ? b : d, behind = sign < 0 ? d : b;
                Vector<float> bRe = (*b * cos2) - (b[im] * sin2), bIm = (*b * sin2) + (b[im] * cos2);
                Vector<float> cRe = (*c * cos1) - (c[im] * sin1), cIm = (*c * sin1) + (c[im] * cos1);
                Vector<float> dRe = (*d * cos3) - (d[im] * sin3), dIm = (*d * sin3) + (d[im] * cos3);
                Vector<float> evenRe = *a + bRe, evenIm = a[im] + bIm, oddRe = *a - bRe, oddIm = a[im] - bIm;
                Vector<float> sumRe = cRe + dRe, sumIm = cIm + dIm, rotationRe = cIm - dIm, rotationIm = dRe - cRe;
                *a = evenRe + sumRe;
                a[im] = evenIm + sumIm;
                *c = evenRe - sumRe;
                c[im] = evenIm - sumIm;
                *ahead = oddRe + rotationRe;
                ahead[im] = oddIm + rotationIm;
                *behind = oddRe - rotationRe;
                behind[im] = oddIm - rotationIm;
            }
        }
    }

    [MethodImpl(Simd.Hot)]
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
