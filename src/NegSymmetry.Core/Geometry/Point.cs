using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry;

/// <summary>A place in the upright image, in its own pixels. (0, 0) is the centre of the top-left pixel; Y runs down.</summary>
public readonly record struct Point(double X, double Y)
{
    internal double DistanceTo(Point other) => Scalar.Length(X - other.X, Y - other.Y);

    /// <summary>The point so far away in a direction, in radians counter-clockwise as the image is seen.</summary>
    internal Point Towards(double angle, double distance) => Moved(Complex.FromPolarCoordinates(distance, angle));

    /// <summary>The point at an offset whose imaginary part runs upwards.</summary>
    internal Point Moved(Complex offset) => new(X + offset.Real, Y - offset.Imaginary);

    /// <summary>The same place in the image at another size.</summary>
    internal Point Scaled(double factor) => new(((X + 0.5) * factor) - 0.5, ((Y + 0.5) * factor) - 0.5);

    /// <summary>The offset that moves another point to this one.</summary>
    internal Complex OffsetFrom(Point origin) => new(X - origin.X, origin.Y - Y);
}
