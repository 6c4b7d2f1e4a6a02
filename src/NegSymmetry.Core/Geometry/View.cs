using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Geometry;

/// <summary>
/// How the plane of a part is seen. The default is from the front. Places on the part are complex numbers, in pixels
/// from its centre with Y upwards, so a view stays the same when the disc that it belongs to grows or shrinks.
/// </summary>
/// <param name="Stretch">
/// The foreshortening. Its size is (1 − cos slant) / (1 + cos slant), and its angle is twice the slant axis.
/// </param>
/// <param name="Perspective">
/// Points to the far side. Its size is the share by which things shrink for each pixel that way.
/// </param>
/// <param name="Lean">
/// How far a ring is seen from the hub, for each pixel of its radius. A hub that is set back gives this.
/// </param>
internal readonly record struct View(Complex Stretch, Complex Perspective, Complex Lean)
{
    /// <summary>A smaller stretch, which is that of a slant of six degrees, is too slight to measure.</summary>
    private const double LeastStretch = 0.003;

    public bool IsFrontal => this == default;

    public bool IsForeshortened => Stretch.Magnitude >= LeastStretch;

    /// <summary>The short diameter of a circle over its long one.</summary>
    public double Aspect => (1 - Stretch.Magnitude) / (1 + Stretch.Magnitude);

    /// <summary>Degrees between the line of sight and the part's axis.</summary>
    public double Slant => Scalar.Degrees(Math.Acos(Aspect));

    /// <summary>The line that the part is tipped about, in degrees in [0, 180). Null from the front.</summary>
    public double? SlantAxis => Stretch == 0 ? null : Scalar.Wrap(Scalar.Degrees(Stretch.Phase / 2), 180);

    /// <summary>
    /// The view without perspective in which a circle has this aspect, and its long diameter this angle in radians.
    /// </summary>
    public static View OfEllipse(double aspect, double axis) =>
        new(Complex.FromPolarCoordinates((1 - aspect) / (1 + aspect), 2 * axis), 0, 0);

    /// <summary>The view in which a shape spreads alike in all directions.</summary>
    /// <param name="round">The mean of |z|² about its centroid.</param>
    /// <param name="oblong">The mean of z².</param>
    public static View OfMoments(double round, Complex oblong) =>
        OfEllipse(Math.Sqrt(Math.Max(0.01, (round - oblong.Magnitude) / (round + oblong.Magnitude))), oblong.Phase / 2);

    /// <summary>
    /// The view that is left when the foreshortening of another is accounted for. A remainder too slight to measure is none.
    /// </summary>
    public View Without(View other)
    {
        Complex rest = (Stretch - other.Stretch) / (1 - (Stretch * Complex.Conjugate(other.Stretch)));
        return other.IsFrontal ? this : rest.Magnitude < LeastStretch ? default : this with { Stretch = rest };
    }

    /// <summary>A place with the foreshortening alone applied. Lengths along the slant axis stay as they are.</summary>
    public Complex Foreshorten(Complex place) => (place + (Stretch * Complex.Conjugate(place))) / (1 + Stretch.Magnitude);

    /// <summary>How much further from the camera a place is than the centre, as a share of the distance.</summary>
    public double DepthOf(Complex place) => (Perspective.Real * place.Real) + (Perspective.Imaginary * place.Imaginary);

    /// <summary>Where a place on the part is seen, from where its centre is seen.</summary>
    public Complex Project(Complex place) => (Foreshorten(place) / (1 + DepthOf(place))) + (Lean * place.Magnitude);

    /// <summary>The place on the part that is seen at an offset from its centre.</summary>
    public Complex Unproject(Complex seen)
    {
        // The lean depends on the radius that is sought. It is small, so a few rounds settle it.
        Complex place = 0;
        for (int round = 0; round < (Lean == 0 ? 1 : 6); round++)
        {
            Complex upright = seen - (Lean * place.Magnitude);
            Complex flat = (upright - (Stretch * Complex.Conjugate(upright))) / (1 - Stretch.Magnitude);
            place = flat / Math.Max(0.1, 1 - DepthOf(flat));
        }

        return place;
    }
}
