using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>
/// Moves images and records each in the journal exactly once, wherever the process is killed. The plan of each batch is written
/// first. An image counts from the moment it is in its run's folder, and the next run records any that were not.
/// </summary>
internal sealed class DropFolderRun : IDisposable
{
    private const string LockName = ".lock";

    private readonly string _drop;
    private readonly FileStream _lock;
    private readonly HashSet<string> _keptModels = [];
    private bool _isPlanStale;

    /// <summary>Waits for any other run on this output folder to end, and finishes the batch of one that was killed.</summary>
    /// <exception cref="IOException">The other run goes on, or the journal cannot be written.</exception>
    public DropFolderRun(string drop, string output, TimeSpan patience, CancellationToken cancellation, DateTime? now = null)
    {
        (_drop, OutputFolder) = (drop, Directory.CreateDirectory(output).FullName);
        Journal = new Journal(OutputFolder);
        _lock = Lock(OutputFolder, patience, cancellation);
        try
        {
            Directory.CreateDirectory(Journal.Folder);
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
            Name = RunName.At(time);
            time = time.AddMilliseconds(1);
        }
        while (Directory.Exists(Folder) || Unended.Contains(Name));
    }

    public string Name { get; }

    public DateTime Started { get; }

    public string Folder => Path.Combine(OutputFolder, Name);

    public string OutputFolder { get; }

    public Journal Journal { get; }

    /// <summary>The earlier runs that recorded verdicts, perhaps, but never gave a summary.</summary>
    public IReadOnlyList<string> Unended { get; private set; }

    /// <summary>The rows of the batch that the last of those had not finished.</summary>
    public IReadOnlyList<LogRow> Recovered { get; private set; } = [];

    /// <summary>Is called after each step that changes the disk. Tests end the run there.</summary>
    internal Action AfterStep { get; init; } = () => { };

    /// <summary>Whether runs put their images away there, by whatever path it is reached.</summary>
    public static bool IsOutputFolder(string folder) => File.Exists(Path.Combine(folder, LockName)) && HasRecord(folder);

    /// <summary>Whether a folder has a journal, or the log of a release that kept none.</summary>
    public static bool HasRecord(string folder) =>
        Directory.Exists(new Journal(folder).Folder) || File.Exists(Path.Combine(folder, InspectionLog.FileName));

    /// <summary>Whether a run or a watch holds an output folder just now.</summary>
    public static bool IsAtWork(string output)
    {
        try
        {
            SharedFile.RequireUnused(Path.Combine(output, LockName));
            return false;
        }
        catch (IOException error)
        {
            return Faults.IsInUse(error);
        }
    }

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
    /// Moves a batch of images and records them. Returns why any could not be moved: those stay where they are, unrecorded.
    /// </summary>
    public Dictionary<FileMove, string> PutAway(IReadOnlyList<FileMove> moves)
    {
        WritePlan(moves);
        _isPlanStale = true;
        AfterStep();

        var stuck = new Dictionary<FileMove, string>();
        foreach (FileMove move in moves)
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

        Record(moves.Where(move => !stuck.ContainsKey(move)).SelectMany(move => move.Rows));
        AfterStep();
        return stuck;
    }

    /// <summary>Says that the verdicts of the last batch have been passed on.</summary>
    public void EndBatch()
    {
        if (_isPlanStale)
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
        WritePlan([]);
    }

    /// <summary>Says that the verdicts of this run and of the unended ones have been counted.</summary>
    public void End() => Plan.Delete(OutputFolder);

    public void Dispose() => _lock.Dispose();

    private static FileStream Lock(string output, TimeSpan patience, CancellationToken cancellation)
    {
        try
        {
            return SharedFile.OpenWrite(Path.Combine(output, LockName), FileShare.None, patience, cancellation);
        }
        catch (IOException error) when (Faults.IsInUse(error))
        {
            throw new IOException("Another run is still at work on this output folder.", error);
        }
    }

    private void WritePlan(IReadOnlyList<FileMove> moves) => new Plan([.. Unended, Name], moves).Write(OutputFolder, _drop);

    private void Record(IEnumerable<LogRow> rows)
    {
        foreach (IGrouping<string, LogRow> day in rows.GroupBy(row => row.Day!))
        {
            Journal.Append(day.Key, day.Select(JournalEntry.FromRow));
        }
    }

    private IReadOnlyList<string> Recover()
    {
        Plan? plan = Plan.Read(OutputFolder, _drop);
        if (plan is { Moves.Count: > 0 })
        {
            Recovered = [.. plan.Moves.Where(move => move.Settle()).SelectMany(move => move.Rows)];
            HashSet<ulong> recorded = [.. Recovered.Select(row => row.Day!).Distinct()
                .SelectMany(day => Journal.Read(day, JournalEntry.VerdictKind))
                .Select(verdict => verdict.Id)];
            Record(Recovered.Where(row => !recorded.Contains(VerdictKey.IdOf(row))));
            (plan with { Moves = [] }).Write(OutputFolder, _drop);
        }

        return plan?.Runs ?? [];
    }
}
