using NegSymmetry.Geometry;

namespace NegSymmetry.Gauging;

/// <summary>One tooth, or one place on a rim.</summary>
/// <param name="Position">Its tip.</param>
/// <param name="Runout">How much further it is from the datum than the mean tip, in pixels.</param>
/// <param name="PitchError">Degrees by which the angle to the next tooth is too large; null if that is unknown.</param>
internal readonly record struct Tip(Point Position, double Runout, double? PitchError = null);

/// <summary>All that was measured of one part, in pixels.</summary>
/// <param name="Disc">Where the part is: the circle of its tips if that was fitted.</param>
internal sealed record Measurement(Disc Disc)
{
    /// <summary>A dimension that the part does not have, or that could not be measured, is left out.</summary>
    public Dictionary<Dimension, double> Values { get; } = [];

    /// <summary>For each value, how far the truth may lie from it, at about 95% confidence.</summary>
    public Dictionary<Dimension, double> Uncertainties { get; } = [];

    /// <summary>How its edges were read.</summary>
    public Optics Optics { get; init; }

    /// <summary>Whether it has a hole in its middle, or may have.</summary>
    public bool HasBore { get; init; } = true;

    /// <summary>The dimensions that it has, or may have, and that could not be measured.</summary>
    public IEnumerable<Dimension> Unmeasured => Dimensions.All.Except(Values.Keys).Where(dimension => dimension switch
    {
        Dimension.ToothCount or Dimension.Diameter or Dimension.Runout or Dimension.HoleCount => true,
        Dimension.BoreDiameter or Dimension.Eccentricity => HasBore,
        Dimension.HoleDiameter or Dimension.HoleCircleDiameter => ValueOf(Dimension.HoleCount) is null,
        _ => ValueOf(Dimension.ToothCount) != 0,
    });

    /// <summary>Whether its contour was seen to lack no tooth. The count of teeth includes any that are lost.</summary>
    public bool IsWhole { get; init; }

    public List<Tip> Tips { get; } = [];

    /// <summary>The holes around the bore, counter-clockwise.</summary>
    public List<Disc> Holes { get; } = [];

    /// <summary>The circles that were fitted, other than those of the holes.</summary>
    public List<Disc> Circles { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Those of the warnings that concern the values which were given, and so a part that passes too.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>A dimension with lengths in units of which a pixel has so many.</summary>
    public double? ValueOf(Dimension dimension, double pixelSize = 1) =>
        Values.TryGetValue(dimension, out double value) ? value * (dimension.IsLength() ? pixelSize : 1) : null;

    /// <summary>Its uncertainty, likewise.</summary>
    public double? UncertaintyOf(Dimension dimension, double pixelSize = 1) =>
        Uncertainties.TryGetValue(dimension, out double value) ? value * (dimension.IsLength() ? pixelSize : 1) : null;

    /// <summary>A dimension with lengths in diameters; null if it or the diameter was not measured.</summary>
    public double? InDiameters(Dimension dimension) =>
        ValueOf(Dimension.Diameter) is double diameter ? ValueOf(dimension, 1 / diameter) : null;

    public void Set(Dimension dimension, double? value, double uncertainty)
    {
        if (value is double known)
        {
            (Values[dimension], Uncertainties[dimension]) = (known, uncertainty);
        }
    }

    public static Measurement Refused(Disc disc, string why, int? teeth = null)
    {
        var refused = new Measurement(disc);
        refused.Warnings.Add(why);
        refused.Set(Dimension.ToothCount, teeth, 0);
        return refused;
    }
}
