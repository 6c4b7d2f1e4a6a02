using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>Dust on the belt is no defect, but a bent tab or a blocked bore is. What tells them apart is their size.</summary>
internal static class Dust
{
    /// <summary>The largest speck that is swept away, as a share of the radius.</summary>
    private const double Size = 0.013;

    /// <summary>Replaces each pixel of the background by the median of nine around it, in place.</summary>
    /// <param name="patch">The part.</param>
    /// <param name="nearPart">1 on and beside the part, and 0 on the background.</param>
    [MethodImpl(Simd.Hot)]
    public static void Sweep(Patch patch, PixelPlane nearPart)
    {
        using var scratch = Scratch.Open();
        PixelPlane swept = patch.Brightness, original = swept.Blank();
        swept.Values.CopyTo(original.Values);
        int step = Math.Max(1, (int)Math.Round(Size * patch.Radius)), margin = step * (swept.Width + 1);
        var values = new Vector<float>[9];
        (int Low, int High)[] network = SortingNetwork.For(values.Length);
        for (int i = margin; i < swept.Length - margin - Simd.Width; i += Simd.Width)
        {
            Vector<float> kept = Simd.Load(nearPart.Data, i);
            if (kept == Vector<float>.One)
            {
                continue;
            }

            for (int n = 0; n < values.Length; n++)
            {
                values[n] = Simd.Load(original.Data, i - margin + (step * ((n / 3 * swept.Width) + (n % 3))));
            }

            Vector<float> median = SortingNetwork.Median(values, network);
            (median + (kept * (Simd.Load(original.Data, i) - median))).CopyTo(swept.Data, i);
        }
    }
}
