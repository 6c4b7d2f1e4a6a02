using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Lattices;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>
/// Compares every cell of a pattern with the median cell, a tile at a time and at full resolution. The residual at each place is
/// divided by that place's deviation among the cells, pooled at several scales, and each scale is judged against its own spread
/// over the image.
/// </summary>
internal sealed class CellAnomalies
{
    /// <summary>The samples along a tile's side, and those read around it for the pooling.</summary>
    private const int TileSide = 208, Halo = 14;

    /// <summary>The median is taken of about this many samples, in at least and at most so many cells.</summary>
    private const int MedianSamples = 100_000, MinCells = 11, MaxCells = 63;

    /// <summary>The severity map has at most about this many cells, of at least so many pixels each way.</summary>
    private const double MapCells = 250_000, LeastMapCell = 3;

    /// <summary>
    /// The spread of a scale is a quantile of it over the cells that hold the motif. A signed residual is often near 0,
    /// and so needs a higher one than the median.
    /// </summary>
    private const double SignedQuantile = 0.75, UnsignedQuantile = 0.5;

    /// <summary>The limits hold for this many samples. The largest of more is higher, by the root of their logarithm.</summary>
    private const double UsualSamples = 200_000;

    private static readonly Pooling[] Poolings =
    [
        new("specks", 1, IsSigned: true, LeastSpread: 0.35, Limit: 5.9),
        new("spots", 2.2, IsSigned: true, LeastSpread: 0.25, Limit: 5.5),
        new("stains", 5, IsSigned: true, LeastSpread: 0.12, Limit: 5),
        new("breaks", 2.2, IsSigned: false, LeastSpread: 0.45, Limit: 4.2),
        new("texture", 5, IsSigned: false, LeastSpread: 0.45, Limit: 2.8),
    ];

    private readonly RectifiedImage _image;
    private readonly RegisteredLattice _found;
    private readonly PatternRegion _region;
    private readonly LightField _light;
    private readonly PixelPlane[] _median, _precisions, _peaks;
    private readonly List<float>[] _samples = Array.ConvertAll(Poolings, _ => new List<float>());
    private readonly (double Across, double Down) _motif;
    private double _judged;

    public CellAnomalies(AnalysisImage image, Pattern pattern, PatternRegion region)
    {
        (_image, _found, _region) = (new RectifiedImage(image, pattern), pattern.Registration, region);
        int count = Scalar.Clamp(MedianSamples / (_image.Columns * _image.Rows), MinCells, MaxCells);
        List<Node> central = [.. pattern.Registration.CellsFromMiddle().Take(MinCells)];
        PixelPlane[] reference = new MedianCell(_image, central, light: null).Planes;
        (_light, _motif) = (new LightField(_image, reference), ExtentOfMotif(reference));
        ForEachTile(halo: 0, stride: 2, _light.Measure);
        _light.RejectOutliers();

        // Cells from all over the pattern show how much it varies.
        List<Node> blocks = pattern.Registration.Matched;
        int perBlock = (count + blocks.Count - 1) / blocks.Count, taken = Math.Min(count, blocks.Count);
        IEnumerable<Node> spread = Enumerable.Range(0, taken)
            .SelectMany(i => pattern.Registration.CellsOf(blocks[i * blocks.Count / taken]).Take(perBlock));
        var median = new MedianCell(_image, central.Take(1).Union(spread), _light);
        (_median, _precisions) = (median.Planes, median.Precisions(image.QuantisationStep));
        DebugDump.Write("median-cell", _median[0]);

        double side = Math.Max(LeastMapCell, Math.Sqrt(image.Width * (double)image.Height / MapCells));
        var window = Window.Around(image.Middle, image.Width + side, image.Height + side, side);
        _peaks = Array.ConvertAll(Poolings, _ => new PixelPlane(window.Width, window.Height, window.Mapping));
        ForEachTile(Halo, stride: 1, Compare);
    }

    /// <summary>The number of pixels that were judged.</summary>
    public double JudgedArea => _judged;

