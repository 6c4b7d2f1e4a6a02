using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Measure-ImageSymmetry. Measures the diameters, runout, eccentricity and pitch of round parts.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "ImageSymmetry", DefaultParameterSetName = PathSet)]
[OutputType(typeof(ImageDimensions), typeof(PartElement))]
public sealed class MeasureImageSymmetryCommand : ImageCmdlet
{
    /// <summary>The side of one pixel on the part, in millimetres.</summary>
    [Parameter]
    [Number]
    [ValidateRange(RegionOptions.MinPixelSize, RegionOptions.LongestLength)]
    public double PixelSize { get; set; }

    /// <summary>The gamma of the camera, from 0.2 to 5: 2.2 for an ordinary one, and 1 for a linear one.</summary>
    [Parameter]
    [Number]
    [ValidateRange(RegionOptions.MinGamma, RegionOptions.MaxGamma)]
    public double Gamma { get; set; }

    /// <summary>Measures each part in the picture, in reading order.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    /// <summary>Gives a row for each tooth and each hole instead.</summary>
    [Parameter]
    public SwitchParameter Elements { get; set; }

    // A part is measured whole and on its own pixels. Declared again without [Parameter], these five are none.

    /// <summary>Whether the centre is searched for, or is that of the frame.</summary>
    public new Centering Centering => base.Centering;

    /// <summary>The centre as x,y in pixels, used as it is.</summary>
    public new double[]? Center => base.Center;

    /// <summary>Leaves out everything nearer to the centre than this many pixels, such as a logo.</summary>
    public new double InnerRadius => base.InnerRadius;

    /// <summary>Leaves out everything further from the centre than this many pixels, such as a tyre.</summary>
    public new double OuterRadius => base.OuterRadius;

    /// <summary>The working diameter in pixels, from 32 to 2048.</summary>
    public new int Resolution => base.Resolution;

    private protected override RegionOptions OwnOptions =>
        new GaugingOptions { PixelSize = PixelSize == 0 ? null : PixelSize, Gamma = Gamma == 0 ? null : Gamma };

    private protected override void Study(ImageSource input, RegionOptions options) =>
        Start(input, options, (picture, source, cancellation) =>
        {
            var own = (GaugingOptions)options;
            IReadOnlyList<DimensionFinding> findings =
                All ? Symmetry.MeasureAll(picture, own, cancellation) : [Symmetry.Measure(picture, own, cancellation)];
            return () => ForEachPart(findings, All, (finding, part) =>
            {
                Explain(source, [], finding.Warnings);
                if (Elements)
                {
                    WriteObject(PartElement.ElementsOf(source, finding, part), enumerateCollection: true);
                }
                else
                {
                    WriteObject(new ImageDimensions(source, own, finding, part));
                }
            });
        });
}
