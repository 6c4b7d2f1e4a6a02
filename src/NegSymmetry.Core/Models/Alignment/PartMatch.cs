using System.Numerics;
using NegSymmetry.Geometry;

namespace NegSymmetry.Models;

/// <summary>The result of registering a model's part with an image.</summary>
/// <param name="Pose">Its centre, its radius and the view.</param>
/// <param name="Angle">Radians by which it is rotated from the model's part.</param>
/// <param name="Correlation">The normalised cross-correlation with the template.</param>
internal readonly record struct PartMatch(Pose Pose, double Angle, double Correlation = 0)
{
    public Disc Disc => new(Pose.Centre, Pose.Radius);

    /// <summary>Where a place on the model's part, in radii, is in the image.</summary>
    public Point ToImage(Complex position) => Pose.ToImage(position * Complex.FromPolarCoordinates(Pose.Radius, Angle));

    /// <summary>The place on the model's part, in radii, that a point of the image shows.</summary>
    public Complex ToPart(Point point) => Pose.ToPart(point) * Complex.FromPolarCoordinates(1 / Pose.Radius, -Angle);

    /// <summary>Composes this match with one that was found within the patch that was cut at it.</summary>
    public PartMatch Compose(PartMatch inner, Patch patch)
    {
        Point centre = ToImage(inner.Pose.Centre.OffsetFrom(patch.Middle) / patch.Radius);
        double radius = Pose.Radius * inner.Pose.Radius / patch.Radius;
        return new PartMatch(Pose with { Centre = centre, Radius = radius }, Angle + inner.Angle, inner.Correlation);
    }
}
