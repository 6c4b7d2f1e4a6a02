namespace NegSymmetry.PowerShell;

/// <summary>
/// Runs jobs on a few threads. Each job returns what to do with its result, and that is done on the caller's thread in
/// the order that the jobs were added. Only a fixed number wait at a time, however many there are.
/// </summary>
internal sealed class OrderedWork(int threads) : IDisposable
{
    /// <summary>Enough that one slow image does not leave the other threads idle.</summary>
    private const int WaitingPerThread = 16;

    private readonly CancellationTokenSource _stop = new();
    private readonly Queue<Task<Action>> _jobs = new();
    private readonly TaskScheduler _scheduler =
        new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;

    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public void Add(Func<CancellationToken, Action> job)
    {
        CancellationToken stop = _stop.Token;
        if (threads == 1)
        {
            job(stop)();
            return;
        }

        _jobs.Enqueue(Task.Factory.StartNew(() => job(stop), stop, TaskCreationOptions.DenyChildAttach, _scheduler));
        Deliver(WaitingPerThread * threads);
    }

    /// <inheritdoc cref="Add" path="/exception"/>
    public void Finish() => Deliver(0);

    /// <summary>May be called from any thread.</summary>
    public void Cancel() => _stop.Cancel();

    /// <summary>
    /// Returns once no job is running, and so no file is open. The token source holds nothing that needs disposing.
    /// </summary>
    public void Dispose()
    {
        Cancel();
        while (_jobs.Count > 0)
        {
            Task.WaitAny(_jobs.Dequeue());
        }
    }

    private void Deliver(int maxLeft)
    {
        while (_jobs.Count > maxLeft || (_jobs.Count > 0 && _jobs.Peek().IsCompleted))
        {
            Task.WaitAny([_jobs.Peek()], _stop.Token);
            _jobs.Dequeue().GetAwaiter().GetResult()();
        }
    }
}
