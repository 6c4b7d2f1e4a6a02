using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>Takes the files that reports have saved into an output folder, and then moves them to its folder reviews.</summary>
internal static class ReviewFiles
{
    /// <summary>A browser may reserve the name with an empty file while it downloads.</summary>
    public static string[] In(Journal journal) =>
        [.. Directory.GetFiles(journal.Output, ReviewInput.FilePattern).Where(file => FileStamp.Read(file).Length > 0)];

    /// <summary>A file that is in use stays for the next time.</summary>
    public static void Import(Journal journal, Action<string> warn)
    {
        foreach (string file in In(journal).OrderBy(File.GetLastWriteTimeUtc))
        {
            try
            {
                SharedFile.RequireUnused(file);
                List<string> faults = Record(journal, file);
                string folder = Directory.CreateDirectory(Path.Combine(journal.Output, "reviews")).FullName;
                string kept = Path.Combine(folder, $"{RunName.At(DateTime.Now)} {Path.GetFileName(file)}");
                File.Move(file, kept);
                faults.ForEach(fault => warn($"'{kept}': {fault}"));
            }
            catch (IOException error) when (Faults.IsInUse(error))
            {
            }
        }
    }

    private static List<string> Record(Journal journal, string file)
    {
        var recorder = new ReviewRecorder(journal);
        var faults = new List<string>();
        try
        {
            foreach (ReviewInput input in ReviewInput.ReadFile(file))
            {
                string? fault = input.RecordIn(recorder, input.Fields, input.Written);
                fault ??= ReviewWord.FaultOf(input.Row[LogColumn.Review]);
                faults.AddRange(fault is null ? [] : [$"The review of '{input.Row[LogColumn.Name]}': {fault}"]);
            }
        }
        catch (FormatException error)
        {
            faults.Add(error.Message);
        }

        recorder.Flush();
        return faults;
    }
}
