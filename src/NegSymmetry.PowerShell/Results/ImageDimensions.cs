using NegSymmetry.Gauging;
using NegSymmetry.Geometry;

namespace NegSymmetry.PowerShell;

/// <summary>The result of Measure-ImageSymmetry: a <see cref="DimensionFinding"/>, flat, with its file.</summary>
public sealed class ImageDimensions : IImageResult
{
    private readonly ImageSource _source;
    private readonly GaugingOptions _options;
    private readonly DimensionFinding _finding;

    internal ImageDimensions(ImageSource source, GaugingOptions options, DimensionFinding finding, int? part) =>
        (_source, _options, _finding, Part) = (source, options, finding, part);

    public string Name => _source.Name;

    public string? FullName => _source.FullName;

    public string Unit => _finding.Unit;

    public int? ToothCount => (int?)_finding.ValueOf(Dimension.ToothCount);

    public double? Diameter => _finding.ValueOf(Dimension.Diameter);

    public double? RootDiameter => _finding.ValueOf(Dimension.RootDiameter);

    public double? BoreDiameter => _finding.ValueOf(Dimension.BoreDiameter);

    public double? Eccentricity => _finding.ValueOf(Dimension.Eccentricity);

    public double? Runout => _finding.ValueOf(Dimension.Runout);

    public double? PitchError => _finding.ValueOf(Dimension.PitchError);

    public int? HoleCount => (int?)_finding.ValueOf(Dimension.HoleCount);

    public double? HoleDiameter => _finding.ValueOf(Dimension.HoleDiameter);

    public double? HoleCircleDiameter => _finding.ValueOf(Dimension.HoleCircleDiameter);

    public double? PitchDeviation => _finding.ValueOf(Dimension.PitchDeviation);

    public double? TotalPitchDeviation => _finding.ValueOf(Dimension.TotalPitchDeviation);

    public double? ToothThickness => _finding.ValueOf(Dimension.ToothThickness);

    /// <summary>How far the truth may lie from each value, such as "Diameter=0.004;Runout=0.005".</summary>
    public string Uncertainties => TermText.Format(dimension => dimension.IsCount() ? null : _finding.UncertaintyOf(dimension));

    /// <summary>The dimensions that the part has, or may have, and that were left empty.</summary>
    public string Unmeasured => string.Join(";", _finding.Unmeasured);

    public double CenterX => _finding.Center.X;

    public double CenterY => _finding.Center.Y;

    /// <summary>In pixels, whatever the unit is.</summary>
    public double Radius => Measurement.Disc.Radius;

    public string Warnings => string.Join(" ", _source.Warnings.Concat(_finding.Warnings));

    /// <inheritdoc cref="SymmetryVerdict.Part"/>
    public int? Part { get; }

    /// <inheritdoc cref="SymmetryVerdict.ContentId"/>
    public string? ContentId => _source.ContentId;

    public string Options => OptionText.Format(_options);

    public string? PSPath => FullName;

    ImageSource IImageResult.Source => _source;

    Pose? IImageResult.Pose => new Pose(_finding.Center, Radius);

    internal Measurement Measurement => _finding.Measurement;
}
