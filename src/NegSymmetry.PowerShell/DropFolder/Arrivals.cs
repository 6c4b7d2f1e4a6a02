using System.Management.Automation;
using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>The pictures that lie in a drop folder, and warnings of any that will not be inspected.</summary>
/// <param name="include">Patterns of which a file's name must match one, if there are any.</param>
/// <param name="recurse">Whether subfolders are inspected. If that was not said, their pictures are warned of.</param>
/// <param name="settling">Says which files are fresh.</param>
internal sealed class Arrivals(IReadOnlyList<WildcardPattern> include, bool? recurse, Settling settling)
{
    public List<FileInfo> Pictures { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>How many fresh pictures still have a temporary name.</summary>
    public int Unnamed { get; private set; }

    /// <inheritdoc cref="InspectionSummary.Skipped"/>
    public int Skipped { get; private set; }

    /// <exception cref="IOException">The folder itself cannot be listed.</exception>
    public void List(DirectoryInfo folder)
    {
        foreach (FileInfo file in PicturesIn(folder))
        {
            if (!PictureFiles.IsHeldBack(file))
            {
                Pictures.Add(file);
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

        foreach (DirectoryInfo subfolder in recurse == false ? [] : SubfoldersOf(folder))
        {
            Enter(subfolder);
        }
    }

    /// <summary>A link may lead anywhere, or in a circle.</summary>
    private static bool IsLink(DirectoryInfo folder) => (folder.Attributes & FileAttributes.ReparsePoint) != 0;

    private static IEnumerable<DirectoryInfo> SubfoldersOf(DirectoryInfo folder) => PictureFiles
        .ByName(folder.EnumerateDirectories())
        .Where(subfolder => !PictureFiles.IsHeldBack(subfolder) && !DropFolderRun.IsOutputFolder(subfolder.FullName));

    private IEnumerable<FileInfo> PicturesIn(DirectoryInfo folder) => PictureFiles.ByName(folder.EnumerateFiles())
        .Where(file => include.Count == 0 || include.Any(pattern => pattern.IsMatch(file.Name)))
        .Where(PictureFiles.HoldsPicture);

    private int CountIn(DirectoryInfo folder) =>
        PicturesIn(folder).Count(file => !PictureFiles.IsHeldBack(file))
        + (IsLink(folder) ? 0 : SubfoldersOf(folder).Sum(CountIn));

    private void Enter(DirectoryInfo subfolder)
    {
        try
        {
            if (recurse == true && !IsLink(subfolder))
            {
                List(subfolder);
            }
            else if (CountIn(subfolder) is > 0 and int count)
            {
                string cause = recurse == true ? "A link to a folder is not followed." : "Add -Recurse.";
                Skipped += count;
                Warnings.Add(Invariant($"'{subfolder.FullName}' has {count} picture(s) that were not inspected. {cause}"));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Skipped += recurse == true ? 1 : 0;
            Warnings.Add($"'{subfolder.FullName}' could not be searched for pictures. {error.Message}");
        }
    }
}
