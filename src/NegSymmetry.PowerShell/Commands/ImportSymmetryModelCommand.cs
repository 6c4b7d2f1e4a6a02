using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Import-SymmetryModel. Reads a model from a .symmodel file.</summary>
[Cmdlet(VerbsData.Import, "SymmetryModel", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(SymmetryModel))]
public sealed class ImportSymmetryModelCommand : PSCmdlet
{
    /// <summary>The model files.</summary>
    [Parameter(
        Mandatory = true, Position = 0, ParameterSetName = nameof(Path),
        ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The model files, with no character taken as a wildcard.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath), ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        var paths = new PathResolver(this);
        IEnumerable<ImageSource> files =
            ParameterSetName == nameof(Path) ? Path.SelectMany(paths.Pattern) : LiteralPath.SelectMany(paths.Literal);
        foreach (ImageSource file in files)
        {
            if (ModelSource.Read(file, WriteError) is SymmetryModel model)
            {
                WriteObject(model);
            }
        }
    }
}
