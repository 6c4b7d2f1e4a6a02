namespace NegSymmetry.PowerShell;

/// <summary>The result of Test-ImageSymmetry -Detailed. For a file that could not be read, the measurements are null.</summary>
public sealed class SymmetryVerdict : IImageResult
{
    private readonly ImageSource _source;
    private readonly InspectionOptions _options;
    private readonly InspectionFinding? _finding;

    internal SymmetryVerdict(ImageSource source, InspectionOptions options, InspectionFinding? finding) => (_source, _options, _finding) = (source, options, finding);

    public string Name => _source.Name;

    public string? FullName => _source.FullName;

    public bool Passed => Reason == InspectionReason.Passed;

    public InspectionReason Reason => _finding?.Reason ?? InspectionReason.Unreadable;

    public int? Order => _finding?.Order;

    public string? Group => _finding?.Group;

    public double? Deviation => _finding?.Deviation;

    public DefectList Defects => new(_finding?.Defects ?? []);

    public double? CenterX => _finding?.Center.X;

    public double? CenterY => _finding?.Center.Y;

    public double? Radius => _finding?.Radius;

    /// <summary>The id of the model that gave the verdict.</summary>
    public string? Model => _options.Model?.Id;

    public string? ModelPath => _options.Model?.FullName;

    public string Options => OptionText.Of(_options);

    public string? PSPath => FullName;

    ImageSource IImageResult.Source => _source;
}
