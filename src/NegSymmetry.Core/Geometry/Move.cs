using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Geometry;

/// <summary>One element of a group: a turn about the centre, after a reflection in the level line or none.</summary>
/// <param name="Turn">The turn, as a complex number of size 1.</param>
/// <param name="IsMirror">Whether it reflects.</param>
internal readonly record struct Move(Complex Turn, bool IsMirror)
{
    /// <summary>Turns that belong to no small order, and so stand for those of a circle.</summary>
    private static readonly Move[] OfCircle = [Turning(0.9), Turning(2.5)];

    public static Move Turning(double angle) => new(Complex.FromPolarCoordinates(1, angle), IsMirror: false);

    public static Move Mirroring(double axis) => new(Complex.FromPolarCoordinates(1, 2 * axis), IsMirror: true);

    /// <summary>
    /// Moves that hold only if all of a group does: a mirror, its least turn, and its turn nearest to a half one. A slow
    /// change around the centre hides from the least turn of a high order.
    /// </summary>
    public static List<Move> Testing(Group group)
    {
        List<Move> moves = group.Order == 0
            ? [.. OfCircle]
            : [.. new[] { 1, group.Order / 2 }.Distinct().Where(step => step % group.Order > 0).Select(Step)];
        if (group.Axis is double axis)
        {
            moves.Add(Mirroring(axis));
        }

        return moves;

        Move Step(int step) => Turning(Scalar.Turn * step / group.Order);
    }

    public Complex Apply(Complex place) => Turn * (IsMirror ? Complex.Conjugate(place) : place);

    /// <summary>Where it takes a point of the picture, about a pose.</summary>
    public Point Apply(Point point, Pose pose) => pose.View.IsFrontal
        ? pose.Centre.Moved(Apply(point.From(pose.Centre)))
        : pose.ToPicture(Apply(pose.ToPart(point)));
}
