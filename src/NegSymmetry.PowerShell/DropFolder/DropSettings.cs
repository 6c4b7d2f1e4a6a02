using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>What Invoke-SymmetryInspection was asked to do.</summary>
/// <param name="Drop">The full path of the drop folder.</param>
/// <param name="Output">That of the output folder.</param>
/// <param name="Inspector">Judges each image.</param>
internal sealed record DropSettings(string Drop, string Output, FileInspector Inspector)
{
    /// <summary>Patterns of which a file's name must match one, if there are any.</summary>
    public IReadOnlyList<WildcardPattern> Include { get; init; } = [];

    /// <summary>Whether subfolders are inspected. If that was not said, their images are warned of.</summary>
    public bool? Recurse { get; init; }

    /// <summary>How long a file may take to arrive.</summary>
    public TimeSpan Settle { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>How long to wait for another run to end.</summary>
    public TimeSpan Wait { get; init; }

    /// <inheritdoc cref="InspectionLog.Rest"/>
    public TimeSpan LogRest { get; init; } = InspectionLog.DefaultRest;

    public int Threads { get; init; } = 1;
}
