namespace NegSymmetry.Inspection;

/// <summary>What an inspection decided, with or without a model.</summary>
/// <param name="Reason">Why the part passed or failed.</param>
/// <param name="Part">What was measured.</param>
internal sealed record Verdict(InspectionReason Reason, Assessment Part)
{
    public IReadOnlyList<Defect> Defects { get; init; } = [];

    /// <summary>Where the part comes near its limit. Null if it does so nowhere.</summary>
    public HeatMap? Heat { get; init; }

    /// <summary>For a distorted part, places on it and where each has moved to.</summary>
    public IReadOnlyList<(Point From, Point To)> Strain { get; init; } = [];

    /// <summary>The measures of which the deviation is the worst.</summary>
    public IReadOnlyList<NamedValue> Terms { get; init; } = [];

    /// <summary>A sentence for each dimension that is outside its limits.</summary>
    public IReadOnlyList<string> Breaches { get; init; } = [];

    public IReadOnlyList<string> Evidence { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
