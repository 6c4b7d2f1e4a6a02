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

    /// <summary>Weights times a Gaussian about a point, which falls to 1/e at a distance.</summary>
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

    public EdgeOverlay Under(Group group, Pose pose) => new(Move.Testing(group).ConvertAll(move => LikenessUnder(move, pose)));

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
        float[][] others = StepsAcross(twins);
        float[] likeness = new float[Length];
        for (int i = 0; i < likeness.Length; i++)
        {
            float shared = 0, power = 1e-20f;
            for (int plane = 0; plane < _planes.Length; plane++)
            {
                float own = _steps[plane][i], other = others[plane][i];
                shared += 2 * own * other;
                power += (own * own) + (other * other);
            }

            likeness[i] = shared > 0 ? shared * shared / (power * power) : 0;
        }

        return likeness;
    }

    /// <summary>In each plane, the change from one side of each edge to the other.</summary>
    [MethodImpl(Simd.Hot)]
    private float[][] StepsAcross(Edgel[] edgels)
    {
        int count = edgels.Length;
        float[] xs = new float[2 * count], ys = new float[2 * count], levels = new float[2 * count];
        Placement placement = _planes[0].Placement;
        for (int i = 0; i < count; i++)
        {
            (Point place, Complex normal, _) = edgels[i];
            Point ahead = placement.ToPlane(place.Moved(normal)), behind = placement.ToPlane(place.Moved(-normal));
            (xs[i], ys[i], xs[count + i], ys[count + i]) = ((float)ahead.X, (float)ahead.Y, (float)behind.X, (float)behind.Y);
        }

        return Array.ConvertAll(_planes, plane =>
        {
            Bilinear.At(plane, xs, ys, levels);
            float[] steps = levels.AsSpan(0, count).ToArray();
            Simd.AddScaled(levels.AsSpan(count), -1, steps);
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
        var found = new List<Edgel>();
        for (int y = 1; y < slopes.Height - 1; y++)
        {
            for (int x = 1; x < slopes.Width - 1; x++)
            {
                float slope = slopes[x, y];
                if (slope <= faint)
                {
                    continue;
                }

                (float right, float down) = SteepestAt(x, y);
                (int stepX, int stepY) = Math.Abs(right) >= Math.Abs(down) ? (1, 0) : (0, 1);
                if (slope > slopes[x - stepX, y - stepY] && slope >= slopes[x + stepX, y + stepY])
                {
                    double perUnit = Across * slopes.Placement.Scale / Scalar.Length(right, down);
                    found.Add(new Edgel(slopes.Placement.ToPicture(x, y), new Complex(right * perUnit, -down * perUnit), slope));
                }
            }
        }

        int stride = 1 + (found.Count / MostEdges);
        return [.. found.Where((edgel, i) => i % stride == 0 && counts?.Invoke(edgel.Place) != false)];
    }

    /// <summary>The slope of whichever plane changes most at a pixel.</summary>
    private (float Right, float Down) SteepestAt(int x, int y)
    {
        (float Right, float Down) steepest = default;
        float most = 0;
        foreach (PixelPlane plane in _planes)
        {
            float right = plane[x + 1, y] - plane[x - 1, y], down = plane[x, y + 1] - plane[x, y - 1];
            float power = (right * right) + (down * down);
            (steepest, most) = power > most ? ((right, down), power) : (steepest, most);
        }

        return steepest;
    }

    /// <summary>A pixel of an edge, the offset from it to one of its sides, and its slope.</summary>
    private readonly record struct Edgel(Point Place, Complex Normal, float Slope);
}
