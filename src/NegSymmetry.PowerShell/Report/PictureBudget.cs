namespace NegSymmetry.PowerShell;

/// <summary>
/// Chooses the images that a report draws, so that a long one stays quick to write and to open: the first so many, and as many of
/// the last failures. Every other image is listed without images.
/// </summary>
/// <param name="max">How many of each.</param>
internal sealed class PictureBudget(int max)
{
    public const int Default = 200;

    private readonly Queue<(int Id, IReadOnlyList<ReportResult> Results)> _lastFailures = new();

    /// <summary>The failures that are still to be drawn, once all images are known.</summary>
    public IEnumerable<(int Id, IReadOnlyList<ReportResult> Results)> LastFailures => _lastFailures;

    /// <summary>Whether an image is drawn at once. A failure that is not is remembered.</summary>
    /// <param name="id">Its number in the report, from 0.</param>
    /// <param name="results">Its parts.</param>
    public bool Draws(int id, IReadOnlyList<ReportResult> results)
    {
        if (id >= max && results.Any(result => result.Outcome is Outcome.Failed or Outcome.Unjudged || result.IsMisjudged))
        {
            _lastFailures.Enqueue((id, results));
            if (_lastFailures.Count > max)
            {
                _lastFailures.Dequeue();
            }
        }

        return id < max;
    }
}
