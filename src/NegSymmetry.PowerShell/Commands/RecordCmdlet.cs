using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>What the cmdlets that read and review the record of an output folder share.</summary>
public abstract class RecordCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    private protected RecordCmdlet()
    {
    }

    private protected CancellationToken Stop => _stop.Token;

    /// <inheritdoc/>
    public void Dispose()
    {
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc/>
    protected override void StopProcessing() => _stop.Cancel();

    /// <summary>The journal of a folder, with whatever people have saved into its log or beside it.</summary>
    /// <exception cref="IOException">
    /// The folder has no record, or only an earlier release's log that cannot be imported.
    /// </exception>
    private protected Journal OpenJournal(string output)
    {
        if (!DropFolderRun.HasRecord(output))
        {
            throw new DirectoryNotFoundException("It is not an output folder of Invoke-SymmetryInspection.");
        }

        var journal = new Journal(output, WriteWarning);
        try
        {
            new InspectionLog(new Journal(output), WriteWarning, Stop).Import();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && Directory.Exists(journal.Folder))
        {
            WriteWarning($"'{output}': What was saved into its log since the last run could not be taken in. {error.Message}");
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }

        return journal;
    }

    private protected static bool IsFileFault(Exception error) =>
        error is IOException or UnauthorizedAccessException || PathResolver.IsBadPath(error);
}
