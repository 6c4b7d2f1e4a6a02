using System.Management.Automation;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsDiagnostic.Test, "ImageSymmetry", DefaultParameterSetName = PathSet)]
[OutputType(typeof(bool), typeof(SymmetryVerdict))]
public sealed class TestImageSymmetryCommand : ImageCmdlet
{
    [Parameter]
    [ValidateRange(0, RegionOptions.MostOrder)]
    public int Order { get; set; }

    [Parameter]
    public SymmetryType Type { get; set; }

    [Parameter]
    [ValidateRange(0, InspectionOptions.LargestDeviation)]
    public double MaxDeviation { get; set; } = 1;

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected override RegionOptions OwnOptions => new InspectionOptions { Order = Order, Type = IsGiven(nameof(Type)) ? Type : null, MaxDeviation = MaxDeviation };

    private protected override Action Analyse(Picture picture, ImageSource source, RegionOptions options, CancellationToken cancellation)
    {
        InspectionFinding finding = Symmetry.Inspect(picture, (InspectionOptions)options, cancellation);
        return () =>
        {
            Explain(source, finding.Evidence, []);
            Write(new SymmetryVerdict(source, (InspectionOptions)options, finding));
        };
    }

    /// <summary>A script that ignores errors must still not let the part through.</summary>
    private protected override void Fail(ImageSource source, RegionOptions options, Exception error)
    {
        base.Fail(source, options, error);
        Write(new SymmetryVerdict(source, (InspectionOptions)options, null));
    }

    private void Write(SymmetryVerdict verdict) => WriteObject(Detailed ? verdict : verdict.Passed);
}
