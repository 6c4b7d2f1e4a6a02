using System.Diagnostics;
using NegSymmetry.Imaging;
using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>
/// Stays, and works each image as it arrives. It lists the folder again and again, since shares lose change notifications. Each
/// day is one <see cref="DropFolderRun"/>, and so is each stretch between two failures of a folder.
/// </summary>
internal sealed class Watch : IDisposable
{
    /// <summary>A backlog is worked in batches of at most this many, so that its verdicts keep coming.</summary>
    private const int LargestBatch = 32;

    /// <summary>The pause between two looks. A file is read once two of them have seen it unchanged.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(30);

    /// <summary>How soon a fresh file that had to wait is tried again, and how soon anything else that failed.</summary>
    private static readonly TimeSpan Soon = TimeSpan.FromMilliseconds(150), Later = TimeSpan.FromSeconds(1);

    private readonly DropSettings _settings;
    private readonly RunMessages _messages;
    private readonly CancellationToken _stop;
    private readonly Settling _settling;
    private readonly Arrivals _arrivals;
    private readonly BatchSorter _sorter;
    private readonly DayReports _reports;
    private readonly BackgroundLog _log;
    private readonly ModelReloader _models;
    private readonly List<FileInfo> _queue = [];
    private Dictionary<string, DateTime> _tried = [];
    private DropFolderRun? _run;
    private string? _logWarning;
    private bool _hasStarted, _isAway;

    public Watch(DropSettings settings, RunMessages messages, CancellationToken stop)
    {
        (_settings, _messages, _stop, _settling) = (settings, messages, stop, new Settling(settings.Settle, isWatching: true));
        (_arrivals, _sorter) = (new Arrivals(settings, _settling), new BatchSorter(settings, _settling, messages));
        _reports = new DayReports(settings, messages);
        _log = new BackgroundLog(settings, messages, _reports.OutdateReviews);
        _models = new ModelReloader(settings.Inspector, messages);
    }

    /// <summary>Gives the time by which days are told apart. Tests set it.</summary>
    internal Func<DateTime> Clock { get; init; } = () => DateTime.Now;

    /// <summary>Watches until its time is over, and then writes the day's report.</summary>
    /// <param name="duration">How long; null for ever.</param>
    /// <param name="emit">Takes each verdict.</param>
    /// <param name="tell">Passes on the messages that have gathered.</param>
    /// <exception cref="IOException">It cannot start.</exception>
    public void Run(TimeSpan? duration, Action<SymmetryVerdict> emit, Action tell)
    {
        var watched = Stopwatch.StartNew();
        while (!(watched.Elapsed >= duration))
        {
            TimeSpan pause = Step(emit);
            tell();
            _stop.WaitHandle.WaitOne(pause);
            _stop.ThrowIfCancellationRequested();
        }

        if (_run is not null)
        {
            _log.Finish(_stop);
            WarnOfLog();
            if (_reports.Finish(_stop) && _log.HasImported)
            {
                _run.End();
            }
        }
    }

    /// <summary>Does the next piece of work, and returns how long to pause after it.</summary>
    public TimeSpan Step(Action<SymmetryVerdict> emit)
    {
        try
        {
            DropFolderRun run = PresentRun(emit);
            TimeSpan pause = _queue.Count == 0 ? Look() : TimeSpan.Zero;
            _messages.Warnings.AddRange(_isAway ? [Invariant($"The watch goes on at {Clock():HH:mm:ss}.")] : []);
            _isAway = false;
            _sorter.Inspector = _models.Current();
            if (_queue.Count > 0)
            {
                Work(run, emit);
            }

            _log.Step();
            WarnOfLog();
            StepReports(run);
            return pause;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException && (_hasStarted || Faults.IsInUse(error)))
        {
            string held = Invariant($"The watch is held up at {Clock():HH:mm:ss}, and keeps trying. {error.Message}");
            _messages.Warnings.AddRange(_isAway ? [] : [held]);
            _run?.Dispose();
            _queue.Clear();
            (_run, _isAway) = (null, true);
            return Later;
        }
    }

    public void Dispose()
    {
        _log.Dispose();
        _reports.Dispose();
        _run?.Dispose();
    }

    /// <summary>The run of today. A new one finishes the batch of the last, whose verdicts may not have been passed on.</summary>
    private DropFolderRun PresentRun(Action<SymmetryVerdict> emit)
    {
        // A network share that is not mounted may leave an empty folder in its place, where no second record must be started.
        if (_hasStarted && !DropFolderRun.HasRecord(_settings.Output))
        {
            throw new IOException($"The output folder '{_settings.Output}' is gone.");
        }

        DateTime now = Clock();
        if (_run is not null && _run.Started.Date == now.Date)
        {
            return _run;
        }

        _run?.Dispose();
        _run = new DropFolderRun(_settings.Drop, _settings.Output, _settings.Wait, _stop, now);
        _hasStarted = true;
        _sorter.RecallFrames(_run);
        _reports.Outdate(_run.Unended);
        LoggedPictures.ToVerdicts(_run.Recovered, _run.OutputFolder).SelectMany(parts => parts).ToList().ForEach(emit);
        return _run;
    }

    /// <summary>Queues the images that are due, the oldest first. A folder that is slow to list is listed less often.</summary>
    private TimeSpan Look()
    {
        var listing = Stopwatch.StartNew();
        _settling.Restart();
        _arrivals.Look();
        _messages.Warnings.AddRange(_arrivals.Warnings);
        DateTime now = DateTime.UtcNow;
        _tried = _arrivals.Images.Where(file => _tried.ContainsKey(file.FullName))
            .ToDictionary(file => file.FullName, file => _tried[file.FullName]);
        TimeSpan SinceTried(FileInfo file) =>
            (now - (_tried.TryGetValue(file.FullName, out DateTime last) ? last : default)).Duration();
        bool IsDue(FileInfo file) =>
            _settling.UnchangedFor(file) >= Pause && SinceTried(file) >= (_settling.IsFresh(file) ? Soon : Later);
        _queue.AddRange(_arrivals.Images.Where(IsDue).OrderBy(file => file.LastWriteTimeUtc));
        return _queue.Count > 0 ? TimeSpan.Zero : listing.Elapsed > Pause ? listing.Elapsed : Pause;
    }

    private void Work(DropFolderRun run, Action<SymmetryVerdict> emit)
    {
        int size = Math.Min(_queue.Count, Math.Max(_settings.Threads, Math.Min(LargestBatch, _queue.Count / 4)));
        List<FileInfo> files = _queue.GetRange(0, size);
        _queue.RemoveRange(0, size);
        List<List<SymmetryVerdict>> images = _sorter.Sort(files, run, _stop);
        files.FindAll(file => File.Exists(file.FullName)).ForEach(file => _tried[file.FullName] = DateTime.UtcNow);
        if (images.Count > 0)
        {
            _log.Outdate();
            _reports.Outdate([run.Name]);
        }

        images.ForEach(parts => parts.ForEach(emit));
        run.EndBatch();
    }

    private void WarnOfLog()
    {
        _messages.Warnings.AddRange(_log.Warning is string warning && warning != _logWarning ? [warning] : []);
        _logWarning = _log.Warning;
    }

    private void StepReports(DropFolderRun run)
    {
        // The rows of an earlier release's runs are in the log alone until it has been imported.
        if (!_log.HasImported)
        {
            return;
        }

        _reports.Step(run);
        if (run.Unended.Count > 0 && _reports.IsDoneBefore(run.Name))
        {
            run.ForgetUnended();
        }
    }
}
