using System.Collections.Concurrent;
using System.Diagnostics;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>Updates the log on a thread of its own, so that no verdict waits for it.</summary>
internal sealed class BackgroundLog : IDisposable
{
    /// <summary>Without new verdicts it still looks this often, for saves and reviews.</summary>
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <summary>After any failure but a lock it pauses longer, since a long log may have been written in vain.</summary>
    private static readonly TimeSpan AfterFailure = TimeSpan.FromSeconds(10);

    /// <summary>
    /// A run that is stopped gives the log so long to get its last rows. The next run adds any that it lacks.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly InspectionLog _log;
    private readonly Journal _journal;
    private readonly RunMessages _messages;
    private readonly Action<string> _onReviewed;
    private readonly ConcurrentQueue<string> _warnings = new(), _reviewedDays = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly Stopwatch _idle = Stopwatch.StartNew();
    private Task<bool>? _update;
    private TimeSpan _pause;
    private bool _isOutdated;

    /// <param name="settings">Give the output folder.</param>
    /// <param name="messages">Takes the warnings, on the caller's thread.</param>
    /// <param name="onReviewed">Is told of each day that has new reviews, likewise.</param>
    public BackgroundLog(DropSettings settings, RunMessages messages, Action<string> onReviewed)
    {
        (_journal, _messages, _onReviewed) = (new Journal(settings.Output), messages, onReviewed);
        _log = new InspectionLog(_journal, _warnings.Enqueue, _stop.Token)
        {
            Rest = settings.LogRest,
            OnReviewed = _reviewedDays.Enqueue,
        };
    }

    /// <summary>Whether the journal is known to have any rows that an earlier release logged.</summary>
    public bool HasImported { get; private set; }

    public string FullName => _log.FullName;

    /// <summary>Why the last update failed, if it did.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>The same as a sentence.</summary>
    public string? Warning => Failure is null ? null
        : Faults.IsInUse(Failure) ? _log.InUseWarning
        : $"'{FullName}' could not be brought up to date, and is tried again. {Failure.Message}";

    /// <summary>Says that there are new verdicts.</summary>
    public void Outdate() => _isOutdated = true;

    /// <summary>Starts the next update if one is due. It never waits.</summary>
    public void Step()
    {
        if (_update is { IsCompleted: true })
        {
            Collect();
        }

        if (_update is null && ((_isOutdated && Failure is null) || _idle.Elapsed >= _pause))
        {
            _isOutdated = false;
            _update = Task.Run(() => _log.TryUpdate(InspectionLog.Patience));
        }
    }

    /// <summary>Updates the log a last time, and waits for that.</summary>
    public void Finish(CancellationToken stop)
    {
        using CancellationTokenRegistration link = stop.Register(_stop.Cancel);
        Collect();
        _isOutdated = false;
        _update = Task.Run(() => _log.Update(), stop);
        Collect();
    }

    public void Dispose()
    {
        _stop.CancelAfter(Grace);
        Task.WaitAny(_update ?? Task.CompletedTask);
        Task.WaitAny(_isOutdated ? Task.Run(() => _log.TryUpdate(TimeSpan.Zero)) : Task.CompletedTask);
        _stop.Dispose();
    }

    private void Collect()
    {
        try
        {
            _ = _update?.GetAwaiter().GetResult();
            Failure = null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Failure = error;
        }

        _pause = Failure is null || Faults.IsInUse(Failure) ? Interval : AfterFailure;
        _update = null;
        _idle.Restart();
        HasImported = HasImported || !File.Exists(_log.FullName) || LogState.Load(_journal) is not null;
        while (_warnings.TryDequeue(out string? warning))
        {
            _messages.Warnings.Add(warning);
        }

        while (_reviewedDays.TryDequeue(out string? day))
        {
            _onReviewed(day);
        }
    }
}
