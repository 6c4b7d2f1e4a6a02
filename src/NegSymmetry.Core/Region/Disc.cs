namespace NegSymmetry;

/// <summary>The part of a picture under study: a disc, or a ring when it has an inner radius. In the picture's pixels.</summary>
internal readonly record struct Disc(Point Centre, double Radius, double InnerRadius = 0);
