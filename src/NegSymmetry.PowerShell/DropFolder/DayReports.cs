using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>
/// Keeps a report for each day of a watch. Each is made from the journal, so it holds the whole day whatever was killed, and is
/// written on a thread of its own, so that no verdict waits for it.
/// </summary>
/// <param name="settings">Give the output folder.</param>
/// <param name="messages">Takes the errors.</param>
internal sealed class DayReports(DropSettings settings, RunMessages messages) : IDisposable
{
    /// <summary>The report of the present day is written again this often, and one that failed is tried again.</summary>
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(10);

    private readonly SortedSet<string> _stale = new(StringComparer.Ordinal);
    private readonly CancellationTokenSource _stop = new();
    private (string Day, Task<RunMessages> Errors)? _writing;
    private DateTime _refresh = DateTime.UtcNow + Interval, _retry;

    /// <summary>Says that some runs have rows which their days' reports lack.</summary>
    public void Outdate(IEnumerable<string> runs) => _stale.UnionWith(runs.Select(DayOf));

    /// <summary>Says that a day has new reviews, which any report of it lacks.</summary>
    public void OutdateReviews(string day) => _stale.UnionWith(File.Exists(PathOf(day)) ? [day] : []);

    /// <summary>Whether every day before that of a run has its report.</summary>
    public bool IsDoneBefore(string run) => _stale.All(day => day == DayOf(run)) && (_writing?.Day ?? DayOf(run)) == DayOf(run);

    /// <summary>Starts the next report if one is due, as that of a day before the present run's is. It never waits.</summary>
    public void Step(DropFolderRun run)
    {
        if (_writing is { Errors.IsCompleted: true })
        {
            Collect();
        }

        bool isDue = _stale.Count > 0 && DateTime.UtcNow >= (_stale.Min == DayOf(run.Name) ? _refresh : _retry);
        if (_writing is null && isDue)
        {
            Start();
        }
    }

    /// <summary>Writes all that are left, and returns whether it could.</summary>
    public bool Finish(CancellationToken stop)
    {
        using CancellationTokenRegistration link = stop.Register(_stop.Cancel);
        Collect();
        for (int left = _stale.Count; left > 0; left--)
        {
            Start();
            Collect();
        }

        return _stale.Count == 0;
    }

    public void Dispose()
    {
        _stop.Cancel();
        Task.WaitAny(_writing?.Errors ?? Task.CompletedTask);
        _stop.Dispose();
    }

    private static string DayOf(string run) => RunName.DayOf(run) ?? "";

    private string PathOf(string day) => Path.Combine(settings.Output, "reports", day + ".html");

    private void Start()
    {
        string day = _stale.Min!;
        _stale.Remove(day);
        RunMessages Write()
        {
            var own = new RunMessages();
            IEnumerable<PSObject> rows = new Journal(settings.Output).Rows(day).Select(row => row.ToImported());
            RunReport.Write(PathOf(day), rows, settings with { Threads = 1 }, own, _stop.Token);
            return own;
        }

        _writing = (day, Task.Run(Write));
    }

    private void Collect()
    {
        if (_writing is (string day, Task<RunMessages> writing))
        {
            _writing = null;
            RunMessages own = writing.GetAwaiter().GetResult();
            messages.Errors.AddRange(own.Errors);
            _refresh = DateTime.UtcNow + Interval;
            if (own.Errors.Count > 0)
            {
                _stale.Add(day);
                _retry = _refresh;
            }
        }
    }
}
