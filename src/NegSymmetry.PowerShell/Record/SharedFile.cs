using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>A file's length and time of last writing in UTC ticks. A missing file has the default.</summary>
internal readonly record struct FileStamp(long Length, long Written)
{
    public bool Exists => this != default;

    public static FileStamp Read(string path) =>
        new FileInfo(path) is { Exists: true } file ? new FileStamp(file.Length, file.LastWriteTimeUtc.Ticks) : default;
}

/// <summary>Opens files that other processes use at the same time, perhaps from other machines.</summary>
internal static class SharedFile
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(10);

    /// <summary>It hinders no program that writes, renames or deletes the file meanwhile.</summary>
    public static FileStream OpenRead(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Opens or creates a file for writing, and keeps trying while another handle is in the way.</summary>
    /// <exception cref="IOException">It is still in use after that time.</exception>
    public static FileStream OpenWrite(string path, FileShare share, TimeSpan patience, CancellationToken stop = default)
    {
        for (DateTime end = DateTime.UtcNow + patience; ; Thread.Sleep(Poll))
        {
            stop.ThrowIfCancellationRequested();
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, share, bufferSize: 1);
            }
            catch (IOException error) when (Faults.IsInUse(error) && DateTime.UtcNow < end)
            {
            }
        }
    }

    /// <exception cref="IOException">Another program has the file open.</exception>
    public static void RequireUnused(string path) => File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
}
