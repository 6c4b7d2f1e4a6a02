using NegSymmetry.Numerics;

namespace NegSymmetry.Geometry;

/// <summary>A point group of the plane: cyclic (Cn), dihedral (Dn), or the circle's (O2).</summary>
/// <param name="Order">Rotations in a full turn; 0 for a circle.</param>
/// <param name="Axis">One mirror axis in radians, if it has any. A circle has all of them and names none.</param>
internal readonly record struct Group(int Order, double? Axis = null)
{
    /// <summary>A tilt within so many degrees of the end of its range is the same axis as 0.</summary>
    private const double TiltSnap = 0.02;

    /// <summary>The highest order that is reported.</summary>
    public const int MostOrder = 360;

    public static Group None => new(1);

    public static Group Circle => new(0);

    public SymmetryType Type => (Order, Axis) switch
    {
        (0, _) => SymmetryType.Circular,
        (_, not null) => SymmetryType.Reflectional,
        (1, _) => SymmetryType.None,
        _ => SymmetryType.Rotational,
    };

    /// <summary>The number of its rotations and mirrors. A circle is given that of the largest group that is reported.</summary>
    public int Size => Order == 0 ? 2 * MostOrder : Order * (Axis is null ? 1 : 2);

    public string Name => Order == 0 ? "O2" : FormattableString.Invariant($"{(Axis is null ? 'C' : 'D')}{Order}");

    /// <summary>The first axis in degrees, in [0, 180 / Order). One a hair below the end of that range is 0.</summary>
    public double? TiltAngle
    {
        get
        {
            if (Axis is not double axis)
            {
                return null;
            }

            double period = 180.0 / Order, tilt = Math.Round(Scalar.Wrap(Scalar.Degrees(axis), period), 6);
            return period - tilt < TiltSnap ? 0 : tilt;
        }
    }

    /// <summary>Every axis in degrees, in [0, 180).</summary>
    public IReadOnlyList<double> Axes
    {
        get
        {
            int order = Order;
            return TiltAngle is double tilt
                ? [.. Enumerable.Range(0, order).Select(i => Math.Round(tilt + (180.0 * i / order), 9))]
                : [];
        }
    }

    /// <summary>Whether an axis of its own lies within ten degrees of another's first.</summary>
    public bool SharesAxis(Group other) => Axis is double own && other.Axis is double others
        && Math.Abs(Math.IEEERemainder(own - others, Math.PI / Order)) < Scalar.Tau / 36;

    /// <summary>Whether it has every rotation and mirror of another.</summary>
    public bool Contains(Group other) =>
        Order == 0 || (other.Order > 0 && Order % other.Order == 0 && (other.Axis is null || SharesAxis(other)));

    /// <summary>The largest subgroup whose order is within a limit.</summary>
    public Group LargestSubgroupUpTo(int maxOrder)
    {
        int order = Math.Min(Order, maxOrder);
        while (order > 0 && Order % order != 0)
        {
            order--;
        }

        return this with { Order = order };
    }
}
