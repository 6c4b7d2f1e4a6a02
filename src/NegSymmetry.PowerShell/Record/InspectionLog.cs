using System.Diagnostics;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>
/// Keeps inspections.csv as an editable view of the journal. New verdicts are appended while nobody else has touched it.
/// Once someone has saved it and it is at rest, it is imported and written anew. One process does this at a time.
/// </summary>
/// <param name="journal">The journal of the output folder.</param>
/// <param name="warn">Takes what a person should know.</param>
/// <param name="stop">Stops any step, which can be done again later.</param>
internal sealed class InspectionLog(Journal journal, Action<string> warn, CancellationToken stop)
{
    public const string FileName = "inspections.csv";

    public static readonly TimeSpan DefaultRest = TimeSpan.FromSeconds(2);

    /// <summary>How long to wait for another process that is writing a long log anew.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>A byte order mark and a line break, in UTF-16.</summary>
    private const int LongestEmptyFile = 6;

    private readonly Stopwatch _unchanged = new();
    private FileStamp? _lastSeen;

    public string FullName { get; } = Path.Combine(journal.Output, FileName);

    /// <summary>For how long a saved, renamed or deleted log is left alone, since a save may take several steps.</summary>
    public TimeSpan Rest { get; init; } = DefaultRest;

    /// <summary>Excel opens 1,048,576 rows, and one is the header.</summary>
    public int MaxRows { get; init; } = (1 << 20) - 1;

    /// <summary>Is told of each day whose reviews have changed.</summary>
    public Action<string> OnReviewed { get; init; } = _ => { };

    public string InUseWarning =>
        $"'{FullName}' is open in another program. The journal has every verdict, and the log gets them once it is closed.";

    private LogWriter Writer => new(journal, FullName, MaxRows);

    /// <summary>
    /// Takes into the journal what people have saved, and leaves the log as it is. If there is none, it writes nothing.
    /// </summary>
    /// <exception cref="IOException">A file is locked or out of reach, or another process is at work for longer.</exception>
    public void Import()
    {
        if (FileStamp.Read(FullName) != (LogState.Load(journal)?.Stamp ?? default) || ReviewFiles.In(journal).Length > 0)
        {
            using FileStream turn = TakeTurn(Patience);
            LogState? state = LogState.Load(journal);
            _ = File.Exists(FullName) && FileStamp.Read(FullName) != state?.Stamp ? ImportLog(state) : ImportRenamed(state);
            ReviewFiles.Import(journal, warn);
        }
    }

    /// <summary>Brings the journal and the log up to date with each other. False if the log has yet to come to rest.</summary>
    /// <inheritdoc cref="Import" path="/exception"/>
    public bool TryUpdate(TimeSpan patience)
    {
        using FileStream turn = TakeTurn(patience);
        WholeFile.Restore(FullName);
        LogState? state = LogState.Load(journal);
        bool isTouched = FileStamp.Read(FullName) != (state?.Stamp ?? default);
        if (isTouched && !IsAtRest())
        {
            return false;
        }

        // A report's reviews may be of verdicts that only a saved log has so far. A locked log must not hold them up.
        try
        {
            state = !isTouched ? state : File.Exists(FullName) ? ImportLog(state) : ImportRenamed(state);
        }
        finally
        {
            ReviewFiles.Import(journal, warn);
        }

        SortedDictionary<string, long> lengths = journal.Lengths();
        state = (state ?? new LogState()).Within(lengths);
        LogState? next = Writer.TryAppend(state, lengths) ?? Rewrite(state, isImported: isTouched);
        if (next is not null && !ReferenceEquals(next, state))
        {
            next.Save(journal);
        }

        return next is not null;
    }

