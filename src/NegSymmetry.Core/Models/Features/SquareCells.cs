using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// The cells of a part that is not round: a grid about its centre. A kind is a small tile, and a family a large one.
/// </summary>
/// <param name="columns">Cells along the part.</param>
/// <param name="rows">Cells across it.</param>
/// <param name="width">The side of a cell, in radii.</param>
internal sealed class SquareCells(int columns, int rows, double width) : Cells(columns, rows)
{
    /// <summary>No model has more.</summary>
    public const int MaxCount = 20_000;

    /// <summary>The sides of the two tiles, in cells.</summary>
    private const int KindSide = 4, FamilySide = 12;

    /// <summary>A cell is like those within about this distance, in cells.</summary>
    private const double PoolingBlur = 1.5;

    /// <summary>The width of the border, in cells.</summary>
    private const int Border = 2;

    public override int KindCount => TileOf(Count - 1, KindSide) + 1;

    public override double Width => width;

    public override double EquivalentRadius => width * Math.Sqrt(Count / Math.PI);

    public override int KindOf(int cell) => TileOf(cell, KindSide);

    public override int FamilyOf(int cell) => TileOf(cell, FamilySide);

    public override Complex PositionOf(int cell) =>
        width * new Complex((cell % Columns) - ((Columns - 1) / 2.0), ((Rows - 1) / 2.0) - (cell / Columns));

    public override int CellAt(Complex position) => At(
        (int)Scalar.Clamp((Rows / 2.0) - (position.Imaginary / width), 0, Rows - 1),
        (int)Scalar.Clamp((Columns / 2.0) + (position.Real / width), 0, Columns - 1));

    public override bool Covers(Complex position) =>
        2 * Math.Abs(position.Real) <= Columns * width && 2 * Math.Abs(position.Imaginary) <= Rows * width;

    public override bool IsAtBorder(int cell)
    {
        int row = Math.DivRem(cell, Columns, out int column);
        return Math.Min(Math.Min(column, Columns - 1 - column), Math.Min(row, Rows - 1 - row)) < Border;
    }

    public override double HeightOf(int cell) => 1;

    public override int RowAfter(int row, int step) => Scalar.Clamp(row + step, 0, Rows - 1);

    public override double DirectionOf(int row) => 0;

    public override PixelPlane Sample(PixelPlane plane, PartMatch match)
    {
        PixelPlane values = NewPlane();
        var projection =
            new PoseProjector(plane.Mapping, match.Pose, Complex.FromPolarCoordinates(width * match.Pose.Radius, match.Angle));
        float[] xs = new float[Scalar.RoundUp(Columns, Simd.MaxWidth)], ys = new float[xs.Length];
        for (int row = 0; row < Rows; row++)
        {
            for (int column = 0; column < xs.Length; column++)
            {
                (xs[column], ys[column]) = (column - ((Columns - 1) / 2f), ((Rows - 1) / 2f) - row);
            }

            // What is written past the end of a row is overwritten by the next.
            projection.Sample(plane, xs, ys, values.Data.AsSpan(row * Columns, xs.Length));
        }

        return values;
    }

    public override PixelPlane Blurred(PixelPlane values, double sigma) => Blur.Gaussian(values, sigma);

    /// <summary>The whole part is one band.</summary>
    public override PixelPlane BandMeans(PixelPlane values)
    {
        var means = new PixelPlane(Columns, 1, PixelMapping.Identity);
        means.Values.Fill(Simd.Sum(values.Data, 0, Count) / Count);
        return means;
    }

    public override PixelPlane Rotated(PixelPlane values, double angle) => values;

    /// <summary>
    /// A cell has no twins, so its neighbours stand in for them. The weights are not needed for a mean so local.
    /// </summary>
    public override float[] Pooled(float[] features, float[]? weights)
    {
        float[] pooled = Scratch.Zeros(Count * Covariance.Stride);
        for (int feature = 0; feature < Features.Count; feature++)
        {
            using var scratch = Scratch.Open();
            PixelPlane near = Blurred(FeatureOf(features, feature), PoolingBlur);
            for (int cell = 0; cell < Count; cell++)
            {
                pooled[(cell * Covariance.Stride) + feature] = near.Data[cell];
            }
        }

        return pooled;
    }

    private int TileOf(int cell, int side) => (cell / Columns / side * ((Columns + side - 1) / side)) + (cell % Columns / side);
}
