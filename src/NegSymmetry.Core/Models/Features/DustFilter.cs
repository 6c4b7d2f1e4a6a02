using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// Removes dust from the background with a sparse 3 x 3 median filter. A bent tab or a blocked bore is larger, and stays.
/// </summary>
internal static class DustFilter
{
    /// <summary>The largest speck that is removed, as a fraction of the radius.</summary>
    private const double Size = 0.013;

    /// <summary>Replaces each pixel of the background by the median of nine around it, in place.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Apply(Patch patch, Design design)
    {
        using var scratch = Scratch.Open();
        PixelPlane swept = patch.Brightness, original = swept.Copy();
        int step =
            Math.Max(1, (int)Math.Round(Size * design.Cells.RelativeSize * patch.Radius)), margin = step * (swept.Width + 1);
        for (int i = margin; i < swept.Length - margin - Simd.Width; i += Simd.Width)
        {
            Vector<float> kept = Simd.Load(design.NearPart.Data, i);
            if (kept == Vector<float>.One)
            {
                continue;
            }

            // The median of nine is that of the highest low, the middle middle and the lowest high of three sorted rows.
            var (a, b, c) = (RowAt(i - (step * swept.Width)), RowAt(i), RowAt(i + (step * swept.Width)));
            Vector<float> low = Simd.Max(a.Low, Simd.Max(b.Low, c.Low)), high = Simd.Min(a.High, Simd.Min(b.High, c.High));
            Vector<float> median = Sorted(low, Sorted(a.Middle, b.Middle, c.Middle).Middle, high).Middle;
            (median + (kept * (Simd.Load(original.Data, i) - median))).CopyTo(swept.Data, i);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        (Vector<float> Low, Vector<float> Middle, Vector<float> High) RowAt(int i) =>
            Sorted(Simd.Load(original.Data, i - step), Simd.Load(original.Data, i), Simd.Load(original.Data, i + step));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<float> Low, Vector<float> Middle, Vector<float> High) Sorted(
        Vector<float> a, Vector<float> b, Vector<float> c)
    {
        Vector<float> low = Simd.Min(a, b), high = Simd.Max(a, b);
        return (Simd.Min(low, c), Simd.Max(low, Simd.Min(high, c)), Simd.Max(high, c));
    }
}
