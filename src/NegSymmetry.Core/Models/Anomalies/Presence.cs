using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// What good parts always show near each place, such as a leg that bends another way each time: the lightest, the darkest and
/// the most coloured thing there (max-pooling). Only a shortfall counts. The other maps ask whether what is seen is known, and
/// this one asks whether what is known is seen.
/// </summary>
/// <param name="Means">The mean of each extreme in each cell.</param>
/// <param name="Gains">The inverse of its standard deviation.</param>
internal sealed record Presence(PixelPlane[] Means, PixelPlane[] Gains)
{
    /// <summary>The reach of the neighbourhood, in cells.</summary>
    private const int Reach = 4;

    /// <summary>The blur of the map, in cells.</summary>
    private const double MapBlur = 6;

    /// <summary>The features that are pooled, each upwards and then downwards: both shades, and the two fine hues.</summary>
    private static readonly int[] Pooled = [0, 1, 2, 4];

    public static int Count => 2 * Pooled.Length;

    /// <summary>The least standard deviation of an extreme, by its number.</summary>
    public static float FloorOf(int extreme) => Features.Floors[Pooled[extreme / 2]];

    public static PixelPlane ExtremeOf(Sample sample, Cells cells, int extreme)
    {
        PixelPlane values = cells.FeatureOf(sample.Features, Pooled[extreme / 2]);
        values.Rescale(0, extreme % 2 == 0 ? 1 : -1);
        return cells.Dilated(values, Reach);
    }

    public AnomalyMap Compare(Sample sample, Cells cells, float[] weights)
    {
        PixelPlane squares = cells.Blank();
        for (int extreme = 0; extreme < Count; extreme++)
        {
            PixelPlane own = ExtremeOf(sample, cells, extreme);
            for (int cell = 0; cell < cells.Count; cell++)
            {
                float shortfall = Math.Max(0, Means[extreme].Data[cell] - own.Data[cell]) * Gains[extreme].Data[cell];
                squares.Data[cell] += weights[cell] * shortfall * shortfall / Count;
            }
        }

        return new AnomalyMap(MapKind.Missing, cells.Blurred(squares, MapBlur));
    }
}
