using System.Management.Automation;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsDiagnostic.Test, "ImageSymmetry", DefaultParameterSetName = PathSet)]
[OutputType(typeof(bool), typeof(SymmetryVerdict))]
public sealed class TestImageSymmetryCommand : ImageCmdlet
{
    private SymmetryModel? _model;

    [Parameter]
    [ValidateNotNull]
    public PSObject? Model { get; set; }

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

    private protected override RegionOptions OwnOptions =>
        new InspectionOptions { Model = _model, Order = Order, Type = IsGiven(nameof(Type)) ? Type : null, MaxDeviation = MaxDeviation };

    protected override void BeginProcessing()
    {
        _model = Model is null ? null : ModelSource.Of(Model, Paths, ThrowTerminatingError);
        base.BeginProcessing();
    }

    private protected override void Study(ImageSource input, RegionOptions options) => Start(input, options, (picture, source, cancellation) =>
    {
        InspectionFinding finding = Symmetry.Inspect(picture, (InspectionOptions)options, cancellation);
        return () =>
        {
            Explain(source, finding.Evidence, finding.Warnings);
            Write(new SymmetryVerdict(source, (InspectionOptions)options, finding));
        };
    }, error => Fail(input, options, error));

    /// <summary>A script that ignores errors must still not let the part through.</summary>
    private void Fail(ImageSource source, RegionOptions options, Exception error)
    {
        WriteError(Errors.OfImage(source, error));
        Write(new SymmetryVerdict(source, (InspectionOptions)options, null));
    }

    private void Write(SymmetryVerdict verdict) => WriteObject(Detailed ? verdict : verdict.Passed);
}
