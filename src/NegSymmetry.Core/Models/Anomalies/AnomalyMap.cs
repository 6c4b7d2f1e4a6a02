using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>How far each cell of a part is from good parts in one way, as a squared distance.</summary>
internal sealed record AnomalyMap(MapKind Kind, PixelPlane Values)
{
    public double Worst { get; } = Values.Range().High;
}
