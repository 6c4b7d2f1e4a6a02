using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>What the two Export cmdlets share: they take images, or the results of the other cmdlets, fresh or stored.</summary>
public abstract class ExportCmdlet : ImageCmdlet
{
    private protected const string InputSet = "InputObject";

    private ResultReader? _reader;
    private object? _previousCurve;
    private bool _pathIsDestination;

    private protected ExportCmdlet()
    {
    }

    // Everything piped arrives as InputObject, so these five do not bind from the pipeline here.

    /// <inheritdoc/>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet)]
    [SupportsWildcards]
    public override string[] Path { get; set; } = [];

    /// <inheritdoc/>
    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet)]
    [Alias("PSPath", "LP")]
    public override string[] LiteralPath { get; set; } = [];

    /// <inheritdoc/>
    [Parameter(Mandatory = true, ParameterSetName = StreamSet)]
    public override Stream? InputStream { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [Number]
    [ValidateRange(0, RegionOptions.LongestLength)]
    public override double InnerRadius { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [Number]
    [ValidateRange(1, RegionOptions.LongestLength)]
    public override double OuterRadius { get; set; }

    // In "... | Export-SymmetryReport report.html" PowerShell binds the one argument to Path, so that set takes piped input too.

    /// <summary>A file or a result, from the pipeline.</summary>
    [Parameter(Mandatory = true, ParameterSetName = InputSet, ValueFromPipeline = true)]
    [Parameter(ParameterSetName = PathSet, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>Where the output is written.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string Destination { get; set; } = "";

    /// <summary>For rows of a drop folder's log whose pictures have been moved: the folder that holds the runs.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? LogFolder { get; set; }

    /// <summary>Replaces existing output.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected ResultReader Reader => _reader!;

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        if (_pathIsDestination || ParameterSetName == InputSet)
        {
            Array.ForEach(InputObject, Take);
        }
        else
        {
            base.ProcessRecord();
        }
    }

    /// <summary>The destination as it was given. The command ends here if there is none.</summary>
    private protected string DestinationOf(string what)
    {
        bool hasInput = MyInvocation.ExpectingInput || IsGiven(nameof(InputObject));
        _pathIsDestination = hasInput && Path.Length == 1 && Destination.Length == 0;
        if (!_pathIsDestination && (Destination.Length == 0 || (hasInput && Path.Length > 0)))
        {
            string advice = $"Give {what} as -Destination, and either pipe in the images or name them.";
            throw Ending(Errors.InvalidOptions(new ArgumentException(advice)));
        }

        return _pathIsDestination ? Path[0] : Destination;
    }

    /// <summary>Without -LogFolder, the images that a log names are looked for in this folder and in the current one.</summary>
    private protected void LookForLogsIn(string folder) => _reader = new ResultReader(
        LogFolder is null ? [folder, SessionState.Path.CurrentFileSystemLocation.ProviderPath] : [Paths.ToFileSystem(LogFolder)]);

    /// <summary>Emits a file as Get-Item would, so that it binds to other cmdlets.</summary>
    private protected void WriteFile(string path) =>
        WriteObject(InvokeProvider.Item.Get([path], force: true, literalPath: true), enumerateCollection: true);

    /// <summary>Passes a result to <see cref="Take(ReportResult)"/>, and an image to <see cref="ImageCmdlet.Study"/>.</summary>
    private protected virtual void Take(PSObject input)
    {
        // A curve is one result for each point. Its first stands for the image.
        object? curve = input.Properties["Negentropy"] is null ? null : input.Properties["FullName"]?.Value;
        object? previous = _previousCurve;
        _previousCurve = curve;
        if ((curve is not null && curve.Equals(previous)) || ResultReader.IsBlankRow(input))
        {
            return;
        }

        ReportResult? result;
        try
        {
            result = Reader.Read(input);
        }
        catch (UnreadableResultException error)
        {
            Refuse(error, input);
            return;
        }

        if (result is null)
        {
            SourcesOf(input).ToList().ForEach(source => Study(source, Options()));
        }
        else
        {
            Take(result);
        }
    }

    private protected abstract void Take(ReportResult result);

    private protected virtual void Refuse(UnreadableResultException error, PSObject input) =>
        WriteError(Errors.InvalidResult(error, input));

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
}
