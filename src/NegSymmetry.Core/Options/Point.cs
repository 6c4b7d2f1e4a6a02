namespace NegSymmetry;

/// <summary>A place in the upright picture, in its own pixels. (0, 0) is the centre of the top-left pixel; Y runs down.</summary>
public readonly record struct Point(double X, double Y)
{
    internal double DistanceTo(Point other) => Scalar.Length(X - other.X, Y - other.Y);

    /// <summary>The point so far away in a direction, in radians counter-clockwise as the picture is seen.</summary>
    internal Point Towards(double angle, double distance) => new(X + (distance * Math.Cos(angle)), Y - (distance * Math.Sin(angle)));
}
