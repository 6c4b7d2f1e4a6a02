using System.Diagnostics;
using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>A progress bar that appears only once a run has taken a second. A pipeline's length is unknown, so it counts.</summary>
internal sealed class Progress(PSCmdlet cmdlet)
{
    private const int FirstAfter = 1000, Interval = 250;

    private static int s_lastId = 7000;

    private readonly int _id = Interlocked.Increment(ref s_lastId) & int.MaxValue;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private long _due = FirstAfter;
    private int _done;

    public void Step(ImageSource source)
    {
        _done++;
        if (_clock.ElapsedMilliseconds >= _due)
        {
            _due = _clock.ElapsedMilliseconds + Interval;
            cmdlet.WriteProgress(new ProgressRecord(_id, cmdlet.MyInvocation.MyCommand.Name, $"{_done} done: {source.Name}"));
        }
    }

    public void Complete()
    {
        if (_due > FirstAfter)
        {
            cmdlet.WriteProgress(new ProgressRecord(_id, cmdlet.MyInvocation.MyCommand.Name, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }
}
