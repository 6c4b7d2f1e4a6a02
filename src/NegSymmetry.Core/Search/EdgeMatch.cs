using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// Matches the colour edgels in a window with their rotated and reflected twins, by the step in colour across each. Results live
/// in the caller's scratch memory.
/// </summary>
internal sealed class EdgeMatch
{
    /// <summary>An edge is straight if it is the same this many working pixels ahead and behind.</summary>
    private const double Along = 8;

    /// <summary>The weight of a straight edge, where that of a corner is 1.</summary>
    private const float StraightWeight = 0.03f;

    /// <summary>Shading changes the size of a step by up to this factor.</summary>
    private const float ShadingRatio = 2;

    private readonly AnalysisImage _image;
    private readonly EdgeProfiles _edges;
    private double? _chance;

    /// <param name="image">The image.</param>
    /// <param name="colours">A window of it on the stretched scale.</param>
    /// <param name="belongs">Says which places belong to the object. Without it, all do.</param>
    public EdgeMatch(AnalysisImage image, PixelPlane[] colours, Func<Point, bool>? belongs = null) =>
        (_image, _edges) = (image, new EdgeProfiles(image, colours, [1, -1], belongs));

    /// <inheritdoc cref="EdgeProfiles.Count"/>
    public int Length => _edges.Count;

    /// <inheritdoc cref="EdgeProfiles.Gradients"/>
    public float[] Gradients => _edges.Gradients;

    /// <inheritdoc cref="Gradient.Centroid"/>
    public Point Centroid() => _edges.Centroid();

    /// <summary>
    /// Weights in which only corners and ends count. A straight edge, a line of text and a box match in many ways.
    /// </summary>
    public float[] CornerWeights()
    {
        using var scratch = Scratch.Open();
        float[] ahead = SimilaritiesAt(_edges.PointsAt(Along)).Signed, behind = SimilaritiesAt(_edges.PointsAt(-Along)).Signed;
        return [.. Gradients.Select((gradient, i) => gradient * (StraightWeight + 1 - Math.Min(ahead[i], behind[i])))];
    }

    /// <summary>Weights times a Gaussian about a point, which falls to 1/e at a distance.</summary>
    [MethodImpl(Simd.Hot)]
    public float[] WeightedNear(Point centre, double distance, float[] weights)
    {
        float[] near = new float[Length];
        for (int i = 0; i < near.Length; i++)
        {
            near[i] = weights[i] * (float)Math.Exp(-Scalar.Square(_edges.Edgels[i].Position.DistanceTo(centre) / distance));
        }

        return near;
    }

    /// <summary>The fraction of the edgels that match under a group, for the worst of its moves.</summary>
    /// <param name="group">The group.</param>
    /// <param name="pose">Its centre and view.</param>
    /// <param name="reaches">Says where it is claimed. Edgels elsewhere count as unmatched.</param>
    public double MatchedFraction(Group group, Pose pose, Func<Point, bool> reaches)
    {
        float[] claimed = Array.ConvertAll(_edges.Edgels, edgel => reaches(edgel.Position) ? edgel.Gradient : 0);
        return Match(group, pose).Signed(claimed) * claimed.Sum() / (1e-20 + Gradients.Sum());
    }

    public EdgeSimilarities Match(Group group, Pose pose)
    {
        PointArray points = _edges.Points.ToPart(pose), positions = _edges.Positions.ToPart(pose);
        return new(Move.GeneratorsToTest(group).ConvertAll(move =>
            Match(points.Moved(move).ToImage(pose), positions.Moved(move).ToImage(pose))));
    }

    /// <summary>An unsigned match on a scale from chance to 1. In a busy image most places have some edge.</summary>
    public double BeyondChance(double unsigned) => Math.Max(0, (unsigned - (_chance ??= Chance())) / (1 - _chance.Value));

    /// <summary>The unsigned match under two arbitrary moves.</summary>
    private double Chance()
    {
        using var scratch = Scratch.Open();
        var pose = new Pose(Centroid(), 1);
        PointArray points = _edges.Points.ToPart(pose);
        double Under(double angle)
        {
            Move move = Move.Rotation(angle) with { Translation = Complex.FromPolarCoordinates(7 * _edges.Scale, 3 * angle) };
            return Simd.Dot(Gradients, SimilaritiesAt(points.Moved(move).ToImage(pose)).Unsigned) / (Gradients.Sum() + 1e-20);
        }

        return Math.Min(0.9, (Under(0.7) + Under(2.3)) / 2);
    }

    /// <summary>An edgel whose twin the image does not show has no match.</summary>
    [MethodImpl(Simd.Hot)]
    private MoveSimilarities Match(PointArray points, PointArray twins)
    {
        (float[] signed, float[] unsigned) = SimilaritiesAt(points);
        float[] isObserved = _image.AreObserved(twins, margin: -1), counts = _edges.AreUnmasked(twins);
        float[] isInFrame = _image.AreInFrame(twins, margin: 0);
        for (int i = 0; i < Length; i += Simd.Width)
        {
            (Simd.Load(signed, i) * Simd.Load(isObserved, i)).CopyTo(signed, i);
            (Simd.Load(unsigned, i) * Simd.Load(isObserved, i)).CopyTo(unsigned, i);
            (Simd.Load(isInFrame, i) * Simd.Load(counts, i)).CopyTo(isInFrame, i);
        }

        return new MoveSimilarities(signed, unsigned, isInFrame, counts);
    }

    /// <summary>
    /// For steps a and b, the signed similarity is the square of 2a·b / (|a|² + |b|²), or 0 if that is negative. The unsigned one
    /// is the squared ratio of their sizes, beyond what shading explains.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private (float[] Signed, float[] Unsigned) SimilaritiesAt(PointArray points)
    {
        float[] signed = Scratch.Uninitialised(Length), unsigned = Scratch.Uninitialised(Length);
        using var scratch = Scratch.Open();
        float[][] steps = _edges.StepsBetween(points);
        for (int i = 0; i < Length; i += Simd.Width)
        {
            (Vector<float> own, Vector<float> other, Vector<float> shared) = _edges.Products(steps, i);
            Vector<float> agreement = Simd.Max(shared + shared, Vector<float>.Zero) / (own + other);
            (agreement * agreement).CopyTo(signed, i);
            Vector<float> ratio = Simd.Min(own, other) / Simd.Max(own, other);
            Simd.Min(ShadingRatio * ShadingRatio * ratio, Vector<float>.One).CopyTo(unsigned, i);
        }

        return (signed, unsigned);
    }
}
