using NegSymmetry.Geometry;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>How far each place of a part is from what it should be, with 1 as the default limit.</summary>
/// <param name="Grid">The severities.</param>
/// <param name="Order">The part's order, which says how far apart two defects on neighbouring teeth are.</param>
/// <param name="Warp">A distortion that was taken out before the grid was sampled.</param>
internal sealed record SeverityMap(PolarGrid Grid, int Order, Func<Pose, double, double, Point>? Warp = null)
{
    public double Worst { get; } = Grid.AsPlane().Range().High;

    /// <summary>Whether the severities are distances. A model's are their squares.</summary>
    public bool IsLinear { get; init; }

    /// <summary>The share of a severity that is a given share of its square.</summary>
    public double ShareOf(double ofSquare) => IsLinear ? Math.Sqrt(ofSquare) : ofSquare;

    /// <summary>Where a sample of the grid is in the picture.</summary>
    public Point PlaceOf(int index)
    {
        double angle = Grid.AngleOf(index / Grid.Rings), radius = Grid.RadiusOf(index % Grid.Rings);
        return Warp?.Invoke(Grid.Pose, angle, radius) ?? Grid.Pose.ToPicture(angle, radius);
    }
}
