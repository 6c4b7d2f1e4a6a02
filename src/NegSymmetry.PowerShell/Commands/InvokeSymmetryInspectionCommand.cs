using System.Collections;
using System.Management.Automation;
using Shell = System.Management.Automation.PowerShell;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsLifecycle.Invoke, "SymmetryInspection", SupportsShouldProcess = true)]
[OutputType(typeof(InspectionSummary))]
public sealed class InvokeSymmetryInspectionCommand : PSCmdlet, IDisposable
{
    /// <summary>A kill loses the work of one batch at most. A batch is large enough to keep every thread busy.</summary>
    private const int SmallestBatch = 50, BatchPerThread = 8;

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

    // The rest go to Test-ImageSymmetry, which checks them.
    [Parameter]
    [SupportsWildcards]
    public PSObject? Model { get; set; }

    [Parameter]
    public int Order { get; set; }

    [Parameter]
    public SymmetryType Type { get; set; }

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
    public int ThrottleLimit { get; set; }

    public void Dispose() => _stop.Dispose();

    protected override void StopProcessing() => _stop.Cancel();

    protected override void EndProcessing()
    {
        InspectionSummary summary;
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
            _messages.Errors.Add(Errors.WriteFailed(OutputFolder, error));
            summary = new InspectionSummary { HasFailed = true, Warnings = _messages.Warnings };
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            Record(new ErrorRecord(error, RunMessages.IdOf(error.ErrorRecord), ErrorCategory.InvalidArgument, null));
            throw;
        }

