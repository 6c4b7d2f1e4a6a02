using System.Management.Automation;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "ImageSymmetry", DefaultParameterSetName = PathSet)]
[OutputType(typeof(ImageDimensions), typeof(PartElement))]
public sealed class MeasureImageSymmetryCommand : ImageCmdlet
{
    [Parameter]
    [Number]
    [ValidateRange(RegionOptions.MinPixelSize, RegionOptions.LongestLength)]
    public double PixelSize { get; set; }

    [Parameter]
    [Number]
    [ValidateRange(RegionOptions.MinGamma, RegionOptions.MaxGamma)]
    public double Gamma { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    [Parameter]
    public SwitchParameter Elements { get; set; }

    // A part is measured whole and on its own pixels. Declared again without [Parameter], these five are none.
    public new Centering Centering => base.Centering;

    public new double[]? Center => base.Center;

    public new double InnerRadius => base.InnerRadius;

    public new double OuterRadius => base.OuterRadius;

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
