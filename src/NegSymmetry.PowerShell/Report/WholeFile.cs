namespace NegSymmetry.PowerShell;

/// <summary>A file that appears whole or not at all: it is written beside its place under another name, then renamed.</summary>
internal sealed class WholeFile : IDisposable
{
    private readonly string _path, _temporary;
    private readonly FileStream _stream;

    public WholeFile(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? path;
        if (Directory.Exists(path) || !Directory.Exists(folder))
        {
            throw new IOException(Directory.Exists(path) ? "It is a folder." : $"The folder '{folder}' does not exist.");
        }

        (_path, _temporary) = (path, Path.Combine(folder, $".{Guid.NewGuid():N}.tmp"));
        _stream = new FileStream(_temporary, FileMode.CreateNew, FileAccess.ReadWrite);
    }

    public Stream Stream => _stream;

    /// <exception cref="IOException">The file exists and may not be replaced, or the disk failed.</exception>
    public void Commit(bool replace)
    {
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
        if (replace && File.Exists(_path))
        {
            File.Replace(_temporary, _path, null);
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
