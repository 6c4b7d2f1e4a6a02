using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// The correlation of the colours of a region with those of their twins: the paper's ρ. It tells a smooth ellipse from a circle,
/// which broad edges do not.
/// </summary>
internal sealed class LevelMatch
{
    private readonly AnalysisImage _image;
    private readonly PixelPlane[] _planes;
    private readonly PointArray _places;
    private readonly float[][] _levels;
    private readonly float[] _means;

    /// <param name="image">The image.</param>
    /// <param name="colours">A window of it on the stretched scale. Every other pixel of it is compared.</param>
    /// <param name="belongs">Says which places belong to the region. Without it, all do.</param>
    public LevelMatch(AnalysisImage image, PixelPlane[] colours, Func<Point, bool>? belongs)
    {
        Window window = colours[0].Window;
        PixelPlane[] smooth = Array.ConvertAll(colours, plane => Blur.Gaussian(plane, 1));
        _means = Array.ConvertAll(smooth, plane => Simd.Sum(plane.Data, 0, plane.Length) / plane.Length);
        (_image, _planes) = (image, image.WithMaskAsNaN(smooth, reach: 2 * window.Mapping.Scale));
        IEnumerable<Point> grid =
            from row in Enumerable.Range(0, window.Height / 2)
            from column in Enumerable.Range(0, window.Width / 2)
            select window.Mapping.ToImage((2 * column) + 0.5, (2 * row) + 0.5);
        _places = PointArray.From([.. belongs is null ? grid : grid.Where(belongs)]);
        _levels = _places.Sample(_planes);
    }

    /// <summary>Under the worst of a group's moves. Places whose twins are masked or beyond the frame are left out.</summary>
    public double Correlation(Group group, Pose pose)
    {
        using var scratch = Scratch.Open();
        PointArray onPart = _places.ToPart(pose);
        return Move.GeneratorsToTest(group)
            .Select(move => CorrelationWith(onPart.Moved(move).ToImage(pose))).DefaultIfEmpty().Min();
    }

    [MethodImpl(Simd.Hot)]
    private double CorrelationWith(PointArray twins)
    {
        float[][] others = twins.Sample(_planes);
        float[] isInFrame = _image.AreInFrame(twins, margin: 0);
        Array.Clear(isInFrame, twins.Count, Simd.MaxWidth);
        Vector<float> shared = Vector<float>.Zero, power = new(1e-12f);
        for (int plane = 0; plane < _planes.Length; plane++)
        {
            var mean = new Vector<float>(_means[plane]);
            for (int i = 0; i < twins.Count; i += Simd.Width)
            {
                Vector<float> own = Simd.Load(_levels[plane], i) - mean, other = Simd.Load(others[plane], i) - mean;
                Vector<float> product = own * other * Simd.Load(isInFrame, i);
                Vector<int> isObserved = Vector.Equals(product, product);
                Vector<float> squares = ((own * own) + (other * other)) * Simd.Load(isInFrame, i);
                shared += Vector.ConditionalSelect(isObserved, product, Vector<float>.Zero);
                power += Vector.ConditionalSelect(isObserved, squares, Vector<float>.Zero);
            }
        }

        return Math.Max(0, 2 * Simd.Sum(shared) / Simd.Sum(power));
    }
}
