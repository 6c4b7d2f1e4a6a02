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
    private const int MostTwins = 15;

    /// <summary>Planes like the given ones. A place that the symmetry is not claimed for stays as it is.</summary>
    /// <param name="picture">Says which twins are in view. Beyond a backdrop all are, and the planes must show it there.</param>
    /// <param name="planes">Planes of one window.</param>
    /// <param name="placed">The symmetry.</param>
    [MethodImpl(Simd.Hot)]
    public static PixelPlane[] Of(GreyPicture picture, PixelPlane[] planes, Placed placed)
    {
        (Placement placement, int width, int height) = planes[0].Window;
        Move[] moves = MovesOf(placed.Group);
        PixelPlane[] agreed = Array.ConvertAll(planes, plane => plane.Copy());
        float[] xs = new float[moves.Length * width], ys = new float[xs.Length], levels = new float[xs.Length];
        int[] ends = new int[width + 1];
        for (int y = 0; y < height; y++)
        {
            picture.Cancellation.ThrowIfCancellationRequested();
            int count = 0;
            for (int x = 0; x < width; ends[++x] = count)
            {
                Point point = placement.ToPicture(x, y);
                Complex place = placed.Pose.ToPart(point);
                place = placed.Group.Size > MostTwins ? Folded(place, placed.Group) : place;
                foreach (Move move in placed.Claims(point) ? moves : [])
                {
                    Complex moved = move.Apply(place);
                    Point twin = placed.Pose.View.IsFrontal ? placed.Pose.Centre.Moved(moved) : placed.Pose.ToPicture(moved);
                    Point at = placement.ToPlane(twin);
                    (xs[count], ys[count]) = ((float)at.X, (float)at.Y);
                    count += picture.Backdrop is not null || picture.RoomAround(twin) >= 0 ? 1 : 0;
                }
            }

            for (int channel = 0; channel < planes.Length; channel++)
            {
                Bilinear.At(planes[channel], xs, ys, levels.AsSpan(0, count));
                for (int x = 0; x < width; x++)
                {
                    Span<float> twins = levels.AsSpan(ends[x], ends[x + 1] - ends[x]);
                    agreed[channel][x, y] = twins.IsEmpty ? planes[channel][x, y] : Quantiles.Median(twins);
                }
            }
        }

        return agreed;
    }

    /// <summary>All the moves of a group, or turns spread evenly among them with every other one a mirror.</summary>
    private static Move[] MovesOf(Group group)
    {
        int order = group.Order == 0 ? MostTwins : group.Order, hands = group.Axis is null ? 1 : 2;
        int count = Math.Min(MostTwins, hands * order);
        Move MoveOf(int i)
        {
            double turn = Scalar.Turn * (i * order / count) / order;
            return i % hands == 0 ? Move.Turning(turn) : Move.Mirroring(group.Axis!.Value + (turn / 2));
        }

        return [.. Enumerable.Range(0, count).Select(MoveOf)];
    }

    /// <summary>A place's twin in the first sector. Twins then share one sample of moves, and so get exactly one value.</summary>
    private static Complex Folded(Complex place, Group group)
    {
        double axis = group.Axis ?? 0;
        double angle = group.Order == 0 ? 0 : Math.IEEERemainder(place.Phase - axis, Scalar.Turn / group.Order);
        return Complex.FromPolarCoordinates(place.Magnitude, axis + (group.Axis is null ? angle : Math.Abs(angle)));
    }
}
