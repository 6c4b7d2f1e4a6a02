namespace NegSymmetry.PowerShell;

/// <summary>Turns rows of the journal back into verdicts.</summary>
internal static class LoggedPictures
{
    /// <summary>The verdicts of each image, with the image where it is now.</summary>
    public static IEnumerable<List<SymmetryVerdict>> ToVerdicts(IEnumerable<LogRow> rows, string outputFolder)
    {
        List<SymmetryVerdict> parts = [];
        foreach (SymmetryVerdict verdict in rows.Select(row => VerdictOf(row, outputFolder)))
        {
            if (parts.Count > 0 && parts[0].FullName != verdict.FullName)
            {
                yield return parts;
                parts = [];
            }

            parts.Add(verdict);
        }

        if (parts.Count > 0)
        {
            yield return parts;
        }
    }

    private static SymmetryVerdict VerdictOf(LogRow row, string outputFolder)
    {
        string logged = row[LogColumn.FullName];
        var source = ImageSource.OfFile(Bins.Find(outputFolder, row[LogColumn.Run], row[LogColumn.Name], logged) ?? logged);
        try
        {
            return new SymmetryVerdict(source, new ResultProperties(row.ToImported()));
        }
        catch (FormatException error)
        {
            ImageSource edited = source with { Warnings = [$"Its row of the log has been edited. {error.Message}"] };
            return new SymmetryVerdict(edited, new InspectionOptions { Order = 1 }, null, null);
        }
    }
}
