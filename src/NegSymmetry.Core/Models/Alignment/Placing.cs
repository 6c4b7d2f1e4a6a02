using System.Numerics;
using NegSymmetry.Geometry;

namespace NegSymmetry.Models;

/// <summary>Where a model's part lies in a picture.</summary>
/// <param name="Pose">Its centre, its radius and the view.</param>
/// <param name="Turn">Radians by which it is turned from the model's part.</param>
/// <param name="Correlation">The correlation of its relief with the model's.</param>
internal readonly record struct Placing(Pose Pose, double Turn, double Correlation = 0)
{
    public Disc Disc => new(Pose.Centre, Pose.Radius);

    /// <summary>Where a place on the model's part, in radii, is in the picture.</summary>
    public Point ToPicture(Complex place) => Pose.ToPicture(place * Complex.FromPolarCoordinates(Pose.Radius, Turn));

    /// <summary>The place on the model's part, in radii, that a point of the picture shows.</summary>
    public Complex ToPart(Point point) => Pose.ToPart(point) * Complex.FromPolarCoordinates(1 / Pose.Radius, -Turn);

    /// <summary>Where something lies in the picture, given where it lies in the patch that was cut at this placing.</summary>
    public Placing Then(Placing inner, Patch patch)
    {
        Point centre = ToPicture(inner.Pose.Centre.From(patch.Middle) / patch.Radius);
        double radius = Pose.Radius * inner.Pose.Radius / patch.Radius;
        return new Placing(Pose with { Centre = centre, Radius = radius }, Turn + inner.Turn, inner.Correlation);
    }
}
