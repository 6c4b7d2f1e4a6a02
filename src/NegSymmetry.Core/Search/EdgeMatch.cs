using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>How well each edgel matches its twins.</summary>
/// <param name="Similarity">For each move that tests a group, and each edgel: from 0 for no match to 1.</param>
internal readonly record struct EdgeSimilarities(List<float[]> Similarity)
{
    /// <summary>The weighted fraction of the edgels that match, under the worst of the moves.</summary>
    public double MatchedFraction(float[] weights)
    {
        double total = 1e-20 + weights.Sum();
        return Similarity.Select(each => Math.Min(1, Simd.Dot(each, weights) / total)).DefaultIfEmpty().Min();
    }
}

/// <summary>
/// Matches the colour edgels in a window with their rotated and reflected twins. The descriptor of each is the step in colour
/// across it, so polarity counts.
/// </summary>
internal sealed class EdgeMatch
{
    /// <summary>The blur, and how far to each side of an edge its two colours are read, in working pixels.</summary>
    private const double BlurSigma = 1.2, Across = 1.5;

    /// <summary>An edge is straight if it is the same this many working pixels ahead and behind.</summary>
    private const double Along = 8;

    /// <summary>The weight of a straight edge, where that of a corner is 1.</summary>
    private const float StraightWeight = 0.03f;

    private readonly AnalysisImage _image;
    private readonly PixelPlane[] _planes;
    private readonly Edgel[] _edgels;
    private readonly PointArray _positions, _sides;
    private readonly float[][] _steps;

    /// <param name="image">The image.</param>
    /// <param name="window">Where to look, and how closely.</param>
    /// <param name="counts">Says which places belong to the object. Without it, all do.</param>
    public EdgeMatch(AnalysisImage image, Window window, Func<Point, bool>? counts = null)
        : this(image, Array.ConvertAll(image.ReadStretchedColour(window), plane => Blur.Gaussian(plane, BlurSigma)), counts)
    {
    }

    private EdgeMatch(AnalysisImage image, PixelPlane[] planes, Func<Point, bool>? counts)
        : this(image, planes, Edgel.FindAll(planes, Across, image.QuantisationStep, counts))
    {
    }

    private EdgeMatch(AnalysisImage image, PixelPlane[] planes, Edgel[] edgels)
    {
        (_image, _planes, _edgels) = (image, planes, edgels);
        (_positions, _sides) = (PointArray.From(Array.ConvertAll(edgels, edgel => edgel.Position)), SidesOf(edgels));
        _steps = StepsBetween(_sides);
        Gradients = Array.ConvertAll(edgels, edgel => edgel.Gradient);
    }

    /// <summary>The length of the edges in working pixels.</summary>
    public int Length => _edgels.Length;

    /// <summary>The usual weight of each edge.</summary>
    public float[] Gradients { get; }

    /// <summary>How far from an edgel its step is read, in the image's pixels.</summary>
    private double Support => (Across + BlurSigma) * _planes[0].Mapping.Scale;

    /// <summary>
    /// Weights in which only corners and ends count. A straight edge, a line of text and a box match in many ways.
    /// </summary>
    public float[] CornerWeights()
    {
        float[] Slid(double distance) => SimilarityTo(SidesOf(Array.ConvertAll(
            _edgels, each => each with { Position = each.Position.Moved(each.Normal * new Complex(0, distance / Across)) })));
        using var scratch = Scratch.Open();
        float[] ahead = Slid(Along), behind = Slid(-Along);
        return [.. Gradients.Select((gradient, i) => gradient * (StraightWeight + 1 - Math.Min(ahead[i], behind[i])))];
    }

    /// <summary>
    /// The two flanks of each edge, as edgels of their own. The step across a whole edge hardly changes under a small shift, but
    /// that across a flank does, so their match peaks sharply where the twins coincide.
    /// </summary>
    public EdgeMatch Flanks()
    {
        IEnumerable<Edgel> Side(int sign) =>
            _edgels.Select(each => each with { Position = each.Position.Moved(sign * each.Normal) });
        Edgel[] flanks = [.. Side(1), .. Side(-1)];
        float[] isInView = _image.AreObserved(PointArray.From(Array.ConvertAll(flanks, flank => flank.Position)), Support);
        return new EdgeMatch(_image, _planes, [.. flanks.Where((_, i) => isInView[i] > 0)]);
    }

    /// <summary>Weights times a Gaussian about a point, which falls to 1/e at a distance.</summary>
    [MethodImpl(Simd.Hot)]
    public float[] WeightedNear(Point centre, double distance, float[] weights)
    {
        float[] near = new float[Length];
        for (int i = 0; i < near.Length; i++)
        {
            near[i] = weights[i] * (float)Math.Exp(-Scalar.Square(_edgels[i].Position.DistanceTo(centre) / distance));
        }

        return near;
    }