    /// <summary>The severity at each place of the frame, and the worst of each scale.</summary>
    /// <param name="cellSize">In pixels. Peaks that are much nearer than this are one defect.</param>
    public (SeverityMap Map, List<Criterion> Criteria) Severities(double cellSize)
    {
        PixelPlane severity = _peaks[0].ZerosLike().Unpooled();
        double forSize = Math.Max(1, Math.Sqrt(Math.Log(_judged + 1) / Math.Log(UsualSamples)));
        List<Criterion> criteria = [];
        for (int k = 0; k < Poolings.Length; k++)
        {
            float[] samples = [.. _samples[k], 0];
            int rank = (int)((Poolings[k].IsSigned ? SignedQuantile : UnsignedQuantile) * samples.Length);
            double spread = Scalar.Length(Math.Sqrt(Quantiles.Select(samples, rank)), Poolings[k].LeastSpread);
            var gain = new Vector<float>((float)(1 / (spread * Poolings[k].Limit * forSize)));
            for (int i = 0; i < severity.Length; i += Simd.Width)
            {
                Simd.Max(Simd.Load(severity.Data, i), gain * Vector.SquareRoot(Simd.Load(_peaks[k].Data, i)))
                    .CopyTo(severity.Data, i);
            }

            criteria.Add(new Criterion(Poolings[k].Name, gain[0] * Math.Sqrt(_peaks[k].Range().High)));
        }

        PixelMapping mapping = severity.Mapping;
        double radius = mapping.Scale * Scalar.Length(severity.Width, severity.Height) / 2;
        var frame = new PartMatch(new Pose(mapping.ToImage((severity.Width - 1) / 2.0, (severity.Height - 1) / 2.0), radius), 0);
        var cells = new SquareCells(severity.Width, severity.Height, mapping.Scale / radius);
        int order = (int)(Scalar.Tau * radius / cellSize);
        return (new SeverityMap(cells, severity, frame, order) { IsLinear = true, PeakReach = mapping.Scale / 2 }, criteria);
    }

    /// <summary>How far from a cell's middle its edges reach along each step, in cells.</summary>
    private static (double Across, double Down) ExtentOfMotif(PixelPlane[] cell)
    {
        const double faint = 0.2, blur = 2;
        PixelPlane edges = Gradient.MagnitudeOf(cell);
        List<PixelRun> runs = [.. RunMasks.ComponentsAbove(edges, (float)(faint * edges.Range().High)).SelectMany(each => each)];
        double Reach(int size, IEnumerable<int> indices) =>
            (indices.Select(i => Math.Abs(i - ((size - 1) / 2.0))).DefaultIfEmpty(size).Max() + blur) / size;
        double across = Reach(edges.Width, runs.SelectMany(run => new[] { run.Left, run.Right }));
        return (across, Reach(edges.Height, runs.Select(run => run.Row)));
    }

    /// <summary>Tiles are made of whole areas of the light field.</summary>
    private void ForEachTile(int halo, int stride, Action<RectifiedTile> visit)
    {
        (int areaWidth, int areaHeight) = _light.Area;
        int width = areaWidth * Math.Max(1, TileSide / areaWidth);
        int height = areaHeight * Math.Max(1, TileSide / areaHeight);
        static int Floor(int samples, int area) => samples - Scalar.Wrap(samples, area);
        (int right, int bottom) = ((_region.Last.I + 1) * _image.Columns, (_region.Last.J + 1) * _image.Rows);
        for (int top = Floor(_region.First.J * _image.Rows, areaHeight); top < bottom; top += height)
        {
            for (int left = Floor(_region.First.I * _image.Columns, areaWidth); left < right; left += width)
            {
                using var scratch = Scratch.Open();
                int columns = Math.Min(width, Scalar.RoundUp(right - left, areaWidth));
                int rows = Math.Min(height, Scalar.RoundUp(bottom - top, areaHeight));
                if (_image.Read(left - halo, top - halo, columns + (2 * halo), rows + (2 * halo), stride) is RectifiedTile tile)
                {
                    ClearOutsideRegion(tile.Weights);
                    visit(tile);
                }
            }
        }
    }

