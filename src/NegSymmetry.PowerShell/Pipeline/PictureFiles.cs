namespace NegSymmetry.PowerShell;

/// <summary>Lists the files of a folder that are meant as pictures.</summary>
internal static class PictureFiles
{
    /// <summary>Windows and macOS leave these among pictures, and not always hidden.</summary>
    private static readonly string[] NotPictures = ["Thumbs.db", "ehthumbs.db", "desktop.ini"];

    public static List<FileInfo> In(string folder) =>
    [
        .. new DirectoryInfo(folder).EnumerateFiles().Where(IsPicture)
            .OrderBy(file => file.Name, StringComparer.OrdinalIgnoreCase),
    ];

    private static bool IsPicture(FileInfo file) =>
        (file.Attributes & FileAttributes.Hidden) == 0
        && file.Name[0] != '.'
        && !NotPictures.Contains(file.Name, StringComparer.OrdinalIgnoreCase);
}
