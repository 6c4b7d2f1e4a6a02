using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Geometry;

/// <summary>One element of a group: a rotation about the centre, after a reflection in the level line or none.</summary>
/// <param name="Rotor">The rotation, as a complex number of size 1.</param>
/// <param name="IsMirror">Whether it reflects.</param>
internal readonly record struct Move(Complex Rotor, bool IsMirror)
{
    /// <summary>Rotations that belong to no small order, and so stand for those of a circle.</summary>
    private static readonly Move[] OfCircle = [Rotation(0.9), Rotation(2.5)];

    public static Move Rotation(double angle) => new(Complex.FromPolarCoordinates(1, angle), IsMirror: false);

    public static Move Reflection(double axis) => new(Complex.FromPolarCoordinates(1, 2 * axis), IsMirror: true);

    /// <summary>
    /// Moves that hold only if all of a group does: a mirror, its smallest rotation, and its rotation nearest to a half one. A
    /// slow change around the centre hides from the smallest rotation of a high order.
    /// </summary>
    public static List<Move> GeneratorsToTest(Group group)
    {
        List<Move> moves = group.Order == 0
            ? [.. OfCircle]
            : [.. new[] { 1, group.Order / 2 }.Distinct().Where(step => step % group.Order > 0).Select(Step)];
        if (group.Axis is double axis)
        {
            moves.Add(Reflection(axis));
        }

        return moves;

        Move Step(int step) => Rotation(Scalar.Tau * step / group.Order);
    }

    public Complex Apply(Complex position) => Rotor * (IsMirror ? Complex.Conjugate(position) : position);

    /// <summary>Where it takes a point of the image, about a pose.</summary>
    public Point Apply(Point point, Pose pose) => pose.View.IsFrontal
        ? pose.Centre.Moved(Apply(point.OffsetFrom(pose.Centre)))
        : pose.ToImage(Apply(pose.ToPart(point)));
}
