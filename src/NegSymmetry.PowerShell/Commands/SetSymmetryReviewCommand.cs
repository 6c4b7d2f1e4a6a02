using System.Management.Automation;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>Set-SymmetryReview: records what a person found the parts of some verdicts to be.</summary>
[Cmdlet(VerbsCommon.Set, "SymmetryReview", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class SetSymmetryReviewCommand : RecordCmdlet
{
    /// <summary>A log of more bytes takes over a second to write anew, and is left to the next run.</summary>
    private const long LongestLog = 20_000_000;

    private readonly Dictionary<string, ReviewRecorder> _recorders = [];

    /// <summary>Verdicts, rows of a log, or a file of reviews.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>Good or Bad; None withdraws a review. Without it and a note, each row's own are recorded.</summary>
    [Parameter(Position = 0)]
    [ValidateSet(nameof(PowerShell.Review.Good), nameof(PowerShell.Review.Bad), ReviewWord.None)]
    public string? Review { get; set; }

    /// <summary>Any words. The empty text erases a note.</summary>
    [Parameter(Position = 1)]
    [AllowEmptyString]
    public string? Note { get; set; }

    /// <summary>The output folder, if the rows no longer lead to it.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? OutputFolder { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (PSObject input in InputObject.Where(each => !ResultReader.IsBlankRow(each)))
        {
            string label = new ResultProperties(input).Text(nameof(LogColumn.Name)) ?? input.ToString();
            try
            {
                string? file = (input.BaseObject as FileInfo)?.FullName ?? input.BaseObject as string;
                file = file is null ? null : new PathResolver(this).ToFileSystem(file);
                foreach (ReviewInput review in file is null ? [ReviewInput.FromObject(input)] : ReviewInput.ReadFile(file))
                {
                    Record(review, input, Path.GetDirectoryName(file));
                }
            }
            catch (FormatException error)
            {
                WriteError(Errors.NotReviewed(label, error.Message, input));
            }
            catch (Exception error) when (IsFileFault(error))
            {
                WriteError(Errors.ReadFailed(label, error));
            }
        }
    }

    /// <summary>
    /// Updates the log, unless a run is at work and does so. The reviews are in the journal whether or not it can.
    /// </summary>
    protected override void EndProcessing()
    {
        foreach (ReviewRecorder recorder in _recorders.Values)
        {
            var log = new InspectionLog(new Journal(recorder.Journal.Output), WriteWarning, Stop);
            try
            {
                recorder.Flush();
                if (FileStamp.Read(log.FullName).Length <= LongestLog && !DropFolderRun.IsAtWork(recorder.Journal.Output))
                {
                    _ = log.Update();
                }
            }
            catch (IOException error) when (Faults.IsInUse(error))
            {
                WriteVerbose(log.InUseWarning);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                WriteError(Errors.WriteFailed(log.FullName, error));
            }
            catch (OperationCanceledException)
            {
                throw new PipelineStoppedException();
            }
        }
    }

    /// <summary>Those of the parameters, or without any, those that the row has.</summary>
    private List<(string Name, string Value)> FieldsOf(ReviewInput review)
    {
        var given = new LogRow { [LogColumn.Review] = Review ?? "" };
        return Review is null && Note is null ? [.. review.Fields]
            : Note is null ? [.. ReviewRecorder.FieldsOf(given)]
            : [.. ReviewRecorder.FieldsOf(given), (nameof(LogColumn.Note), Note.Trim())];
    }

    private void Record(ReviewInput review, PSObject input, string? folderOfFile)
    {
        string label = review.Row[review.Row[LogColumn.FullName].Length > 0 ? LogColumn.FullName : LogColumn.Name];
        List<(string Name, string Value)> fields = FieldsOf(review);
        if (review.Row.Day is null)
        {
            WriteError(Errors.NotReviewed(label.Length > 0 ? label : input.ToString(), ReviewInput.NoRun, input));
            return;
        }

        string changes = string.Join(", ", fields.Select(field => $"{field.Name} to '{field.Value}'"));
        if (fields.Count == 0 || !ShouldProcess(label, $"Set {changes}"))
        {
            return;
        }

        string? output = FolderOf(review, input, folderOfFile);
        try
        {
            bool isOwn = Review is null && Note is null;
            string? fault = output is null ? "Its output folder was not found. Give it as -OutputFolder."
                : review.RecordIn(RecorderOf(output), fields, isOwn ? review.Written : null);
            if (fault is not null)
            {
                WriteError(Errors.NotReviewed(label, fault, input));
                return;
            }

            RecorderOf(output!).Write();
            if (isOwn && ReviewWord.FaultOf(review.Row[LogColumn.Review]) is string unknown)
            {
                WriteWarning($"'{label}': {unknown}");
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            ThrowTerminatingError(Errors.WriteFailed(output!, error));
        }
    }

    /// <summary>The folder that was given, or that the row came from or names, or the file's, or the current one.</summary>
    private string? FolderOf(ReviewInput review, PSObject input, string? folderOfFile)
    {
        string?[] folders =
        [
            (input.BaseObject as SymmetryInspection)?.OutputFolder,
            RunName.InPathOf(review.Row[LogColumn.FullName])?.Output,
            folderOfFile,
            SessionState.Path.CurrentFileSystemLocation.ProviderPath,
        ];
        return OutputFolder is not null
            ? new PathResolver(this).ToFolder(OutputFolder)
            : folders.OfType<string>().FirstOrDefault(each => _recorders.ContainsKey(each) || DropFolderRun.HasRecord(each));
    }

    private ReviewRecorder RecorderOf(string output) => _recorders.TryGetValue(output, out ReviewRecorder? recorder)
        ? recorder
        : _recorders[output] = new ReviewRecorder(OpenJournal(output));
}
