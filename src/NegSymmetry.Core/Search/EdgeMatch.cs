using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>A picture's edges laid on their twins.</summary>
/// <param name="Likeness">For each move that tests a group, and each edge: from 0 if its twin is unlike it, to 1.</param>
internal readonly record struct EdgeOverlay(List<float[]> Likeness)
{
    /// <summary>The weighted share of the edges that meet their like, under the worst of the moves.</summary>
    public double ShareOf(float[] weights)
    {
        double total = 1e-20 + weights.Sum();
        return Likeness.Select(each => Math.Min(1, Simd.Dot(each, weights) / total)).DefaultIfEmpty().Min();
    }
}

/// <summary>The colour edges in a window of a picture, to be laid on their turned and mirrored copies.</summary>
internal sealed class EdgeMatch
{
    /// <summary>The blur, and how far to each side of an edge its two colours are read, in working pixels.</summary>
    private const double Softness = 1.2, Across = 1.5;

    /// <summary>An edge is straight if it is the same this many working pixels ahead and behind.</summary>
    private const double Along = 8;

    /// <summary>What a straight edge counts for among the bends.</summary>
    private const float StraightWeight = 0.03f;

    /// <summary>Anything under this share of the steepest slope is no edge.</summary>
    private const float FaintShare = 0.08f;

    private const int MostEdges = 3000;

    private readonly GreyPicture _picture;
    private readonly PixelPlane[] _planes;
    private readonly Edgel[] _edgels;
    private readonly float[][] _steps;

    /// <param name="picture">The picture.</param>
    /// <param name="window">Where to look, and how closely.</param>
    /// <param name="counts">Says which places belong to the subject. Without it, all do.</param>
    public EdgeMatch(GreyPicture picture, Window window, Func<Point, bool>? counts = null)
    {
        _picture = picture;
        _planes = Array.ConvertAll(picture.InColour(window), plane => Blur.Gaussian(plane, Softness));
        _edgels = FindEdgels(counts);
        _steps = StepsAcross(_edgels);
        Slopes = Array.ConvertAll(_edgels, edgel => edgel.Slope);
    }

    private EdgeMatch(EdgeMatch whole, Edgel[] edgels)
    {
        (_picture, _planes, _edgels) = (whole._picture, whole._planes, edgels);
        _steps = StepsAcross(edgels);
        Slopes = Array.ConvertAll(edgels, edgel => edgel.Slope);
    }

    /// <summary>The length of the edges in working pixels.</summary>
    public int Length => _edgels.Length;

    /// <summary>The usual weight of each edge.</summary>
    public float[] Slopes { get; }

    /// <summary>
    /// Weights in which only edges that bend or end count. A straight edge, a line of text and a box match in many ways.
    /// </summary>
    public float[] Bends()
    {
        float[] Slid(double distance) => LikenessTo(Array.ConvertAll(
            _edgels, each => each with { Place = each.Place.Moved(each.Normal * new Complex(0, distance / Across)) }));
        float[] ahead = Slid(Along), behind = Slid(-Along);
        return [.. Slopes.Select((slope, i) => slope * (StraightWeight + 1 - Math.Min(ahead[i], behind[i])))];
    }

    /// <summary>
    /// The two sides of each edge, as edges of their own. The step across a whole edge hardly changes under a small shift, but
    /// that across a flank does, so their match has a sharp peak exactly where the twins meet.
    /// </summary>
    public EdgeMatch Flanks()
    {
        IEnumerable<Edgel> Side(int sign) => _edgels.Select(each => each with { Place = each.Place.Moved(sign * each.Normal) });
        return new EdgeMatch(this, [.. Side(1).Concat(Side(-1)).Where(flank => IsInView(flank.Place))]);
    }

    /// <summary>Weights times a Gaussian about a point, which falls to 1/e at a distance.</summary>
    [MethodImpl(Simd.Hot)]
    public float[] Near(Point centre, double distance, float[] weights)
    {
        float[] near = new float[Length];
        for (int i = 0; i < near.Length; i++)
        {
            near[i] = weights[i] * (float)Math.Exp(-Scalar.Square(_edgels[i].Place.DistanceTo(centre) / distance));
        }

        return near;
    }

    /// <summary>The share of the edges that a group lays on their like, under the worst of its moves.</summary>
    /// <param name="group">The group.</param>
    /// <param name="pose">Its centre and view.</param>
    /// <param name="reaches">Says which places it is claimed for. Others do not meet, whatever lies opposite.</param>
    public double ShareUnder(Group group, Pose pose, Func<Point, bool> reaches)
    {
        float[] claimed = Array.ConvertAll(_edgels, edgel => reaches(edgel.Place) ? edgel.Slope : 0);
        return Under(group, pose).ShareOf(claimed) * claimed.Sum() / (1e-20 + Slopes.Sum());
    }

    /// <summary>
    /// The share of the edges that a group lays on their like, under the worst of its moves. An edge is left out if its twin is
    /// beyond the frame both at this pose and at a centred one, as a corner's is under a turn.
    /// </summary>
    public double ShareInView(Group group, Pose pose, Pose centred) => Move.Testing(group).Min(move =>
    {
        bool HasTwin(Point place) => IsInView(move.Apply(place, pose)) || IsInView(move.Apply(place, centred));
        float[] likeness = LikenessUnder(move, pose);
        double met = 0, total = 1e-20;
        for (int i = 0; i < Length; i++)
        {
            float weight = _picture.Backdrop is not null || HasTwin(_edgels[i].Place) ? Slopes[i] : 0;
            met += weight * likeness[i];
            total += weight;
        }

        return Math.Min(1, met / total);
    });

