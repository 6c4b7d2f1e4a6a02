using NegSymmetry.Geometry;

namespace NegSymmetry.PowerShell;

/// <summary>The result of Test-ImageSymmetry -Detailed. For a file that could not be read, the measurements are null.</summary>
public sealed class SymmetryVerdict : IImageResult
{
    private readonly ImageSource _source;

    internal SymmetryVerdict(ImageSource source, InspectionOptions options, InspectionFinding? finding, int? part) =>
        (_source, Inspection, Finding, Part) = (source, options, finding, part);

    public string Name => _source.Name;

    public string? FullName => _source.FullName;

    public bool Passed => Reason == InspectionReason.Passed;

    public InspectionReason Reason => Finding?.Reason ?? InspectionReason.Unreadable;

    public int? Order => Finding?.Order;

    public string? Group => Finding?.Group;

    public double? Deviation => Finding?.Deviation;

    public DefectList Defects => new(Finding?.Defects ?? []);

    public double? CenterX => Finding?.Center.X;

    public double? CenterY => Finding?.Center.Y;

    public double? Radius => Finding?.Radius;

    public double? Slant => Finding?.Slant;

    public double? SlantAxis => Finding?.SlantAxis;

    /// <summary>The id of the model that gave the verdict.</summary>
    public string? Model => Judge?.Id;

    public string? ModelPath => Judge?.FullName;

    /// <summary>Its number in the picture under -All, from 1 in reading order.</summary>
    public int? Part { get; }

    /// <summary>Tells the picture's bytes from any others.</summary>
    public string? ContentId => _source.ContentId;

    public string Options => OptionText.Of(Inspection);

    /// <summary>Degrees by which the part is turned from that of its model.</summary>
    public double? Turn => Finding?.Turn;

    /// <summary>The measures of which the deviation is the worst.</summary>
    public string Terms => TermText.Of(Finding?.Verdict.Terms ?? []);

    /// <summary>The largest drift of the station, where 1 is the most that a part is judged through.</summary>
    public double? Drift => Finding?.Verdict.Drift is { Count: > 0 } terms ? terms.Max(term => term.Value) : null;

    public string DriftTerms => TermText.Of(Finding?.Verdict.Drift ?? []);

    /// <summary>The dimensions that were measured, in millimetres if the options have a pixel size.</summary>
    public string Dimensions => Finding?.Dimensions is DimensionFinding measured ? TermText.Of(measured) : "";

    /// <summary>Each dimension that is outside its limits, with its value and its limit.</summary>
    public string OutOfTolerance => string.Join(" ", Finding?.OutOfTolerance ?? []);

    public string Warnings => string.Join(" ", _source.Warnings.Concat(Finding?.Warnings ?? []));

    public string? PSPath => FullName;

    ImageSource IImageResult.Source => _source;

    Pose? IImageResult.Pose => Finding?.Verdict.Pose;

    internal InspectionOptions Inspection { get; }

    internal InspectionFinding? Finding { get; }

    /// <summary>A file that could not be read is put down to the model only if there is just one.</summary>
    internal SymmetryModel? Judge => Finding?.Model ?? (Inspection.OtherModels.Count == 0 ? Inspection.Model : null);

    /// <summary>The same verdict on the picture where it has been moved to.</summary>
    internal SymmetryVerdict At(string path) => new(_source with { FullName = path }, Inspection, Finding, Part);
}
