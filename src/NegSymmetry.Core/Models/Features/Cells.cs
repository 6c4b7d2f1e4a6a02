using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// The cells into which a part is divided. A value for each is a plane with a pixel for each cell. Cells of one kind share
/// a covariance, and the kinds of one family borrow from each other. Lengths are in radii of the part.
/// </summary>
internal abstract class Cells(int columns, int rows)
{
    public int Columns => columns;

    public int Rows => rows;

    public int Count => columns * rows;

    public abstract int Kinds { get; }

    /// <summary>The distance from one column to the next.</summary>
    public abstract double Width { get; }

    /// <summary>The radius of a disc with the area of all of them.</summary>
    public abstract double Breadth { get; }

    /// <summary>
    /// The same over that of a round part's cells. Lengths that suit a round part in radii are multiplied by it.
    /// </summary>
    public double Bulk => Breadth / PolarCells.Reach;

    /// <summary>The distance from the centre within which they all lie.</summary>
    public double Extent => PlaceOf(Count - 1).Magnitude + (Width / 2);

    public int At(int row, int column) => (row * columns) + column;

    public PixelPlane Blank() => new(columns, rows, Placement.Identity);

    public PixelPlane PlaneOf(float[] values) => new(values, columns, rows, Placement.Identity);

    public abstract int KindOf(int cell);

    public abstract int FamilyOf(int cell);

    public abstract Complex PlaceOf(int cell);

    /// <summary>The cell that is nearest to a place.</summary>
    public abstract int CellAt(Complex place);

    public abstract bool Covers(Complex place);

    /// <summary>
    /// The distance from a cell to that in the next row, over <see cref="Width"/>. It is also its relative area.
    /// </summary>
    public abstract double HeightOf(int cell);

    /// <summary>The row at an offset. Past the last it is the first in a ring, and the last again otherwise.</summary>
    public abstract int RowAfter(int row, int step);

    /// <summary>The angle from which the directions of edges are taken in a row.</summary>
    public abstract double DirectionOf(int row);

    /// <summary>The values of a plane at the cells of a part that lies in it.</summary>
    public abstract PixelPlane Sample(PixelPlane plane, Placing placing);

    /// <summary>A copy that is smoothed over a number of cells.</summary>
    public abstract PixelPlane Blurred(PixelPlane values, double sigma);

    /// <summary>The mean of each band that shares a finish, as a plane of one row with a value for each column.</summary>
    public abstract PixelPlane BandMeans(PixelPlane values);

    /// <summary>
    /// For each cell, the value that lies an angle further round, where the cells can be turned onto each other.
    /// </summary>
    public abstract PixelPlane Turned(PixelPlane values, double angle);

    /// <summary>
    /// Each cell's features as the cells like it have them: their mean with these weights, or else their median.
    /// </summary>
    public abstract float[] Pooled(float[] features, float[]? weights);

    /// <summary>Whether the picture may end within the reach of a cell's features.</summary>
    public virtual bool IsAtBorder(int cell) => false;

    /// <summary>One feature of every cell.</summary>
    public PixelPlane FeatureOf(float[] features, int feature)
    {
        PixelPlane values = Blank();
        for (int cell = 0; cell < Count; cell++)
        {
            values.Data[cell] = features[(cell * Covariance.Stride) + feature];
        }

        return values;
    }

    /// <summary>For each cell, the largest value within a number of rows and columns.</summary>
    public PixelPlane Dilated(PixelPlane values, int reach)
    {
        PixelPlane dilated = Blank();
        float[] down = Scratch.Floats(columns + (2 * reach));
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column += Simd.Width)
            {
                var most = new Vector<float>(float.MinValue);
                for (int step = -reach; step <= reach; step++)
                {
                    most = Simd.Max(most, Simd.Load(values.Data, At(RowAfter(row, step), column)));
                }

                most.CopyTo(down, reach + column);
            }

            down.AsSpan(0, reach).Fill(float.MinValue);
            down.AsSpan(reach + columns, reach).Fill(float.MinValue);
            for (int column = 0; column < columns; column += Simd.Width)
            {
                Vector<float> most = Simd.Load(down, column);
                for (int step = 1; step <= 2 * reach; step++)
                {
                    most = Simd.Max(most, Simd.Load(down, column + step));
                }

                most.CopyTo(dilated.Data, At(row, column));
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
