namespace NegSymmetry.Imaging;

/// <summary>A file that appears whole or not at all: it is written beside its place under another name, then renamed.</summary>
internal sealed class WholeFile : IDisposable
{
    private const int LongestBackupName = 60;

    /// <summary>A virus scanner or an indexer holds a new file for a moment. The pauses double, to 0.8 s in all.</summary>
    private const int FirstPauseMilliseconds = 25, Attempts = 6;

    private readonly string _path, _temporary;
    private readonly FileStream _stream;

    public WholeFile(string path)
    {
        RequirePlace(path);

        // Samba marks a file as hidden if its name starts with a dot, and the mark survives the renaming.
        (_path, _temporary) = (path, Path.Combine(Path.GetDirectoryName(path)!, $"{Guid.NewGuid():N}.tmp"));
        _stream = new FileStream(_temporary, FileMode.CreateNew, FileAccess.ReadWrite);
    }

    public Stream Stream => _stream;

    /// <summary>
    /// Takes the new file, the old one and the old one's backup. Tests make it fail. Metadata errors are ignored because a
    /// network share that grants only Modify does not let the old file's permissions be copied.
    /// </summary>
    internal Action<string, string, string> Replace { get; init; } =
        (source, target, backup) => File.Replace(source, target, backup, ignoreMetadataErrors: true);

    /// <summary>
    /// Finishes a replacement that failed or was killed. Windows renames the old file to its backup first, so for a moment
    /// that is the only copy.
    /// </summary>
    /// <exception cref="IOException">The backup could not be put back.</exception>
    public static void Restore(string path)
    {
        string backup = BackupOf(path);
        try
        {
            if (File.Exists(backup) && File.Exists(path))
            {
                File.Delete(backup);
            }
            else if (File.Exists(backup))
            {
                File.Move(backup, path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A backup that a virus scanner still holds does no harm beside its file, and goes next time.
            if (!File.Exists(path))
            {
                throw new IOException($"The earlier file is kept as '{backup}'. {error.Message}", error);
            }
        }
    }

    /// <exception cref="IOException">No file can stand at this path.</exception>
    public static void RequirePlace(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? path;
        if (Directory.Exists(path) || !Directory.Exists(folder))
        {
            throw new IOException(Directory.Exists(path) ? "It is a folder." : $"The folder '{folder}' does not exist.");
        }
    }

    /// <inheritdoc cref="Commit(bool, Func{bool})" path="/exception"/>
    public static void Write(string path, byte[] bytes, bool replace)
    {
        using var file = new WholeFile(path);
        file.Stream.Write(bytes, 0, bytes.Length);
        file.Commit(replace);
    }

    /// <summary>Puts the file in its place, and tries again if that fails. Returns whether it did.</summary>
    /// <param name="replace">Whether a file that is there may be replaced.</param>
    /// <param name="onlyIf">Is asked just before each attempt.</param>
    /// <exception cref="IOException">The file exists and may not be replaced, or the disk failed.</exception>
    public bool Commit(bool replace, Func<bool>? onlyIf = null) => Commit(_path, replace, onlyIf);

    /// <summary>Puts it under another name in the same folder, which must be free.</summary>
    public void CommitAs(string path) => Commit(path, replace: false, onlyIf: null);

    public void Dispose()
    {
        try
        {
            _stream.Dispose();
        }
        catch (IOException)
        {
            // A full disk fails again while closing. That has been reported, and the remains must still go.
        }

        File.Delete(_temporary);
    }

    private bool Commit(string path, bool replace, Func<bool>? onlyIf)
    {
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
        for (int attempt = 1; onlyIf?.Invoke() != false; attempt++)
        {
            try
            {
                Rename(path, replace);
                return true;
            }
            catch (Exception error)
                when (error is IOException or UnauthorizedAccessException && attempt < Attempts
                    && (replace || !File.Exists(path)))
            {
                Thread.Sleep(FirstPauseMilliseconds << (attempt - 1));
            }
        }

        return false;
    }

    private void Rename(string path, bool replace)
    {
        if (!replace || !File.Exists(path))
        {
            File.Move(_temporary, path);
            return;
        }

        try
        {
            Replace(_temporary, path, BackupOf(path));
        }
        finally
        {
            Restore(path);
        }
    }

    private static string BackupOf(string path)
    {
        string name = Path.GetFileName(path);
        return Path.Combine(Path.GetDirectoryName(path)!, $".{name.Substring(0, Math.Min(name.Length, LongestBackupName))}.old");
    }
}
