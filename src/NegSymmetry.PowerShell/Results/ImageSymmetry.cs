using NegSymmetry.Geometry;

namespace NegSymmetry.PowerShell;

/// <summary>The result of Find-ImageSymmetry: a <see cref="SymmetryFinding"/>, flat, with its file.</summary>
public sealed class ImageSymmetry : IImageResult
{
    private readonly ImageSource _source;
    private readonly SymmetryOptions _options;
    private readonly SymmetryFinding _finding;

    internal ImageSymmetry(
        ImageSource source, SymmetryOptions options, SymmetryFinding finding, int width, int height, int? part) =>
        (_source, _options, _finding, Width, Height, Part) = (source, options, finding, width, height, part);

    public string Name => _source.Name;

    public string? FullName => _source.FullName;

    public SymmetryType Type => _finding.Type;

    public int Order => _finding.Order;

    public string Group => _finding.Group;

    public string ExactGroup => _finding.ExactGroup;

    public bool IsExact => _finding.IsExact;

    public double Score => _finding.Score;

    public double? TiltAngle => _finding.TiltAngle;

    public AxisList Axes => new(_finding.Axes);

    public double CenterX => _finding.Center.X;

    public double CenterY => _finding.Center.Y;

    public double Radius => _finding.Radius;

    public int Width { get; }

    public int Height { get; }

    public double Baseline => _finding.Baseline;

    public double RelativeError => _finding.RelativeError;

    public SymmetryMethod Method => _options.Method;

    public bool IsCapped => _finding.IsCapped;

    public double? PValue => _finding.PValue;

    public double Slant => _finding.Slant;

    public double? SlantAxis => _finding.SlantAxis;

    public double? AxisLength => _finding.AxisLength;

    public double Coverage => _finding.Coverage;

    public double? Confidence => _finding.Confidence;

    /// <summary>Its number in the image under -All, from 1 in reading order.</summary>
    public int? Part { get; }

    /// <summary>Tells the image's bytes from any others.</summary>
    public string? ContentId => _source.ContentId;

    public string Options => OptionText.Format(_options);

    public string? PSPath => FullName;

    ImageSource IImageResult.Source => _source;

    Pose? IImageResult.Pose => _finding.Pose;
}
