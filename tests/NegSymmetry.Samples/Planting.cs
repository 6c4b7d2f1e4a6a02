using System.Numerics;

namespace NegSymmetry.Samples;

/// <summary>Gives any picture a known group, by copying one wedge of it.</summary>
public static class Planting
{
    /// <summary>The place in the first wedge that a group copies to a place. A mirror lies along the real axis.</summary>
    public static Complex Fold(Complex place, int order, bool hasMirror)
    {
        double angle = Math.IEEERemainder(place.Phase, 2 * Math.PI / order);
        return Complex.FromPolarCoordinates(place.Magnitude, hasMirror ? Math.Abs(angle) : angle);
    }

    /// <summary>A painting in which the wedge about a point of another is copied about the middle of the frame.</summary>
    public static Painting Planted(this Painting source, Complex from, int order, bool hasMirror) => source with
    {
        Paint = (x, y) => from + (Complex.FromPolarCoordinates(0.6, 1 + from.Phase) * Fold(new Complex(x, y), order, hasMirror)) is var place
            ? source.Paint(place.Real, place.Imaginary)
            : default,
    };
}
