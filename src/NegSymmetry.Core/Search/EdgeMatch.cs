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
/// Matches the colour edgels in a window with their rotated and reflected twins. Edgels come from non-maximum suppression, as in
/// Canny's detector. The descriptor of each is the step in colour across it, so polarity counts.
/// </summary>
internal sealed class EdgeMatch
{
    /// <summary>The blur, and how far to each side of an edge its two colours are read, in working pixels.</summary>
    private const double BlurSigma = 1.2, Across = 1.5;

    /// <summary>An edge is straight if it is the same this many working pixels ahead and behind.</summary>
    private const double Along = 8;

    /// <summary>The weight of a straight edge, where that of a corner is 1.</summary>
    private const float StraightWeight = 0.03f;

    /// <summary>Anything under this fraction of the steepest gradient is no edge.</summary>
    private const float FaintFraction = 0.08f;

    private const int MaxEdges = 3000;

    private readonly AnalysisImage _image;
    private readonly PixelPlane[] _planes;
    private readonly Edgel[] _edgels;
    private readonly float[][] _steps;

    /// <param name="image">The image.</param>
    /// <param name="window">Where to look, and how closely.</param>
    /// <param name="counts">Says which places belong to the blob. Without it, all do.</param>
    public EdgeMatch(AnalysisImage image, Window window, Func<Point, bool>? counts = null)
    {
        _image = image;
        _planes = Array.ConvertAll(image.ReadStretchedColour(window), plane => Blur.Gaussian(plane, BlurSigma));
        _edgels = FindEdgels(counts);
        _steps = StepsAcross(_edgels);
        Gradients = Array.ConvertAll(_edgels, edgel => edgel.Gradient);
    }

    private EdgeMatch(EdgeMatch whole, Edgel[] edgels)
    {
        (_image, _planes, _edgels) = (whole._image, whole._planes, edgels);
        _steps = StepsAcross(edgels);
        Gradients = Array.ConvertAll(edgels, edgel => edgel.Gradient);
    }

    /// <summary>The length of the edges in working pixels.</summary>
    public int Length => _edgels.Length;

    /// <summary>The usual weight of each edge.</summary>
    public float[] Gradients { get; }

