namespace NegSymmetry.PowerShell;

/// <summary>Makes large images wait for each other. One that is over the whole budget runs, but alone.</summary>
internal sealed class MemoryBudget(long total)
{
    private readonly object _gate = new();
    private long _taken;

    /// <summary>
    /// For decoded pixels and their analysis, across all cmdlets and runspaces. Under a cap on the heap it is a third of that.
    /// </summary>
    public static MemoryBudget Shared { get; } =
#if NET
        new(Math.Min(Imaging.PixelMemory.Budget, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3));
#else
        new(Imaging.PixelMemory.Budget);
#endif

    public IDisposable Take(long bytes, CancellationToken cancellation)
    {
        lock (_gate)
        {
            while (_taken > 0 && _taken + bytes > total)
            {
                cancellation.ThrowIfCancellationRequested();
                Monitor.Wait(_gate, 50);
            }

            _taken += bytes;
        }

        return new Share(this, bytes);
    }

    private sealed class Share(MemoryBudget budget, long bytes) : IDisposable
    {
        public void Dispose()
        {
            lock (budget._gate)
            {
                budget._taken -= bytes;
                Monitor.PulseAll(budget._gate);
            }
        }
    }
}
