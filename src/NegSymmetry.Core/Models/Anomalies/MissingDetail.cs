using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// Detects missing detail by max-pooling: the brightest, darkest and most coloured values near each cell, compared one-sidedly
/// with those of good parts. It catches a lost leg that bends another way each time, which the other maps cannot.
/// </summary>
/// <param name="Means">The mean of each extreme in each cell.</param>
/// <param name="Gains">The inverse of its standard deviation.</param>
internal sealed record MissingDetail(PixelPlane[] Means, PixelPlane[] Gains)
{
    /// <summary>The reach of the neighbourhood, in cells.</summary>
    private const int Reach = 4;

    /// <summary>The blur of the map, in cells.</summary>
    private const double MapBlur = 6;

    /// <summary>
    /// The features that are pooled, each by its maximum and then its minimum: both lumas, and the two fine chromas.
    /// </summary>
    private static readonly int[] Pooled = [0, 1, 2, 4];

    public static int Count => 2 * Pooled.Length;

    /// <summary>The least standard deviation of an extreme, by its number.</summary>
    public static float FloorOf(int extreme) => Features.Floors[Pooled[extreme / 2]];

    public static PixelPlane ExtremeOf(FeatureSample sample, Cells cells, int extreme)
    {
        PixelPlane values = cells.FeatureOf(sample.Features, Pooled[extreme / 2]);
        values.Rescale(0, extreme % 2 == 0 ? 1 : -1);
        return cells.Dilated(values, Reach);
    }

    public AnomalyMap Compare(FeatureSample sample, Cells cells, float[] weights)
    {
        PixelPlane squares = cells.NewPlane();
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
