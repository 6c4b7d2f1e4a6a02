using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Get-SymmetryInspection: the verdicts of an output folder, with their latest reviews.</summary>
[Cmdlet(VerbsCommon.Get, "SymmetryInspection")]
[OutputType(typeof(SymmetryInspection))]
public sealed class GetSymmetryInspectionCommand : RecordCmdlet
{
    private DateTime _from, _to;

    /// <summary>The output folders of Invoke-SymmetryInspection.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath")]
    public string[] OutputFolder { get; set; } = [];

    /// <summary>The earliest time of a verdict.</summary>
    [Parameter]
    public DateTime From { get; set; } = DateTime.MinValue;

    /// <summary>The time before which they were given.</summary>
    [Parameter]
    public DateTime To { get; set; } = DateTime.MaxValue;

    /// <inheritdoc/>
    protected override void BeginProcessing()
    {
        static DateTime Local(DateTime time) => time.Kind == DateTimeKind.Utc ? time.ToLocalTime() : time;
        (_from, _to) = (Local(From), Local(To));
        _to = _to == _from && _to == _to.Date ? _to.AddDays(1) : _to;
        if (_to <= _from)
        {
            ThrowTerminatingError(Errors.InvalidOptions(new ArgumentException("-To must be later than -From.")));
        }
    }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (string folder in OutputFolder)
        {
            try
            {
                Journal journal = OpenJournal(new PathResolver(this).ToFolder(folder));
                foreach (LogRow row in journal.RowsBetween(_from, _to))
                {
                    Write(row, journal.Output);
                }
            }
            catch (Exception error) when (IsFileFault(error))
            {
                WriteError(Errors.ReadFailed(folder, error));
            }
        }
    }

    private void Write(LogRow row, string output)
    {
        var inspection = new SymmetryInspection(row, output);
        if (inspection.Review is not null && ReviewWord.FaultOf(inspection.Review) is string fault)
        {
            WriteWarning($"'{inspection.FullName ?? inspection.Name}': {fault}");
        }

        var result = new PSObject(inspection);
        foreach (KeyValuePair<string, string> cell in row.Added ?? Enumerable.Empty<KeyValuePair<string, string>>())
        {
            // PowerShell reserves a few names, such as PSObject, and the result has PSPath.
            string name = result.Members[cell.Key] is null ? cell.Key : cell.Key + " (added)";
            result.Properties.Add(new PSNoteProperty(name, cell.Value));
        }

        WriteObject(result);
    }
}
