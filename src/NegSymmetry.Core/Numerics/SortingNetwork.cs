using System.Numerics;
using System.Runtime.CompilerServices;

namespace NegSymmetry.Numerics;

/// <summary>
/// Batcher's merge-exchange sorting network. Its comparisons are fixed, so each SIMD lane is sorted independently.
/// </summary>
internal static class SortingNetwork
{
    public static (int Low, int High)[] Build(int count)
    {
        var pairs = new List<(int, int)>();
        int top = Scalar.PowerOfTwoAtLeast(count) / 2;
        for (int bit = top; bit > 0; bit /= 2)
        {
            for (int merge = top, side = 0, gap = bit; gap > 0; gap = merge - bit, merge /= 2, side = bit)
            {
                for (int i = 0; i + gap < count; i++)
                {
                    if ((i & bit) == side)
                    {
                        pairs.Add((i, i + gap));
                    }
                }
            }
        }

        return [.. pairs];
    }

    /// <summary>The median of each lane. The values are left sorted.</summary>
    public static Vector<float> Median(Vector<float>[] values, (int Low, int High)[] network)
    {
        Sort(values, network);
        return (values[(values.Length - 1) / 2] + values[values.Length / 2]) * new Vector<float>(0.5f);
    }

    [MethodImpl(Simd.Hot)]
    public static void Sort(Vector<float>[] values, (int Low, int High)[] network)
    {
        foreach ((int low, int high) in network)
        {
            Vector<float> a = values[low], b = values[high];
            (values[low], values[high]) = (Simd.Min(a, b), Simd.Max(a, b));
        }
    }
}
