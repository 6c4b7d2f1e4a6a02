using NegSymmetry.Geometry;

namespace NegSymmetry.PowerShell;

/// <summary>The result of Get-SymmetryScore: a <see cref="ScoreFinding"/>, flat, with its file.</summary>
public sealed class SymmetryScore : IImageResult
{
    private readonly ImageSource _source;
    private readonly ScoreFinding _finding;

    internal SymmetryScore(ImageSource source, RegionOptions options, ScoreFinding finding, int width, int height) =>
        (_source, Options, _finding, Width, Height) = (source, OptionText.Format(options), finding, width, height);

    public string Name => _source.Name;

    public string? FullName => _source.FullName;

    public double Score => _finding.Score;

    public double RelativeError => _finding.RelativeError;

    public double OffsetX => _finding.OffsetX;

    public double OffsetY => _finding.OffsetY;

    public DefectList Differences => new(_finding.Differences);

    public SymmetryType Type => _finding.Type;

    public int Order => _finding.Order;

    public string Group => _finding.Group;

    public double? TiltAngle => _finding.TiltAngle;

    public AxisList Axes => new(_finding.Axes);

    public double CenterX => _finding.Center.X;

    public double CenterY => _finding.Center.Y;

    public double Radius => _finding.Symmetry.Pose.Radius;

    public double Slant => _finding.Symmetry.Pose.View.Slant;

    public double? SlantAxis => _finding.Symmetry.Pose.View.SlantAxis;

    public int Width { get; }

    public int Height { get; }

    /// <summary>Tells the image's bytes from any others.</summary>
    public string? ContentId => _source.ContentId;

    public string Options { get; }

    public string? PSPath => FullName;

    ImageSource IImageResult.Source => _source;

    Pose? IImageResult.Pose => _finding.Symmetry.Pose;
}
