namespace NegSymmetry.Geometry;

/// <summary>A circle in the image, in its own pixels.</summary>
internal readonly record struct Disc(Point Centre, double Radius)
{
    /// <summary>A radius about another centre that still covers it.</summary>
    public double ReachFrom(Point centre) => Radius + centre.DistanceTo(Centre);
}
