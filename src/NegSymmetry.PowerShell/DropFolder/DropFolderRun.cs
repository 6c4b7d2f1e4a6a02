using System.Globalization;
using System.Text;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>One picture that is to be put away.</summary>
/// <param name="Source">Where it is in the drop folder.</param>
/// <param name="Destination">Where it goes.</param>
/// <param name="ContentId">The content that was inspected. It is empty for a file that could not be read.</param>
/// <param name="Lines">Its lines of the log.</param>
internal sealed record Move(string Source, string Destination, string ContentId, string Lines);

/// <summary>
/// Moves and logs pictures so that each is logged exactly once, wherever the process is killed. The plan is written first.
/// A picture counts from the moment it is in its run's folder, and the next run logs any that the plan shows were not.
/// </summary>
internal sealed class DropFolderRun : IDisposable
{
    public const string NameFormat = "yyyyMMdd-HHmmss-fff";

    private const string PlanVersion = "1";

    private readonly string _output, _plan;
    private readonly FileStream _lock;
    private readonly InspectionLog _log;

    /// <summary>Waits for any other run on this output folder to end, and finishes one that was killed.</summary>
    /// <exception cref="IOException">The other run goes on, or the log cannot be written.</exception>
    public DropFolderRun(string output, TimeSpan patience, CancellationToken cancellation)
    {
        _output = Directory.CreateDirectory(output).FullName;
        (_plan, _log) = (Path.Combine(_output, ".plan"), new InspectionLog(LogPath));
        _lock = Lock(Path.Combine(_output, ".lock"), patience, cancellation);
        try
        {
            _log.Prepare();
            Recover();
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
        while (Directory.Exists(Folder));
    }

    public string Name { get; }

    public string Folder => Path.Combine(_output, Name);

    public string LogPath => Path.Combine(_output, "inspections.csv");

    /// <summary>Is called after each step that changes the disk. Tests end the run there.</summary>
    internal Action AfterStep { get; init; } = () => { };

    /// <summary>
    /// Moves the pictures and logs them. Returns why any could not be moved: those stay where they are, unlogged.
    /// </summary>
    public Dictionary<Move, string> PutAway(IReadOnlyList<Move> moves)
    {
        static string LineOf(Move move) => Csv.Line([move.Source, move.Destination, move.ContentId, move.Lines]);
        string plan = Csv.Line([Name, PlanVersion]) + string.Concat(moves.Select(LineOf));
        WholeFile.Write(_plan, Encoding.UTF8.GetBytes(plan), replace: true);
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
            if (!Settle(move) && !stuck.ContainsKey(move))
            {
                stuck[move] = "It is in use, or was replaced while it was being inspected.";
            }
        }

        _log.Append(moves.Where(move => !stuck.ContainsKey(move)).Select(move => move.Lines));
        AfterStep();
        File.Delete(_plan);
        return stuck;
    }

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

    /// <summary>
    /// Whether a picture has been put away. A move that is only half done, or that took another picture, is undone.
    /// </summary>
    private static bool Settle(Move move)
    {
        if (!File.Exists(move.Destination))
        {
            return false;
        }

        // A move to another disk is a copy and a deletion, so the copy may be all or the start of a file that is still there.
        if (File.Exists(move.Source) && StartsWith(move.Source, move.Destination))
        {
            File.Delete(move.Destination);
            return false;
        }

        if (move.ContentId.Length == 0 || ContentIdOf(move.Destination) == move.ContentId)
        {
            return true;
        }

        // The camera wrote another picture under the same name. That one has not been inspected, and goes back.
        string back = move.Source;
        for (int copy = 2; File.Exists(back); copy++)
        {
            back = Path.ChangeExtension(move.Source, FormattableString.Invariant($"{copy}{Path.GetExtension(move.Source)}"));
        }

        File.Move(move.Destination, back);
        return false;
    }

    private static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static string ContentIdOf(string path)
    {
        using FileStream file = Open(path);
        return ImageReader.ContentIdOf(file);
    }

    private static bool StartsWith(string whole, string start)
    {
        using FileStream first = Open(whole), second = Open(start);
        int value;
        while ((value = second.ReadByte()) >= 0 && value == first.ReadByte())
        {
        }

        return value < 0;
    }

    private void Recover()
    {
        if (File.Exists(_plan))
        {
            List<string[]> plan = Csv.Parse(File.ReadAllText(_plan));
            if (plan is not [[string run, PlanVersion], ..] || plan.Skip(1).Any(cells => cells.Length != 4))
            {
                throw new IOException($"'{_plan}' lists the moves of a run that did not end, but cannot be read. "
                    + "Check that run's folder, and delete the file.");
            }

            IEnumerable<Move> moves = plan.Skip(1).Select(cells => new Move(cells[0], cells[1], cells[2], cells[3]));
            string[] lines = [.. moves.Where(Settle).Select(move => move.Lines)];
            _log.Forget(run);
            _log.Append(lines);
            File.Delete(_plan);
        }
    }
}
