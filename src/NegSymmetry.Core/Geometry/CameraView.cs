using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Geometry;

/// <summary>
/// The projection from the plane of a part to the image: a homography about its centre, plus the parallax of a recessed hub. The
/// default is frontal. Part coordinates are complex numbers in pixels from the centre with Y upwards, so a view does not depend
/// on the radius of its pose.
/// </summary>
/// <param name="Stretch">
/// The foreshortening. Its size is (1 − cos slant) / (1 + cos slant), and its angle is twice the slant axis.
/// </param>
/// <param name="Perspective">
/// Points to the far side. Its size is the fraction by which objects shrink for each pixel that way.
/// </param>
/// <param name="Parallax">
/// Parallax: how far a ring is displaced from the hub, per pixel of its radius. A recessed hub gives this.
/// </param>
internal readonly record struct CameraView(Complex Stretch, Complex Perspective, Complex Parallax)
{
    /// <summary>A smaller stretch, which is that of a slant of six degrees, is too slight to measure.</summary>
    private const double MinStretch = 0.003;

    /// <summary>Bounds the perspective division, so that a point near the horizon stays finite.</summary>
    public const double LeastDivisor = 0.1;

    public bool IsFrontal => this == default;

    public bool IsForeshortened => Stretch.Magnitude >= MinStretch;

    /// <summary>The parallax depends on the radius that is sought. It is small, so a few fixed-point steps settle it.</summary>
    public int UnprojectRounds => Parallax == 0 ? 1 : 6;

    /// <summary>The short diameter of a circle over its long one.</summary>
    public double Aspect => (1 - Stretch.Magnitude) / (1 + Stretch.Magnitude);

    /// <summary>Degrees between the line of sight and the part's axis.</summary>
    public double Slant => Scalar.Degrees(Math.Acos(Aspect));

    /// <summary>The line that the part is tipped about, in degrees in [0, 180). Null from the front.</summary>
    public double? SlantAxis => Stretch == 0 ? null : Scalar.Wrap(Scalar.Degrees(Stretch.Phase / 2), 180);

    /// <summary>
    /// The view without perspective in which a circle has this aspect, and its long diameter this angle in radians.
    /// </summary>
    public static CameraView FromEllipse(double aspect, double axis) =>
        new(Complex.FromPolarCoordinates((1 - aspect) / (1 + aspect), 2 * axis), 0, 0);

    /// <summary>The view in which a shape spreads alike in all directions.</summary>
    /// <param name="round">The mean of |z|² about its centroid.</param>
    /// <param name="oblong">The mean of z².</param>
    public static CameraView FromMoments(double round, Complex oblong) =>
        FromEllipse(Math.Sqrt(Math.Max(0.01, (round - oblong.Magnitude) / (round + oblong.Magnitude))), oblong.Phase / 2);

    /// <summary>
    /// The view that is left when the foreshortening of another is accounted for. A remainder too slight to measure is none.
    /// </summary>
    public CameraView Without(CameraView other)
    {
        Complex rest = (Stretch - other.Stretch) / (1 - (Stretch * Complex.Conjugate(other.Stretch)));
        return other.IsFrontal ? this : rest.Magnitude < MinStretch ? default : this with { Stretch = rest };
    }

    /// <summary>A place with the foreshortening alone applied. Lengths along the slant axis stay as they are.</summary>
    public Complex Foreshorten(Complex position) =>
        (position + (Stretch * Complex.Conjugate(position))) / (1 + Stretch.Magnitude);

    /// <summary>How much further from the camera a place is than the centre, as a fraction of the distance.</summary>
    public double DepthOf(Complex position) => (Perspective.Real * position.Real) + (Perspective.Imaginary * position.Imaginary);

    /// <summary>Where a place on the part is seen, from where its centre is seen.</summary>
    public Complex Project(Complex position) =>
        (Foreshorten(position) / (1 + DepthOf(position))) + (Parallax * position.Magnitude);

    /// <summary>The place on the part that is seen at an offset from its centre.</summary>
    public Complex Unproject(Complex seen)
    {
        Complex position = 0;
        for (int round = 0; round < UnprojectRounds; round++)
        {
            Complex upright = seen - (Parallax * position.Magnitude);
            Complex flat = (upright - (Stretch * Complex.Conjugate(upright))) / (1 - Stretch.Magnitude);
            position = flat / Math.Max(LeastDivisor, 1 - DepthOf(flat));
        }

        return position;
    }
}
