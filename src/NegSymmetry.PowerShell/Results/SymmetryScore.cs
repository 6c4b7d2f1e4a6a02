using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.PowerShell;

/// <summary>The result of Get-SymmetryScore: a <see cref="ScoreFinding"/>, flat, with its file.</summary>
public sealed class SymmetryScore : IImageResult
{
    private readonly ImageSource _source;
    private readonly ScoreFinding _finding;

    internal SymmetryScore(ImageSource source, RegionOptions options, ScoreFinding finding, int width, int height) =>
        (_source, Options, _finding, Width, Height) = (source, OptionText.Format(options), finding, width, height);

    /// <summary>The name of the image's file.</summary>
    public string Name => _source.Name;

    /// <summary>The path of the image's file; null for a stream.</summary>
    public string? FullName => _source.FullName;

    /// <summary>How well the symmetry holds, from 0 to 1.</summary>
    public double Score => Scalar.Tidy(_finding.Score);

    /// <summary>How far the negentropy of the averaged image is from the baseline, as a fraction of it.</summary>
    public double RelativeError => Scalar.Tidy(_finding.RelativeError);

    /// <summary>How far right of the frame's middle the symmetry holds best, in pixels.</summary>
    public double OffsetX => Scalar.Tidy(_finding.OffsetX);

    /// <summary>How far below the frame's middle it holds best, in pixels.</summary>
    public double OffsetY => Scalar.Tidy(_finding.OffsetY);

    /// <inheritdoc cref="ScoreFinding.Imbalance"/>
    public double? Imbalance => Scalar.Tidy(_finding.Imbalance);

    /// <inheritdoc cref="ScoreFinding.MarginLeft"/>
    public double? MarginLeft => Scalar.Tidy(_finding.MarginLeft);

    /// <inheritdoc cref="ScoreFinding.MarginTop"/>
    public double? MarginTop => Scalar.Tidy(_finding.MarginTop);

    /// <inheritdoc cref="ScoreFinding.MarginRight"/>
    public double? MarginRight => Scalar.Tidy(_finding.MarginRight);

    /// <inheritdoc cref="ScoreFinding.MarginBottom"/>
    public double? MarginBottom => Scalar.Tidy(_finding.MarginBottom);

    /// <summary>A box around each place that differs from its twins, the largest first.</summary>
    public DefectList Differences => new(_finding.Differences);

    /// <summary>Whether it has mirrors, only rotations, circular symmetry or none.</summary>
    public SymmetryType Type => _finding.Type;

    /// <summary>The number of rotations in a full turn; 0 for a circle.</summary>
    public int Order => _finding.Order;

    /// <summary>The group's name, such as D5, C3 or O2.</summary>
    public string Group => _finding.Group;

    /// <summary>The first mirror axis in degrees, counter-clockwise from the horizontal; null without mirrors.</summary>
    public double? TiltAngle => _finding.TiltAngle;

    /// <summary>Every mirror axis, in degrees.</summary>
    public AxisList Axes => new(_finding.Axes);

    /// <summary>The centre, in pixels from the left.</summary>
    public double CenterX => Scalar.Tidy(_finding.Center.X);

    /// <summary>The centre, in pixels from the top.</summary>
    public double CenterY => Scalar.Tidy(_finding.Center.Y);

    /// <summary>The radius, in pixels.</summary>
    public double Radius => Scalar.Tidy(_finding.Symmetry.Pose.Radius);

    /// <summary>Degrees between the line of sight and the part's axis.</summary>
    public double Slant => _finding.Symmetry.Pose.View.Slant;

    /// <summary>The line that the part is tipped about, in degrees; null from the front.</summary>
    public double? SlantAxis => _finding.Symmetry.Pose.View.SlantAxis;

    /// <summary>The width of the upright image, in pixels.</summary>
    public int Width { get; }

    /// <summary>The height of the upright image, in pixels.</summary>
    public int Height { get; }

    /// <summary>Tells the image's bytes from any others.</summary>
    public string? ContentId => _source.ContentId;

    /// <summary>The options that differ from the defaults, as text.</summary>
    public string Options { get; }

    /// <summary>The same path, by which the result pipes into other cmdlets.</summary>
    public string? PSPath => FullName;

    ImageSource IImageResult.Source => _source;

    Pose? IImageResult.Pose => _finding.Symmetry.Pose;
}
