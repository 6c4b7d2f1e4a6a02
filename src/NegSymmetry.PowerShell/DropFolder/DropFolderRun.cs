using System.Globalization;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>
/// Moves and logs pictures so that each is logged exactly once, wherever the process is killed. The plan of each batch is
/// written first. A picture counts from the moment it is in its run's folder, and the next run logs any that were not.
/// </summary>
internal sealed class DropFolderRun : IDisposable
{
    public const string NameFormat = "yyyyMMdd-HHmmss-fff";

    private const string LogName = "inspections.csv", LockName = ".lock";

    private readonly string _drop;
    private readonly FileStream _lock;
    private readonly HashSet<string> _keptModels = [];

    /// <summary>The pictures that have been moved, and whose rows are in the plan alone.</summary>
    private readonly List<Move> _unlogged = [];

    /// <summary>Whether pictures are still put away while another program, such as a spreadsheet, holds the log.</summary>
    private readonly bool _outlastsLockedLog;

    private bool _isPlanStale;

    /// <summary>Waits for any other run on this output folder to end, and finishes the batch of one that was killed.</summary>
    /// <exception cref="IOException">The other run goes on, or the log cannot be written.</exception>
    public DropFolderRun(
        string drop, string output, TimeSpan patience, CancellationToken cancellation,
        DateTime? now = null, bool outlastsLockedLog = false)
    {
        (_drop, _outlastsLockedLog, OutputFolder) = (drop, outlastsLockedLog, Directory.CreateDirectory(output).FullName);
        Log = new InspectionLog(Path.Combine(OutputFolder, LogName));
        _lock = Lock(Path.Combine(OutputFolder, LockName), patience, cancellation);
        try
        {
            _ = TryPrepareLog();
            Unended = Recover();
        }
        catch
        {
            _lock.Dispose();
            throw;
        }

        DateTime time = Started = now ?? DateTime.Now;
        do
        {
            Name = time.ToString(NameFormat, CultureInfo.InvariantCulture);
            time = time.AddMilliseconds(1);
        }
        while (Directory.Exists(Folder) || Unended.Contains(Name));
    }

    public string Name { get; }

    public DateTime Started { get; }

    public string Folder => Path.Combine(OutputFolder, Name);

    public string OutputFolder { get; }

    public InspectionLog Log { get; }

    /// <summary>The earlier runs that logged verdicts, perhaps, but never gave a summary.</summary>
    public IReadOnlyList<string> Unended { get; private set; }

    /// <summary>The rows of the batch that the last of those had not finished.</summary>
    public IReadOnlyList<string[]> Recovered { get; private set; } = [];

    public bool IsLogBehind => _unlogged.Count > 0;

    /// <summary>Is called after each step that changes the disk. Tests end the run there.</summary>
    internal Action AfterStep { get; init; } = () => { };

    /// <summary>Whether runs put their pictures away there, by whatever path it is reached.</summary>
    public static bool IsOutputFolder(string folder) =>
        File.Exists(Path.Combine(folder, LockName)) && File.Exists(Path.Combine(folder, LogName));

    /// <summary>The same, even if its log has been renamed.</summary>
    public static bool HasHadRun(string folder) =>
        File.Exists(Path.Combine(folder, LockName)) || File.Exists(Path.Combine(folder, LogName));

    /// <summary>Where an output folder keeps its copy of a model. An id from an edited log cannot lead out of it.</summary>
    public static string CopyOf(string output, string id) =>
        Path.Combine(output, "models", string.Concat(id.Where(char.IsLetterOrDigit)) + ".symmodel");

    /// <summary>
    /// Whether two paths lead to one folder. A file made through one is looked for through the other, which sees through
    /// links, junctions, mapped drives and shares alike.
    /// </summary>
    public static bool IsSameFolder(string drop, string output)
    {
        if (!Directory.Exists(output))
        {
            return false;
        }

        string name = $".{Guid.NewGuid():N}.tmp";
        using FileStream probe = File.Create(Path.Combine(output, name), 1, FileOptions.DeleteOnClose);
        return File.Exists(Path.Combine(drop, name));
    }

