namespace NegSymmetry.PowerShell;

/// <summary>The three folders of a run that images are sorted into.</summary>
internal static class Bins
{
    public const string Passed = "passed", Rejected = "rejected", Unreadable = "unreadable";

    /// <summary>The bin for an image with these verdicts on its parts.</summary>
    public static string For(IEnumerable<SymmetryVerdict> parts) =>
        parts.All(part => part.Passed) ? Passed
        : parts.Any(part => part.Reason == InspectionReason.Unreadable) ? Unreadable
        : Rejected;

    /// <summary>The path of an image that a run has put away; null if it is in none of that run's bins.</summary>
    /// <param name="outputFolder">Where the run's folder is now.</param>
    /// <param name="run">Its name.</param>
    /// <param name="name">The image's name.</param>
    /// <param name="logged">The image's path at the time, which has any subfolders. It may be empty.</param>
    public static string? Find(string outputFolder, string run, string name, string logged)
    {
        // A log may have been edited, and Path.Combine of .NET Framework throws on letters that no path can have.
        string separator = Path.DirectorySeparatorChar.ToString();
        return new[] { Passed, Rejected, Unreadable }
            .Select(bin => bin + separator + name)
            .Prepend(Within(run, logged) ?? "")
            .Select(place => string.Join(separator, outputFolder, run, place))
            .FirstOrDefault(File.Exists);
    }

    /// <summary>What follows a run's folder in a path, such as rejected/a.png. Null if the path leaves that folder.</summary>
    public static string? Within(string run, string path)
    {
        // Off Windows a backslash is a letter of a name, unless the path was written on Windows.
        bool isWindows = Path.DirectorySeparatorChar == '\\' || path.Contains(run + "\\");
        string[] steps = [.. path.Split(isWindows ? ['/', '\\'] : ['/']).SkipWhile(step => step != run).Skip(1)];
        return steps.Length == 0 || steps.Contains("..") ? null : string.Join(Path.DirectorySeparatorChar.ToString(), steps);
    }

    /// <summary>A path relative to a folder that it starts with.</summary>
    public static string Below(string folder, string path) =>
        path.Substring(folder.Length).TrimStart(Path.DirectorySeparatorChar);
}
