#if !NET
using System.Runtime.InteropServices;
#endif

namespace NegSymmetry.PowerShell;

/// <summary>Tells a link or a junction from a folder that is a reparse point for another reason, as OneDrive's are.</summary>
internal static class FolderLink
{
    public static bool Is(DirectoryInfo folder) =>
        (folder.Attributes & FileAttributes.ReparsePoint) != 0 && LeadsElsewhere(folder);

#if NET
    private static bool LeadsElsewhere(DirectoryInfo folder) => folder.LinkTarget is not null;
#else
    /// <summary>.NET Framework has no call for it. A link's reparse tag has the bit of a name surrogate.</summary>
    private static bool LeadsElsewhere(DirectoryInfo folder)
    {
        // WIN32_FIND_DATAW as 32-bit words, of which the tag is dwReserved0.
        const int words = 148, tag = 9, nameSurrogate = 0x2000_0000;
        int[] data = new int[words];
        IntPtr invalid = new(-1);
        IntPtr search = Path.DirectorySeparatorChar == '\\' ? FindFirstFileW(folder.FullName, data) : invalid;
        return search == invalid || !FindClose(search) || (data[tag] & nameSurrogate) != 0;
    }

    [DllImport("kernel32.dll", CharSet = CharSet.Unicode, ExactSpelling = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern IntPtr FindFirstFileW(string path, [Out] int[] data);

    [DllImport("kernel32.dll", ExactSpelling = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool FindClose(IntPtr search);
#endif
}
