using System.Numerics;

namespace NegSymmetry.Lattices;

/// <summary>In how many directions a pattern repeats.</summary>
internal enum Periodicity
{
    /// <summary>In two.</summary>
    Wallpaper,

    /// <summary>Along a band.</summary>
    Frieze,

    /// <summary>Across stripes, along which nothing changes.</summary>
    Stripes,
}

/// <summary>
/// Two steps that span a cell. In this layer a vector of the image is a complex number x + yi in pixels, with y running down, and
/// a place u + vi in lattice coordinates lies at u A + v B. Cell (0, 0) reaches half a step each way from the origin.
/// </summary>
/// <param name="A">The first step.</param>
/// <param name="B">The second. For a frieze it spans the band, and for stripes it is any length along them.</param>
internal readonly record struct Lattice(Complex A, Complex B)
{
    public double Area => Math.Abs(Cross(A, B));

    public double Shorter => Math.Min(A.Magnitude, B.Magnitude);

    public double Longer => Math.Max(A.Magnitude, B.Magnitude);

    public static double Cross(Complex a, Complex b) => (a.Real * b.Imaginary) - (a.Imaginary * b.Real);

    /// <summary>A step, and a second of some length at a right angle to it.</summary>
    public static Lattice Across(Complex step, double length) => new(step, Complex.ImaginaryOne * step * length / step.Magnitude);

    public Complex ToVector(Complex place) => (place.Real * A) + (place.Imaginary * B);

    public Complex ToPlace(Complex vector) => new Complex(Cross(vector, B), Cross(A, vector)) / Cross(A, B);

    public Lattice Scaled(double factor) => new(factor * A, factor * B);

    /// <summary>The two shortest steps of the same lattice, the shorter first (Lagrange-Gauss reduction).</summary>
    public Lattice Reduced()
    {
        (Complex a, Complex b) = A.Magnitude <= B.Magnitude ? (A, B) : (B, A);
        b -= Math.Round((b / a).Real) * a;
        return b.Magnitude < a.Magnitude && b.Magnitude > 1e-9 ? new Lattice(b, a).Reduced() : new Lattice(a, b);
    }

    /// <summary>
    /// The same lattice with the step that is nearer level first and pointing right, and the other pointing down. Columns and
    /// rows then count as people count them.
    /// </summary>
    public Lattice InReadingOrder()
    {
        (Complex a, Complex b) = Math.Abs(A.Real) / A.Magnitude >= Math.Abs(B.Real) / B.Magnitude ? (A, B) : (B, A);
        a = a.Real < 0 ? -a : a;
        return new Lattice(a, Cross(a, b) < 0 ? -b : b);
    }
}
