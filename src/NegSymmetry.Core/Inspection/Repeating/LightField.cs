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
    private const double LeastGainOutlier = 0.12, LeastOffsetOutlier = 0.04;

    /// <summary>The gain less 1; the offset of luma; and the two offsets of chroma as one complex number.</summary>
    private readonly NodeField _gain = new(0.8), _luma = new(0.8), _chroma = new(0.8);

    private readonly float[] _means = Array.ConvertAll(reference, plane => Simd.Sum(plane.Data, 0, plane.Length) / plane.Length);

    /// <summary>The size of an area in samples: whole cells.</summary>
    public (int Width, int Height) Area { get; } =
        (Scalar.RoundUp(AreaSide, image.Columns), Scalar.RoundUp(AreaSide, image.Rows));

    /// <summary>Fits each area of a tile, which is made of whole areas.</summary>
    [MethodImpl(Simd.Hot)]
    public void Measure(RectifiedTile tile)
    {
        using var scratch = Scratch.Open();
        Window window = tile.Weights.Window;
        PixelPlane[] ideal = Array.ConvertAll(reference, plane => image.Repeated(plane, window));
        for (int top = 0; top < window.Height; top += Area.Height)
        {
            for (int left = 0; left < window.Width; left += Area.Width)
            {
                MeasureArea(tile, ideal, left, top);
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
            (float[] levels, float[] offset, var mean) = (tile.Planes[plane].Data, Interpolated(window, offsets[plane]).Data, new Vector<float>(_means[plane]));
            for (int i = 0; i < gain.Length; i += Simd.Width)
            {
                (mean + ((Simd.Load(levels, i) - mean - Simd.Load(offset, i)) / Simd.Load(gain.Data, i))).CopyTo(levels, i);
            }
        }
    }

    /// <summary>Every other sample of every other row is enough.</summary>
    [MethodImpl(Simd.Hot)]
    private void MeasureArea(RectifiedTile tile, PixelPlane[] ideal, int left, int top)
    {
        double count = 0, shared = 0, power = 0;
        (double Own, double Ideal)[] means = new (double, double)[3];
        for (int plane = 0; plane < reference.Length; plane++)
        {
            (float[] levels, float[] model, float[] weights) = (tile.Planes[plane].Data, ideal[plane].Data, tile.Weights.Data);
            double n = 1e-9, own = 0, other = 0, products = 0, squares = 0;
            for (int y = top; y < top + Area.Height; y += 2)
            {
                for (int i = (y * tile.Weights.Width) + left + (y / 2 % 2), end = (y * tile.Weights.Width) + left + Area.Width; i < end; i += 2)
                {
                    float weight = weights[i], a = weight * (levels[i] - _means[plane]), b = weight * (model[i] - _means[plane]);
                    (n, own, other, products, squares) = (n + weight, own + a, other + b, products + (a * b), squares + (b * b));
                }
            }

            (count, shared, power) = (n, shared + products - (own * other / n), power + squares - (other * other / n));
            means[plane] = (own / n, other / n);
        }

        double seen = 4 * count / Area.Width / Area.Height, gain = Scalar.Clamp(shared / (power + 1e-12), 0, 3);
        if (seen > 0.1)
        {
            (double x, double y, _) = tile.Weights.Mapping;
            Node node = Node.Nearest(new Complex((x + left) / Area.Width, (y + top) / Area.Height));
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
