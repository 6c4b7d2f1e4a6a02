using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>Tells a file that may still be on its way from one that has arrived.</summary>
/// <param name="patience">How long a file may take.</param>
internal sealed class Settling(TimeSpan patience)
{
    /// <summary>A camera's clock may be wrong, so a date far in the future is no fresher than one in the past.</summary>
    public bool IsFresh(FileInfo file) => (DateTime.UtcNow - file.LastWriteTimeUtc).Duration() < patience;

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
        return hasChanged || (IsFresh(now) && (fault is not null || ImageReader.MayBeUnfilled(now.FullName)));
    }
}
