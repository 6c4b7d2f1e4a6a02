using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>
/// The polar cells of a model, and which of them are of one kind. Cells of a kind lie in one ring, at about the same place
/// in that ring's pattern, so each picture gives many samples of how that kind of place varies.
/// </summary>
internal sealed class Cells
{
    private const int MostKindsInRing = 24, LeastRaysPerRing = 4, LeastRaysPerTooth = 4;

    private readonly int[] _firstKinds;

    /// <param name="rays">Cells in a ring.</param>
    /// <param name="orders">The order of each ring, from the inside out; 0 for one that is the same all the way round.</param>
    /// <param name="rings">How many rings there are.</param>
    public Cells(int rays, int[] orders, int rings = Features.Rings)
    {
        (Rays, Orders, Rings) = (rays, orders, rings);
        _firstKinds = new int[orders.Length + 1];
        for (int ring = 0; ring < orders.Length; ring++)
        {
            int kinds = orders[ring] == 0 ? 1 : Scalar.Clamp(rays / orders[ring], 1, MostKindsInRing);
            _firstKinds[ring + 1] = _firstKinds[ring] + kinds;
        }
    }

    public int Rays { get; }

    public int Rings { get; }

    public int[] Orders { get; }

    public int Count => Rays * Rings;

    public int Kinds => _firstKinds[Orders.Length];

    /// <summary>The number of rays for a part whose highest order is this. Each of its teeth gets the same rays.</summary>
    public static int RaysFor(int order, int rings = Features.Rings) =>
        Scalar.RoundUp(Math.Max(LeastRaysPerRing * rings, LeastRaysPerTooth * order), Math.Max(1, order));

    public int At(int ray, int ring) => (ray * Rings) + ring;

    /// <summary>The kinds of a ring's cells run from this number up to that of the next ring.</summary>
    public int FirstKindOf(int ring) => _firstKinds[ring];

    public int KindOf(int cell)
    {
        int ray = Math.DivRem(cell, Rings, out int ring), kinds = _firstKinds[ring + 1] - _firstKinds[ring];
        return _firstKinds[ring] + (ray * Orders[ring] % Rays * kinds / Rays);
    }

    /// <summary>A grid with one value for each cell, in radii of the part.</summary>
    public PolarGrid Grid() => new(new Pose(default, Features.Reach), Rings, Rays, 0);
}