    /// <summary>
    /// A cell on the rim of the region is judged only as far as its motif reaches. Beyond that the plate may end.
    /// </summary>
    private void ClearOutsideRegion(PixelPlane weights)
    {
        if (!_region.IsFinite && _found.Kind != Periodicity.Frieze)
        {
            return;
        }

        bool IsJudged(Complex place)
        {
            Node cell = Node.Nearest(place);
            (double across, double down) = (place.Real - cell.I, place.Imaginary - cell.J);
            return _region.Contains(cell)
                && (Math.Abs(across) <= _motif.Across || _region.Contains(cell.Moved(Math.Sign(across), 0)))
                && (Math.Abs(down) <= _motif.Down || _region.Contains(cell.Moved(0, Math.Sign(down))));
        }

        for (int i = 0; i < weights.Length; i++)
        {
            (double column, double row) = weights.Mapping.ToImage(i % weights.Width, i / weights.Width);
            weights.Data[i] = weights.Data[i] > 0 && IsJudged(_image.PlaceOf(column, row)) ? 1 : 0;
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Compare(RectifiedTile tile)
    {
        _light.Correct(tile);
        Window window = tile.Weights.Window;
        for (int plane = 0; plane < _median.Length; plane++)
        {
            using var scratch = Scratch.Open();
            float[] own = tile.Planes[plane].Data, ideal = _image.Repeated(_median[plane], window).Data;
            float[] precision = _image.Repeated(_precisions[plane], window).Data;
            for (int i = 0; i < tile.Weights.Length; i += Simd.Width)
            {
                ((Simd.Load(own, i) - Simd.Load(ideal, i)) * Simd.Load(precision, i) * Simd.Load(tile.Weights.Data, i))
                    .CopyTo(own, i);
            }
        }

        PixelPlane squares = PixelPlane.SumOfSquares(tile.Planes);
        PixelPlane Pooled(PixelPlane plane, Pooling by) => Blur.Gaussian(plane, by.Sigma, stride: by.Sigma > 4 ? 2 : 1);
        PixelPlane Energy(Pooling by) => by.IsSigned
            ? PixelPlane.SumOfSquares(Array.ConvertAll(tile.Planes, plane => Pooled(plane, by)))
            : Pooled(squares, by);
        Gather(tile, Array.ConvertAll(Poolings, by => Energy(by).Data));
    }

    /// <summary>Every other sample raises the peaks of its cell of the map, and some join the samples of the spread.</summary>
    [MethodImpl(Simd.Hot)]
    private void Gather(RectifiedTile tile, float[][] pooled)
    {
        const int samplingStride = 13;
        (PixelPlane map, PixelPlane weights) = (_peaks[0], tile.Weights);
        float[][] peaks = Array.ConvertAll(_peaks, plane => plane.Data);
        for (int y = Halo, taken = 0; y < weights.Height - Halo; y++)
        {
            for (int i = (y * weights.Width) + Halo + (y % 2); i < ((y + 1) * weights.Width) - Halo; i += 2)
            {
                if (weights.Data[i] == 0)
                {
                    continue;
                }

                (double column, double row) = map.Mapping.ToPlane(tile.Points[i]);
                int at = (Scalar.Clamp(Simd.Truncate((float)row + 0.5f), 0, map.Height - 1) * map.Width)
                    + Scalar.Clamp(Simd.Truncate((float)column + 0.5f), 0, map.Width - 1);
                bool isSampled = taken++ % samplingStride == 0
                    && _found.HoldsMotifAt(_image.PlaceOf(weights.Mapping.X + (i % weights.Width), weights.Mapping.Y + y));
                _judged += 2;
                for (int k = 0; k < pooled.Length; k++)
                {
                    peaks[k][at] = Simd.Max(pooled[k][i], peaks[k][at]);
                    if (isSampled)
                    {
                        _samples[k].Add(pooled[k][i]);
                    }
                }
            }
        }
    }

    /// <summary>One way to pool the normalised residual.</summary>
    /// <param name="Name">Its name in the terms of a verdict.</param>
    /// <param name="Sigma">The width of its Gaussian, in pixels.</param>
    /// <param name="IsSigned">Whether the residual is pooled before it is squared, which finds faint changes of level.</param>
    /// <param name="LeastSpread">The spread of an image with no noise at all.</param>
    /// <param name="Limit">The multiple of the spread that is a deviation of 1.</param>
    private sealed record Pooling(string Name, double Sigma, bool IsSigned, double LeastSpread, double Limit);
}
