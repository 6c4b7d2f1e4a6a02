using System.Globalization;
using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Inspects a batch of images, and decides for each whether it waits or is put away.</summary>
/// <param name="settings">The drop folder and the inspection.</param>
/// <param name="settling">Says which files may still be filling.</param>
/// <param name="messages">Takes the errors and warnings.</param>
internal sealed class BatchSorter(DropSettings settings, Settling settling, RunMessages messages)
{
    private readonly RepeatedFrames _frames = new();

    /// <inheritdoc cref="InspectionSummary.Waiting"/>
    public int Waiting { get; private set; }

    /// <inheritdoc cref="InspectionSummary.Settling"/>
    public int Settling { get; private set; }

    /// <summary>Judges each image. A watch exchanges it when a model's file is replaced.</summary>
    public FileInspector Inspector { get; set; } = settings.Inspector;

    /// <summary>Remembers the last frames in the journal, so that one which is repeated across runs is noticed.</summary>
    public void RecallFrames(DropFolderRun run)
    {
        _frames.Rollback();
        IEnumerable<LogRow> rows = run.Journal.Days().LastOrDefault() is string day ? run.Journal.LastRows(day) : [];
        foreach (List<SymmetryVerdict> parts in LoggedPictures.ToVerdicts(rows, run.OutputFolder))
        {
            _frames.Add(parts[0].FullName!, parts);
            _frames.Commit([parts[0].FullName!]);
        }
    }

    /// <summary>The verdicts of each image that was put away.</summary>
    /// <param name="files">The images.</param>
    /// <param name="run">Moves and records. Without it nothing on disk is changed.</param>
    /// <param name="stop">Stops the inspection, before anything is moved.</param>
    public List<List<SymmetryVerdict>> Sort(List<FileInfo> files, DropFolderRun? run, CancellationToken stop)
    {
        var batch = new List<(FileMove Move, List<SymmetryVerdict> Parts)>();

        // The images of a batch that failed, as on a full disk, come again and are no repeats of themselves.
        _frames.Rollback();
        using (var work = new OrderedWork(Math.Min(settings.Threads, files.Count)))
        using (stop.Register(work.Cancel))
        {
            foreach (FileInfo file in files)
            {
                // A backlog may have been listed long ago, so each file's size and date are read again.
                file.Refresh();
                DateTime taken = file.LastWriteTimeUtc;
                work.Add(cancellation =>
                {
                    Inspected inspected = Inspector.Inspect(ImageSource.OfFile(file.FullName), cancellation);
                    inspected.Judged.ForEach(verdict => verdict.Stamp(taken, DateTime.UtcNow));
                    return () => batch.AddRange(Waits(file, inspected.Error) ? [] : [MoveOf(file, inspected, run)]);
                });
            }

            work.Finish();
        }

        foreach (SymmetryModel model in batch.SelectMany(each => each.Parts).Select(part => part.Judge).OfType<SymmetryModel>())
        {
            run?.Keep(model);
        }

        Dictionary<FileMove, string> stuck =
            run is null || batch.Count == 0 ? [] : run.PutAway([.. batch.Select(each => each.Move)]);
        messages.Errors.AddRange(stuck.Select(each => Errors.NotMoved(each.Key.Source, each.Value)));
        Waiting += batch.RemoveAll(each => stuck.ContainsKey(each.Move));
        _frames.Commit(batch.Select(each => each.Move.Destination));
        foreach ((FileMove move, List<SymmetryVerdict> parts) in batch)
        {
            parts.ForEach(part => part.MoveTo(move.Destination));
            IEnumerable<SymmetryVerdict> warned = parts.Where(part => part.Warnings.Length > 0);
            messages.Warnings.AddRange(warned.Select(part => part.Source.Concerning(part.Warnings)).Distinct());
        }

        return batch.ConvertAll(each => each.Parts);
    }

    /// <summary>A watch keeps one folder for a day, and some cameras use one name again. The later image gets its time.</summary>
    private static string Unused(string path) => File.Exists(path)
        ? Path.ChangeExtension(path, DateTime.Now.ToString("HHmmss-fff", CultureInfo.InvariantCulture) + Path.GetExtension(path))
        : path;

    private bool Waits(FileInfo file, ErrorRecord? error)
    {
        string? fault = error is null ? null : RunMessages.IdOf(error);
        bool isSettling = settling.MayBeFilling(file, fault);
        if (!isSettling && error is not null)
        {
            messages.Errors.Add(error);
        }

        bool waits = isSettling || fault is nameof(PictureFault.FileInUse) or nameof(PictureFault.PathNotFound);
        Settling += isSettling ? 1 : 0;
        Waiting += waits ? 1 : 0;
        return waits;
    }

    private (FileMove, List<SymmetryVerdict>) MoveOf(FileInfo file, Inspected inspected, DropFolderRun? run)
    {
        (List<SymmetryVerdict> parts, ErrorRecord? error) = (inspected.Verdicts, inspected.Error);
        if (parts[0].Source.HasMoreFrames && parts.TrueForAll(part => part.Passed))
        {
            error = Errors.FramesNotRead(parts[0].Source);
            messages.Errors.Add(error);
            parts.ForEach(part => part.Withdraw());
        }

        string name = Bins.Below(settings.Drop, file.FullName);
        string destination = run is null ? file.FullName : Unused(Path.Combine(run.Folder, Bins.For(parts), name));
        if (_frames.Add(destination, parts) is string earlier)
        {
            parts.ForEach(part => part.Warn($"It is the same frame as '{earlier}'. The camera may be repeating itself."));
        }

        string? fault = error is null ? null : RunMessages.IdOf(error);
        List<LogRow> rows = parts.ConvertAll(part => LogRow.FromVerdict(run?.Name ?? "", part, fault, destination));
        return (new FileMove(file.FullName, destination, parts[0].ContentId ?? FileMove.ContentIdOf(file.FullName), rows), parts);
    }
}
