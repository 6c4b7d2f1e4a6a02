namespace NegSymmetry.Imaging;

/// <summary>A file that appears whole or not at all: it is written beside its place under another name, then renamed.</summary>
internal sealed class WholeFile : IDisposable
{
    private readonly string _path, _temporary;
    private readonly FileStream _stream;

    public WholeFile(string path)
    {
        RequirePlace(path);
        (_path, _temporary) = (path, Path.Combine(Path.GetDirectoryName(path)!, $".{Guid.NewGuid():N}.tmp"));
        _stream = new FileStream(_temporary, FileMode.CreateNew, FileAccess.ReadWrite);
    }

    public Stream Stream => _stream;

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
            // A share that grants only Modify does not let the old file's permissions be copied.
            File.Replace(_temporary, _path, null, ignoreMetadataErrors: true);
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
}
