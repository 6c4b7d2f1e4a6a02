using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>One anomaly score for each cell of a part, as a squared distance from good parts.</summary>
internal sealed record AnomalyMap(MapKind Kind, PixelPlane Values)
{
    public double Worst { get; } = Values.Range().High;
}
