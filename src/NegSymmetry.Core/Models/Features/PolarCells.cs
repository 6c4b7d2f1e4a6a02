using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>
/// The cells of a round part: a column is a ring, and a row is a ray. Cells of a kind lie in one ring at about the same phase of
/// its pattern, so each image gives many samples of their variance.
/// </summary>
internal sealed class PolarCells : Cells
{
    /// <summary>The rings in a model, and the least without one.</summary>
    public const int TypicalRings = 48;

    /// <summary>How far the cells reach from the centre, in radii. It takes in a burr on the rim.</summary>
    public const double Reach = 1.06;

    private const int MaxKindsInRing = 24, MinRaysPerRing = 4, MinRaysPerTooth = 4;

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
            int kinds = orders[ring] == 0 ? 1 : Scalar.Clamp(rays / orders[ring], 1, MaxKindsInRing);
            _firstKinds[ring + 1] = _firstKinds[ring] + kinds;
        }
    }

    public int Rays => Rows;

    public int Rings => Columns;

    public int[] Orders { get; }

    public override int KindCount => _firstKinds[Rings];

    public override double Width => Reach / Rings;

    public override double EquivalentRadius => Reach;

    /// <summary>
    /// The cells for a part whose highest order is this, with one kind in a ring. Each tooth gets the same rays.
    /// </summary>
    public static PolarCells ForOrder(int order, int rings = TypicalRings) =>
        new(Scalar.RoundUp(Math.Max(MinRaysPerRing * rings, MinRaysPerTooth * order), Math.Max(1, order)), new int[rings]);

    /// <summary>The same cells with one order in every ring.</summary>
    public PolarCells WithOrder(int order) => new(Rays, [.. Enumerable.Repeat(order, Rings)]);

    public PolarGrid GridOf(PixelPlane values) => new(new Pose(default, Reach), Rings, Rays, 0, values.Data);

    public override int KindOf(int cell)
    {
        int ray = Math.DivRem(cell, Rings, out int ring), kinds = _firstKinds[ring + 1] - _firstKinds[ring];
        return _firstKinds[ring] + (ray * Orders[ring] % Rays * kinds / Rays);
    }

    public override int FamilyOf(int cell) => cell % Rings;

    public override Complex PositionOf(int cell) =>
        Complex.FromPolarCoordinates(((cell % Rings) + 0.5) * Width, DirectionOf(cell / Rings));

    public override int CellAt(Complex position) => At(
        (int)Math.Round(Scalar.Wrap(position.Phase / Scalar.Tau, 1) * Rays) % Rays,
        Math.Min(Rings - 1, (int)(position.Magnitude / Width)));

    public override bool Covers(Complex position) => Scalar.Length(position.Real, position.Imaginary) <= Reach;

    public override double HeightOf(int cell) => ((cell % Rings) + 0.5) * Scalar.Tau / Rays;

    public override int RowAfter(int row, int step) => Scalar.Wrap(row + step, Rays);

    public override double DirectionOf(int row) => Scalar.Tau * row / Rays;

    public override PixelPlane Sample(PixelPlane plane, PartMatch match) =>
        PolarGrid.Sample(plane, match.Pose with { Radius = Reach * match.Pose.Radius }, Rings, Rays, match.Angle).AsPlane();

    public override PixelPlane Blurred(PixelPlane values, double sigma) => GridOf(values).Blurred(sigma).AsPlane();

    public override PixelPlane BandMeans(PixelPlane values)
    {
        var means = new PixelPlane(Rings, 1, PixelMapping.Identity);
        GridOf(values).RadialProfile().CopyTo(means.Values);
        return means;
    }

    public override PixelPlane Rotated(PixelPlane values, double angle)
    {
        PixelPlane rotated = NewPlane();
        PolarRotation.AddRotated(values.Values, Rays, angle, 1, rotated.Values);
        return rotated;
    }

    public override float[] Pooled(float[] features, float[]? weights) => TwinPooling.Pool(features, this, weights);
}
