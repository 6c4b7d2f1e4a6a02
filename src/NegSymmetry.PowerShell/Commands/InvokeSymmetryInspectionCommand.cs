using System.Collections;
using System.Management.Automation;
using Shell = System.Management.Automation.PowerShell;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsLifecycle.Invoke, "SymmetryInspection", SupportsShouldProcess = true)]
[OutputType(typeof(InspectionSummary))]
public sealed class InvokeSymmetryInspectionCommand : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly List<ErrorRecord> _errors = [];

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
        var paths = new PathResolver(this);
        InspectionSummary summary;
        try
        {
            (string drop, string output) = (FolderOf(paths, DropFolder), FolderOf(paths, OutputFolder));
            RequireFolders(drop, output);
            bool isReal = ShouldProcess(drop, $"Inspect the pictures, log them, and move them to '{output}'");
            summary = isReal ? Run(drop, output) : Rehearse(drop);
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException || PathResolver.IsBadPath(error))
        {
            _errors.Add(Errors.WriteFailed(OutputFolder, error));
            summary = new InspectionSummary { HasFailed = true };
        }

        // Under -ErrorAction Stop the first error ends the command, so they come after the work is done.
        _errors.ForEach(WriteError);
        WriteObject(summary);
    }

    private static string FolderOf(PathResolver paths, string path) =>
        Path.GetFullPath(Path.Combine(paths.ToFileSystem(path), "."));

    private static InspectionSummary SummaryOf(List<SymmetryVerdict> verdicts, int waiting, DropFolderRun? run, string? report)
    {
        List<string> bins = [.. verdicts.GroupBy(verdict => verdict.FullName).Select(Bins.For)];
        return new InspectionSummary
        {
            Run = verdicts.Count > 0 ? run?.Name : null,
            Passed = bins.Count(bin => bin == Bins.Passed),
            Rejected = bins.Count(bin => bin == Bins.Rejected),
            Unreadable = bins.Count(bin => bin == Bins.Unreadable),
            Waiting = waiting,
            Report = report,
            Log = run?.LogPath,
            Verdicts = verdicts,
            HasFailed = run is not null && report is null,
        };
    }

    private void RequireFolders(string drop, string output)
    {
        string? cause = !Directory.Exists(drop) ? $"The drop folder '{drop}' does not exist."
            : drop.Equals(output, StringComparison.OrdinalIgnoreCase) ? "The output folder must not be the drop folder itself."
            : null;
        if (cause is not null)
        {
            ThrowTerminatingError(Errors.InvalidOptions(new ArgumentException(cause)));
        }
    }

    private InspectionSummary Rehearse(string drop) => SummaryOf(Inspect(drop), 0, null, null);

    private InspectionSummary Run(string drop, string output)
    {
        using var run = new DropFolderRun(output, TimeSpan.FromSeconds(WaitSeconds), _stop.Token);
        DateTime settled = DateTime.UtcNow.AddSeconds(-SettleSeconds);
        var pictures = Inspect(drop).GroupBy(verdict => verdict.FullName!).ToList();
        var verdictsOf = new Dictionary<Move, IEnumerable<SymmetryVerdict>>();
        foreach (IGrouping<string, SymmetryVerdict> parts in pictures)
        {
            string? error = _errors.Find(record => parts.Key.Equals(record.TargetObject))?.FullyQualifiedErrorId.Split(',')[0];
            bool mayBeOnItsWay = error is nameof(PictureFault.FileInUse) or nameof(PictureFault.PathNotFound)
                || (error is not null && File.GetLastWriteTimeUtc(parts.Key) > settled);
            if (!mayBeOnItsWay)
            {
                string destination = Path.Combine(run.Folder, Bins.For(parts), parts.First().Name);
                string lines = string.Concat(parts.Select(part => InspectionLog.LineOf(run.Name, part, error, destination)));
                var move = new Move(parts.Key, destination, parts.First().ContentId ?? "", lines);
                verdictsOf[move] = parts.Select(part => part.At(destination));
            }
        }

        foreach (KeyValuePair<Move, string> stuck in verdictsOf.Count == 0 ? [] : run.PutAway([.. verdictsOf.Keys]))
        {
            verdictsOf.Remove(stuck.Key);
            _errors.Add(Errors.NotMoved(stuck.Key.Source, stuck.Value));
        }

        List<SymmetryVerdict> logged = [.. verdictsOf.Values.SelectMany(parts => parts)];
        string? report = logged.Count == 0 ? null : WriteReport(logged, Path.Combine(run.Folder, "report.html"));
        return SummaryOf(logged, pictures.Count - verdictsOf.Count, run, report);
    }

    private List<SymmetryVerdict> Inspect(string drop)
    {
        List<FileInfo> files = PictureFiles.In(drop);
        if (files.Count == 0)
        {
            _errors.Add(Errors.NoPictures(drop));
            return [];
        }

        var options = new Hashtable { [nameof(TestImageSymmetryCommand.Detailed)] = true };
        Type test = typeof(TestImageSymmetryCommand);
        foreach (string name in MyInvocation.BoundParameters.Keys.Where(name => test.GetProperty(name) is not null))
        {
            options[name] = MyInvocation.BoundParameters[name];
        }

        static PSObject InputOf(FileInfo file)
        {
            var input = new PSObject();
            input.Properties.Add(new PSNoteProperty(nameof(ImageCmdlet.LiteralPath), file.FullName));
            return input;
        }

        IEnumerable<PSObject> verdicts = Call("Test-ImageSymmetry", test, options, files.Select(InputOf));
        return [.. verdicts.Select(verdict => (SymmetryVerdict)verdict.BaseObject)];
    }

    /// <summary>The pictures are logged by now, so a report that cannot be written is an error but loses nothing.</summary>
    private string? WriteReport(List<SymmetryVerdict> verdicts, string path)
    {
        try
        {
            var options = new Hashtable { [nameof(ExportSymmetryReportCommand.Destination)] = path, ["Confirm"] = false };
            Call("Export-SymmetryReport", typeof(ExportSymmetryReportCommand), options, verdicts);
            return path;
        }
        catch (CmdletInvocationException error)
        {
            _errors.Add(error.ErrorRecord);
            return null;
        }
    }

    private PSObject[] Call(string name, Type cmdlet, Hashtable parameters, IEnumerable input)
    {
        using var shell = Shell.Create(RunspaceMode.CurrentRunspace);
        parameters["ErrorAction"] = ActionPreference.Continue;
        PSObject[] output = [.. shell.AddCommand(new CmdletInfo(name, cmdlet)).AddParameters(parameters).Invoke(input)];
        _errors.AddRange(shell.Streams.Error);
        return output;
    }
}
