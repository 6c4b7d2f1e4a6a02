using NegSymmetry.Geometry;

namespace NegSymmetry.PowerShell;

/// <summary>A result of Get-SymmetryRing: a <see cref="RingFinding"/>, flat, with its file.</summary>
public sealed class SymmetryRing : IImageResult
{
    private readonly ImageSource _source;
    private readonly RegionOptions _options;
    private readonly RingFinding _ring;

    internal SymmetryRing(ImageSource source, RegionOptions options, RingFinding ring, int? part) =>
        (_source, _options, _ring, Part) = (source, options, ring, part);

    public string Name => _source.Name;

    public string? FullName => _source.FullName;

    public double InnerRadius => _ring.InnerRadius;

    public double OuterRadius => _ring.OuterRadius;

    public SymmetryType Type => _ring.Type;

    public int Order => _ring.Order;

    public string Group => _ring.Group;

    public double Score => _ring.Score;

    public double? TiltAngle => _ring.TiltAngle;

    public double CenterX => _ring.Center.X;

    public double CenterY => _ring.Center.Y;

    public bool IsCapped => _ring.IsCapped;

    public double PValue => _ring.PValue;

    public double Slant => _ring.Slant;

    public double? SlantAxis => _ring.SlantAxis;

    /// <summary>Its number in the image under -All, from 1 in reading order.</summary>
    public int? Part { get; }

    /// <summary>Tells the image's bytes from any others.</summary>
    public string? ContentId => _source.ContentId;

    public string Options => OptionText.Format(_options);

    public string? PSPath => FullName;

    ImageSource IImageResult.Source => _source;

    Pose? IImageResult.Pose => _ring.Pose;
}
