using System.Collections;
using System.Management.Automation;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsDiagnostic.Test, "ImageSymmetry", DefaultParameterSetName = PathSet)]
[OutputType(typeof(bool), typeof(SymmetryVerdict))]
public sealed class TestImageSymmetryCommand : ImageCmdlet, IInspectionParameters
{
    private List<SymmetryModel> _models = [];
    private int _passed, _failed;

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    public PSObject? Model { get; set; }

    [Parameter]
    [ValidateRange(0, RegionOptions.MostOrder)]
    public int Order { get; set; }

    [Parameter]
    public SymmetryType Type { get; set; }

    [Parameter]
    [Axis]
    [ArgumentCompleter(typeof(AxisAttribute))]
    public double Axis { get; set; }

    [Parameter]
    [Number]
    [ValidateRange(0, InspectionOptions.LargestDeviation)]
    public double MaxDeviation { get; set; } = 1;

    [Parameter]
    [Number]
    [ValidateRange(0, InspectionOptions.LargestSlant)]
    public double MaxSlant { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Dimensions { get; set; }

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
    public SwitchParameter Detailed { get; set; }

    [Parameter]
    public SwitchParameter Overall { get; set; }

    private protected override RegionOptions OwnOptions => ParameterOptions.OfInspection(this, _models);

    protected override void BeginProcessing()
    {
        if (Overall && Detailed)
        {
            string advice = "-Overall gives one Boolean and -Detailed a verdict for each image. Choose one.";
            throw Ending(Errors.InvalidOptions(new ArgumentException(advice)));
        }

        _models = Model is null ? [] : ModelSource.Several(Model, Paths, ThrowTerminatingError);
        base.BeginProcessing();
    }

    protected override void EndProcessing()
    {
        base.EndProcessing();
        if (Overall)
        {
            WriteObject(_passed > 0 && _failed == 0);
        }
    }

    private protected override void Study(ImageSource input, RegionOptions options) => Start(input, cancellation =>
    {
        Inspected file = new FileInspector((InspectionOptions)options, All).Inspect(input, cancellation);
        return () => Write(file);
    });

    private void Write(Inspected file)
    {
        if (file.Error is not null)
        {
            WriteError(file.Error);
        }

        foreach (SymmetryVerdict each in file.Judged.Where(verdict => verdict.Finding is not null))
        {
            Explain(each.Source, [], each.Part > 1 ? [] : each.Source.Warnings);
            Explain(each.Source, each.Finding!.Evidence, each.Finding.Warnings);
        }

        file.Verdicts.ForEach(Write);
    }

    private void Write(SymmetryVerdict verdict)
    {
        (_passed, _failed) = verdict.Passed ? (_passed + 1, _failed) : (_passed, _failed + 1);
        if (!Overall)
        {
            WriteObject(Detailed ? verdict : verdict.Passed);
        }
    }
}
