using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Geometry;

/// <summary>
/// The position, size and camera view of a disc or an annulus on a part. Part coordinates are complex numbers, in pixels from the
/// centre with Y upwards.
/// </summary>
/// <param name="Centre">Where the part's own centre is seen.</param>
/// <param name="Radius">In pixels, along the line that the part is tipped about.</param>
/// <param name="InnerRadius">Above 0, the region is a ring.</param>
internal readonly record struct Pose(Point Centre, double Radius, double InnerRadius = 0)
{
    public CameraView View { get; init; }

    /// <summary>How far from the centre the region may be seen to reach.</summary>
    public double Reach => Radius * ((1 / Math.Max(0.5, 1 - (View.Perspective.Magnitude * Radius))) + View.Parallax.Magnitude);

    /// <summary>The middle of a ring as it is seen. A hub that is set back or off centre has another than the rim.</summary>
    public Point RingCentre =>
        Centre.Moved((View.Project((InnerRadius + Radius) / 2) + View.Project(-(InnerRadius + Radius) / 2)) / 2);

    /// <summary>The same pose in the image at another size.</summary>
    public Pose Scaled(double factor) => factor == 1 ? this : new(Centre.Scaled(factor), factor * Radius, factor * InnerRadius)
    {
        View = View with { Perspective = View.Perspective / factor },
    };

    /// <summary>Where a place on the part is in the image.</summary>
    public Point ToImage(Complex position) => Centre.Moved(View.Project(position));

    /// <summary>The same for a place given by its angle in radians and its distance from the centre.</summary>
    public Point ToImage(double angle, double radius) => ToImage(Complex.FromPolarCoordinates(radius, angle));

    /// <summary>The place on the part that a point of the image shows.</summary>
    public Complex ToPart(Point point) => View.Unproject(point.OffsetFrom(Centre));

    /// <summary>Points along the outer edge, as it is seen.</summary>
    public Point[] BoundaryPoints(int count)
    {
        var points = new Point[count];
        for (int i = 0; i < count; i++)
        {
            points[i] = ToImage(Scalar.Tau * i / count, Radius);
        }

        return points;
    }
}
