using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Scoring;

/// <summary>What the twins of each place agree on: their median. That of two twins is their mean.</summary>
internal static class Consensus
{
    /// <summary>A larger group gives an even sample of its twins. Of an odd count, the median is one of them.</summary>
    private const int MaxTwins = 15;

    /// <summary>Planes like the given ones. A place that the symmetry is not claimed for stays as it is.</summary>
    /// <param name="image">Says which twins are in view. Beyond a backdrop all are, and the planes must show it there.</param>
    /// <param name="planes">Planes of one window.</param>
    /// <param name="symmetry">The symmetry.</param>
    [MethodImpl(Simd.Hot)]
    public static PixelPlane[] Compute(AnalysisImage image, PixelPlane[] planes, PosedGroup symmetry)
    {
        (PixelMapping mapping, int width, int height) = planes[0].Window;
        Move[] moves = MovesOf(symmetry.Group);
        PixelPlane[] agreed = Array.ConvertAll(planes, plane => plane.Copy());
        float[] xs = new float[moves.Length * width], ys = new float[xs.Length], levels = new float[xs.Length];
        int[] ends = new int[width + 1];
        for (int y = 0; y < height; y++)
        {
            image.Cancellation.ThrowIfCancellationRequested();
            int count = 0;
            for (int x = 0; x < width; ends[++x] = count)
            {
                Point point = mapping.ToImage(x, y);
                Complex position = symmetry.Pose.ToPart(point);
                position = symmetry.Group.Size > MaxTwins ? Folded(position, symmetry.Group) : position;
                foreach (Move move in symmetry.Covers(point) ? moves : [])
                {
                    Complex moved = move.Apply(position);
                    Point twin = symmetry.Pose.View.IsFrontal ? symmetry.Pose.Centre.Moved(moved) : symmetry.Pose.ToImage(moved);
                    Point at = mapping.ToPlane(twin);
                    (xs[count], ys[count]) = ((float)at.X, (float)at.Y);
                    count += image.Backdrop is not null || image.DistanceToFrame(twin) >= 0 ? 1 : 0;
                }
            }

            for (int channel = 0; channel < planes.Length; channel++)
            {
                Bilinear.Sample(planes[channel], xs, ys, levels.AsSpan(0, count));
                for (int x = 0; x < width; x++)
                {
                    Span<float> twins = levels.AsSpan(ends[x], ends[x + 1] - ends[x]);
                    agreed[channel][x, y] = twins.IsEmpty ? planes[channel][x, y] : Quantiles.Median(twins);
                }
            }
        }

        return agreed;
    }

    /// <summary>All the moves of a group, or rotations spread evenly among them with every other one a mirror.</summary>
    private static Move[] MovesOf(Group group)
    {
        int order = group.Order == 0 ? MaxTwins : group.Order, hands = group.Axis is null ? 1 : 2;
        int count = Math.Min(MaxTwins, hands * order);
        Move MoveOf(int i)
        {
            double rotation = Scalar.Tau * (i * order / count) / order;
            return i % hands == 0 ? Move.Rotation(rotation) : Move.Reflection(group.Axis!.Value + (rotation / 2));
        }

        return [.. Enumerable.Range(0, count).Select(MoveOf)];
    }

    /// <summary>A place's twin in the first sector. Twins then share one sample of moves, and so get exactly one value.</summary>
    private static Complex Folded(Complex position, Group group)
    {
        double axis = group.Axis ?? 0;
        double angle = group.Order == 0 ? 0 : Math.IEEERemainder(position.Phase - axis, Scalar.Tau / group.Order);
        return Complex.FromPolarCoordinates(position.Magnitude, axis + (group.Axis is null ? angle : Math.Abs(angle)));
    }
}
