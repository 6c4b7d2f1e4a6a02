using System.Management.Automation;
using NegSymmetry.Imaging;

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
    /// <param name="allowsEmpty">Whether it is no error to find no images.</param>
    /// <param name="progress">Is told of each image.</param>
    /// <exception cref="IOException">A folder or the journal is out of reach.</exception>
    public InspectionSummary Run(bool isReal, bool allowsEmpty, Progress progress)
    {
        using DropFolderRun? run = isReal ? new(settings.Drop, settings.Output, settings.Wait, stop) : null;
        using BackgroundLog? log = isReal ? new(settings, messages, onReviewed: _ => { }) : null;
        log?.Step();
        var sorter = new BatchSorter(settings, _settling, messages);
        var arrivals = new Arrivals(settings, _settling);
        _settling.Load(settings.Output);
        arrivals.Look();
        messages.Warnings.AddRange(arrivals.Warnings);
        InspectInBatches(arrivals.Images, sorter, run, log, progress);

        // This comes last, so that runs which meet their time limit one after another spend their time on the backlog.
        bool lacksLog = log is not null && !Finish(log);
        int recovered = run is null ? 0 : CountRecovered(run);
        bool lacksImages = !allowsEmpty && arrivals.Images.Count + arrivals.Unnamed + _tally.Images == 0;
        messages.Errors.AddRange(lacksImages ? [Errors.NoImages(settings.Drop)] : []);
        string? report = run is not null && _tally.Images > 0 ? Path.Combine(run.Folder, "report.html") : null;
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
            Log = log?.FullName,
            Verdicts = _tally.Verdicts,
            Warnings = messages.Warnings,
            HasFailed = lacksImages || lacksReport || lacksLog,
        };
    }

    private void InspectInBatches(
        List<FileInfo> images, BatchSorter sorter, DropFolderRun? run, BackgroundLog? log, Progress progress)
    {
        if (run is not null && images.Count > 0)
        {
            sorter.RecallFrames(run);
        }

        int size = Math.Max(SmallestBatch, BatchPerThread * settings.Threads);
        for (int start = 0; start < images.Count; start += size)
        {
            List<FileInfo> files = images.GetRange(start, Math.Min(size, images.Count - start));
            sorter.Sort(files, run, stop).ForEach(_tally.Add);
            run?.EndBatch();
            log?.Outdate();
            log?.Step();
            messages.Save(run?.OutputFolder);
            files.ForEach(file => progress.Step(ImageSource.OfFile(file.FullName)));
        }

        progress.Complete();
    }

    /// <summary>False if the log cannot be written. One that is only open in another program is left to the next run.</summary>
    private bool Finish(BackgroundLog log)
    {
        log.Finish(stop);
        if (log.Failure is Exception failure && !Faults.IsInUse(failure))
        {
            messages.Errors.Add(Errors.WriteFailed(log.FullName, failure));
            return false;
        }

        messages.Warnings.AddRange(log.Warning is string warning ? [warning] : []);
        return true;
    }

    /// <summary>Counts the images that runs which did not end have recorded.</summary>
    private int CountRecovered(DropFolderRun run)
    {
        int before = _tally.Images;
        foreach (List<SymmetryVerdict> parts in LoggedPictures.ToVerdicts(run.Journal.RowsOf(run.Unended), run.OutputFolder))
        {
            _tally.Add(parts);
        }

        int recovered = _tally.Images - before;
        string count = FormattableString.Invariant($"{recovered} picture(s)"), runs = string.Join(", ", run.Unended);
        messages.Warnings.AddRange(recovered > 0 ? [$"This run also counts {count} of runs that did not end: {runs}."] : []);
        return recovered;
    }
}
