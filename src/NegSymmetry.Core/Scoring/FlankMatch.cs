using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Scoring;

/// <summary>
/// Matches edgels with their twins by the steps in colour on their two flanks. The step across a whole edge hardly changes under
/// a small shift, but those on its flanks do, so the match peaks sharply where twins coincide.
/// </summary>
internal sealed class FlankMatch
{
    /// <summary>Bilinear sampling alone lowers a similarity to about this.</summary>
    private const float Exact = 0.995f;

    private readonly AnalysisImage _image;
    private readonly EdgeProfiles _edges;
    private readonly float[] _weights;
    private readonly float _contrastRatio;

    /// <param name="image">The image.</param>
    /// <param name="colours">A window of it on the stretched scale.</param>
    /// <param name="belongs">Says which places count.</param>
    /// <param name="contrastRatio">
    /// A twin may have up to this multiple of an edge's contrast, as light from one side gives.
    /// </param>
    public FlankMatch(AnalysisImage image, PixelPlane[] colours, Func<Point, bool> belongs, float contrastRatio)
    {
        (_image, _edges, _contrastRatio) = (image, new EdgeProfiles(image, colours, [2, 0, -2], belongs), contrastRatio);
        _weights = image.AreObserved(_edges.Positions, _edges.Support);
        for (int i = 0; i < _edges.Stride; i++)
        {
            _weights[i] = i < _edges.Count ? _weights[i] * _edges.Gradients[i] : 0;
        }

        IsEmpty = Simd.Sum(_weights, 0, _edges.Count) == 0;
    }

    public bool IsEmpty { get; }

    /// <inheritdoc cref="EdgeProfiles.Scale"/>
    public double Scale => _edges.Scale;

    /// <summary>
    /// The fraction of the edgels that match under a group, for the worst of its moves. An edgel is left out if its twin is
    /// masked, or is beyond the frame both at this pose and at a centred one, as a corner's is under a rotation. Null if all are.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public double? MatchedFraction(Group group, Pose pose, Pose centred)
    {
        using var scratch = Scratch.Open();
        PointArray points = _edges.Points.ToPart(pose), positions = _edges.Positions.ToPart(pose);
        PointArray fromCentre = _edges.Positions.ToPart(centred);
        double? worst = null;
        foreach (Move move in Move.GeneratorsToTest(group))
        {
            PointArray twins = positions.Moved(move).ToImage(pose);
            float[][] steps = _edges.StepsBetween(points.Moved(move).ToImage(pose));
            float[] isObserved = _image.AreObserved(twins, margin: -1), isInView = _image.AreObserved(twins, _edges.Support);
            float[] isInViewIfCentred = _image.AreObserved(fromCentre.Moved(move).ToImage(centred), _edges.Support);
            float[] isUnmasked = _edges.AreUnmasked(twins);
            Vector<float> matched = Vector<float>.Zero, total = Vector<float>.Zero;
            for (int i = 0; i < _edges.Count; i += Simd.Width)
            {
                Vector<float> hasTwin = Simd.Max(Simd.Load(isInView, i), Simd.Load(isInViewIfCentred, i));
                Vector<float> weight = Simd.Load(_weights, i) * hasTwin * Simd.Load(isUnmasked, i);
                matched += weight * Simd.Load(isObserved, i) * Similarity(steps, i);
                total += weight;
            }

            worst = Simd.Sum(total) > 0 ? Math.Min(worst ?? 1, Simd.Sum(matched) / Simd.Sum(total)) : worst;
        }

        return worst;
    }

    /// <summary>The square of 2a·b / (|a|² + |b|²), once b is scaled as near to the size of a as the ratio allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Similarity(float[][] steps, int first)
    {
        (Vector<float> own, Vector<float> other, Vector<float> shared) = _edges.Products(steps, first);
        Vector<float> gain = Simd.Max(Vector.SquareRoot(own / other), new Vector<float>(1 / _contrastRatio));
        gain = Simd.Min(gain, new Vector<float>(_contrastRatio));
        Vector<float> agreement = 2 * gain * Simd.Max(shared, Vector<float>.Zero) / (own + (gain * gain * other));
        return Simd.Min(agreement * agreement * (1 / Exact), Vector<float>.One);
    }
}
