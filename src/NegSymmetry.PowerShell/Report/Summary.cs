namespace NegSymmetry.PowerShell;

/// <summary>In the order that the report lists them.</summary>
internal enum Outcome
{
    Unreadable,
    Failed,
    Passed,
    Measured,
}

/// <summary>One line of a report.</summary>
/// <param name="Source">The image.</param>
/// <param name="Options">What it was computed with.</param>
/// <param name="Outcome">Its verdict, if it has one.</param>
/// <param name="Finding">The reason for the verdict, or the type of symmetry.</param>
/// <param name="Group">The group; for rings, the group of each.</param>
internal sealed record Summary(ImageSource Source, RegionOptions Options, Outcome Outcome, string Finding, string Group)
{
    public double? Score { get; init; }

    public double? Deviation { get; init; }

    /// <summary>Why there are no pictures.</summary>
    public string? Note { get; init; }

    public static Summary Unreadable(ImageSource source, RegionOptions options, string cause) =>
        new(source, options, Outcome.Unreadable, nameof(InspectionReason.Unreadable), "") { Note = cause };

    /// <summary>Whether two computations agree, allowing for another processor's rounding.</summary>
    public bool Matches(Summary other) => Outcome == other.Outcome && Finding == other.Finding && Group == other.Group && Near(Score, other.Score) && Near(Deviation, other.Deviation);

    private static bool Near(double? a, double? b) => a is null || b is null || Math.Abs(a.Value - b.Value) <= 0.02 * Math.Max(1, a.Value);
}
