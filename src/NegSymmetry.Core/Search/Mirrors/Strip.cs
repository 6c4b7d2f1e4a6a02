using System.Numerics;

namespace NegSymmetry.Search;

/// <summary>A rectangle of a scene about a mirror line, in the image's pixels.</summary>
/// <param name="Centre">The middle of its axis.</param>
/// <param name="Angle">The direction of its axis, in radians.</param>
/// <param name="HalfLength">How far it reaches along the axis.</param>
/// <param name="HalfWidth">How far it reaches to each side.</param>
internal readonly record struct Strip(Point Centre, double Angle, double HalfLength, double HalfWidth)
{
    /// <summary>The distance from its centre to its corners.</summary>
    public double Reach => Numerics.Scalar.Length(HalfLength, HalfWidth);

    public Point[] Corners
    {
        get
        {
            (Point centre, double angle, double length, double width) = this;
            Point Corner(int along, int across) =>
                centre.Towards(angle, along * length).Towards(angle + (Math.PI / 2), across * width);
            return [Corner(1, 1), Corner(1, -1), Corner(-1, -1), Corner(-1, 1)];
        }
    }

    /// <summary>A point as its distance along the axis from the centre, and to the left of the axis.</summary>
    public Complex Locate(Point point) => point.OffsetFrom(Centre) * Complex.FromPolarCoordinates(1, -Angle);

    public bool Contains(Point point) =>
        Locate(point) is var position && Math.Abs(position.Real) <= HalfLength && Math.Abs(position.Imaginary) <= HalfWidth;

    /// <summary>Whether another lies along nearly the same stretch of nearly the same line.</summary>
    public bool IsCollinearWith(Strip other)
    {
        Complex position = Locate(other.Centre);
        return Math.Abs(Math.Sin(Angle - other.Angle)) < 0.17
            && Math.Abs(position.Imaginary) < 0.15 * Math.Max(HalfWidth, other.HalfWidth)
            && Math.Abs(position.Real) < HalfLength + other.HalfLength;
    }
}
