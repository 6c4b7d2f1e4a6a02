using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>The statistics of good parts, and the anomaly maps of a part against them.</summary>
/// <param name="Gaussians">The statistics of the same cell.</param>
/// <param name="Bank">The cells from anywhere on good parts; null if too few were seen.</param>
/// <param name="Judged">1 for each cell that counts, and 0 for each that is masked.</param>
/// <param name="Matte">1 for each cell on or beside the usual part, and 0 for each that shows the background.</param>
internal sealed record CellReference(CellGaussians Gaussians, MemoryBank? Bank, float[] Judged, float[] Matte)
{
    /// <summary>The blurs, in cells. Large places are the same fraction of a round part however fine its cells are.</summary>
    private const double SmallBlur = 0.7, LargeBlur = 2.5, FinishBlur = 4, UnseenBlur = 1;

    /// <summary>The depth from which a cell is on the blob.</summary>
    private const float OnBlob = 0.35f;

    /// <summary>The weight of small spots and lines on the background, where they are fibres or marks on the belt.</summary>
    private const float SmallOnBackground = 0.02f;

    /// <summary>The fraction of a band's mean residual that is taken as the finish of that part. Twins have one finish.</summary>
    public float FinishFraction { get; init; } = 0.6f;

    /// <summary>What is always near each place; null for a round part, or if too few were seen.</summary>
    public MissingDetail? MissingDetail { get; init; }

    public Cells Cells => Gaussians.Cells;

    /// <summary>The cells that the memory bank holds and looks up: those that are judged, and are on the part. At the border half
    /// of a
    /// cell's surroundings are mirrored, so that it is unlike all others.</summary>
    public float[] BankWeights(FeatureSample sample)
    {
        bool IsOnPart(int cell) => Matte[cell] > 0.5 && sample.Footprint?.Depth[cell] is not < OnBlob;
        return [.. Enumerable.Range(0, Cells.Count).Select(cell => IsOnPart(cell) && !Cells.IsAtBorder(cell) ? Judged[cell] : 0)];
    }

    public List<AnomalyMap> Compare(FeatureSample sample)
    {
        PixelPlane small = Cells.NewPlane(), large = Cells.NewPlane(), lines = Cells.NewPlane(), finish = Cells.NewPlane();
        PixelPlane luma = Cells.NewPlane(), chroma = Cells.NewPlane();
        PixelPlane judged = Cells.NewPlane(), bands = new(Cells.Columns, 1, PixelMapping.Identity);
        Judged.AsSpan(0, judged.Length).CopyTo(judged.Values);
        if (sample.Footprint is Footprint footprint)
        {
            Weigh(judged, footprint.Support, 0);
        }

        double largeBlur = LargeBlur * (Cells is PolarCells ? Cells.Columns / (double)PolarCells.TypicalRings : 1);
        using (Scratch.Open())
        {
            PixelPlane[] residuals = Gaussians.Residuals(sample);
            for (int feature = 0; feature < Features.Count; feature++)
            {
                using var scratch = Scratch.Open();
                PixelPlane residual = residuals[feature];
                Weigh(residual, judged.Data, 0);

                // Good parts differ from each other in the finish of whole bands, so that is judged apart.
                PixelPlane means = Cells.BandMeans(residual);
                AddSquares(Blur.Gaussian(means, FinishBlur), bands);
                for (int row = 0; row < Cells.Rows; row++)
                {
                    Simd.AddScaled(means.Values, -FinishFraction, residual.Row(row));
                }

                Weigh(residual, judged.Data, 0);

                AddSquares(residual, small);
                if (feature >= Features.Count - Features.LineCount)
                {
                    AddSquares(Cells.Blurred(residual, SmallBlur), lines, onlyPositive: true);
                }

                // Noise cancels out when residuals are averaged with their signs, and a faint stain does not.
                PixelPlane broad = Cells.Blurred(residual, largeBlur);
                AddSquares(broad, large);
                if (feature < Features.LevelCount)
                {
                    AddSquares(broad, feature < Features.LumaCount ? luma : chroma);
                }
            }
        }

        Weigh(small, Matte, SmallOnBackground);
        Weigh(lines, Matte, SmallOnBackground);

        for (int row = 0; row < Cells.Rows; row++)
        {
            bands.Values.CopyTo(finish.Row(row));
        }

        // Any one band varies much from part to part, so the bands are judged by their mean. The worst of them shows where.
        finish.Rescale(0, (float)(Cells.MeanOf(finish) / Math.Max(1e-20, finish.Range().High)));
        return
        [
            new(MapKind.SmallPlaces, Cells.Blurred(small, SmallBlur)),
            new(MapKind.LargePlaces, large),
            new(MapKind.Lines, lines),
            new(MapKind.Finish, finish),
            new(MapKind.UnseenTexture, BankDistances(sample)),
            new(MapKind.Luma, luma),
            new(MapKind.Chroma, chroma),
            .. MissingDetail is null ? [] : new[] { MissingDetail.Compare(sample, Cells, judged.Data) },
        ];
    }

    /// <summary>Multiplies each cell by 1 where its weight is 1, and by the least where it is 0.</summary>
    private static void Weigh(PixelPlane values, float[] weights, float min)
    {
        for (int i = 0; i < values.Length; i += Simd.Width)
        {
            Vector<float> weight = new Vector<float>(min) + ((1 - min) * Simd.Load(weights, i));
            (weight * Simd.Load(values.Data, i)).CopyTo(values.Data, i);
        }
    }

    private static void AddSquares(PixelPlane values, PixelPlane sums, bool onlyPositive = false)
    {
        var min = new Vector<float>(onlyPositive ? 0 : float.MinValue);
        for (int i = 0; i < sums.Length; i += Simd.Width)
        {
            Vector<float> value = Simd.Max(Simd.Load(values.Data, i), min);
            (Simd.Load(sums.Data, i) + (value * value * (1f / Features.Count))).CopyTo(sums.Data, i);
        }
    }

    /// <summary>
    /// Even a good cell lies some way from the nearest of few entries. The square sets that well below the limit.
    /// </summary>
    private PixelPlane BankDistances(FeatureSample sample)
    {
        PixelPlane distances = Cells.NewPlane();
        Bank?.Measure(sample, BankWeights(sample), distances);
        distances = Cells.Blurred(distances, UnseenBlur);
        Weigh(distances, distances.Data, 0);
        return distances;
    }
}
