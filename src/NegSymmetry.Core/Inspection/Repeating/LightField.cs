using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Lattices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>
/// The uneven light over a pattern: a gain, and an offset for each plane, that turn a reference cell into the cells of each area.
/// They are fitted by regression in each area and then smoothed. An area that its neighbours do not predict is a defect, and is
/// left out.
/// </summary>
internal sealed class LightField(RectifiedImage image, PixelPlane[] reference)
{
    /// <summary>The least side of an area in samples. A stain that is much larger and has no edge passes for light.</summary>
    private const double AreaSide = 48;

    /// <summary>An area is no outlier within these differences of gain and of offset, on the stretched scale.</summary>
    private const double LeastGainOutlier = 0.04, LeastOffsetOutlier = 0.015;

    /// <summary>The gain less 1; the offset of luma; and the two offsets of chroma as one complex number.</summary>
    private readonly NodeField _gain = new(0.8), _luma = new(0.8), _chroma = new(0.8);

    private readonly float[] _means = Array.ConvertAll(reference, plane => Simd.Sum(plane.Data, 0, plane.Length) / plane.Length);

    /// <summary>The size of an area in samples: whole cells.</summary>
    public (int Width, int Height) Area { get; } =
        (Scalar.RoundUp(AreaSide, image.Columns), Scalar.RoundUp(AreaSide, image.Rows));

    /// <summary>Fits each area of a tile, which is made of whole areas and may leave out samples.</summary>
    public void Measure(RectifiedTile tile)
    {
        (double left, double top, double stride) = tile.Weights.Mapping;
        for (int y = 0; y + stride <= tile.Weights.Height * stride; y += Area.Height)
        {
            for (int x = 0; x + stride <= tile.Weights.Width * stride; x += Area.Width)
            {
                MeasureArea(tile, (int)left + x, (int)top + y);
            }
        }
    }

    public void RejectOutliers()
    {
        _gain.RejectOutliers(LeastGainOutlier);
        _luma.RejectOutliers(LeastOffsetOutlier);
        _chroma.RejectOutliers(LeastOffsetOutlier);
    }

    /// <summary>Takes the light out of a tile, in place.</summary>
    [MethodImpl(Simd.Hot)]
    public void Correct(RectifiedTile tile)
    {
        using var scratch = Scratch.Open();
        Window window = tile.Weights.Window;
        PixelPlane gain = Interpolated(window, node => Math.Max(0.3, 1 + _gain[node].Real));
        Func<Node, double>[] offsets = [node => _luma[node].Real, node => _chroma[node].Real, node => _chroma[node].Imaginary];
        for (int plane = 0; plane < reference.Length; plane++)
        {
            (float[] levels, float[] offset, var mean) =
                (tile.Planes[plane].Data, Interpolated(window, offsets[plane]).Data, new Vector<float>(_means[plane]));
            for (int i = 0; i < gain.Length; i += Simd.Width)
            {
                (mean + ((Simd.Load(levels, i) - mean - Simd.Load(offset, i)) / Simd.Load(gain.Data, i))).CopyTo(levels, i);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void MeasureArea(RectifiedTile tile, int left, int top)
    {
        double count = 0, shared = 0, power = 0;
        (double Own, double Ideal)[] means = new (double, double)[3];
        (int tileLeft, int tileTop, int stride) =
            ((int)tile.Weights.Mapping.X, (int)tile.Weights.Mapping.Y, (int)tile.Weights.Mapping.Scale);
        (int firstColumn, int firstRow) = ((left - tileLeft + stride - 1) / stride, (top - tileTop + stride - 1) / stride);
        for (int plane = 0; plane < reference.Length; plane++)
        {
            double n = 1e-9, own = 0, other = 0, products = 0, squares = 0;
            for (int y = firstRow; tileTop + (y * stride) < top + Area.Height; y++)
            {
                ReadOnlySpan<float> levels = tile.Planes[plane].Row(y), weights = tile.Weights.Row(y);
                ReadOnlySpan<float> ideal = reference[plane].Row(Scalar.Wrap(tileTop + (y * stride), image.Rows));
                for (int x = firstColumn, column = tileLeft + (x * stride) - left; column < Area.Width; x++, column += stride)
                {
                    float a = weights[x] * (levels[x] - _means[plane]);
                    float b = weights[x] * (ideal[column % ideal.Length] - _means[plane]);
                    (n, own, other, products, squares) =
                        (n + weights[x], own + a, other + b, products + (a * b), squares + (b * b));
                }
            }

            (count, shared, power) = (n, shared + products - (own * other / n), power + squares - (other * other / n));
            means[plane] = (own / n, other / n);
        }

        double seen = stride * stride * count / Area.Width / Area.Height, gain = Scalar.Clamp(shared / (power + 1e-12), 0, 3);
        if (seen > 0.1)
        {
            var node = new Node(left / Area.Width, top / Area.Height);
            double Offset(int plane) => means[plane].Own - (gain * means[plane].Ideal);
            _gain.Set(node, gain - 1, seen * seen);
            _luma.Set(node, Offset(0), seen * seen);
            _chroma.Set(node, new Complex(Offset(1), Offset(2)), seen * seen);
        }
    }

    /// <summary>A value of the areas at each sample of a tile, by bilinear interpolation between their middles.</summary>
    private PixelPlane Interpolated(Window tile, Func<Node, double> valueAt)
    {
        double x = ((tile.Mapping.X + 0.5) / Area.Width) - 0.5, y = ((tile.Mapping.Y + 0.5) / Area.Height) - 0.5;
        var first = new Node((int)Math.Floor(x), (int)Math.Floor(y));
        var nodes = new PixelPlane((tile.Width / Area.Width) + 3, (tile.Height / Area.Height) + 3, PixelMapping.Identity);
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes.Data[i] = (float)valueAt(first.Moved(i % nodes.Width, i / nodes.Width));
        }

        // What is written past the end of a row is overwritten by the next.
        var values = PixelPlane.Uninitialised(tile);
        for (int row = 0; row < tile.Height; row++)
        {
            Span<float> output = values.Data.AsSpan(row * tile.Width, Scalar.RoundUp(tile.Width, Simd.MaxWidth));
            Bilinear.SampleLine(nodes, x - first.I, y - first.J + (row / (double)Area.Height), 1.0 / Area.Width, 0, output);
        }

        return values;
    }
}
