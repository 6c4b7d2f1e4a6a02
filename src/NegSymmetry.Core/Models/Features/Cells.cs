using System.Numerics;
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

    /// <summary>The row so many further on. Past the last it is the first in a ring, and the last again otherwise.</summary>
    public abstract int RowAfter(int row, int step);

    /// <summary>The angle from which the directions of edges are taken in a row.</summary>
    public abstract double DirectionOf(int row);

    /// <summary>The values of a plane at the cells of a part that lies in it.</summary>
    public abstract PixelPlane Sample(PixelPlane plane, Placing placing);

    /// <summary>A copy that is smoothed over so many cells.</summary>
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
