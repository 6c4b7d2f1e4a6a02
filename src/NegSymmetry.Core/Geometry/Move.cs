using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Geometry;

/// <summary>
/// An isometry of the plane, in part coordinates: a reflection in the X axis or none, then a rotation about the origin, then a
/// translation.
/// </summary>
/// <param name="Rotor">The rotation, as a complex number of size 1.</param>
/// <param name="IsMirror">Whether it reflects.</param>
/// <param name="Translation">In pixels. With a reflection it makes a glide, or moves the axis.</param>
internal readonly record struct Move(Complex Rotor, bool IsMirror, Complex Translation = default)
{
    /// <summary>Rotations that belong to no small order, and so stand for those of a circle.</summary>
    private static readonly Move[] OfCircle = [Rotation(0.9), Rotation(2.5)];

    public static Move Identity => new(1, IsMirror: false);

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

    /// <summary>Where it takes a place on the part.</summary>
    public Complex Apply(Complex position) => ApplyLinear(position) + Translation;

    /// <summary>Where it takes a direction.</summary>
    public Complex ApplyLinear(Complex direction) => Rotor * (IsMirror ? Complex.Conjugate(direction) : direction);

    /// <summary>Where it takes a point of the image, about a pose.</summary>
    public Point Apply(Point point, Pose pose) => pose.View.IsFrontal
        ? pose.Centre.Moved(Apply(point.OffsetFrom(pose.Centre)))
        : pose.ToImage(Apply(pose.ToPart(point)));
}
