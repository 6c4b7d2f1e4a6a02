namespace NegSymmetry.PowerShell;

/// <summary>The result of Invoke-SymmetryInspection. Its counts are of pictures.</summary>
public sealed class InspectionSummary
{
    internal InspectionSummary()
    {
    }

    /// <summary>The name of the run's folder. It is null if nothing was put away.</summary>
    public string? Run { get; internal init; }

    public int Passed { get; internal init; }

    public int Rejected { get; internal init; }

    public int Unreadable { get; internal init; }

    /// <summary>Those that are still in the drop folder, and not in the log: locked, or still being written.</summary>
    public int Waiting { get; internal init; }

    /// <summary>
    /// 0 if every part passed, 2 if there are rejects, and 1 if anything could not be dealt with or there was nothing.
    /// </summary>
    public int ExitCode => Unreadable + Waiting > 0 || Passed + Rejected == 0 || HasFailed ? 1 : Rejected > 0 ? 2 : 0;

    public string? Report { get; internal init; }

    public string? Log { get; internal init; }

    /// <summary>The verdicts that were logged, with their pictures where they now are.</summary>
    public IReadOnlyList<SymmetryVerdict> Verdicts { get; internal init; } = [];

    internal bool HasFailed { get; init; }
}
