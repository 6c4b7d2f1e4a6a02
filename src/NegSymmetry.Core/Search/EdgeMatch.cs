using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>The shares of a picture's edges that a symmetry lays on edges of the same colours.</summary>
/// <param name="Edges">Of all of them.</param>
/// <param name="Bends">
/// Of those that bend or end. A straight edge, a line of text and a plain container match in many ways, and hardly count here.
/// </param>
internal readonly record struct Coverage(double Edges, double Bends);

/// <summary>The colour edges in a window of a picture, to be laid on their turned and mirrored copies.</summary>
internal sealed class EdgeMatch
{
    /// <summary>The blur, and how far to each side of an edge its two colours are read, in working pixels.</summary>
    private const double Softness = 1.2, Across = 1.5;

    /// <summary>An edge is straight if it is the same so many working pixels ahead and behind.</summary>
    private const double Along = 8;

    /// <summary>A slide of the centre by so many working pixels breaks any true match.</summary>
    private const double Slide = 5;

    /// <summary>What a straight edge counts for among the bends.</summary>
    private const float StraightWeight = 0.03f;

    /// <summary>Anything under this share of the steepest slope is no edge.</summary>
    private const float FaintShare = 0.08f;

    private const int MostEdges = 3000;

    private readonly GreyPicture _picture;
    private readonly PixelPlane[] _planes;
    private readonly List<Edgel> _edgels = [];
    private readonly float[] _weights;
    private readonly float[][] _steps;
    private float[]? _bendWeights;

    /// <param name="picture">The picture.</param>
    /// <param name="window">Where to look, and how closely.</param>
    /// <param name="counts">Says which places belong to the subject. Without it, all do.</param>
    public EdgeMatch(GreyPicture picture, Window window, Func<Point, bool>? counts = null)
    {
        _picture = picture;
        _planes = Array.ConvertAll(picture.InColour(window), plane => Blur.Gaussian(plane, Softness));
        FindEdgels(counts);
        _steps = StepsAcross(point => point);
        _weights = [.. _edgels.Select(edgel => edgel.Slope)];
    }

    /// <summary>The length of the edges in working pixels.</summary>
    public int Length => _edgels.Count;

    /// <summary>The share of the edges that a group lays on their like, under the worst of its moves.</summary>
    /// <param name="group">The group.</param>
    /// <param name="pose">Its centre and view.</param>
    /// <param name="reaches">Says which places it is claimed for. Others do not meet, whatever lies opposite.</param>
    public double ShareUnder(Group group, Pose pose, Func<Point, bool> reaches) => Move.Testing(group)
        .Select(move => Mean(LikenessUnder(move, pose, reaches), _weights))
        .DefaultIfEmpty()
        .Min();

    /// <summary>The same with the share of the bends, for a group that is claimed everywhere.</summary>
    public Coverage Under(Group group, Pose pose)
    {
        _bendWeights ??= BendWeights();
        List<float[]> likeness = Move.Testing(group).ConvertAll(move => LikenessUnder(move, pose, _ => true));
        static double Worst(List<float[]> likeness, float[] weights) =>
            likeness.Select(each => Mean(each, weights)).DefaultIfEmpty().Min();

        // What still matches after a slide of the centre, as one line of text does with the next, says nothing.
        double AfterSlide(double direction)
        {
            Pose slid = pose with { Centre = pose.Centre.Towards(direction, Slide * _planes[0].Placement.Scale) };
            return Worst(Move.Testing(group).ConvertAll(move => LikenessUnder(move, slid, _ => true)), _bendWeights);
        }

        // A slide along a single mirror changes nothing.
        double axis = group.Axis ?? 0;
        double chance = Math.Max(group.Order == 1 ? 0 : AfterSlide(axis), AfterSlide(axis + (Math.PI / 2)));
        return new Coverage(Worst(likeness, _weights), Math.Max(0, Worst(likeness, _bendWeights) - chance) / (1.001 - chance));
    }

    private static double Mean(float[] values, float[] weights)
    {
        double sum = 0, total = 1e-20;
        for (int i = 0; i < values.Length; i++)
        {
            sum += values[i] * weights[i];
            total += weights[i];
        }

        return Math.Min(1, sum / total);
    }

    private float[] LikenessUnder(Move move, Pose pose, Func<Point, bool> reaches)
    {
        float[] likeness = LikenessTo(StepsAcross(point => move.Apply(point, pose)));
        for (int i = 0; i < likeness.Length; i++)
        {
            Point place = _edgels[i].Place;
            bool hasTwin = _picture.Backdrop is not null || _picture.RoomAround(move.Apply(place, pose)) > -1;
            likeness[i] = hasTwin && reaches(place) ? likeness[i] : 0;
        }

        return likeness;
    }

    private float[] BendWeights()
    {
        float[] Slid(double distance) =>
            LikenessTo(StepsAcross((point, edgel) => point.Moved(edgel.Normal * new Complex(0, distance / Across))));
        float[] ahead = Slid(Along), behind = Slid(-Along);
        return [.. _weights.Select((weight, i) => weight * (StraightWeight + 1 - Math.Min(ahead[i], behind[i])))];
    }

    /// <summary>For each edge, 1 if another step in colour is like its own, and 0 if it is unlike or absent.</summary>
    private float[] LikenessTo(float[][] others)
    {
        float[] likeness = new float[_edgels.Count];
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

    private float[][] StepsAcross(Func<Point, Point> move) => StepsAcross((point, _) => move(point));

    /// <summary>In each plane, the change from one side of each edge to the other, after both sides are moved.</summary>
    private float[][] StepsAcross(Func<Point, Edgel, Point> move)
    {
        int count = _edgels.Count;
        float[] xs = new float[2 * count], ys = new float[2 * count], levels = new float[2 * count];
        Placement placement = _planes[0].Placement;
        for (int i = 0; i < count; i++)
        {
            Edgel edgel = _edgels[i];
            Point ahead = placement.ToPlane(move(edgel.Place.Moved(edgel.Normal), edgel));
            Point behind = placement.ToPlane(move(edgel.Place.Moved(-edgel.Normal), edgel));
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
    private void FindEdgels(Func<Point, bool>? counts)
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
        _edgels.AddRange(found.Where((edgel, i) => i % stride == 0 && counts?.Invoke(edgel.Place) != false));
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
