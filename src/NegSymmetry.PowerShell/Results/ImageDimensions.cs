using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.PowerShell;

/// <summary>The result of Measure-ImageSymmetry: a <see cref="DimensionFinding"/>, flat, with its file.</summary>
public sealed class ImageDimensions : IImageResult
{
    private readonly ImageSource _source;
    private readonly GaugingOptions _options;
    private readonly DimensionFinding _finding;

    internal ImageDimensions(ImageSource source, GaugingOptions options, DimensionFinding finding, int? part) =>
        (_source, _options, _finding, Part) = (source, options, finding, part);

    /// <summary>The name of the image's file.</summary>
    public string Name => _source.Name;

    /// <summary>The path of the image's file; null for a stream.</summary>
    public string? FullName => _source.FullName;

    /// <summary>The unit of its lengths: px or mm.</summary>
    public string Unit => _finding.Unit;

    /// <summary>The number of teeth, with any that are lost.</summary>
    public int? ToothCount => (int?)_finding.ValueOf(Dimension.ToothCount);

    /// <summary>The outer diameter.</summary>
    public double? Diameter => ValueOf(Dimension.Diameter);

    /// <summary>The diameter at the roots of the teeth.</summary>
    public double? RootDiameter => ValueOf(Dimension.RootDiameter);

    /// <summary>The diameter of the central hole.</summary>
    public double? BoreDiameter => ValueOf(Dimension.BoreDiameter);

    /// <summary>The distance between the centres of the bore and of the rim.</summary>
    public double? Eccentricity => ValueOf(Dimension.Eccentricity);

    /// <summary>The range of the rim's distance from the bore's centre.</summary>
    public double? Runout => ValueOf(Dimension.Runout);

    /// <summary>The worst error of the angle between neighbouring teeth, in degrees.</summary>
    public double? PitchError => ValueOf(Dimension.PitchError);

    /// <summary>The number of holes on the hole circle.</summary>
    public int? HoleCount => (int?)_finding.ValueOf(Dimension.HoleCount);

    /// <summary>The mean diameter of those holes.</summary>
    public double? HoleDiameter => ValueOf(Dimension.HoleDiameter);

    /// <summary>The diameter of the circle through their centres.</summary>
    public double? HoleCircleDiameter => ValueOf(Dimension.HoleCircleDiameter);

    /// <summary>The worst error of one pitch about the bore, as a length.</summary>
    public double? PitchDeviation => ValueOf(Dimension.PitchDeviation);

    /// <summary>The range of the accumulated pitch errors about the bore, as a length.</summary>
    public double? TotalPitchDeviation => ValueOf(Dimension.TotalPitchDeviation);

    /// <summary>The mean thickness of the teeth, halfway up.</summary>
    public double? ToothThickness => ValueOf(Dimension.ToothThickness);

    /// <summary>How far the truth may lie from each value, such as "Diameter=0.004;Runout=0.005".</summary>
    public string Uncertainties => TermText.Format(dimension => dimension.IsCount() ? null : _finding.UncertaintyOf(dimension));

    /// <summary>The dimensions that the part has, or may have, and that were left empty.</summary>
    public string Unmeasured => string.Join(";", _finding.Unmeasured);

    /// <summary>The centre, in pixels from the left.</summary>
    public double CenterX => Scalar.Tidy(_finding.Center.X);

    /// <summary>The centre, in pixels from the top.</summary>
    public double CenterY => Scalar.Tidy(_finding.Center.Y);

    /// <summary>In pixels, whatever the unit is.</summary>
    public double Radius => Scalar.Tidy(Measurement.Disc.Radius);

    /// <summary>What a person should know about this result.</summary>
    public string Warnings => string.Join(" ", _source.Warnings.Concat(_finding.Warnings));

    /// <inheritdoc cref="SymmetryVerdict.Part"/>
    public int? Part { get; }

    /// <inheritdoc cref="SymmetryVerdict.ContentId"/>
    public string? ContentId => _source.ContentId;

    /// <summary>The options that differ from the defaults, as text.</summary>
    public string Options => OptionText.Format(_options);

    /// <summary>The same path, by which the result pipes into other cmdlets.</summary>
    public string? PSPath => FullName;

    ImageSource IImageResult.Source => _source;

    Pose? IImageResult.Pose => new Pose(_finding.Center, Radius);

    internal Measurement Measurement => _finding.Measurement;

    private double? ValueOf(Dimension dimension) => Scalar.Tidy(_finding.ValueOf(dimension));
}
