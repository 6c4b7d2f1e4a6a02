using NegSymmetry.Geometry;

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
        (CenterX, CenterY, Radius) = (finding.Center.X, finding.Center.Y, finding.Radius);
        (Slant, SlantAxis, Turn, _pose) = (finding.Slant, finding.SlantAxis, finding.Turn, finding.Verdict.Part.Pose);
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

    public string Name { get; }

    public string? FullName => Source.FullName;

    public bool Passed => Reason == InspectionReason.Passed;

    public InspectionReason Reason { get; private set; } = InspectionReason.Unreadable;

    public int? Order { get; }

    public string? Group { get; }

    public double? Deviation { get; private set; }

    public DefectList Defects { get; } = new([]);

    public double? CenterX { get; }

    public double? CenterY { get; }

    public double? Radius { get; }

    public double? Slant { get; }

    public double? SlantAxis { get; }

    /// <summary>The id of the model that gave the verdict.</summary>
    public string? Model { get; }

    public string? ModelPath { get; }

    /// <summary>Its number in the image under -All, from 1 in reading order.</summary>
    public int? Part { get; }

    /// <summary>Tells the image's bytes from any others.</summary>
    public string? ContentId => Source.ContentId;

    public string Options { get; }

    /// <summary>Degrees by which the part is turned from that of its model.</summary>
    public double? Turn { get; }

    /// <summary>The measures of which the deviation is the worst.</summary>
    public string Terms { get; } = "";

    /// <summary>The largest drift of the station, where 1 is the most that a part is judged through.</summary>
    public double? Drift { get; }

    public string DriftTerms { get; } = "";

    /// <summary>The dimensions that were measured, in millimetres if the options have a pixel size.</summary>
    public string Dimensions { get; } = "";

    /// <summary>Each dimension that is outside its limits, with its value and its limit.</summary>
    public string OutOfTolerance { get; } = "";

    public string Warnings { get; private set; }

    /// <summary>Which page of a TIFF that has several, from 1.</summary>
    public int? Page => Source.Page;

    /// <summary>From a drop folder: the time of the file, in ISO 8601 with an offset.</summary>
    public string? Taken { get; private set; }

    /// <summary>The time of the verdict, likewise.</summary>
    public string? Judged { get; private set; }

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
