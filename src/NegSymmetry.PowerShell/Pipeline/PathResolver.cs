using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Turns PowerShell paths into files: relative to the current location, through PSDrives, with wildcards.</summary>
internal sealed class PathResolver(PSCmdlet cmdlet)
{
    public IEnumerable<ImageSource> Literal(string path) => Guarded(path, () => Single(ToFileSystem(path)));

    /// <summary>
    /// A name with brackets means the file of that very name if there is one, as "part [1].png" nearly always does.
    /// </summary>
    public IEnumerable<ImageSource> Pattern(string path) => Guarded(path, () =>
    {
        bool hasWildcard = path.IndexOfAny(['*', '?']) >= 0, mayBePattern = path.IndexOfAny(['[', '`']) >= 0;
        if (!hasWildcard && ToFileSystem(path) is string exact && (!mayBePattern || File.Exists(exact)))
        {
            return Single(exact);
        }

        IEnumerable<string> matches = cmdlet.GetResolvedProviderPathFromPSPath(path, out ProviderInfo provider);
        List<string> files = [.. matches.Where(match => !Directory.Exists(match))];
        RequireFileSystem(provider);
        return files.Count > 0 ? files.Select(ImageSource.OfFile) : [ImageSource.Missing(path, "No file matches.")];
    });

    /// <summary>The files that an argument names: a file, a pattern, or a folder with all that is in it.</summary>
    public IEnumerable<ImageSource> FilesOf(PSObject given)
    {
        string? exact = given.BaseObject is FileSystemInfo item ? item.FullName : given.Properties["PSPath"]?.Value?.ToString();
        string path = exact ?? given.ToString();
        return Guarded(path, () => path.IndexOfAny(['*', '?']) < 0 && Directory.Exists(ToFileSystem(path))
            ? FilesIn(ToFileSystem(path))
            : exact is null ? Pattern(path) : Literal(path));
    }

    /// <summary>The one file of exactly this name, such as a model or a mask.</summary>
    public ImageSource OneFile(string path) => Literal(path).FirstOrDefault() ?? ImageSource.Missing(path, "It is a folder.");

    /// <exception cref="ArgumentException">The path belongs to another provider.</exception>
    public string ToFileSystem(string path)
    {
        string resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
        RequireFileSystem(provider);
        return resolved;
    }

    /// <summary>A folder's full path, without a separator at its end unless it is a root.</summary>
    public string ToFolder(string path)
    {
        string full = Path.GetFullPath(ToFileSystem(path));
        return full == Path.GetPathRoot(full) ? full : full.TrimEnd(Path.DirectorySeparatorChar);
    }

    public static bool IsBadPath(Exception error) =>
        error is SessionStateException or ProviderInvocationException
            or ArgumentException or NotSupportedException or PathTooLongException;

    private static ImageSource[] FilesIn(string folder) => PictureFiles.In(folder) is { Count: > 0 } files
        ? [.. files.Select(file => ImageSource.OfFile(file.FullName))]
        : [ImageSource.Missing(folder, "There are no pictures in the folder.")];

    private static void RequireFileSystem(ProviderInfo provider)
    {
        if (provider.Name != "FileSystem")
        {
            throw new ArgumentException($"It belongs to the {provider.Name} provider, not the file system.");
        }
    }

    private static IEnumerable<ImageSource> Guarded(string path, Func<IEnumerable<ImageSource>> resolve)
    {
        try
        {
            return resolve();
        }
        catch (Exception error) when (error is UnauthorizedAccessException or { InnerException: UnauthorizedAccessException })
        {
            return [ImageSource.Missing(path, error.Message, PictureFault.AccessDenied)];
        }
        catch (Exception error) when (IsBadPath(error))
        {
            return [ImageSource.Missing(path, error.Message)];
        }
    }

    /// <summary>
    /// A piped folder is skipped. One that was asked for by name is an error, so that nothing passes for want of input.
    /// </summary>
    private ImageSource[] Single(string path) =>
        !Directory.Exists(path) ? [ImageSource.OfFile(path)]
        : cmdlet.MyInvocation.ExpectingInput ? []
        : [ImageSource.Missing(path, "It is a folder. Add a wildcard such as *.png, or pipe in Get-ChildItem.")];
}
