namespace NegSymmetry.PowerShell;

/// <summary>The three folders of a run that pictures are sorted into.</summary>
internal static class Bins
{
    public const string Passed = "passed", Rejected = "rejected", Unreadable = "unreadable";

    /// <summary>The bin for a picture with these verdicts on its parts.</summary>
    public static string For(IEnumerable<SymmetryVerdict> parts) =>
        parts.All(part => part.Passed) ? Passed
        : parts.Any(part => part.Reason == InspectionReason.Unreadable) ? Unreadable
        : Rejected;

    /// <summary>The path of a picture that a run has put away; null if it is in none of that run's bins.</summary>
    public static string? Find(string outputFolder, string run, string name)
    {
        // A log may have been edited, and Path.Combine of .NET Framework throws on letters that no path can have.
        string separator = Path.DirectorySeparatorChar.ToString();
        return new[] { Passed, Rejected, Unreadable }
            .Select(bin => string.Join(separator, outputFolder, run, bin, name))
            .FirstOrDefault(File.Exists);
    }
}