    /// <summary>The same, but it waits for a log that has just been saved to come to rest.</summary>
    /// <inheritdoc cref="Import" path="/exception"/>
    public bool Update()
    {
        for (var waited = Stopwatch.StartNew(); !TryUpdate(Patience); stop.WaitHandle.WaitOne(100))
        {
            if (waited.Elapsed > Rest + Rest)
            {
                return false;
            }
        }

        return true;
    }

    private FileStream TakeTurn(TimeSpan patience)
    {
        // CreateDirectory would also make the output folder, where a network share that has gone should be.
        _ = Directory.Exists(journal.Output) ? Directory.CreateDirectory(journal.Folder) : null;
        return SharedFile.OpenWrite(Path.Combine(journal.Folder, ".log-lock"), FileShare.None, patience, stop);
    }

    /// <summary>By the file's date, or else by watching it, since the clock of a file server may be ahead.</summary>
    private bool IsAtRest()
    {
        var stamp = FileStamp.Read(FullName);
        if (stamp != _lastSeen)
        {
            _lastSeen = stamp;
            _unchanged.Restart();
        }

        return _unchanged.Elapsed >= Rest || (stamp.Exists && DateTime.UtcNow.Ticks - stamp.Written >= Rest.Ticks);
    }

    private LogState? Rewrite(LogState state, bool isImported)
    {
        if (File.Exists(FullName))
        {
            SharedFile.RequireUnused(FullName);

            // A stamp can miss a save, as on a network share that caches it. So the log is always read before it is replaced.
            state = isImported ? state : ImportLog(state);
        }

        SortedDictionary<string, long> lengths = journal.Lengths();
        foreach (string day in lengths.Keys.Where(day => journal.Read(day, JournalEntry.ReviewKind, state.ShownOf(day)).Any()))
        {
            OnReviewed(day);
        }

        return Writer.TryRewrite(state, lengths, warn, stop);
    }

    /// <summary>A log reaches back to the earliest row that it holds. So one that is put back after a renaming goes on.</summary>
    private LogState ImportLog(LogState? before)
    {
        var stamp = FileStamp.Read(FullName);
        var import = LogImport.Run(journal, FullName, addsVerdicts: true, stop);
        foreach (string warning in stamp == before?.Stamp ? [] : import.Warnings)
        {
            warn($"'{FullName}': {warning}");
        }

        if (!import.IsLog && stamp.Length > LongestEmptyFile)
        {
            string copy = Writer.ArchivePath(RunName.At(DateTime.Now));
            File.Copy(FullName, copy);
            warn($"'{FullName}' has no columns Run and Name, and so is written anew. What it held is kept as '{copy}'.");
        }

        // Without a state, the days before its first row are taken to be in earlier logs.
        bool IsEarlier(string day) =>
            import.Earliest != JournalPosition.End && string.CompareOrdinal(day, import.Earliest.Day) < 0;
        before ??= new LogState { Shown = journal.Days().Where(IsEarlier).ToDictionary(day => day, journal.LengthOf) };
        LogState state = before with
        {
            Stamp = stamp,
            IsOwn = false,
            Start = JournalPosition.Earlier(before.Start, import.Earliest),
            AddedColumns = [.. import.AddedColumns.Union(before.AddedColumns, StringComparer.OrdinalIgnoreCase)],
        };
        state.Save(journal);
        return state;
    }

    /// <summary>
    /// A missing log starts a new one. The old one may have been saved with reviews just before it was renamed.
    /// </summary>
    private LogState? ImportRenamed(LogState? before)
    {
        if (before is not { Stamp.Exists: true } || File.Exists(FullName))
        {
            return before;
        }

        IEnumerable<string> others = Directory.GetFiles(journal.Output, "*.csv").Except(ReviewFiles.In(journal));
        foreach (string file in others.Where(file => FileStamp.Read(file).Written > before.Stamp.Written))
        {
            _ = LogImport.Run(journal, file, addsVerdicts: false, stop);
        }

        var state = new LogState { Shown = before.Shown };
        state.Save(journal);
        return state;
    }
}