    /// <summary>
    /// Weights in which only corners and ends count. A straight edge, a line of text and a box match in many ways.
    /// </summary>
    public float[] CornerWeights()
    {
        float[] Slid(double distance) => SimilarityTo(Array.ConvertAll(
            _edgels, each => each with { Position = each.Position.Moved(each.Normal * new Complex(0, distance / Across)) }));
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
        return new EdgeMatch(this, [.. Side(1).Concat(Side(-1)).Where(flank => IsInView(flank.Position))]);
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
    public double MatchedFractionInView(Group group, Pose pose, Pose centred) => Move.GeneratorsToTest(group).Min(move =>
    {
        bool HasTwin(Point position) => IsInView(move.Apply(position, pose)) || IsInView(move.Apply(position, centred));
        float[] similarity = SimilarityUnder(move, pose);
        double met = 0, total = 1e-20;
        for (int i = 0; i < Length; i++)
        {
            float weight = _image.Backdrop is not null || HasTwin(_edgels[i].Position) ? Gradients[i] : 0;
            met += weight * similarity[i];
            total += weight;
        }

        return Math.Min(1, met / total);
    });

    public EdgeSimilarities Match(Group group, Pose pose) =>
        new(Move.GeneratorsToTest(group).ConvertAll(move => SimilarityUnder(move, pose)));

    /// <summary>Whether the step at a place is read without what lies beyond the frame, or that is known.</summary>
    private bool IsInView(Point position) =>
        _image.Backdrop is not null || _image.DistanceToFrame(position) > (Across + BlurSigma) * _planes[0].Mapping.Scale;

    [MethodImpl(Simd.Hot)]
    private float[] SimilarityUnder(Move move, Pose pose)
    {
        var twins = new Edgel[Length];
        bool isFrontal = pose.View.IsFrontal;
        for (int i = 0; i < twins.Length; i++)
        {
            (Point position, Complex normal, float gradient) = _edgels[i];
            Point twin = isFrontal ? pose.Centre.Moved(move.Apply(position.OffsetFrom(pose.Centre))) : move.Apply(position, pose);
            Complex rotated = isFrontal ? move.Apply(normal) : move.Apply(position.Moved(normal), pose).OffsetFrom(twin);
            twins[i] = new Edgel(twin, rotated, gradient);
        }

        float[] similarity = SimilarityTo(twins);
        for (int i = 0; i < similarity.Length && _image.Backdrop is null; i++)
        {
            similarity[i] = _image.DistanceToFrame(twins[i].Position) > -1 ? similarity[i] : 0;
        }

        return similarity;
    }

    /// <summary>
    /// For each edgel, the squared similarity 2a·b / (|a|² + |b|²) of its step in colour and its twin's, or 0 if that is
    /// negative.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private float[] SimilarityTo(Edgel[] twins)
    {
        using var scratch = Scratch.Open();
        float[][] others = StepsAcross(twins);
        float[] similarity = Scratch.Uninitialised(Length);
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

        return similarity.AsSpan(0, Length).ToArray();
    }

    /// <summary>In each plane, the change from one side of each edge to the other.</summary>
    [MethodImpl(Simd.Hot)]
    private float[][] StepsAcross(Edgel[] edgels)
    {
        int count = edgels.Length;
        float[] xs = Scratch.Uninitialised(2 * count), ys = Scratch.Uninitialised(2 * count);
        (double left, double top, double scale) = _planes[0].Mapping;
        double perPixel = 1 / scale;
        for (int i = 0; i < count; i++)
        {
            (Point position, Complex normal, _) = edgels[i];
            double x = (position.X - left) * perPixel, y = (position.Y - top) * perPixel;
            double right = normal.Real * perPixel, up = normal.Imaginary * perPixel;
            (xs[i], ys[i]) = ((float)(x + right), (float)(y - up));
            (xs[count + i], ys[count + i]) = ((float)(x - right), (float)(y + up));
        }

        return Array.ConvertAll(_planes, plane =>
        {
            float[] steps = Scratch.Uninitialised(2 * count);
            Bilinear.Sample(plane, xs, ys, steps.AsSpan(0, 2 * count));
            Simd.AddScaled(steps.AsSpan(count), -1, steps.AsSpan(0, count));
            return steps;
        });
    }

    /// <summary>The pixels whose gradient is the steepest across their edge (non-maximum suppression).</summary>
    [MethodImpl(Simd.Hot)]
    private Edgel[] FindEdgels(Func<Point, bool>? counts)
    {
        using var scratch = Scratch.Open();
        PixelPlane gradients = Gradient.MagnitudeOf(_planes);
        float faint = Math.Max(FaintFraction * gradients.Range().High, _image.QuantisationStep / 2);
        (float[] size, int width) = (gradients.Data, gradients.Width);
        var found = new List<Edgel>(gradients.Length / 6);
        for (int y = 1; y < gradients.Height - 1; y++)
        {
            for (int x = 1, i = (y * width) + 1; x < width - 1; x++, i++)
            {
                float gradient = size[i];
                bool peaksAcross = gradient > size[i - 1] & gradient >= size[i + 1];
                bool peaksDown = gradient > size[i - width] & gradient >= size[i + width];
                if (!(gradient > faint & (peaksAcross | peaksDown)))
                {
                    continue;
                }

                (float right, float down) = SteepestAt(i);
                if (Math.Abs(right) >= Math.Abs(down) ? peaksAcross : peaksDown)
                {
                    double perUnit = Across * gradients.Mapping.Scale / Scalar.Length(right, down);
                    found.Add(
                        new Edgel(gradients.Mapping.ToImage(x, y), new Complex(right * perUnit, -down * perUnit), gradient));
                }
            }
        }

        int stride = 1 + (found.Count / MaxEdges);
        return stride == 1 && counts is null
            ? found.ToArray()
            : [.. found.Where((edgel, i) => i % stride == 0 && counts?.Invoke(edgel.Position) != false)];
    }

    /// <summary>The gradient of whichever plane changes most at a pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float Right, float Down) SteepestAt(int pixel)
    {
        (float Right, float Down) steepest = default;
        float max = 0;
        foreach (PixelPlane plane in _planes)
        {
            float[] levels = plane.Data;
            float right = levels[pixel + 1] - levels[pixel - 1], down = levels[pixel + plane.Width] - levels[pixel - plane.Width];
            float power = (right * right) + (down * down);
            (steepest, max) = power > max ? ((right, down), power) : (steepest, max);
        }

        return steepest;
    }

    /// <summary>An edge pixel, the offset along its normal to one of its sides, and its gradient magnitude.</summary>
    private readonly record struct Edgel(Point Position, Complex Normal, float Gradient);
}
