using System.Collections;
using System.Management.Automation;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsLifecycle.Invoke, "SymmetryInspection", SupportsShouldProcess = true)]
[OutputType(typeof(InspectionSummary), typeof(SymmetryVerdict))]
public sealed class InvokeSymmetryInspectionCommand : PSCmdlet, IDisposable, IInspectionParameters
{
    private readonly CancellationTokenSource _stop = new();
    private readonly RunMessages _messages = new();
    private string? _messageFolder;

    [Parameter(Mandatory = true, Position = 0)]
    public string DropFolder { get; set; } = "";

    [Parameter(Mandatory = true, Position = 1)]
    public string OutputFolder { get; set; } = "";

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int SettleSeconds { get; set; } = 60;

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int WaitSeconds { get; set; } = 60;

    [Parameter]
    public SwitchParameter Recurse { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[] Include { get; set; } = [];

    [Parameter]
    public SwitchParameter AllowEmpty { get; set; }

    [Parameter]
    public SwitchParameter Watch { get; set; }

    [Parameter]
    public TimeSpan For { get; set; }

    // The rest are those of Test-ImageSymmetry. They are checked after binding, so that a wrong one reaches messages.txt.
    [Parameter]
    [SupportsWildcards]
    public PSObject? Model { get; set; }

    [Parameter]
    public int Order { get; set; }

    [Parameter]
    public SymmetryType Type { get; set; }

    [Parameter]
    [Axis]
    [ArgumentCompleter(typeof(AxisAttribute))]
    public double Axis { get; set; }

    [Parameter]
    [Number]
    public double MaxDeviation { get; set; } = 1;

    [Parameter]
    [Number]
    public double MaxSlant { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Dimensions { get; set; }

    [Parameter]
    [Number]
    public double PixelSize { get; set; }

    [Parameter]
    [Number]
    public double Gamma { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    [Parameter]
    public Centering Centering { get; set; }

    [Parameter]
    public double[]? Center { get; set; }

    [Parameter]
    [Number]
    public double InnerRadius { get; set; }

    [Parameter]
    [Number]
    public double OuterRadius { get; set; }

    [Parameter]
    public int Resolution { get; set; }

    [Parameter]
    public int ThrottleLimit { get; set; } = Math.Min(256, Environment.ProcessorCount);

    double? IRegionParameters.OuterRadius => IsGiven(nameof(OuterRadius)) ? OuterRadius : null;

    public void Dispose()
    {
        _stop.Dispose();
        Imaging.PixelMemory.Trim();
    }

    protected override void StopProcessing() => _stop.Cancel();

    protected override void EndProcessing()
    {
        InspectionSummary? summary;
        try
        {
            summary = Run(new PathResolver(this));
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException || PathResolver.IsBadPath(error))
        {
            if (Watch)
            {
                End(Errors.WriteFailed(OutputFolder, error));
            }

            _messages.Errors.Add(Errors.WriteFailed(OutputFolder, error));
            summary = new InspectionSummary { HasFailed = true, Warnings = _messages.Warnings };
        }

        // Under -WarningAction Stop or -ErrorAction Stop the first one ends the command, so they come after the work is done.
        _messages.Save(_messageFolder);
        _messages.Warnings.ForEach(WriteWarning);
        _messages.Errors.ForEach(WriteError);
        if (summary is not null)
        {
            WriteObject(summary);
        }
    }

    /// <summary>A watch has no summary.</summary>
    private InspectionSummary? Run(PathResolver paths)
    {
        (string drop, string output) = (paths.ToFolder(DropFolder), paths.ToFolder(OutputFolder));
        bool isReal = ShouldProcess(drop, $"Inspect the pictures, log them, and move them to '{output}'");
        if (drop.Equals(output, StringComparison.OrdinalIgnoreCase) || (isReal && DropFolderRun.IsSameFolder(drop, output)))
        {
            Refuse("The output folder must not be the drop folder, or a link to it.");
        }

        _messageFolder = isReal ? output : null;
        if (!Directory.Exists(drop))
        {
            Refuse($"The drop folder '{drop}' does not exist.");
        }

        _ = isReal ? Directory.CreateDirectory(output) : null;
        var settings = new DropSettings(drop, output, new FileInspector(CheckedOptions(paths), All))
        {
            Include = Array.ConvertAll(Include, text => new WildcardPattern(text, WildcardOptions.IgnoreCase)),
            Recurse = IsGiven(nameof(Recurse)) ? Recurse.IsPresent : null,
            Settle = TimeSpan.FromSeconds(SettleSeconds),
            Wait = TimeSpan.FromSeconds(WaitSeconds),
            Threads = ThrottleLimit,
        };
        if (!Watch)
        {
            return new SingleRun(settings, _messages, _stop.Token).Run(isReal, AllowEmpty, new Progress(this));
        }

        if (isReal)
        {
            using var watch = new Watch(settings, _messages, _stop.Token);
            WarmUp.For(settings.Inspector, _stop.Token);
            watch.Run(IsGiven(nameof(For)) ? For : null, WriteObject, () => _messages.Drain(output, WriteWarning, WriteError));
        }

        return null;
    }

    /// <summary>Reads any model once, and checks the options even if there turn out to be no images.</summary>
    private InspectionOptions CheckedOptions(PathResolver paths)
    {
        if (IsGiven(nameof(For)) && (!Watch || For < TimeSpan.FromSeconds(1)))
        {
            Refuse("-For goes with -Watch, and is a time of a second or more, such as 08:00:00.");
        }

        string? invalid = IsGiven(nameof(Model)) && Model is null ? "The Model is empty."
            : IsGiven(nameof(Center)) && Center?.Length != 2 ? "Center must be two numbers, x and y."
            : IsGiven(nameof(OuterRadius)) && OuterRadius < 1 ? "OuterRadius must be 1 or more."
            : ThrottleLimit is < 1 or > 256 ? "ThrottleLimit must be from 1 to 256."
            : null;
        if (invalid is not null)
        {
            End(Errors.InvalidValue(new ArgumentException(invalid)));
        }

        List<SymmetryModel> models = Model is null ? [] : ModelSource.Several(Model, paths, End);
        try
        {
            return ParameterOptions.WithRegion(ParameterOptions.OfInspection(this, models), this);
        }
        catch (ArgumentException error)
        {
            End(error is ArgumentOutOfRangeException ? Errors.InvalidValue(error) : Errors.InvalidOptions(error));
            throw;
        }
    }

    private bool IsGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    private void Refuse(string cause) => End(Errors.InvalidOptions(new ArgumentException(cause)));

    private void End(ErrorRecord error)
    {
        _messages.Errors.Add(error);
        _messages.Save(_messageFolder);
        ThrowTerminatingError(error);
    }
}
