using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>The report of a run or of a day. The images are logged by then, so one that fails loses nothing.</summary>
internal static class RunReport
{
    /// <summary>Returns whether it was written.</summary>
    /// <param name="path">Its file, which it replaces.</param>
    /// <param name="verdicts">Fresh ones, or rows of the log.</param>
    /// <param name="settings">Give the output folder and the threads.</param>
    /// <param name="messages">They stand at its top, and get its errors.</param>
    /// <param name="stop">Stops the writing.</param>
    public static bool Write(
        string path, IEnumerable<PSObject> verdicts, DropSettings settings, RunMessages messages, CancellationToken stop)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            var reader = new ResultReader([settings.Output]);
            using var work = new OrderedWork(settings.Threads);
            using CancellationTokenRegistration link = stop.Register(work.Cancel);

            // The report itself shows what it would warn of.
            var own = new ReportSettings(path, work, _ => { }, messages.Errors.Add);
            using var report = new Reporter(own with { Replaces = true, LogFolders = reader.LogFolders });
            report.Writer.AddNotes(messages.Texts);
            foreach (PSObject verdict in verdicts)
            {
                stop.ThrowIfCancellationRequested();
                try
                {
                    report.Add(reader.Read(verdict)!);
                }
                catch (UnreadableResultException error)
                {
                    report.Add(error);
                }
            }

            report.Finish();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            messages.Errors.Add(Errors.WriteFailed(path, error));
            return false;
        }
    }
}
