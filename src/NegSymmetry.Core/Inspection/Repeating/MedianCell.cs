using System.Numerics;
using NegSymmetry.Lattices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Twins;

namespace NegSymmetry.Inspection;

/// <summary>
/// The median of some cells at full resolution, and how much each place varies among them. It lives in scratch memory.
/// </summary>
internal sealed class MedianCell
{
    /// <summary>The variance of a normal distribution over the median of its squares.</summary>
    private const float VariancePerMedianSquare = 2.2f;

    /// <summary>No place varies less than this fraction of the mean variance, since few cells give a noisy estimate.</summary>
    private const float PooledFraction = 0.3f;

    /// <summary>An edge may be out of place by this many pixels, as one standard deviation.</summary>
    private const float EdgeSlack = 0.2f;

    /// <summary>Nor does any place vary by less than this fraction of the cell's contrast.</summary>
    private const float ContrastFraction = 0.015f;

    private readonly List<PixelPlane[]> _cells = [];
    private readonly TwinReducer _reducer;

    /// <param name="image">The image.</param>
    /// <param name="cells">Cells that are at least partly in view.</param>
    /// <param name="light">Is taken out of each, if it is known.</param>
    public MedianCell(RectifiedImage image, IEnumerable<Node> cells, LightField? light)
    {
        RectifiedTile? Read(Node cell) => image.Read(cell.I * image.Columns, cell.J * image.Rows, image.Columns, image.Rows);
        foreach (RectifiedTile tile in cells.Select(Read).OfType<RectifiedTile>())
        {
            light?.Correct(tile);
            tile.Weights.Rescale(zero: 1, gain: -1);
            _cells.Add(Array.ConvertAll(tile.Planes, plane => ImageMask.AsNaN(plane, tile.Weights)));
        }

        _reducer = new TwinReducer(_cells.Count, Statistic.Median);
        Planes = [.. _cells[0].Select((_, plane) => Median(plane))];
    }

    public PixelPlane[] Planes { get; }

    /// <summary>For each plane, 1 over the standard deviation of each place.</summary>
    /// <param name="quantisationStep">The step between two stored levels, which is the least deviation.</param>
    public PixelPlane[] Precisions(float quantisationStep)
    {
        float contrast = Planes.Max(plane => plane.Range().High - plane.Range().Low);
        float floor = (float)(Scalar.Square(ContrastFraction * contrast) + Scalar.Square(quantisationStep / 2) + 1e-12);
        PixelPlane edges = Blur.Gaussian(PixelPlane.SumOfSquares([Gradient.MagnitudeOf(Planes)]), 1);
        return [.. Planes.Select((median, plane) =>
        {
            foreach (PixelPlane own in _cells.Select(cell => cell[plane]))
            {
                Simd.AddScaled(median.Values, -1, own.Values);
                PixelPlane.SumOfSquares([own]).Values.CopyTo(own.Values);
            }

            PixelPlane precision = Blur.Gaussian(Median(plane), 1);
            float pooled = PooledFraction * Simd.Sum(precision.Data, 0, precision.Length) / precision.Length;
            for (int i = 0; i < precision.Length; i += Simd.Width)
            {
                Vector<float> measured = VariancePerMedianSquare * (Simd.Load(precision.Data, i) + new Vector<float>(pooled));
                Vector<float> allowed = (EdgeSlack * EdgeSlack * Simd.Load(edges.Data, i)) + new Vector<float>(floor);
                (Vector<float>.One / Vector.SquareRoot(measured + allowed)).CopyTo(precision.Data, i);
            }

            return precision;
        })];
    }

    /// <summary>A place that no cell shows is given 0.</summary>
    private PixelPlane Median(int plane)
    {
        var median = new PixelPlane(_cells[0][0].Width, _cells[0][0].Height, PixelMapping.Identity);
        _reducer.Reduce(
            [.. _cells.Select(cell => new SampleRun(cell[plane].Data, 0))], median.Length, new SampleRun(median.Data, 0));
        for (int i = 0; i < median.Length; i += Simd.Width)
        {
            Vector<float> level = Simd.Load(median.Data, i);
            Vector.ConditionalSelect(Vector.Equals(level, level), level, Vector<float>.Zero).CopyTo(median.Data, i);
        }

        return median;
    }
}
