using System.Globalization;
using System.Management.Automation;
using System.Text;

namespace NegSymmetry.PowerShell;

/// <summary>The errors and warnings of a run. A scheduled task has no console, so they go into a file as well.</summary>
internal sealed class RunMessages
{
    public const string FileName = "messages.txt";

    private const int MaxRemembered = 1000;

    /// <summary>A watch meets the same trouble at every look, and tells of it this often.</summary>
    private static readonly TimeSpan Reminder = TimeSpan.FromHours(1);

    private readonly Dictionary<string, DateTime> _told = [];
    private (int Errors, int Warnings) _saved;

    public List<ErrorRecord> Errors { get; } = [];

    public List<string> Warnings { get; } = [];

    public IReadOnlyList<string> Texts => [.. Errors.Select(error => error.Exception.Message), .. Warnings];

    public static string IdOf(ErrorRecord error) => error.FullyQualifiedErrorId.Split(',')[0];

    /// <summary>
    /// Saves and hands over those that have gathered, apart from any that were told lately, and lets go of them.
    /// </summary>
    public void Drain(string output, Action<string> warn, Action<ErrorRecord> fail)
    {
        DateTime now = DateTime.UtcNow;
        bool WasTold(string text)
        {
            bool wasTold = _told.TryGetValue(text, out DateTime then) && now - then < Reminder;
            _told[text] = wasTold ? then : now;
            return wasTold;
        }

        if (_told.Count > MaxRemembered)
        {
            _told.Clear();
        }

        Errors.RemoveAll(error => WasTold(error.Exception.Message));
        Warnings.RemoveAll(WasTold);
        Save(output);
        (List<ErrorRecord> errors, List<string> warnings) = ([.. Errors], [.. Warnings]);
        Errors.Clear();
        Warnings.Clear();
        _saved = default;
        warnings.ForEach(warn);
        errors.ForEach(fail);
    }

    /// <summary>Adds those that are new to the file in the output folder, a line each.</summary>
    public void Save(string? output)
    {
        if (_saved == (Errors.Count, Warnings.Count))
        {
            return;
        }

        string time = DateTime.Now.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
        string[] lines =
        [
            .. Errors.Skip(_saved.Errors).Select(error => $"Error {IdOf(error)}: {error.Exception.Message}"),
            .. Warnings.Skip(_saved.Warnings).Select(warning => $"Warning: {warning}"),
        ];
        string LineOf(string text) => FormulaGuard.Add($"{time} {text.Replace('\r', ' ').Replace('\n', ' ')}");
        try
        {
            if (Directory.Exists(output))
            {
                File.AppendAllLines(Path.Combine(output!, FileName), lines.Select(LineOf), Encoding.UTF8);
            }

            _saved = (Errors.Count, Warnings.Count);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The file is a copy, and must not hold up the inspection. They are tried again after the next batch.
        }
    }
}
