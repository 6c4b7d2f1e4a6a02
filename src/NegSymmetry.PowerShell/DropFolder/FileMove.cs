using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>One image that is to be put away.</summary>
/// <param name="Source">Where it is in the drop folder.</param>
/// <param name="Destination">Where it goes.</param>
/// <param name="ContentId">The content that was inspected. It is empty for a file that could not be opened.</param>
/// <param name="Rows">Its verdicts.</param>
internal sealed record FileMove(string Source, string Destination, string ContentId, IReadOnlyList<LogRow> Rows)
{
    /// <summary>The id of a file's bytes, or the empty text if they cannot be read.</summary>
    public static string ContentIdOf(string path)
    {
        try
        {
            return IdOf(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    /// <summary>A move to another disk copies and deletes, and Windows does not delete a file that is read-only.</summary>
    public void Make()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Destination)!);
        Unprotect(Source);
        File.Move(Source, Destination);
    }

    /// <summary>
    /// Whether the image has been put away. A move that is only half done, or that took another image, is undone.
    /// </summary>
    /// <exception cref="IOException">That cannot be told now.</exception>
    public bool Settle()
    {
        if (!File.Exists(Destination))
        {
            return false;
        }

        // A move to another disk is a copy and a deletion. While the source is there, the copy may hold anything.
        bool isWhole = ContentId.Length > 0 && IdOf(Destination) == ContentId;
        bool IsInspectedOne() => ContentId.Length > 0 && ContentIdOf(Source) == ContentId;
        if (File.Exists(Source) && (IsInspectedOne() || (!isWhole && IsCopyOfSource())))
        {
            Unprotect(Destination);
            File.Delete(Destination);
            return false;
        }

        if (isWhole || ContentId.Length == 0)
        {
            return true;
        }

        // The camera wrote another image under the same name. That one has not been inspected, and goes back.
        string back = Source;
        for (int copy = 2; File.Exists(back); copy++)
        {
            back = Path.ChangeExtension(Source, FormattableString.Invariant($"{copy}{Path.GetExtension(Source)}"));
        }

        Directory.CreateDirectory(Path.GetDirectoryName(back)!);
        File.Move(Destination, back);
        return false;
    }

    private static void Unprotect(string path)
    {
        if (Path.DirectorySeparatorChar == '\\' && new FileInfo(path) is { Exists: true, IsReadOnly: true } file)
        {
            file.IsReadOnly = false;
        }
    }

    private static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static string IdOf(string path)
    {
        using FileStream file = Open(path);
        try
        {
            return ImageReader.ContentIdOf(file);
        }
        catch (PictureException error)
        {
            throw new IOException($"'{path}': {error.Message}", error);
        }
    }

    /// <summary>Windows reserves a copy's full length first, so the bytes that it has not reached are zeros.</summary>
    private bool IsCopyOfSource()
    {
        using FileStream source = Open(Source), copy = Open(Destination);
        for (int value; (value = copy.ReadByte()) >= 0;)
        {
            if (value != source.ReadByte() && value != 0)
            {
                return false;
            }
        }

        return true;
    }
}
