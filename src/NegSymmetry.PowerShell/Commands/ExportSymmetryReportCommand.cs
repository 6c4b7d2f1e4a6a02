using System.Management.Automation;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsData.Export, "SymmetryReport", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSymmetryReportCommand : ImageCmdlet
{
    private const string InputSet = "InputObject";

    private ReportWriter? _report;
    private PipedResult? _previous;
    private object? _previousCurve;

    // Everything piped arrives as InputObject, so these five do not bind from the pipeline here.
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet)]
    [SupportsWildcards]
    public override string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet)]
    [Alias("PSPath", "LP")]
    public override string[] LiteralPath { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = StreamSet)]
    public override Stream? InputStream { get; set; }

    [Parameter]
    [ValidateRange(0, RegionOptions.LongestLength)]
    public override double InnerRadius { get; set; }

    [Parameter]
    [ValidateRange(1, RegionOptions.LongestLength)]
    public override double OuterRadius { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = InputSet, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1)]
    public string Destination { get; set; } = "";

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ImageFolder { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override RegionOptions OwnOptions => new SymmetryOptions();

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        Writing(Destination, () =>
        {
            string destination = Paths.ToFileSystem(Destination);
            if (File.Exists(destination) && !Force)
            {
                ThrowTerminatingError(Errors.DestinationExists(destination));
            }

            string? folder = ImageFolder is null ? null : Paths.ToFileSystem(ImageFolder);
            if (ShouldProcess(destination, folder is null ? "Write report" : $"Write report, and annotated images to '{folder}'"))
            {
                _report = new ReportWriter(destination, folder, Force);
            }
        });
    }

    protected override void ProcessRecord()
    {
        if (_report is not null && ParameterSetName == InputSet)
        {
            Array.ForEach(InputObject, Take);
        }
        else if (_report is not null)
        {
            base.ProcessRecord();
        }
    }

    protected override void EndProcessing()
    {
        base.EndProcessing();
        if (_report is ReportWriter report)
        {
            Writing(report.Destination, report.Finish);
            if (PassThru)
            {
                WriteObject(InvokeProvider.Item.Get([report.Destination], force: true, literalPath: true), enumerateCollection: true);
            }
        }
    }

    private protected override void Study(ImageSource input, RegionOptions options) =>
        Start(input, options, (picture, source, cancellation) => Show(picture, new PipedResult(source, options), cancellation), error =>
        {
            WriteError(Errors.OfImage(input, error));
            Add(new Study(Summary.Unreadable(input, options, error.Message)));
        });

    private protected override void Release()
    {
        base.Release();
        _report?.Dispose();
    }

    private void Take(PSObject input)
    {
        PipedResult? result = PipedResult.From(input), previous = _previous;
        _previous = result;
        if (input.Properties["Negentropy"] is not null && _previousCurve is not null && Equals(input.Properties["FullName"]?.Value, _previousCurve))
        {
            // A curve is one result for each point. Its first stands for the image.
            return;
        }

        _previousCurve = input.Properties["Negentropy"] is null ? null : input.Properties["FullName"]?.Value;
        if (result is null)
        {
            SourcesOf(input).ToList().ForEach(source => Study(source, Options()));
        }
        else if (!result.Continues(previous))
        {
            Start(result.Source, result.Options, (picture, _, cancellation) => Show(picture, result, cancellation), error => Add(PowerShell.Study.WithoutPicture(result, error.Message)));
        }
    }

    private IEnumerable<ImageSource> SourcesOf(PSObject input)
    {
        switch (input.Properties["PSPath"]?.Value, input.BaseObject)
        {
            case (object path, _):
                return Paths.Literal(path.ToString()!);
            case (_, FileSystemInfo file):
                return Paths.Literal(file.FullName);
            case (_, string pattern):
                return Paths.Pattern(pattern);
            case (_, Stream stream):
                return [ImageSource.OfStream(stream)];
            default:
                WriteError(Errors.InvalidInput(input));
                return [];
        }
    }

    private Action Show(Picture picture, PipedResult request, CancellationToken cancellation)
    {
        var study = PowerShell.Study.Of(picture, request, ImageFolder is not null, cancellation);
        return () => Add(study);
    }

    private void Add(Study study)
    {
        Explain(study.Summary.Source, [], study.Warning is null ? [] : [study.Warning]);
        Writing(_report!.Destination, () => _report.Add(study));
        if (study.Png is byte[] png && _report.NextImagePath(study.Summary.Source.Name) is string path)
        {
            try
            {
                _report.WriteImage(path, png);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                WriteError(File.Exists(path) && !Force ? Errors.DestinationExists(path) : Errors.WriteFailed(path, error));
            }
        }
    }
}
