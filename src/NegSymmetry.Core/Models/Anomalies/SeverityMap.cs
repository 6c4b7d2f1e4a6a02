using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>The worst anomaly score of each cell over its limit, so that 1 is the default limit.</summary>
/// <param name="Cells">The places.</param>
/// <param name="Values">The severities.</param>
/// <param name="Match">Where the part is.</param>
/// <param name="Order">The part's order, which says how far apart two defects on neighbouring teeth are.</param>
internal sealed record SeverityMap(Cells Cells, PixelPlane Values, PartMatch Match, int Order)
{
    public double Worst { get; } = Values.Range().High;

    /// <summary>Whether the severities are distances. A model's are their squares.</summary>
    public bool IsLinear { get; init; }

    /// <summary>If each value is the maximum over its whole cell, how far from its middle that can lie, in pixels.</summary>
    public double PeakReach { get; init; }

    /// <summary>Where a place on the part is in the image, if a distortion was taken out before it was sampled.</summary>
    public Func<Complex, Point>? Warp { get; init; }

    /// <summary>The disc that holds all of its cells.</summary>
    public Pose Pose => Match.Pose with { Radius = Cells.Extent * Match.Pose.Radius };

    /// <summary>The maximum over the maps of each cell's score over its limit. The plane is outside scratch memory.</summary>
    public static PixelPlane Merged(IReadOnlyList<AnomalyMap> maps, IReadOnlyDictionary<MapKind, double> limits)
    {
        PixelPlane severity = maps[0].Values.ZerosLike();
        foreach (AnomalyMap map in maps)
        {
            // A large defect moves the means of its bands too. The finish is shown only if no one place is over the limit.
            if (map.Kind == MapKind.Finish && severity.Range().High > 1)
            {
                continue;
            }

            var gain = new Vector<float>((float)(1 / limits[map.Kind]));
            for (int i = 0; i < severity.Length; i += Simd.Width)
            {
                Simd.Max(Simd.Load(severity.Data, i), gain * Simd.Load(map.Values.Data, i)).CopyTo(severity.Data, i);
            }
        }

        return severity.Unpooled();
    }

    /// <summary>The fraction of a severity that is a given fraction of its square.</summary>
    public double FractionOf(double ofSquare) => IsLinear ? Math.Sqrt(ofSquare) : ofSquare;

    /// <summary>Where a cell is in the image.</summary>
    public Point PositionOf(int cell) => (Warp ?? Match.ToImage)(Cells.PositionOf(cell));
}
