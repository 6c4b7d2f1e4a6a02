using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>The images that lie in a drop folder, and warnings of any that will not be inspected.</summary>
/// <param name="settings">Say which files and subfolders are meant.</param>
/// <param name="settling">Says which files are fresh.</param>
internal sealed class Arrivals(DropSettings settings, Settling settling)
{
    /// <summary>Files that were opened and are no images, so that a watch does not open them at every look.</summary>
    private HashSet<(string, long, DateTime)> _wereOthers = [], _others = [];

    public List<FileInfo> Images { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>How many fresh images still have a temporary name, or lie in a folder that has one.</summary>
    public int Unnamed { get; private set; }

    /// <inheritdoc cref="InspectionSummary.Skipped"/>
    public int Skipped { get; private set; }

    /// <summary>Looks at the folder afresh.</summary>
    /// <exception cref="IOException">The folder itself cannot be listed.</exception>
    public void Look()
    {
        (Unnamed, Skipped, _wereOthers, _others) = (0, 0, _others, []);
        Images.Clear();
        Warnings.Clear();
        List(new DirectoryInfo(settings.Drop));
    }

    private void List(DirectoryInfo folder)
    {
        foreach (FileInfo file in ImagesIn(folder))
        {
            if (!PictureFiles.IsHeldBack(file))
            {
                Images.Add(file);
            }
            else if (settling.IsFresh(file))
            {
                Unnamed++;
            }
            else
            {
                Warnings.Add($"'{file.FullName}' was not inspected, because it is hidden or has a temporary name.");
            }
        }

        foreach (DirectoryInfo subfolder in settings.Recurse == false ? [] : SubfoldersOf(folder))
        {
            Enter(subfolder);
        }
    }

    private List<DirectoryInfo> SubfoldersOf(DirectoryInfo folder) =>
    [
        .. PictureFiles.ByName(folder.EnumerateDirectories())
            .Where(each => !PictureFiles.IsHousekeeping(each) && IsThere(each) && !DropFolderRun.IsOutputFolder(each.FullName)),
    ];

    private List<FileInfo> ImagesIn(DirectoryInfo folder) =>
    [
        .. PictureFiles.ByName(folder.EnumerateFiles())
            .Where(file => settings.Include.Count == 0 || settings.Include.Any(pattern => pattern.IsMatch(file.Name)))
            .Where(file => IsThere(file) && HoldsImage(file)),
    ];

    /// <summary>A name that is not UTF-8 is listed with a replacement character, under which nothing can be opened.</summary>
    private bool IsThere(FileSystemInfo item)
    {
        if (!item.Exists && item.Name.Contains('\uFFFD'))
        {
            Skipped++;
            Warnings.Add($"'{item.FullName}' was not inspected, because its name is not valid UTF-8. Rename it.");
        }

        return item.Exists;
    }

    private bool HoldsImage(FileInfo file)
    {
        (string, long, DateTime) state = (file.FullName, file.Length, file.LastWriteTimeUtc);
        bool holdsImage = !_wereOthers.Contains(state) && PictureFiles.HoldsImage(file);

        // A fresh one may have been locked.
        _others.UnionWith(holdsImage || (DateTime.UtcNow - file.LastWriteTimeUtc).Duration() < settings.Settle ? [] : [state]);
        return holdsImage;
    }

    /// <summary>A link may lead anywhere, or in a circle, so the folders beyond one are not searched.</summary>
    private List<FileInfo> AllIn(DirectoryInfo folder) =>
        [.. ImagesIn(folder), .. FolderLink.Is(folder) ? [] : SubfoldersOf(folder).SelectMany(AllIn)];

    private void Enter(DirectoryInfo subfolder)
    {
        try
        {
            bool isHeldBack = PictureFiles.IsHeldBack(subfolder);
            string? cause = isHeldBack ? "The folder is hidden, or has a temporary name."
                : settings.Recurse is null ? "Add -Recurse."
                : FolderLink.Is(subfolder) ? "A link to a folder is not followed."
                : null;
            if (cause is null)
            {
                List(subfolder);
                return;
            }

            // A camera may fill a hidden folder first, and move each image out when it is whole.
            List<FileInfo> left = AllIn(subfolder);
            Unnamed += left.RemoveAll(file => (isHeldBack || PictureFiles.IsHeldBack(file)) && settling.IsFresh(file));
            Skipped += left.Count;
            string warning = Invariant($"'{subfolder.FullName}' has {left.Count} picture(s) that were not inspected. {cause}");
            Warnings.AddRange(left.Count > 0 ? [warning] : []);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Skipped += settings.Recurse == true ? 1 : 0;
            Warnings.Add($"'{subfolder.FullName}' could not be searched for pictures. {error.Message}");
        }
    }
}