        // Under -WarningAction Stop or -ErrorAction Stop the first one ends the command, so they come after the work is done.
        _messages.Save(_messageFolder);
        _messages.Warnings.ForEach(WriteWarning);
        _messages.Errors.ForEach(WriteError);
        WriteObject(summary);
    }

    private static string FolderOf(PathResolver paths, string path) =>
        Path.GetFullPath(Path.Combine(paths.ToFileSystem(path), "."));

    private static PSObject InputOf(FileInfo file)
    {
        var input = new PSObject();
        input.Properties.Add(new PSNoteProperty(nameof(ImageCmdlet.LiteralPath), file.FullName));
        return input;
    }

    /// <summary>
    /// Runs another cmdlet of the module, and shows neither its errors nor its warnings. Verdicts carry their warnings, and a
    /// report holds its own.
    /// </summary>
    private static (List<object> Output, List<ErrorRecord> Errors) Call<T>(string name, Hashtable parameters, IEnumerable input)
    {
        using var shell = Shell.Create(RunspaceMode.CurrentRunspace);
        parameters["ErrorAction"] = ActionPreference.Continue;
        parameters["WarningAction"] = ActionPreference.SilentlyContinue;
        shell.AddCommand(new CmdletInfo(name, typeof(T))).AddParameters(parameters);
        return ([.. shell.Invoke(input).Select(item => item.BaseObject)], [.. shell.Streams.Error]);
    }

    private static (List<object> Output, List<ErrorRecord> Errors) Test(Hashtable options, IEnumerable images) =>
        Call<TestImageSymmetryCommand>("Test-ImageSymmetry", options, images);

    private InspectionSummary Run(PathResolver paths)
    {
        (string drop, string output) = (FolderOf(paths, DropFolder), FolderOf(paths, OutputFolder));
        bool isReal = ShouldProcess(drop, $"Inspect the pictures, log them, and move them to '{output}'");
        if (drop.Equals(output, StringComparison.OrdinalIgnoreCase) || (isReal && DropFolderRun.IsSameFolder(drop, output)))
        {
            End(Errors.InvalidOptions(new ArgumentException("The output folder must not be the drop folder, or a link to it.")));
        }

        _messageFolder = isReal ? output : null;
        if (!Directory.Exists(drop))
        {
            End(Errors.InvalidOptions(new ArgumentException($"The drop folder '{drop}' does not exist.")));
        }

        using DropFolderRun? run = isReal ? new(drop, output, TimeSpan.FromSeconds(WaitSeconds), _stop.Token) : null;
        Hashtable options = TestOptions(paths);
        var settling = new Settling(TimeSpan.FromSeconds(SettleSeconds));
        var sorter = new BatchSorter(drop, run, settling, _messages);
        Arrivals arrivals = ArrivalsIn(drop, settling);
        if (arrivals.Pictures.Count > 0)
        {
            sorter.RecallFrames();
            InspectInBatches(arrivals.Pictures, options, sorter);
        }

        sorter.CountRecovered();

        Tally tally = sorter.Tally;
        bool lacksPictures = !AllowEmpty && arrivals.Pictures.Count + arrivals.Unnamed + tally.Pictures == 0;
        _messages.Errors.AddRange(lacksPictures ? [Errors.NoPictures(drop)] : []);
        bool needsReport = run is not null && tally.Pictures > 0;
        string? report = needsReport ? WriteReport(tally.Verdicts, run!.Folder) : null;
        run?.End();
        return new InspectionSummary
        {
            Run = needsReport ? run!.Name : null,
            Passed = tally[Bins.Passed],
            Rejected = tally[Bins.Rejected],
            Unreadable = tally[Bins.Unreadable],
            Waiting = sorter.Waiting + arrivals.Unnamed,
            Settling = sorter.Settling + arrivals.Unnamed,
            Skipped = arrivals.Skipped,
            Recovered = sorter.Recovered,
            Report = report,
            Log = run?.Log.FullName,
            Verdicts = tally.Verdicts,
            Warnings = _messages.Warnings,
            HasFailed = lacksPictures || (needsReport && report is null),
        };
    }

    /// <summary>Reads any model once for all batches, and checks the options even if there turn out to be no pictures.</summary>
    private Hashtable TestOptions(PathResolver paths)
    {
        var options = new Hashtable { [nameof(TestImageSymmetryCommand.Detailed)] = true };
        Type test = typeof(TestImageSymmetryCommand);
        foreach (string name in MyInvocation.BoundParameters.Keys.Where(name => test.GetProperty(name) is not null))
        {
            options[name] = name == nameof(Model) && Model is not null
                ? ModelSource.Several(Model, paths, End)
                : MyInvocation.BoundParameters[name];
        }

        // The cmdlet needs some input to start.
        _ = Test(options, new[] { Stream.Null });
        return options;
    }

    private Arrivals ArrivalsIn(string drop, Settling settling)
    {
        bool? recurse = MyInvocation.BoundParameters.ContainsKey(nameof(Recurse)) ? Recurse.IsPresent : null;
        WildcardPattern[] include = Array.ConvertAll(Include, text => new WildcardPattern(text, WildcardOptions.IgnoreCase));
        var arrivals = new Arrivals(include, recurse, settling);
        arrivals.List(new DirectoryInfo(drop));
        _messages.Warnings.AddRange(arrivals.Warnings);
        return arrivals;
    }

    private void InspectInBatches(List<FileInfo> pictures, Hashtable options, BatchSorter sorter)
    {
        int size = Math.Max(SmallestBatch, BatchPerThread * (ThrottleLimit > 0 ? ThrottleLimit : Environment.ProcessorCount));
        var progress = new Progress(this);
        for (int start = 0; start < pictures.Count; start += size)
        {
            _stop.Token.ThrowIfCancellationRequested();

            // A backlog may have been listed long ago, so each file's size and date are read again.
            List<FileInfo> files = pictures.GetRange(start, Math.Min(size, pictures.Count - start));
            files.ForEach(file => file.Refresh());
            (List<object> output, List<ErrorRecord> errors) = Test(options, files.Select(InputOf));
            sorter.Sort(files, output.OfType<SymmetryVerdict>(), errors);
            _messages.Save(_messageFolder);
            files.ForEach(file => progress.Step(ImageSource.OfFile(file.FullName)));
        }

        progress.Complete();
    }

    /// <summary>The pictures are logged by now, so a report that cannot be written is an error but loses nothing.</summary>
    private string? WriteReport(List<SymmetryVerdict> verdicts, string folder)
    {
        string path = Path.Combine(Directory.CreateDirectory(folder).FullName, "report.html");
        try
        {
            var options = new Hashtable { [nameof(ExportSymmetryReportCommand.Destination)] = path, ["Confirm"] = false };
            IEnumerable<object> input = verdicts.Prepend<object>(_messages);
            _messages.Errors.AddRange(Call<ExportSymmetryReportCommand>("Export-SymmetryReport", options, input).Errors);
            return path;
        }
        catch (CmdletInvocationException error)
        {
            _messages.Errors.Add(error.ErrorRecord);
            return null;
        }
    }

    private void Record(ErrorRecord error)
    {
        _messages.Errors.Add(error);
        _messages.Save(_messageFolder);
    }

    private void End(ErrorRecord error)
    {
        Record(error);
        ThrowTerminatingError(error);
    }
}
