using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// The edgels of a window, each with the steps in colour between a few points along its normal. Moving those points and reading
/// the steps again describes its twin. Each array has one run of <see cref="Stride"/> values for each point or step.
/// </summary>
internal sealed class EdgeProfiles
{
    /// <summary>The blur, and the length of a normal, in working pixels.</summary>
    private const double BlurSigma = 1.2, NormalLength = 1.5;

    private readonly PixelPlane[] _planes;
    private readonly PixelPlane? _mask;
    private readonly double[] _offsets;
    private readonly Func<Point, bool>? _counts;

    /// <param name="image">The image.</param>
    /// <param name="colours">A window of it on the stretched scale.</param>
    /// <param name="offsets">Where the points lie, in normals.</param>
    /// <param name="belongs">Says which places belong to the object. Without it, all do.</param>
    public EdgeProfiles(AnalysisImage image, PixelPlane[] colours, double[] offsets, Func<Point, bool>? belongs)
    {
        (_planes, _offsets) = (Array.ConvertAll(colours, plane => Blur.Gaussian(plane, BlurSigma)), offsets);
        Support = ((offsets.Max() * NormalLength) + BlurSigma) * Scale;
        _mask = image.ReadMask(_planes[0].Window, Support);
        bool IsUnmasked(Point point) => Bilinear.Sample(_mask!, point) < 0.5 && belongs?.Invoke(point) != false;
        _counts = _mask is null ? belongs : IsUnmasked;
        Edgels = Edgel.FindAll(_planes, NormalLength, image.QuantisationStep, _counts);
        Gradients = Array.ConvertAll(Edgels, edgel => edgel.Gradient);
        Positions = PointArray.From(Array.ConvertAll(Edgels, edgel => edgel.Position));
        Points = PointsAt(0);
        Steps = StepsBetween(Points);
    }

    public Edgel[] Edgels { get; }

    /// <summary>The number of edgels, which is the length of the edges in working pixels.</summary>
    public int Count => Edgels.Length;

    public int Stride => (Count + Simd.MaxWidth - 1) / Simd.MaxWidth * Simd.MaxWidth;

    /// <summary>The usual weight of each edgel.</summary>
    public float[] Gradients { get; }

    public PointArray Positions { get; }

    public PointArray Points { get; }

    /// <summary>For each plane.</summary>
    public float[][] Steps { get; }

    /// <summary>Image pixels per working pixel.</summary>
    public double Scale => _planes[0].Mapping.Scale;

    /// <summary>How far from an edgel its steps are read, in the image's pixels.</summary>
    public double Support { get; }

    /// <inheritdoc cref="Gradient.Centroid"/>
    public Point Centroid() => Gradient.Centroid(_planes, _counts, isNoisy: true);

    /// <summary>The points of each edgel, slid along its edge by so many working pixels.</summary>
    [MethodImpl(Simd.Hot)]
    public PointArray PointsAt(double slide)
    {
        var points = new PointArray(_offsets.Length * Stride);
        for (int point = 0; point < _offsets.Length; point++)
        {
            var inNormals = new Complex(_offsets[point], slide / NormalLength);
            for (int i = 0; i < Stride; i++)
            {
                points[(point * Stride) + i] = i < Count ? Edgels[i].Position.Moved(Edgels[i].Normal * inNormals) : default;
            }
        }

        return points;
    }

    /// <summary>In each plane, the change from each point to the next.</summary>
    public float[][] StepsBetween(PointArray points)
    {
        float[][] steps = points.Sample(_planes);
        foreach (float[] levels in steps)
        {
            Simd.AddScaled(levels.AsSpan(Stride), -1, levels.AsSpan(0, points.Count - Stride));
        }

        return steps;
    }

    /// <summary>
    /// The squared sizes of the edgels' own steps and of others, and their dot product, for a vector of edgels.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<float> Own, Vector<float> Other, Vector<float> Shared) Products(float[][] others, int first)
    {
        Vector<float> own = new(1e-15f), other = own, shared = Vector<float>.Zero;
        for (int plane = 0, stride = Stride, end = (_offsets.Length - 1) * stride; plane < others.Length; plane++)
        {
            for (int i = first; i < end; i += stride)
            {
                Vector<float> a = Simd.Load(Steps[plane], i), b = Simd.Load(others[plane], i);
                (own, other, shared) = (own + (a * a), other + (b * b), shared + (a * b));
            }
        }

        return (own, other, shared);
    }

    /// <summary>For each of some places, 1 if it is clear of the image's mask, and else 0.</summary>
    public float[] AreUnmasked(PointArray places)
    {
        float[] areUnmasked = _mask is null ? Scratch.Zeros(places.Count) : places.Sample([_mask])[0];
        for (int i = 0; i < places.Count; i++)
        {
            areUnmasked[i] = areUnmasked[i] < 0.5f ? 1 : 0;
        }

        return areUnmasked;
    }
}
