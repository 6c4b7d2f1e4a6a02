namespace NegSymmetry.Imaging;

/// <summary>A file that appears whole or not at all: it is written beside its place under another name, then renamed.</summary>
internal sealed class WholeFile : IDisposable
{
    private const int LongestBackupName = 60;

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
    /// share that grants only Modify does not let the old file's permissions be copied.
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

    /// <inheritdoc cref="Commit" path="/exception"/>
    public static void Write(string path, byte[] bytes, bool replace)
    {
        using var file = new WholeFile(path);
        file.Stream.Write(bytes, 0, bytes.Length);
        file.Commit(replace);
    }

    /// <exception cref="IOException">The file exists and may not be replaced, or the disk failed.</exception>
    public void Commit(bool replace)
    {
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
        if (replace && File.Exists(_path))
        {
            try
            {
                Replace(_temporary, _path, BackupOf(_path));
            }
            finally
            {
                Restore(_path);
            }
        }
        else
        {
            File.Move(_temporary, _path);
        }
    }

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

    private static string BackupOf(string path)
    {
        string name = Path.GetFileName(path);
        return Path.Combine(Path.GetDirectoryName(path)!, $".{name.Substring(0, Math.Min(name.Length, LongestBackupName))}.old");
    }
}
