using System.Globalization;

namespace NegSymmetry.PowerShell;

/// <summary>Reads a time that the module wrote in ISO 8601, and that Export-Csv or a spreadsheet may have made local.</summary>
internal static class SavedTime
{
    public const string Format = "yyyy-MM-ddTHH:mm:ss.fffzzz";

    /// <summary>A spreadsheet counts days from 1900. These are the years 1982 and 2173.</summary>
    private const double FirstSerial = 30_000, LastSerial = 100_000;

    private static readonly CultureInfo DayFirst = WithDatePattern("dd/MM/yyyy");

    /// <summary>The time on the clock of the station that wrote it; null if the text is none.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="run">
    /// The run of its row. 03/02/2026 is read in the way that lies nearer to that run, and without one as this culture reads it.
    /// </param>
    public static DateTime? Parse(string? text, string? run)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        if (DateTimeOffset.TryParseExact(text, Format, CultureInfo.InvariantCulture, default, out DateTimeOffset written))
        {
            return written.DateTime;
        }

        if (double.TryParse(text!.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double serial))
        {
            return serial is > FirstSerial and < LastSerial ? DateTime.FromOADate(serial) : null;
        }

        DateTime? start = RunName.TimeOf(run);
        return new[] { CultureInfo.CurrentCulture, CultureInfo.InvariantCulture, DayFirst }
            .Select(culture => DateTimeOffset.TryParse(text, culture, default, out written) ? written.DateTime : (DateTime?)null)
            .Where(reading => reading is not null)
            .OrderBy(reading => (reading - start)?.Duration())
            .FirstOrDefault();
    }

    public static string Text(DateTimeOffset time) => time.ToString(Format, CultureInfo.InvariantCulture);

    private static CultureInfo WithDatePattern(string pattern)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.DateTimeFormat.ShortDatePattern = pattern;
        return culture;
    }
}
