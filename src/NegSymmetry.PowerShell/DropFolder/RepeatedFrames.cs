namespace NegSymmetry.PowerShell;

/// <summary>
/// Notices a camera that sends one frame again. Noise gives two exposures of even the same part other measurements, so equal
/// ones mean equal pixels, whatever time the camera has stamped on the file.
/// </summary>
internal sealed class RepeatedFrames
{
    private const int Remembered = 2000;

    private readonly Dictionary<string, string> _images = [];
    private readonly Queue<string> _oldestFirst = new();

    /// <summary>The keys of the present batch, whose images may yet stay in the drop folder.</summary>
    private readonly List<string> _provisional = [];

    /// <summary>Notes an image of the present batch, and returns the path of any earlier one of the same frame.</summary>
    /// <param name="path">Where it is put away.</param>
    /// <param name="parts">Its verdicts.</param>
    public string? Add(string path, IReadOnlyList<SymmetryVerdict> parts)
    {
        static string MeasuresOf(SymmetryVerdict part) =>
            FormattableString.Invariant($"{part.CenterX:0.###},{part.CenterY:0.###},{part.Radius:0.###},{part.Terms}");

        // Exact drawings all measure 0, and a part that is not there has no measures.
        bool isMeasured = parts.All(part => part.Terms.Length > 0 && part.Deviation > 0);
        string? measures = isMeasured ? string.Join("|", parts.Select(MeasuresOf)) : null;
        string? earlier = null;
        foreach (string key in new[] { parts[0].ContentId, measures }.OfType<string>())
        {
            if (_images.TryGetValue(key, out string? same))
            {
                earlier ??= same;
                continue;
            }

            _images[key] = path;
            _provisional.Add(key);
        }

        return earlier;
    }

    /// <summary>Remembers the images of the batch that were put away at these paths, and forgets the others.</summary>
    public void Commit(IEnumerable<string> paths)
    {
        HashSet<string> kept = [.. paths];
        foreach (string key in _provisional)
        {
            if (kept.Contains(_images[key]))
            {
                _oldestFirst.Enqueue(key);
            }
            else
            {
                _images.Remove(key);
            }
        }

        _provisional.Clear();
        while (_oldestFirst.Count > Remembered)
        {
            _images.Remove(_oldestFirst.Dequeue());
        }
    }

    /// <summary>Forgets the whole batch.</summary>
    public void Rollback() => Commit([]);
}
