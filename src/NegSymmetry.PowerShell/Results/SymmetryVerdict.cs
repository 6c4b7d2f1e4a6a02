using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.PowerShell;

/// <summary>The result of Test-ImageSymmetry -Detailed. For a file that could not be read, the measurements are null.</summary>
public sealed class SymmetryVerdict : IImageResult
{
    private readonly Pose? _pose;

    internal SymmetryVerdict(ImageSource source, InspectionOptions options, InspectionFinding? finding, int? part)
    {
        (Source, Finding, Part, Name) = (source, finding, part, source.Name);

        // A file that could not be read is put down to the model only if there is just one.
        Judge = finding?.Model ?? (options.OtherModels.Count == 0 ? options.Model : null);
        Options = OptionText.Format(options with { MaxDeviation = options.LimitFor(Judge) });
        (Model, ModelPath) = (Judge?.Id, Judge?.FullName);
        Warnings = string.Join(" ", source.Warnings.Concat(finding?.Warnings ?? []));
        if (finding is null)
        {
            return;
        }

        (Reason, Order, Group, Deviation) = (finding.Reason, finding.Order, finding.Group, finding.Deviation);
        (CenterX, CenterY, Radius) = (Scalar.Tidy(finding.Center.X), Scalar.Tidy(finding.Center.Y), Scalar.Tidy(finding.Radius));
        (Slant, SlantAxis, Turn, _pose) = (finding.Slant, finding.SlantAxis, finding.Turn, finding.Verdict.Part.Pose);
        Variant = finding.Variant?.Name is { Length: > 0 } variant ? variant : null;
        Defects = new DefectList(finding.Defects);
        Terms = TermText.Format(finding.Verdict.Terms);
        Drift = finding.Verdict.Part.Drift.Max(term => (double?)term.Value);
        DriftTerms = TermText.Format(finding.Verdict.Part.Drift);
        Dimensions = finding.Dimensions is DimensionFinding measured ? TermText.Format(measured.ValueOf) : "";
        OutOfTolerance = string.Join(" ", finding.OutOfTolerance);
    }

    /// <summary>From a row of the drop folder's log.</summary>
    /// <exception cref="FormatException">A cell cannot be read.</exception>
    internal SymmetryVerdict(ImageSource source, ResultProperties row)
    {
        double? Number(string column) => row.Number(column);
        string Text(string column) => row.Unguarded(column) ?? "";
        Source = source with { ContentId = row.Text(nameof(ContentId)), Page = (int?)Number(nameof(Page)) };
        (Name, Taken, Judged) = (row.Unguarded(nameof(Name)) ?? source.Name, row.Text(nameof(Taken)), row.Text(nameof(Judged)));
        (Reason, Group) = (row.Choice<InspectionReason>(nameof(Reason)), row.Text(nameof(Group)));
        (Order, Part, Deviation) = ((int?)Number(nameof(Order)), (int?)Number(nameof(Part)), Number(nameof(Deviation)));
        (CenterX, CenterY, Radius) = (Number(nameof(CenterX)), Number(nameof(CenterY)), Number(nameof(Radius)));
        (Slant, SlantAxis, Turn) = (Number(nameof(Slant)), Number(nameof(SlantAxis)), Number(nameof(Turn)));
        Defects = new DefectList(row.Defects(nameof(Defects)));
        Model = row.Text(nameof(Model));
        ModelPath = row.Text(nameof(ModelPath)) is null ? null : Text(nameof(ModelPath));
        (Options, Terms, Warnings) = (Text(nameof(Options)), Text(nameof(Terms)), Text(nameof(Warnings)));
        (Drift, DriftTerms) = (Number(nameof(Drift)), Text(nameof(DriftTerms)));
        (Dimensions, OutOfTolerance) = (Text(nameof(Dimensions)), Text(nameof(OutOfTolerance)));
    }

    /// <summary>The name of the image's file.</summary>
    public string Name { get; }

    /// <summary>The path of the image's file; null for a stream.</summary>
    public string? FullName => Source.FullName;

