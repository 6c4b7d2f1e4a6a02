using NegSymmetry.Inspection;

namespace NegSymmetry.PowerShell;

/// <summary>What the report lists of one image.</summary>
internal sealed record SummaryLine(
    string Name, string Label, Outcome Outcome, string Finding, string Group, double? Score, double? Deviation, string Warnings)
{
    /// <summary>How it was misjudged, in words; empty if it was not, as far as is known.</summary>
    public string Mistake { get; init; } = "";

    public string? ModelId { get; init; }

    /// <summary>Those of its worst part.</summary>
    public IReadOnlyList<NamedValue> Dimensions { get; init; } = [];

    /// <summary>A JSON array with an object for each part; empty if it cannot be reviewed.</summary>
    public string ReviewData { get; init; } = "";
}

/// <summary>One image of a report, with all its parts or rings.</summary>
internal sealed record ReportEntry(IReadOnlyList<ReportResult> Results)
{
    public const string Escape = "Escape", FalseReject = "False reject";

    public ImageSource Source => Results[0].Source;

    public Panels? Panels { get; init; }

    /// <summary>Why there are no images.</summary>
    public string? Note { get; init; }

    /// <summary>The result that speaks for the image: its worst part.</summary>
    public ReportResult Worst => Results.OrderBy(result => result.Outcome).ThenByDescending(result => result.Deviation).First();

    public string Warnings => string.Join(" ", Results.Select(result => result.Warnings).OfType<string>().Distinct());

    public SummaryLine Line
    {
        get
        {
            ReportResult worst = Worst;
            bool isOne = Results.Count == 1 && !worst.IsRing;
            string finding = worst.IsRing ? "Rings" : isOne || worst.Outcome != Outcome.Measured ? worst.Finding : "Parts";
            IEnumerable<string> groups = Results.Select(result => result.Group);
            string group = string.Join(" ", worst.IsRing ? groups : groups.Distinct());
            double? score = isOne ? worst.Score : null;
            return new SummaryLine(Source.Name, Source.Label, worst.Outcome, finding, group, score, worst.Deviation, Warnings)
            {
                Mistake = Results.Any(result => result.IsEscape) ? Escape
                    : Results.Any(result => result.IsMisjudged) ? FalseReject
                    : "",
                ModelId = worst.ModelId,
                Dimensions = worst.Dimensions,
                ReviewData = worst.Run is null ? "" : $"[{string.Join(",", Results.Select(SummaryList.ReviewDataOf))}]",
            };
        }
    }
}
