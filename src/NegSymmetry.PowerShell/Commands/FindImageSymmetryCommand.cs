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
    [Number]
    [ValidateRange(0.0, 1.0)]
    public double Tolerance { get; set; } = SymmetryOptions.DefaultTolerance;

    [Parameter]
    [Number]
    [ValidateRange(RegionOptions.MinAngleStep, RegionOptions.MaxAngleStep)]
    public double AngleStep { get; set; } = 1;

    [Parameter]
    [Number]
    [ValidateRange(0.0, 1.0)]
    public double MinScore { get; set; }

    [Parameter]
    [Number]
    [ValidateRange(SymmetryOptions.MinSignificance, 1.0)]
    public double Significance { get; set; } = SymmetryOptions.DefaultSignificance;

    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override RegionOptions OwnOptions => new SymmetryOptions
    {
        Method = Method,
        MaxOrder = MaxOrder == 0 ? null : MaxOrder,
        Tolerance = Tolerance,
        AngleStep = AngleStep,
        MinScore = MinScore,
        Significance = Significance,
    };

    private protected override void Study(ImageSource input, RegionOptions options) =>
        Start(input, options, (picture, source, cancellation) =>
        {
            var own = (SymmetryOptions)options;
            IReadOnlyList<SymmetryFinding> findings =
                All ? Symmetry.FindAll(picture, own, cancellation) : [Symmetry.Find(picture, own, cancellation)];
            (int width, int height) = (picture.Width, picture.Height);
            return () => ForEachPart(findings, All, (finding, part) =>
            {
                Explain(source, finding.Evidence, finding.Warnings);
                WriteObject(new ImageSymmetry(source, own, finding, width, height, part));
            });
        });
}
