using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// The grid of cells into which a part is divided. A value for each is a plane with a pixel for each cell. Cells of one kind
/// share a covariance, which is shrunk towards that of their family. Lengths are in radii of the part.
/// </summary>
internal abstract class Cells(int columns, int rows)
{
    public int Columns => columns;

    public int Rows => rows;

    public int Count => columns * rows;

    public abstract int KindCount { get; }

    /// <summary>The distance from one column to the next.</summary>
    public abstract double Width { get; }

    /// <summary>The radius of a disc with the area of all of them.</summary>
    public abstract double EquivalentRadius { get; }

    /// <summary>
    /// The same over that of a round part's cells. Lengths that suit a round part in radii are multiplied by it.
    /// </summary>
    public double RelativeSize => EquivalentRadius / PolarCells.Reach;

    /// <summary>The distance from the centre within which they all lie.</summary>
    public double Extent => PositionOf(Count - 1).Magnitude + (Width / 2);

    public int At(int row, int column) => (row * columns) + column;

    public PixelPlane NewPlane() => new(columns, rows, PixelMapping.Identity);

    public PixelPlane PlaneOf(float[] values) => new(values, columns, rows, PixelMapping.Identity);

    public abstract int KindOf(int cell);

    public abstract int FamilyOf(int cell);

    public abstract Complex PositionOf(int cell);

    /// <summary>The cell that is nearest to a place.</summary>
    public abstract int CellAt(Complex position);

    public abstract bool Covers(Complex position);

    /// <summary>
    /// The distance from a cell to that in the next row, over <see cref="Width"/>. It is also its relative area.
    /// </summary>
    public abstract double HeightOf(int cell);

    /// <summary>The row at an offset. Past the last it is the first in a ring, and the last again otherwise.</summary>
    public abstract int RowAfter(int row, int step);

    /// <summary>The angle from which the directions of edges are taken in a row.</summary>
    public abstract double DirectionOf(int row);

    /// <summary>The values of a plane at the cells of a part that lies in it.</summary>
    public abstract PixelPlane Sample(PixelPlane plane, PartMatch match);

    /// <summary>A copy that is smoothed over a number of cells.</summary>
    public abstract PixelPlane Blurred(PixelPlane values, double sigma);

    /// <summary>The mean of each band that shares a finish, as a plane of one row with a value for each column.</summary>
    public abstract PixelPlane BandMeans(PixelPlane values);

    /// <summary>
    /// For each cell, the value that lies an angle further round, where the cells can be rotated onto each other.
    /// </summary>
    public abstract PixelPlane Rotated(PixelPlane values, double angle);

    /// <summary>
    /// Each cell's features as the cells like it have them: their mean with these weights, or else their median.
    /// </summary>
    public abstract float[] Pooled(float[] features, float[]? weights);

    /// <summary>Whether the image may end within the reach of a cell's features.</summary>
    public virtual bool IsAtBorder(int cell) => false;

    /// <summary>One feature of every cell.</summary>
    public PixelPlane FeatureOf(float[] features, int feature)
    {
        PixelPlane values = NewPlane();
        for (int cell = 0; cell < Count; cell++)
        {
            values.Data[cell] = features[(cell * Covariance.Stride) + feature];
        }

        return values;
    }

    /// <summary>Grey-scale dilation: for each cell, the maximum within a number of rows and columns.</summary>
    public PixelPlane Dilated(PixelPlane values, int reach)
    {
        PixelPlane dilated = NewPlane();
        float[] down = Scratch.Zeros(columns + (2 * reach));
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column += Simd.Width)
            {
                var max = new Vector<float>(float.MinValue);
                for (int step = -reach; step <= reach; step++)
                {
                    max = Simd.Max(max, Simd.Load(values.Data, At(RowAfter(row, step), column)));
                }

                max.CopyTo(down, reach + column);
            }

            down.AsSpan(0, reach).Fill(float.MinValue);
            down.AsSpan(reach + columns, reach).Fill(float.MinValue);
            for (int column = 0; column < columns; column += Simd.Width)
            {
                Vector<float> max = Simd.Load(down, column);
                for (int step = 1; step <= 2 * reach; step++)
                {
                    max = Simd.Max(max, Simd.Load(down, column + step));
                }

                max.CopyTo(dilated.Data, At(row, column));
            }
        }

        return dilated;
    }

    /// <summary>The mean by area.</summary>
    public double MeanOf(PixelPlane values)
    {
        double total = 0, area = 0;
        for (int cell = 0; cell < Count; cell++)
        {
            double height = HeightOf(cell);
            (total, area) = (total + (height * values.Data[cell]), area + height);
        }

        return total / area;
    }
}
