namespace NegSymmetry.PowerShell;

/// <summary>The result of Invoke-SymmetryInspection. Its counts are of images.</summary>
public sealed class InspectionSummary
{
    internal InspectionSummary()
    {
    }

    /// <summary>The name of the run's folder. It is null if nothing was put away or recovered.</summary>
    public string? Run { get; internal init; }

    /// <summary>The number of images that passed.</summary>
    public int Passed { get; internal init; }

    /// <summary>The number of rejected images.</summary>
    public int Rejected { get; internal init; }

    /// <summary>The number of images that could not be read.</summary>
    public int Unreadable { get; internal init; }

    /// <summary>Those that are still in the drop folder, and not in the log: locked, or still being written.</summary>
    public int Waiting { get; internal init; }

    /// <summary>
    /// 0 if every part passed, 2 if there are rejects, and 1 if anything could not be dealt with or there was nothing.
    /// </summary>
    public int ExitCode => Unreadable + Skipped > 0 || Waiting > Settling || HasFailed ? 1 : Rejected > 0 ? 2 : 0;

    /// <summary>The path of the report, if one was written.</summary>
    public string? Report { get; internal init; }

    /// <summary>The path of the log.</summary>
    public string? Log { get; internal init; }

    /// <summary>The verdicts that were logged, with their images where they now are.</summary>
    public IReadOnlyList<SymmetryVerdict> Verdicts { get; internal init; } = [];

    /// <summary>Those of the waiting ones that are too young to be a cause for alarm.</summary>
    public int Settling { get; internal init; }

    /// <summary>Those in subfolders that were not inspected. A subfolder that cannot be listed counts as one.</summary>
    public int Skipped { get; internal init; }

    /// <summary>Those of the passed, rejected and unreadable ones that a run which did not end had put away.</summary>
    public int Recovered { get; internal init; }

    /// <summary>Those of the rejected ones that were not judged, because the station had changed.</summary>
    public int NotJudged { get; internal init; }

    /// <summary>What a person should know about this result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal bool HasFailed { get; init; }
}
