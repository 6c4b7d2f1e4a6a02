using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>
/// The cells of a round part: a column is a ring, and a row is a ray. Cells of a kind lie in one ring, at about the same
/// place in that ring's pattern, so each picture gives many samples of how that kind of place varies.
/// </summary>
internal sealed class PolarCells : Cells
{
    /// <summary>The rings in a model, and the least without one.</summary>
    public const int UsualRings = 48;

    /// <summary>How far the cells reach from the centre, in radii. It takes in a burr on the rim.</summary>
    public const double Reach = 1.06;

    private const int MostKindsInRing = 24, LeastRaysPerRing = 4, LeastRaysPerTooth = 4;

    private readonly int[] _firstKinds;

    /// <param name="rays">Cells in a ring.</param>
    /// <param name="orders">The order of each ring, from the inside out; 0 for one that is the same all the way round.</param>
    public PolarCells(int rays, int[] orders)
        : base(orders.Length, rays)
    {
        Orders = orders;
        _firstKinds = new int[orders.Length + 1];
        for (int ring = 0; ring < orders.Length; ring++)
        {
            int kinds = orders[ring] == 0 ? 1 : Scalar.Clamp(rays / orders[ring], 1, MostKindsInRing);
            _firstKinds[ring + 1] = _firstKinds[ring] + kinds;
        }
    }

    public int Rays => Rows;

    public int Rings => Columns;

    public int[] Orders { get; }

    public override int Kinds => _firstKinds[Rings];

    public override double Width => Reach / Rings;

    public override double Breadth => Reach;

    /// <summary>
    /// The cells for a part whose highest order is this, with one kind in a ring. Each tooth gets the same rays.
    /// </summary>
    public static PolarCells For(int order, int rings = UsualRings) =>
        new(Scalar.RoundUp(Math.Max(LeastRaysPerRing * rings, LeastRaysPerTooth * order), Math.Max(1, order)), new int[rings]);

    /// <summary>The same cells with one order in every ring.</summary>
    public PolarCells WithOrder(int order) => new(Rays, [.. Enumerable.Repeat(order, Rings)]);

    public PolarGrid GridOf(PixelPlane values) => new(new Pose(default, Reach), Rings, Rays, 0, values.Data);

    public override int KindOf(int cell)
    {
        int ray = Math.DivRem(cell, Rings, out int ring), kinds = _firstKinds[ring + 1] - _firstKinds[ring];
        return _firstKinds[ring] + (ray * Orders[ring] % Rays * kinds / Rays);
    }

    public override int FamilyOf(int cell) => cell % Rings;

    public override Complex PlaceOf(int cell) =>
        Complex.FromPolarCoordinates(((cell % Rings) + 0.5) * Width, DirectionOf(cell / Rings));

    public override int CellAt(Complex place) => At(
        (int)Math.Round(Scalar.Wrap(place.Phase / Scalar.Turn, 1) * Rays) % Rays,
        Math.Min(Rings - 1, (int)(place.Magnitude / Width)));

    public override bool Covers(Complex place) => Scalar.Length(place.Real, place.Imaginary) <= Reach;

    public override double HeightOf(int cell) => ((cell % Rings) + 0.5) * Scalar.Turn / Rays;

    public override int RowAfter(int row, int step) => Scalar.Wrap(row + step, Rays);

    public override double DirectionOf(int row) => Scalar.Turn * row / Rays;

    public override PixelPlane Sample(PixelPlane plane, Placing placing) =>
        PolarGrid.Sample(plane, placing.Pose with { Radius = Reach * placing.Pose.Radius }, Rings, Rays, placing.Turn).AsPlane();

    public override PixelPlane Blurred(PixelPlane values, double sigma) => GridOf(values).Blurred(sigma).AsPlane();

    public override PixelPlane BandMeans(PixelPlane values)
    {
        var means = new PixelPlane(Rings, 1, Placement.Identity);
        GridOf(values).Profile().CopyTo(means.Values);
        return means;
    }

    public override PixelPlane Turned(PixelPlane values, double angle)
    {
        PixelPlane turned = Blank();
        Turning.Add(values.Values, Rays, angle, 1, turned.Values);
        return turned;
    }

    public override float[] Pooled(float[] features, float[]? weights) => TwinPooling.Pool(features, this, weights);
}
