using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Decides for each inspected picture whether it waits or is put away, and keeps the counts of a run.</summary>
/// <param name="drop">The drop folder.</param>
/// <param name="run">Moves and logs. Without it nothing on disk is changed.</param>
/// <param name="settling">Says which files may still be filling.</param>
/// <param name="messages">Takes the errors and warnings.</param>
internal sealed class BatchSorter(string drop, DropFolderRun? run, Settling settling, RunMessages messages)
{
    private readonly RepeatedFrames _frames = new();

    public Tally Tally { get; } = new();

    /// <inheritdoc cref="InspectionSummary.Waiting"/>
    public int Waiting { get; private set; }

    /// <inheritdoc cref="InspectionSummary.Settling"/>
    public int Settling { get; private set; }

    /// <inheritdoc cref="InspectionSummary.Recovered"/>
    public int Recovered { get; private set; }

    /// <summary>Remembers the last frames in the log, so that one which is repeated across runs is noticed.</summary>
    public void RecallFrames()
    {
        foreach (List<SymmetryVerdict> parts in run is null ? [] : LoggedPictures.Of(run.Log.LastRows(), run.OutputFolder))
        {
            _frames.Add(parts[0].FullName!, parts);
        }
    }

    /// <summary>
    /// Counts what runs that did not end have logged. It comes last, so that runs which meet their time limit one after
    /// another spend their time on the backlog.
    /// </summary>
    public void CountRecovered()
    {
        if (run is null)
        {
            return;
        }

        foreach (List<SymmetryVerdict> parts in LoggedPictures.Of(run.Log.RowsOf(run.Unended), run.OutputFolder))
        {
            Tally.Add(parts);
            Recovered++;
        }

        if (Recovered > 0)
        {
            string count = FormattableString.Invariant($"{Recovered} picture(s)");
            messages.Warnings.Add($"This run also counts {count} of runs that did not end: {string.Join(", ", run.Unended)}.");
        }
    }

    /// <param name="files">The pictures, as they were before they were read.</param>
    /// <param name="verdicts">Their verdicts.</param>
    /// <param name="errors">The errors in reading them.</param>
    public void Sort(IReadOnlyList<FileInfo> files, IEnumerable<SymmetryVerdict> verdicts, IReadOnlyList<ErrorRecord> errors)
    {
        ILookup<string?, SymmetryVerdict> verdictsOf = verdicts.ToLookup(verdict => verdict.FullName);
        var batch = new List<(Move Move, List<SymmetryVerdict> Parts)>();
        foreach (FileInfo file in files)
        {
            List<SymmetryVerdict> parts = [.. verdictsOf[file.FullName]];
            ErrorRecord? error = errors.FirstOrDefault(record => file.FullName.Equals(record.TargetObject));
            if (!Waits(file, parts, error))
            {
                batch.Add((MoveOf(file, parts, error), parts));
            }
        }

        Dictionary<Move, string> stuck = run is null || batch.Count == 0 ? [] : run.PutAway([.. batch.Select(each => each.Move)]);
        foreach ((Move move, List<SymmetryVerdict> parts) in batch)
        {
            if (stuck.TryGetValue(move, out string? cause))
            {
                messages.Errors.Add(Errors.NotMoved(move.Source, cause));
                Waiting++;
                continue;
            }

            parts.ForEach(part => part.MoveTo(move.Destination));
            Tally.Add(parts);
            IEnumerable<SymmetryVerdict> warned = parts.Where(part => part.Warnings.Length > 0);
            messages.Warnings.AddRange(warned.Select(part => part.Source.Concerning(part.Warnings)).Distinct());
        }
    }

    private bool Waits(FileInfo file, List<SymmetryVerdict> parts, ErrorRecord? error)
    {
        string? fault = error is null ? null : RunMessages.IdOf(error);
        bool isSettling = settling.MayBeFilling(file, fault);
        if (!isSettling && error is not null)
        {
            messages.Errors.Add(error);
        }

        bool isOutOfReach = parts.Count == 0 || fault is nameof(PictureFault.FileInUse) or nameof(PictureFault.PathNotFound);
        bool waits = isSettling || isOutOfReach;
        Settling += isSettling ? 1 : 0;
        Waiting += waits ? 1 : 0;
        return waits;
    }

    private Move MoveOf(FileInfo file, List<SymmetryVerdict> parts, ErrorRecord? error)
    {
        if (parts[0].Source.HasMoreFrames && parts.TrueForAll(part => part.Passed))
        {
            error = Errors.FramesNotRead(parts[0].Source);
            messages.Errors.Add(error);
            parts.ForEach(part => part.Withdraw());
        }

        string name = Bins.Below(drop, file.FullName);
        string destination = run is null ? file.FullName : Path.Combine(run.Folder, Bins.For(parts), name);
        if (_frames.Add(destination, parts) is string earlier)
        {
            parts.ForEach(part => part.Warn($"It is the same frame as '{earlier}'. The camera may be repeating itself."));
        }

        string? fault = error is null ? null : RunMessages.IdOf(error);
        string lines = string.Concat(parts.Select(part => InspectionLog.LineOf(run?.Name ?? "", part, fault, destination)));
        return new Move(file.FullName, destination, parts[0].ContentId ?? Move.ContentIdOf(file.FullName), lines);
    }
}
