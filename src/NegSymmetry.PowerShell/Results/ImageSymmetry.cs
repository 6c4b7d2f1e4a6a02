using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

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

    /// <summary>The name of the image's file.</summary>
    public string Name => _source.Name;

    /// <summary>The path of the image's file; null for a stream.</summary>
    public string? FullName => _source.FullName;

    /// <summary>Whether it has mirrors, only rotations, circular symmetry or none.</summary>
    public SymmetryType Type => _finding.Type;

    /// <summary>The number of rotations in a full turn; 0 for a circle.</summary>
    public int Order => _finding.Order;

    /// <summary>The group's name, such as D5, C3 or O2.</summary>
    public string Group => _finding.Group;

    /// <summary>The largest group that holds to within noise and sampling.</summary>
    public string ExactGroup => _finding.ExactGroup;

    /// <summary>Whether the group is the exact one.</summary>
    public bool IsExact => _finding.IsExact;

    /// <summary>How well the symmetry holds, from 0 to 1.</summary>
    public double Score => Scalar.Tidy(_finding.Score);

    /// <summary>The first mirror axis in degrees, counter-clockwise from the horizontal; null without mirrors.</summary>
    public double? TiltAngle => _finding.TiltAngle;

    /// <summary>Every mirror axis, in degrees.</summary>
    public AxisList Axes => new(_finding.Axes);

    /// <summary>The centre, in pixels from the left.</summary>
    public double CenterX => Scalar.Tidy(_finding.Center.X);

    /// <summary>The centre, in pixels from the top.</summary>
    public double CenterY => Scalar.Tidy(_finding.Center.Y);

    /// <summary>The radius, in pixels.</summary>
    public double Radius => Scalar.Tidy(_finding.Radius);

    /// <summary>The width of the upright image, in pixels.</summary>
    public int Width { get; }

    /// <summary>The height of the upright image, in pixels.</summary>
    public int Height { get; }

    /// <summary>The negentropy of the image as it is.</summary>
    public double Baseline => _finding.Baseline;

    /// <summary>How far the negentropy of the averaged image is from the baseline, as a fraction of it.</summary>
    public double RelativeError => _finding.RelativeError;

    /// <summary>The detector that is used.</summary>
    public SymmetryMethod Method => _options.Method;

    /// <summary>Whether the true order is above the limit, so that a divisor of it is given.</summary>
    public bool IsCapped => _finding.IsCapped;

    /// <summary>The chance of so good a match in an image without symmetry.</summary>
    public double? PValue => _finding.PValue;

    /// <summary>Degrees between the line of sight and the part's axis.</summary>
    public double Slant => _finding.Slant;

    /// <summary>The line that the part is tipped about, in degrees; null from the front.</summary>
    public double? SlantAxis => _finding.SlantAxis;

    /// <summary>The length of a single mirror's axis, in pixels.</summary>
    public double? AxisLength => _finding.AxisLength;

    /// <summary>The fraction of the image's edges that the symmetry explains.</summary>
    public double Coverage => Scalar.Tidy(_finding.Coverage);

    /// <summary>The probability that a person would give this answer.</summary>
    public double? Confidence => Scalar.Tidy(_finding.Confidence);

    /// <summary>The order that was found, even if that is above -MaxOrder.</summary>
    public int FullOrder => _finding.FullOrder;

    /// <summary>Its number in the image under -All, from 1 in reading order.</summary>
    public int? Part { get; }

    /// <summary>Tells the image's bytes from any others.</summary>
    public string? ContentId => _source.ContentId;

    /// <summary>The options that differ from the defaults, as text.</summary>
    public string Options => OptionText.Format(_options);

    /// <summary>The same path, by which the result pipes into other cmdlets.</summary>
    public string? PSPath => FullName;

    ImageSource IImageResult.Source => _source;

    Pose? IImageResult.Pose => _finding.Pose;
}
