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

    /// <summary>Waits for any other run on this output folder to end, and finishes the batch of one that was killed.</summary>
    /// <exception cref="IOException">The other run goes on, or the log cannot be written.</exception>
    public DropFolderRun(string drop, string output, TimeSpan patience, CancellationToken cancellation)
    {
        (_drop, OutputFolder) = (drop, Directory.CreateDirectory(output).FullName);
        Log = new InspectionLog(Path.Combine(OutputFolder, LogName));
        _lock = Lock(Path.Combine(OutputFolder, LockName), patience, cancellation);
        try
        {
            Log.Prepare();
            Unended = Recover();
        }
        catch
        {
            _lock.Dispose();
            throw;
        }

        DateTime time = DateTime.Now;
        do
        {
            Name = time.ToString(NameFormat, CultureInfo.InvariantCulture);
            time = time.AddMilliseconds(1);
        }
        while (Directory.Exists(Folder) || Unended.Contains(Name));
    }

    public string Name { get; }

    public string Folder => Path.Combine(OutputFolder, Name);

    public string OutputFolder { get; }

    public InspectionLog Log { get; }

    /// <summary>The earlier runs that logged verdicts, perhaps, but never gave a summary.</summary>
    public IReadOnlyList<string> Unended { get; }

    /// <summary>Is called after each step that changes the disk. Tests end the run there.</summary>
    internal Action AfterStep { get; init; } = () => { };

    /// <summary>Whether runs put their pictures away there, by whatever path it is reached.</summary>
    public static bool IsOutputFolder(string folder) =>
        File.Exists(Path.Combine(folder, LockName)) && File.Exists(Path.Combine(folder, LogName));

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
        new Plan([.. Unended, Name], moves).Write(OutputFolder, _drop);
        AfterStep();

        var stuck = new Dictionary<Move, string>();
        foreach (Move move in moves)
        {
            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(move.Destination)!);
                File.Move(move.Source, move.Destination);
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

        Log.Append(moves.Where(move => !stuck.ContainsKey(move)).Select(move => move.Lines));
        AfterStep();
        new Plan([.. Unended, Name], []).Write(OutputFolder, _drop);
        return stuck;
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

    private IReadOnlyList<string> Recover()
    {
        Plan? plan = Plan.Read(OutputFolder, _drop);
        if (plan is { Moves.Count: > 0 })
        {
            string[] lines = [.. plan.Moves.Where(move => move.Settle()).Select(move => move.Lines)];
            Log.Forget(plan.Runs[plan.Runs.Count - 1], plan.Moves.Select(move => move.Destination));
            Log.Append(lines);
            (plan with { Moves = [] }).Write(OutputFolder, _drop);
        }

        return plan?.Runs ?? [];
    }
}