    public EdgeOverlay Under(Group group, Pose pose) => new(Move.Testing(group).ConvertAll(move => LikenessUnder(move, pose)));

    /// <summary>Whether the step at a place is read without what lies beyond the frame, or that is known.</summary>
    private bool IsInView(Point place) =>
        _picture.Backdrop is not null || _picture.RoomAround(place) > (Across + Softness) * _planes[0].Placement.Scale;

    [MethodImpl(Simd.Hot)]
    private float[] LikenessUnder(Move move, Pose pose)
    {
        var twins = new Edgel[Length];
        bool isFrontal = pose.View.IsFrontal;
        for (int i = 0; i < twins.Length; i++)
        {
            (Point place, Complex normal, float slope) = _edgels[i];
            Point twin = isFrontal ? pose.Centre.Moved(move.Apply(place.From(pose.Centre))) : move.Apply(place, pose);
            Complex turned = isFrontal ? move.Apply(normal) : move.Apply(place.Moved(normal), pose).From(twin);
            twins[i] = new Edgel(twin, turned, slope);
        }

        float[] likeness = LikenessTo(twins);
        for (int i = 0; i < likeness.Length && _picture.Backdrop is null; i++)
        {
            likeness[i] = _picture.RoomAround(twins[i].Place) > -1 ? likeness[i] : 0;
        }

        return likeness;
    }

    /// <summary>For each edge, 1 if its twin's step in colour is like its own, and 0 if it is unlike or absent.</summary>
    [MethodImpl(Simd.Hot)]
    private float[] LikenessTo(Edgel[] twins)
    {
        using var scratch = Scratch.Open();
        float[][] others = StepsAcross(twins);
        float[] likeness = Scratch.Unset(Length);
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
            (agreement * agreement).CopyTo(likeness, i);
        }

        return likeness.AsSpan(0, Length).ToArray();
    }

    /// <summary>In each plane, the change from one side of each edge to the other.</summary>
    [MethodImpl(Simd.Hot)]
    private float[][] StepsAcross(Edgel[] edgels)
    {
        int count = edgels.Length;
        float[] xs = Scratch.Unset(2 * count), ys = Scratch.Unset(2 * count);
        (double left, double top, double scale) = _planes[0].Placement;
        double perPixel = 1 / scale;
        for (int i = 0; i < count; i++)
        {
            (Point place, Complex normal, _) = edgels[i];
            double x = (place.X - left) * perPixel, y = (place.Y - top) * perPixel;
            double right = normal.Real * perPixel, up = normal.Imaginary * perPixel;
            (xs[i], ys[i]) = ((float)(x + right), (float)(y - up));
            (xs[count + i], ys[count + i]) = ((float)(x - right), (float)(y + up));
        }

        return Array.ConvertAll(_planes, plane =>
        {
            float[] steps = Scratch.Unset(2 * count);
            Bilinear.At(plane, xs, ys, steps.AsSpan(0, 2 * count));
            Simd.AddScaled(steps.AsSpan(count), -1, steps.AsSpan(0, count));
            return steps;
        });
    }

    /// <summary>The pixels whose slope is the steepest across their edge (non-maximum suppression).</summary>
    [MethodImpl(Simd.Hot)]
    private Edgel[] FindEdgels(Func<Point, bool>? counts)
    {
        using var scratch = Scratch.Open();
        PixelPlane slopes = Gradient.SizeOf(_planes);
        float faint = Math.Max(FaintShare * slopes.Range().High, _picture.Quantum / 2);
        (float[] size, int width) = (slopes.Data, slopes.Width);
        var found = new List<Edgel>(slopes.Length / 6);
        for (int y = 1; y < slopes.Height - 1; y++)
        {
            for (int x = 1, i = (y * width) + 1; x < width - 1; x++, i++)
            {
                float slope = size[i];
                bool peaksAcross = slope > size[i - 1] & slope >= size[i + 1];
                bool peaksDown = slope > size[i - width] & slope >= size[i + width];
                if (!(slope > faint & (peaksAcross | peaksDown)))
                {
                    continue;
                }

                (float right, float down) = SteepestAt(i);
                if (Math.Abs(right) >= Math.Abs(down) ? peaksAcross : peaksDown)
                {
                    double perUnit = Across * slopes.Placement.Scale / Scalar.Length(right, down);
                    found.Add(new Edgel(slopes.Placement.ToPicture(x, y), new Complex(right * perUnit, -down * perUnit), slope));
                }
            }
        }

        int stride = 1 + (found.Count / MostEdges);
        return stride == 1 && counts is null
            ? found.ToArray()
            : [.. found.Where((edgel, i) => i % stride == 0 && counts?.Invoke(edgel.Place) != false)];
    }

    /// <summary>The slope of whichever plane changes most at a pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float Right, float Down) SteepestAt(int pixel)
    {
        (float Right, float Down) steepest = default;
        float most = 0;
        foreach (PixelPlane plane in _planes)
        {
            float[] levels = plane.Data;
            float right = levels[pixel + 1] - levels[pixel - 1], down = levels[pixel + plane.Width] - levels[pixel - plane.Width];
            float power = (right * right) + (down * down);
            (steepest, most) = power > most ? ((right, down), power) : (steepest, most);
        }

        return steepest;
    }

    /// <summary>A pixel of an edge, the offset from it to one of its sides, and its slope.</summary>
    private readonly record struct Edgel(Point Place, Complex Normal, float Slope);
}
