using System.Collections;
using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Test-ImageSymmetry. Passes or fails symmetric parts, and finds their defects.</summary>
[Cmdlet(VerbsDiagnostic.Test, "ImageSymmetry", DefaultParameterSetName = PathSet)]
[OutputType(typeof(bool), typeof(SymmetryVerdict))]
public sealed class TestImageSymmetryCommand : ImageCmdlet, IInspectionParameters, IAreaParameters
{
    private List<SymmetryModel> _models = [];
    private int _passed, _failed;

    /// <summary>A model from New-SymmetryModel, or its file.</summary>
    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    public PSObject? Model { get; set; }

    /// <summary>The order that the part must have, from 1 to 360; 1 asks for a single mirror.</summary>
    [Parameter]
    [ValidateRange(0, RegionOptions.MostOrder)]
    public int Order { get; set; }

    /// <summary>The type that the part must have too.</summary>
    [Parameter]
    public SymmetryType Type { get; set; }

    /// <summary>
    /// The direction in which a mirror must lie: Vertical, Horizontal, or degrees counter-clockwise from the horizontal.
    /// </summary>
    [Parameter]
    [Axis]
    [ArgumentCompleter(typeof(AxisAttribute))]
    public double Axis { get; set; }

    /// <summary>Judges each cell of a repeating pattern against the others.</summary>
    [Parameter]
    public SwitchParameter Repeating { get; set; }

    /// <summary>The number of cells that a repeating part must have.</summary>
    [Parameter]
    [ValidateRange(InspectionOptions.MinCount, InspectionOptions.MaxCount)]
    public int Count { get; set; }

    /// <summary>The largest deviation that passes, from 0 to 1000.</summary>
    [Parameter]
    [Number]
    [ValidateRange(0, InspectionOptions.LargestDeviation)]
    public double MaxDeviation { get; set; } = 1;

    /// <summary>How many degrees the camera may be aslant, up to 60.</summary>
    [Parameter]
    [Number]
    [ValidateRange(0, InspectionOptions.LargestSlant)]
    public double MaxSlant { get; set; }

    /// <summary>
    /// Limits for any dimensions of Measure-ImageSymmetry, such as @{ BoreDiameter = 11.9, 12.1; Runout = 0.15 }.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Dimensions { get; set; }

    /// <summary>The side of one pixel on the part, in millimetres.</summary>
    [Parameter]
    [Number]
    [ValidateRange(RegionOptions.MinPixelSize, RegionOptions.LongestLength)]
    public double PixelSize { get; set; }

    /// <summary>The gamma of the camera, for -Dimensions, as for Measure-ImageSymmetry.</summary>
    [Parameter]
    [Number]
    [ValidateRange(RegionOptions.MinGamma, RegionOptions.MaxGamma)]
    public double Gamma { get; set; }

    /// <summary>Gives a verdict for each part in the frame, in reading order.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    /// <summary>Gives a verdict with the reason, the deviation and the defects instead of a Boolean.</summary>
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    /// <summary>Gives one Boolean for all the input.</summary>
    [Parameter]
    public SwitchParameter Overall { get; set; }

    /// <summary>Looks only within a box, such as 200x80+40+10.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Crop { get; set; }

    /// <summary>Leaves out some boxes, or what is black in an image.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Mask { get; set; }

    private protected override RegionOptions OwnOptions => ParameterOptions.OfInspection(this, _models);

    /// <inheritdoc/>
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

    /// <inheritdoc/>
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
