using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Turns rows of the log back into verdicts.</summary>
internal static class LoggedPictures
{
    /// <summary>The verdicts of each picture, with the picture where it is now.</summary>
    public static IEnumerable<List<SymmetryVerdict>> Of(IEnumerable<string[]> rows, string outputFolder)
    {
        List<SymmetryVerdict> parts = [];
        foreach (SymmetryVerdict verdict in rows.Select(cells => VerdictOf(cells, outputFolder)))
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

    /// <summary>A row as Import-Csv gives it.</summary>
    public static PSObject RowOf(string[] cells)
    {
        var columns = new PSObject();
        foreach ((string name, string cell) in InspectionLog.Columns.Zip(cells, (name, cell) => (name, cell)))
        {
            columns.Properties.Add(new PSNoteProperty(name, cell));
        }

        return columns;
    }

    private static SymmetryVerdict VerdictOf(string[] cells, string outputFolder)
    {
        var row = new Row(RowOf(cells));
        string logged = row.Unguarded("FullName") ?? "";
        var source = ImageSource.OfFile(Bins.Find(outputFolder, cells[0], row.Unguarded("Name") ?? "", logged) ?? logged);
        try
        {
            return new SymmetryVerdict(source, row);
        }
        catch (FormatException error)
        {
            ImageSource edited = source with { Warnings = [$"Its row of the log has been edited. {error.Message}"] };
            return new SymmetryVerdict(edited, new InspectionOptions { Order = 1 }, null, null);
        }
    }
}
