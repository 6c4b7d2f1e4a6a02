using System.Globalization;
using System.Text;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>
/// Tells a file that may still be on its way from one that has arrived. A camera's clock may be wrong, so a watch goes by how
/// long it has seen a file unchanged. Single runs do so for a date in the future, and keep what they saw in a file.
/// </summary>
/// <param name="patience">How long a file may take.</param>
/// <param name="isWatching">Whether every change of a file is seen as it happens.</param>
internal sealed class Settling(TimeSpan patience, bool isWatching = false)
{
    private const string FileName = ".settling", Version = "1";

    /// <summary>A watch waits no longer than this for a file that ends in zeros. They may be a black background.</summary>
    private static readonly TimeSpan WatchedFilling = TimeSpan.FromSeconds(2);

    private Dictionary<string, Sighting> _earlier = [], _seen = [];

    public bool IsFresh(FileInfo file) => AgeOf(file) < patience;

    /// <summary>For how long it has been seen with its present size and date.</summary>
    public TimeSpan UnchangedFor(FileInfo file)
    {
        var now = new Sighting(file.Length, file.LastWriteTimeUtc.Ticks, DateTime.UtcNow.Ticks);
        bool isKnown = _seen.TryGetValue(file.FullName, out Sighting known) || _earlier.TryGetValue(file.FullName, out known);
        Sighting first = _seen[file.FullName] = isKnown && known with { Since = now.Since } == now ? known : now;
        return TimeSpan.FromTicks(now.Since - first.Since);
    }

    /// <param name="before">The file as it was before it was read.</param>
    /// <param name="fault">The id of the error in reading it, if there was one.</param>
    public bool MayBeFilling(FileInfo before, string? fault)
    {
        var now = new FileInfo(before.FullName);
        if (!now.Exists || !before.Exists)
        {
            return false;
        }

        bool hasChanged = now.Length != before.Length || now.LastWriteTimeUtc != before.LastWriteTimeUtc;
        bool MayBeUnfilled() => ImageReader.MayBeUnfilled(now.FullName) && (!isWatching || AgeOf(now) < WatchedFilling);
        return hasChanged || ((fault is not null || MayBeUnfilled()) && IsFresh(now));
    }

    /// <summary>Starts another look at the folder. A file that the last one did not see is forgotten.</summary>
    public void Restart() => (_earlier, _seen) = (_seen, []);

    /// <summary>A line that cannot be read only makes its file wait again.</summary>
    public void Load(string output)
    {
        string path = Path.Combine(output, FileName);
        List<string[]> rows = File.Exists(path) ? Csv.Parse(File.ReadAllText(path)) : [];
        foreach (string[] cells in rows.Where(cells => cells is [Version, _, _, _, _]))
        {
            long Number(int index) => long.TryParse(cells[index], out long value) ? value : 0;
            _earlier[cells[1]] = new Sighting(Number(2), Number(3), Number(4));
        }
    }

    public void Save(string output)
    {
        static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);
        static string LineOf(string file, Sighting seen) =>
            Csv.Line([Version, file, Text(seen.Length), Text(seen.Date), Text(seen.Since)]);
        string path = Path.Combine(output, FileName);
        string text = string.Concat(_seen.Where(each => File.Exists(each.Key)).Select(each => LineOf(each.Key, each.Value)));
        if (text.Length > 0)
        {
            WholeFile.Write(path, Encoding.UTF8.GetBytes(text), replace: true);
        }
        else
        {
            File.Delete(path);
        }
    }

    private TimeSpan AgeOf(FileInfo file) =>
        DateTime.UtcNow - file.LastWriteTimeUtc is { Ticks: >= 0 } age && !isWatching ? age : UnchangedFor(file);

    /// <summary>A file's size and date, and when it was first seen with them. Times are in ticks of UTC.</summary>
    private readonly record struct Sighting(long Length, long Date, long Since);
}
