using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.PowerShell;

/// <summary>The result of Find-ImagePattern: a <see cref="PatternFinding"/>, flat, with its file.</summary>
public sealed class ImagePattern : IImageResult
{
    private readonly ImageSource _source;
    private readonly PatternOptions _options;
    private readonly PatternFinding _finding;

    internal ImagePattern(ImageSource source, PatternOptions options, PatternFinding finding, int width, int height) =>
        (_source, _options, _finding, Width, Height) = (source, options, finding, width, height);

    /// <inheritdoc cref="ImageSymmetry.Name"/>
    public string Name => _source.Name;

    /// <inheritdoc cref="ImageSymmetry.FullName"/>
    public string? FullName => _source.FullName;

    /// <inheritdoc cref="PatternFinding.Type"/>
    public PatternType Type => _finding.Type;

    /// <inheritdoc cref="PatternFinding.Group"/>
    public string? Group => _finding.Group;

    /// <inheritdoc cref="PatternFinding.Meaning"/>
    public string Meaning => _finding.Meaning;

    /// <inheritdoc cref="PatternFinding.Lattice"/>
    public LatticeType? Lattice => _finding.Lattice;

    /// <inheritdoc cref="PatternFinding.Period1"/>
    public double? Period1 => Scalar.Tidy(_finding.Period1);

    /// <inheritdoc cref="PatternFinding.Angle1"/>
    public double? Angle1 => _finding.Angle1;

    /// <inheritdoc cref="PatternFinding.Period2"/>
    public double? Period2 => Scalar.Tidy(_finding.Period2);

    /// <inheritdoc cref="PatternFinding.Angle2"/>
    public double? Angle2 => _finding.Angle2;

    /// <inheritdoc cref="PatternFinding.Count"/>
    public int Count => _finding.Count;

    /// <inheritdoc cref="PatternFinding.Confidence"/>
    public double Confidence => Scalar.Tidy(_finding.Confidence);

    /// <inheritdoc cref="PatternFinding.Score"/>
    public double Score => Scalar.Tidy(_finding.Score);

    /// <inheritdoc cref="PatternFinding.Coverage"/>
    public double Coverage => Scalar.Tidy(_finding.Coverage);

    /// <summary>The unit of the periods: px, or mm if a pixel size was given.</summary>
    public string Unit => _options.PixelSize is null ? "px" : "mm";

    /// <summary>The middle of the pattern, in pixels from the left.</summary>
    public double? CenterX => Scalar.Tidy(_finding.Center?.X);

    /// <summary>The middle of the pattern, in pixels from the top.</summary>
    public double? CenterY => Scalar.Tidy(_finding.Center?.Y);

    /// <inheritdoc cref="ImageSymmetry.Width"/>
    public int Width { get; }

    /// <inheritdoc cref="ImageSymmetry.Height"/>
    public int Height { get; }

    /// <inheritdoc cref="ImageSymmetry.ContentId"/>
    public string? ContentId => _source.ContentId;

    /// <inheritdoc cref="ImageSymmetry.Options"/>
    public string Options => OptionText.Format(_options);

    /// <inheritdoc cref="ImageSymmetry.PSPath"/>
    public string? PSPath => FullName;

    ImageSource IImageResult.Source => _source;

    Pose? IImageResult.Pose => null;
}
