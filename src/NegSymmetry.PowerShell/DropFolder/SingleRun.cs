using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Works a drop folder once, as a scheduled task does, and sums the run up.</summary>
/// <param name="settings">What to do.</param>
/// <param name="messages">Takes the errors and warnings.</param>
/// <param name="stop">Stops the run.</param>
internal sealed class SingleRun(DropSettings settings, RunMessages messages, CancellationToken stop)
{
    /// <summary>A kill loses the work of one batch at most. A batch is large enough to keep every thread busy.</summary>
    private const int SmallestBatch = 50, BatchPerThread = 8;

    private readonly Settling _settling = new(settings.Settle);
    private readonly Tally _tally = new();

    /// <param name="isReal">Whether anything on disk is changed.</param>
    /// <param name="allowsEmpty">Whether it is no error to find no pictures.</param>
    /// <param name="progress">Is told of each picture.</param>
    /// <exception cref="IOException">A folder or the log is out of reach.</exception>
    public InspectionSummary Run(bool isReal, bool allowsEmpty, Progress progress)
    {
        using DropFolderRun? run = isReal ? new(settings.Drop, settings.Output, settings.Wait, stop) : null;
        var sorter = new BatchSorter(settings, _settling, messages);
        var arrivals = new Arrivals(settings, _settling);
        _settling.Load(settings.Output);
        arrivals.Look();
        messages.Warnings.AddRange(arrivals.Warnings);
        InspectInBatches(arrivals.Pictures, sorter, run, progress);

        // This comes last, so that runs which meet their time limit one after another spend their time on the backlog.
        int recovered = run is null ? 0 : CountRecovered(run);
        bool lacksPictures = !allowsEmpty && arrivals.Pictures.Count + arrivals.Unnamed + _tally.Pictures == 0;
        messages.Errors.AddRange(lacksPictures ? [Errors.NoPictures(settings.Drop)] : []);
        string? report = run is not null && _tally.Pictures > 0 ? Path.Combine(run.Folder, "report.html") : null;
        IEnumerable<PSObject> verdicts = _tally.Verdicts.Select(verdict => new PSObject(verdict));
        bool lacksReport = report is not null && !RunReport.Write(report, verdicts, settings, messages, stop);
        if (run is not null)
        {
            _settling.Save(settings.Output);
            run.End();
        }

        return new InspectionSummary
        {
            Run = report is null ? null : run!.Name,
            Passed = _tally[Bins.Passed],
            Rejected = _tally[Bins.Rejected],
            NotJudged = _tally.NotJudged,
            Unreadable = _tally[Bins.Unreadable],
            Waiting = sorter.Waiting + arrivals.Unnamed,
            Settling = sorter.Settling + arrivals.Unnamed,
            Skipped = arrivals.Skipped,
            Recovered = recovered,
            Report = lacksReport ? null : report,
            Log = run?.Log.FullName,
            Verdicts = _tally.Verdicts,
            Warnings = messages.Warnings,
            HasFailed = lacksPictures || lacksReport,
        };
    }

    private void InspectInBatches(List<FileInfo> pictures, BatchSorter sorter, DropFolderRun? run, Progress progress)
    {
        if (run is not null && pictures.Count > 0)
        {
            sorter.RecallFrames(run);
        }

        int size = Math.Max(SmallestBatch, BatchPerThread * settings.Threads);
        for (int start = 0; start < pictures.Count; start += size)
        {
            List<FileInfo> files = pictures.GetRange(start, Math.Min(size, pictures.Count - start));
            sorter.Sort(files, run, stop).ForEach(_tally.Add);
            run?.EndBatch();
            messages.Save(run?.OutputFolder);
            files.ForEach(file => progress.Step(ImageSource.OfFile(file.FullName)));
        }

        progress.Complete();
    }

    /// <summary>Counts the pictures that runs which did not end have logged.</summary>
    private int CountRecovered(DropFolderRun run)
    {
        int before = _tally.Pictures;
        foreach (List<SymmetryVerdict> parts in LoggedPictures.Of(run.Log.RowsOf(run.Unended), run.OutputFolder))
        {
            _tally.Add(parts);
        }

        int recovered = _tally.Pictures - before;
        string count = FormattableString.Invariant($"{recovered} picture(s)"), runs = string.Join(", ", run.Unended);
        messages.Warnings.AddRange(recovered > 0 ? [$"This run also counts {count} of runs that did not end: {runs}."] : []);
        return recovered;
    }
}
