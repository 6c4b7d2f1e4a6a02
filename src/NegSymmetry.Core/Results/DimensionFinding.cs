using NegSymmetry.Gauging;
using NegSymmetry.Inspection;

namespace NegSymmetry;

/// <summary>The dimensions of one part.</summary>
public sealed class DimensionFinding
{
    private readonly double? _pixelSize;

    internal DimensionFinding(Measurement measurement, double? pixelSize) => (Measurement, _pixelSize) = (measurement, pixelSize);

    /// <summary>That of the lengths: mm or px.</summary>
    public string Unit => DimensionCheck.UnitOf(_pixelSize);

    /// <summary>That of the tips or the rim, in pixels.</summary>
    public Point Center => Measurement.Disc.Centre;

    /// <summary>Why any dimensions could not be measured.</summary>
    public IReadOnlyList<string> Warnings => Measurement.Warnings;

    /// <summary>The dimensions that the part has, or may have, and that could not be measured.</summary>
    public IReadOnlyList<Dimension> Unmeasured => Measurement.Unmeasured.ToArray();

    internal Measurement Measurement { get; }

    internal double Scale => _pixelSize ?? 1;

    /// <summary>Null if the part does not have it, or it could not be measured.</summary>
    public double? ValueOf(Dimension dimension) => Measurement.ValueOf(dimension, Scale);

    /// <summary>How far the truth may lie from that value, as far as the image shows, at about 95% confidence.</summary>
    public double? UncertaintyOf(Dimension dimension) => Measurement.UncertaintyOf(dimension, Scale);
}
