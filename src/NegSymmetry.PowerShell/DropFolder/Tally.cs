namespace NegSymmetry.PowerShell;

/// <summary>The images that count in a run. Only those that its report will draw keep their heat maps.</summary>
internal sealed class Tally
{
    private readonly Dictionary<string, int> _counts = new() { [Bins.Passed] = 0, [Bins.Rejected] = 0, [Bins.Unreadable] = 0 };
    private readonly Queue<IReadOnlyList<SymmetryVerdict>> _lastRejects = new();

    public List<SymmetryVerdict> Verdicts { get; } = [];

    public int Images => _counts.Values.Sum();

    /// <inheritdoc cref="InspectionSummary.NotJudged"/>
    public int NotJudged { get; private set; }

    public int this[string bin] => _counts[bin];

    public void Add(IReadOnlyList<SymmetryVerdict> parts)
    {
        string bin = Bins.For(parts);
        _counts[bin]++;
        NotJudged += parts.Any(part => part.Reason == InspectionReason.StationChanged) ? 1 : 0;
        Verdicts.AddRange(parts);
        if (Images <= PictureBudget.Default)
        {
            return;
        }

        IReadOnlyList<SymmetryVerdict> undrawn = parts;
        if (bin == Bins.Rejected)
        {
            _lastRejects.Enqueue(parts);
            undrawn = _lastRejects.Count > PictureBudget.Default ? _lastRejects.Dequeue() : [];
        }

        foreach (SymmetryVerdict part in undrawn)
        {
            part.Finding = null;
        }
    }
}
