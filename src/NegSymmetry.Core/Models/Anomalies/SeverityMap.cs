using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>How far each place of a part is from what it should be, with 1 as the default limit.</summary>
/// <param name="Cells">The places.</param>
/// <param name="Values">The severities.</param>
/// <param name="Placing">Where the part is.</param>
/// <param name="Order">The part's order, which says how far apart two defects on neighbouring teeth are.</param>
internal sealed record SeverityMap(Cells Cells, PixelPlane Values, Placing Placing, int Order)
{
    public double Worst { get; } = Values.Range().High;

    /// <summary>Whether the severities are distances. A model's are their squares.</summary>
    public bool IsLinear { get; init; }

    /// <summary>Where a place on the part is in the picture, if a distortion was taken out before it was sampled.</summary>
    public Func<Complex, Point>? Warp { get; init; }

    /// <summary>The disc that holds all of its cells.</summary>
    public Pose Pose => Placing.Pose with { Radius = Cells.Extent * Placing.Pose.Radius };

    /// <summary>Each cell's worst misfit over its limit. The plane may outlive the scope of scratch memory.</summary>
    public static PixelPlane Merged(IReadOnlyList<AnomalyMap> maps, IReadOnlyDictionary<MapKind, double> limits)
    {
        PixelPlane severity = maps[0].Values.Blank();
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

        return severity.Kept();
    }

    /// <summary>The share of a severity that is a given share of its square.</summary>
    public double ShareOf(double ofSquare) => IsLinear ? Math.Sqrt(ofSquare) : ofSquare;

    /// <summary>Where a cell is in the picture.</summary>
    public Point PlaceOf(int cell) => (Warp ?? Placing.ToPicture)(Cells.PlaceOf(cell));
}
