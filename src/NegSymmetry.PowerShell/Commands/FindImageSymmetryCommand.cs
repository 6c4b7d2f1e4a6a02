using System.Management.Automation;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsCommon.Find, "ImageSymmetry", DefaultParameterSetName = PathSet)]
[OutputType(typeof(ImageSymmetry))]
public sealed class FindImageSymmetryCommand : ImageCmdlet
{
    [Parameter]
    public SymmetryMethod Method { get; set; }

    [Parameter]
    [ValidateRange(1, RegionOptions.MostOrder)]
    public int MaxOrder { get; set; }

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double Tolerance { get; set; } = SymmetryOptions.DefaultTolerance;

    [Parameter]
    [ValidateRange(RegionOptions.LeastAngleStep, RegionOptions.MostAngleStep)]
    public double AngleStep { get; set; } = 1;

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double MinScore { get; set; }

    private protected override RegionOptions OwnOptions =>
        new SymmetryOptions { Method = Method, MaxOrder = MaxOrder == 0 ? null : MaxOrder, Tolerance = Tolerance, AngleStep = AngleStep, MinScore = MinScore };

    private protected override void Study(ImageSource input, RegionOptions options) => Start(input, options, (picture, source, cancellation) =>
    {
        SymmetryFinding finding = Symmetry.Find(picture, (SymmetryOptions)options, cancellation);
        var result = new ImageSymmetry(source, (SymmetryOptions)options, finding, picture.Width, picture.Height);
        return () =>
        {
            Explain(source, finding.Evidence, finding.Warnings);
            WriteObject(result);
        };
    });
}
