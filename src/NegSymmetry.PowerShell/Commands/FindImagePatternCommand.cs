using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Find-ImagePattern. Finds the lattice and the wallpaper or frieze group of repeating patterns.</summary>
[Cmdlet(VerbsCommon.Find, "ImagePattern", DefaultParameterSetName = PathSet)]
[OutputType(typeof(ImagePattern))]
public sealed class FindImagePatternCommand : ImageCmdlet, IAreaParameters
{
    /// <summary>The side of one pixel on the part, in millimetres.</summary>
    [Parameter]
    [Number]
    [ValidateRange(RegionOptions.MinPixelSize, RegionOptions.LongestLength)]
    public double PixelSize { get; set; }

    /// <summary>Looks only within a box, such as 200x80+40+10.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Crop { get; set; }

    /// <summary>Leaves out some boxes, or what is black in an image.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Mask { get; set; }

    // A pattern has no centre. Declared again without [Parameter], these five are none.

    /// <inheritdoc cref="ImageCmdlet.Centering"/>
    public new Centering Centering => base.Centering;

    /// <inheritdoc cref="ImageCmdlet.Center"/>
    public new double[]? Center => base.Center;

    /// <inheritdoc cref="ImageCmdlet.InnerRadius"/>
    public new double InnerRadius => base.InnerRadius;

    /// <inheritdoc cref="ImageCmdlet.OuterRadius"/>
    public new double OuterRadius => base.OuterRadius;

    /// <inheritdoc cref="ImageCmdlet.Resolution"/>
    public new int Resolution => base.Resolution;

    private protected override RegionOptions OwnOptions => new PatternOptions { PixelSize = PixelSize == 0 ? null : PixelSize };

    private protected override void Study(ImageSource input, RegionOptions options) =>
        Start(input, options, (picture, source, cancellation) =>
        {
            PatternFinding finding = Symmetry.FindPattern(picture, (PatternOptions)options, cancellation);
            var result = new ImagePattern(source, (PatternOptions)options, finding, picture.Width, picture.Height);
            return () =>
            {
                Explain(source, finding.Evidence, []);
                WriteObject(result);
            };
        });
}
