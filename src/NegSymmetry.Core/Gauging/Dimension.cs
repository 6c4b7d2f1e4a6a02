namespace NegSymmetry;

/// <summary>What is measured of a round part. Models store these in this order.</summary>
public enum Dimension
{
    /// <summary>Teeth, blades or corners on the contour; 0 for a round one.</summary>
    ToothCount,

    /// <summary>Of the circle fitted to the tips, or to the rim.</summary>
    Diameter,

    /// <summary>Of the circle fitted to the roots.</summary>
    RootDiameter,

    /// <summary>Of the circle fitted to the bore.</summary>
    BoreDiameter,

    /// <summary>From the centre of the tips' circle to that of the bore.</summary>
    Eccentricity,

    /// <summary>The largest less the smallest distance of a tip from the bore's centre, or from their own without one.</summary>
    Runout,

    /// <summary>The largest error of the angle from one tooth to the next, in degrees.</summary>
    PitchError,

    /// <summary>The round holes around the bore.</summary>
    HoleCount,

    /// <summary>Their mean diameter.</summary>
    HoleDiameter,

    /// <summary>That of the circle through their centres.</summary>
    HoleCircleDiameter,

    /// <summary>The largest error of the arc from one flank to the next like it, about the bore, halfway up the teeth.</summary>
    PitchDeviation,

    /// <summary>The same between any two like flanks.</summary>
    TotalPitchDeviation,

    /// <summary>The mean arc across a tooth on that circle.</summary>
    ToothThickness,
}

internal static class Dimensions
{
    public static Dimension[] All { get; } = [.. Enumerable.Range(0, (int)Dimension.ToothThickness + 1).Cast<Dimension>()];

    public static bool IsCount(this Dimension dimension) => dimension is Dimension.ToothCount or Dimension.HoleCount;

    public static bool IsLength(this Dimension dimension) => !dimension.IsCount() && dimension != Dimension.PitchError;

    /// <summary>Whether it is 0 on a perfect part.</summary>
    public static bool IsError(this Dimension dimension) =>
        dimension is Dimension.Eccentricity or Dimension.Runout or Dimension.PitchError
            or Dimension.PitchDeviation or Dimension.TotalPitchDeviation;

    /// <summary>What follows a value, such as " mm".</summary>
    public static string UnitOf(this Dimension dimension, string ofLengths) =>
        dimension.IsCount() ? "" : dimension.IsLength() ? " " + ofLengths : " degrees";
}
