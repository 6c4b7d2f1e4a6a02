using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>Tells the files of a folder that are meant as images from those that lie beside them.</summary>
internal static class PictureFiles
{
    /// <summary>Those of formats that cannot be read too, so that such an image is an error and is not overlooked.</summary>
    private static readonly HashSet<string> Extensions = SetOf(
        ".png .apng .jpg .jpeg .jpe .jfif .bmp .dib .gif .webp .tif .tiff .btf .pbm .pgm .ppm .pnm .pam .pfm .heic .heif .avif "
        + ".jxl .jp2 .j2k .jxr .exr .hdr .qoi .tga .psd .svg .dcm .fits .raw .dng .cr2 .cr3 .nef .arw .raf .orf .rw2");

    /// <summary>A program writes under one of these, and renames the file when it is whole.</summary>
    private static readonly HashSet<string> Temporary = SetOf(".tmp .temp .part .partial .filepart .crdownload .download");

    /// <summary>
    /// Folders in which a NAS, a file system or a desktop keeps its thumbnails, its snapshots and what was deleted.
    /// </summary>
    private static readonly HashSet<string> Housekeeping = SetOf(
        "@eaDir @tmp #recycle #snapshot @Recycle @Recently-Snapshot .@__thumb .@upload_cache .streams .snapshot ~snapshot .zfs "
        + ".recycle .wdmc $RECYCLE.BIN lost+found .thumbnails .Trash .Trashes .AppleDouble __MACOSX .Spotlight-V100 .stversions");

    public static bool IsHousekeeping(DirectoryInfo folder) => Housekeeping.Contains(folder.Name)
        || folder.Name == "System Volume Information"
        || folder.Name.StartsWith(".Trash-", StringComparison.Ordinal);

    public static List<FileInfo> In(string folder) =>
        [.. ByName(new DirectoryInfo(folder).EnumerateFiles()).Where(file => !IsHeldBack(file) && HoldsImage(file))];

    public static IEnumerable<T> ByName<T>(IEnumerable<T> items)
        where T : FileSystemInfo => items.OrderBy(item => item.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether it is hidden, or has a temporary name.</summary>
    public static bool IsHeldBack(FileSystemInfo item) =>
        (item.Attributes & FileAttributes.Hidden) != 0 || item.Name[0] == '.' || Temporary.Contains(item.Extension);

    /// <summary>By its extension, or else by its content. macOS names the notes on a file as the file, after "._".</summary>
    public static bool HoldsImage(FileInfo file)
    {
        string name = Temporary.Contains(file.Extension) ? Path.GetFileNameWithoutExtension(file.Name) : file.Name;
        return (Extensions.Contains(Path.GetExtension(name)) && !name.StartsWith("._", StringComparison.Ordinal))
            || (file.Length > 0 && ImageReader.StartsAsImage(file.FullName));
    }

    private static HashSet<string> SetOf(string extensions) => new(extensions.Split(' '), StringComparer.OrdinalIgnoreCase);
}
