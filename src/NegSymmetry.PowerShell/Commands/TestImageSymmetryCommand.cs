using System.Collections;
using System.Management.Automation;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsDiagnostic.Test, "ImageSymmetry", DefaultParameterSetName = PathSet)]
[OutputType(typeof(bool), typeof(SymmetryVerdict))]
public sealed class TestImageSymmetryCommand : ImageCmdlet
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
    [ValidateRange(RegionOptions.LeastPixelSize, RegionOptions.LongestLength)]
    public double PixelSize { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    [Parameter]
    public SwitchParameter Overall { get; set; }

    private protected override RegionOptions OwnOptions => new InspectionOptions
    {
        Model = _models.FirstOrDefault(),
        OtherModels = [.. _models.Skip(1)],
        Order = Order,
        Type = IsGiven(nameof(Type)) ? Type : null,
        Axis = IsGiven(nameof(Axis)) ? Axis : null,
        MaxDeviation = MaxDeviation,
        MaxSlant = MaxSlant,
        Tolerances = Dimensions is null ? [] : ToleranceTable.Read(Dimensions),
        PixelSize = PixelSize == 0 ? null : PixelSize,
    };

    protected override void BeginProcessing()
    {
        if (Overall && Detailed)
        {
            string advice = "-Overall gives one Boolean and -Detailed a verdict for each image. Choose one.";
            throw Ending(Errors.InvalidOptions(new ArgumentException(advice)));
        }

        // An empty variable becomes 0, and must not turn a check of every tooth into that of one mirror.
        if (IsGiven(nameof(Order)) && Order == 0 && (Type == SymmetryType.Reflectional || IsGiven(nameof(Axis))))
        {
            string advice = "Give an Order from 1 to 360, or leave it out to check one mirror alone.";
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

    private protected override void Study(ImageSource input, RegionOptions options)
    {
        var inspection = (InspectionOptions)options;
        var verdicts = new List<SymmetryVerdict>();
        Action Analyse(Picture picture, ImageSource source, CancellationToken cancellation)
        {
            IReadOnlyList<InspectionFinding> findings = All
                ? Symmetry.InspectAll(picture, inspection, cancellation)
                : [Symmetry.Inspect(picture, inspection, cancellation)];
            return () => ForEachPart(findings, All, (finding, part) =>
            {
                Explain(source, finding.Evidence, finding.Warnings);
                verdicts.Add(new SymmetryVerdict(source, inspection, finding, part));
            });
        }

        // A script that ignores errors must still not let the part through.
        void Fail(Exception error)
        {
            WriteError(Errors.OfImage(input, error));
            verdicts.Add(new SymmetryVerdict(input, inspection, null, All ? 1 : null));
        }

        // Without -All, a file of several pages gets the verdict of its worst one.
        void End() => (All ? verdicts : [Worst(verdicts)]).ForEach(Write);
        Start(input with { IsEveryPage = true }, options, Analyse, Fail, End);
    }

    private static SymmetryVerdict Worst(List<SymmetryVerdict> pages) =>
        pages.OrderBy(page => page.Passed).ThenByDescending(page => page.Deviation).First();

    private void Write(SymmetryVerdict verdict)
    {
        (_passed, _failed) = verdict.Passed ? (_passed + 1, _failed) : (_passed, _failed + 1);
        if (!Overall)
        {
            WriteObject(Detailed ? verdict : verdict.Passed);
        }
    }
}