    /// <summary>
    /// Moves a batch of pictures and logs them. Returns why any could not be moved: those stay where they are, unlogged.
    /// </summary>
    public Dictionary<Move, string> PutAway(IReadOnlyList<Move> moves)
    {
        WritePlan([.. _unlogged, .. moves]);
        _isPlanStale = true;
        AfterStep();

        var stuck = new Dictionary<Move, string>();
        foreach (Move move in moves)
        {
            try
            {
                move.Make();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                stuck[move] = error.Message;
            }

            AfterStep();
            if (!move.Settle() && !stuck.ContainsKey(move))
            {
                stuck[move] = "It is in use, or was replaced while it was being inspected.";
            }
        }

        _unlogged.AddRange(moves.Where(move => !stuck.ContainsKey(move)));
        CatchUp();
        AfterStep();
        return stuck;
    }

    /// <summary>Puts the log back in its own form, in which it can be read. False while another program holds it.</summary>
    public bool TryPrepareLog() => UnlessLocked(Log.Prepare);

    /// <summary>Says that the verdicts of the last batch have been passed on.</summary>
    public void EndBatch()
    {
        CatchUp();
        if (_isPlanStale && !IsLogBehind)
        {
            WritePlan([]);
            _isPlanStale = false;
        }
    }

    /// <summary>
    /// Keeps a copy of a model that has judged here, so that its rows can be explained after its file has changed.
    /// </summary>
    public void Keep(SymmetryModel model)
    {
        string path = CopyOf(OutputFolder, model.Id);
        if (_keptModels.Add(model.Id) && !File.Exists(path))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            ModelFile.Write(model, path);
        }
    }

    /// <summary>Says that the verdicts of the unended runs have been reported.</summary>
    public void ForgetUnended()
    {
        Unended = [];
        WritePlan(_unlogged);
    }

    /// <summary>Says that the verdicts of this run and of the unended ones have been counted.</summary>
    public void End() => Plan.Delete(OutputFolder);

    public void Dispose() => _lock.Dispose();

    private static FileStream Lock(string path, TimeSpan patience, CancellationToken cancellation)
    {
        for (DateTime end = DateTime.UtcNow + patience; ; cancellation.WaitHandle.WaitOne(100))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (Faults.IsInUse(error))
            {
                if (DateTime.UtcNow > end)
                {
                    throw new IOException("Another run is still at work on this output folder.", error);
                }
            }
        }
    }

    private void WritePlan(IReadOnlyList<Move> moves) => new Plan([.. Unended, Name], moves).Write(OutputFolder, _drop);

    /// <summary>Adds the rows that the log lacks. While it is locked they stay in the plan.</summary>
    private void CatchUp()
    {
        if (IsLogBehind && TryPrepareLog() && UnlessLocked(() => Log.Append(_unlogged.Select(move => move.Lines))))
        {
            _unlogged.Clear();
        }
    }

    private bool UnlessLocked(Action writeLog)
    {
        try
        {
            writeLog();
            return true;
        }
        catch (IOException error) when (_outlastsLockedLog && Faults.IsInUse(error))
        {
            return false;
        }
    }

    private IReadOnlyList<string> Recover()
    {
        Plan? plan = Plan.Read(OutputFolder, _drop);
        if (plan is { Moves.Count: > 0 })
        {
            // Only the log can tell which of their rows it has, so this waits for it even in a watch.
            Log.Prepare();
            List<Move> moved = [.. plan.Moves.Where(move => move.Settle())];
            Func<string, bool> isKept = Log.Forget(plan.Runs[plan.Runs.Count - 1], plan.Moves.Select(move => move.Destination));
            Log.Append(moved.Where(move => !isKept(move.Destination)).Select(move => move.Lines));
            Recovered = [.. Csv.Read(new StringReader(string.Concat(moved.Select(move => move.Lines))))];
            (plan with { Moves = [] }).Write(OutputFolder, _drop);
        }

        return plan?.Runs ?? [];
    }
}