    /// <summary>The fraction of the edgels that match under a group, for the worst of its moves.</summary>
    /// <param name="group">The group.</param>
    /// <param name="pose">Its centre and view.</param>
    /// <param name="reaches">Says where it is claimed. Edgels elsewhere count as unmatched.</param>
    public double MatchedFraction(Group group, Pose pose, Func<Point, bool> reaches)
    {
        float[] claimed = Array.ConvertAll(_edgels, edgel => reaches(edgel.Position) ? edgel.Gradient : 0);
        return Match(group, pose).MatchedFraction(claimed) * claimed.Sum() / (1e-20 + Gradients.Sum());
    }

    /// <summary>
    /// The fraction of the edgels that match under a group, for the worst of its moves. An edgel is left out if its twin is
    /// beyond the frame both at this pose and at a centred one, as a corner's is under a rotation.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public double MatchedFractionInView(Group group, Pose pose, Pose centred)
    {
        using var scratch = Scratch.Open();
        PointArray sides = _sides.ToPart(pose), positions = _positions.ToPart(pose), fromCentre = _positions.ToPart(centred);
        float[] weights = Scratch.Uninitialised(Length);
        Gradients.CopyTo(weights, 0);
        double worst = 1;
        foreach (Move move in Move.GeneratorsToTest(group))
        {
            PointArray twins = positions.Moved(move).ToImage(pose);
            float[] similarity = SimilarityTo(sides.Moved(move).ToImage(pose)), isObserved = _image.AreObserved(twins, -1);
            float[] isInView = _image.AreObserved(twins, Support);
            float[] isInViewIfCentred = _image.AreObserved(fromCentre.Moved(move).ToImage(centred), Support);
            Vector<float> matched = Vector<float>.Zero, total = new(1e-20f);
            for (int i = 0; i < Length; i += Simd.Width)
            {
                Vector<float> weight = Simd.Load(weights, i) * Simd.Max(Simd.Load(isInView, i), Simd.Load(isInViewIfCentred, i));
                matched += weight * Simd.Load(similarity, i) * Simd.Load(isObserved, i);
                total += weight;
            }

            worst = Math.Min(worst, Simd.Sum(matched) / Simd.Sum(total));
        }

        return worst;
    }

    public EdgeSimilarities Match(Group group, Pose pose) =>
        new(Move.GeneratorsToTest(group).ConvertAll(move => SimilarityUnder(move, pose)));

    /// <summary>The point on one side of every edgel, and then the point on the other side of every edgel.</summary>
    [MethodImpl(Simd.Hot)]
    private static PointArray SidesOf(Edgel[] edgels)
    {
        var sides = new PointArray(2 * edgels.Length);
        for (int i = 0; i < edgels.Length; i++)
        {
            (Point position, Complex normal, _) = edgels[i];
            (sides[i], sides[edgels.Length + i]) = (position.Moved(normal), position.Moved(-normal));
        }

        return sides;
    }

    /// <summary>An edgel whose twin the image does not show has no match.</summary>
    [MethodImpl(Simd.Hot)]
    private float[] SimilarityUnder(Move move, Pose pose)
    {
        using var scratch = Scratch.Open();
        float[] similarity = SimilarityTo(_sides.ToPart(pose).Moved(move).ToImage(pose));
        float[] isObserved = _image.AreObserved(_positions.ToPart(pose).Moved(move).ToImage(pose), -1);
        float[] observed = new float[Length];
        for (int i = 0; i < observed.Length; i++)
        {
            observed[i] = similarity[i] * isObserved[i];
        }

        return observed;
    }

    /// <summary>
    /// For each edgel, the squared similarity 2a·b / (|a|² + |b|²) of its step in colour and its twin's, or 0 if that is
    /// negative.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private float[] SimilarityTo(PointArray sidesOfTwins)
    {
        float[] similarity = Scratch.Uninitialised(Length);
        using var scratch = Scratch.Open();
        float[][] others = StepsBetween(sidesOfTwins);
        for (int i = 0; i < Length; i += Simd.Width)
        {
            Vector<float> shared = Vector<float>.Zero, power = new(1e-15f);
            for (int plane = 0; plane < _planes.Length; plane++)
            {
                Vector<float> own = Simd.Load(_steps[plane], i), other = Simd.Load(others[plane], i);
                shared += (own + own) * other;
                power += (own * own) + (other * other);
            }

            Vector<float> agreement = Simd.Max(shared, Vector<float>.Zero) / power;
            (agreement * agreement).CopyTo(similarity, i);
        }

        return similarity;
    }

    /// <summary>In each plane, the change from one side of each edge to the other.</summary>
    private float[][] StepsBetween(PointArray sides)
    {
        float[][] steps = sides.Sample(_planes);
        int count = sides.Count / 2;
        foreach (float[] levels in steps)
        {
            Simd.AddScaled(levels.AsSpan(count), -1, levels.AsSpan(0, count));
        }

        return steps;
    }
}