    /// <summary>Whether the part passed.</summary>
    public bool Passed => Reason == InspectionReason.Passed;

    /// <summary>Why it passed or failed.</summary>
    public InspectionReason Reason { get; private set; } = InspectionReason.Unreadable;

    /// <summary>The number of rotations in a full turn; 0 for a circle.</summary>
    public int? Order { get; }

    /// <summary>The group's name, such as D5, C3 or O2.</summary>
    public string? Group { get; }

    /// <summary>The worst place, on a scale where 1 is the default limit.</summary>
    public double? Deviation { get; private set; }

    /// <summary>A box around each defect.</summary>
    public DefectList Defects { get; } = new([]);

    /// <summary>The centre, in pixels from the left.</summary>
    public double? CenterX { get; }

    /// <summary>The centre, in pixels from the top.</summary>
    public double? CenterY { get; }

    /// <summary>The radius, in pixels.</summary>
    public double? Radius { get; }

    /// <summary>Degrees between the line of sight and the part's axis.</summary>
    public double? Slant { get; }

    /// <summary>The line that the part is tipped about, in degrees; null from the front.</summary>
    public double? SlantAxis { get; }

    /// <summary>The id of the model that gave the verdict.</summary>
    public string? Model { get; }

    /// <summary>The path of the model's file, if it has one.</summary>
    public string? ModelPath { get; }

    /// <summary>The variant that the part is most like, if the model has several. A log does not keep it.</summary>
    public string? Variant { get; }

    /// <summary>Its number in the image under -All, from 1 in reading order.</summary>
    public int? Part { get; }

    /// <summary>Tells the image's bytes from any others.</summary>
    public string? ContentId => Source.ContentId;

    /// <summary>The options that differ from the defaults, as text.</summary>
    public string Options { get; }

    /// <summary>Degrees by which the part is turned from that of its model.</summary>
    public double? Turn { get; }

    /// <summary>The measures of which the deviation is the worst.</summary>
    public string Terms { get; } = "";

    /// <summary>The largest drift of the station, where 1 is the most that a part is judged through.</summary>
    public double? Drift { get; }

    /// <summary>How the station has changed since the model was learnt.</summary>
    public string DriftTerms { get; } = "";

    /// <summary>The dimensions that were measured, in millimetres if the options have a pixel size.</summary>
    public string Dimensions { get; } = "";

    /// <summary>Each dimension that is outside its limits, with its value and its limit.</summary>
    public string OutOfTolerance { get; } = "";

    /// <summary>What a person should know about this result.</summary>
    public string Warnings { get; private set; }

    /// <summary>Which page of a TIFF that has several, from 1.</summary>
    public int? Page => Source.Page;

    /// <summary>From a drop folder: the time of the file, in ISO 8601 with an offset.</summary>
    public string? Taken { get; private set; }

    /// <summary>The time of the verdict, likewise.</summary>
    public string? Judged { get; private set; }

    /// <summary>The same path, by which the result pipes into other cmdlets.</summary>
    public string? PSPath => FullName;

    ImageSource IImageResult.Source => Source;

    Pose? IImageResult.Pose => _pose;

    internal ImageSource Source { get; private set; }

    /// <summary>Holds the heat map, which is far larger than all the rest. A long run lets go of it.</summary>
    internal InspectionFinding? Finding { get; set; }

    internal SymmetryModel? Judge { get; }

    internal void Stamp(DateTime takenUtc, DateTime judgedUtc)
    {
        static string Text(DateTime utc) => SavedTime.Text(new DateTimeOffset(utc).ToLocalTime());
        (Taken, Judged) = (Text(takenUtc), Text(judgedUtc));
    }

    internal void MoveTo(string path) => Source = Source with { FullName = path };

    internal void Warn(string warning) => Warnings = $"{Warnings} {warning}".TrimStart();

    /// <summary>Withdraws the verdict, since some of its file was not seen.</summary>
    internal void Withdraw() => (Reason, Deviation) = (InspectionReason.Unreadable, null);
}
