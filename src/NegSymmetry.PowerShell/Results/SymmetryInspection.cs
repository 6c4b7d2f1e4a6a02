namespace NegSymmetry.PowerShell;

/// <summary>The result of Get-SymmetryInspection: a recorded verdict with the log's columns, and its latest review.</summary>
public sealed class SymmetryInspection
{
    private readonly LogRow _row;

    internal SymmetryInspection(LogRow row, string outputFolder) => (_row, OutputFolder) = (row, outputFolder);

    /// <summary>The image's name as it arrived.</summary>
    public string Name => _row[LogColumn.Name];

    /// <summary>Where the image was put, below the output folder as that lies now.</summary>
    public string? FullName => Bins.Within(Run, _row[LogColumn.FullName]) is string place
        ? string.Join(Path.DirectorySeparatorChar.ToString(), OutputFolder, Run, place)
        : TextOrNull(LogColumn.FullName);

    /// <summary>The name of the run's folder.</summary>
    public string Run => _row[LogColumn.Run];

    /// <summary>The module's verdict, whatever the review says.</summary>
    public bool Passed => Reason == InspectionReason.Passed;

    /// <summary>Why it passed or failed.</summary>
    public InspectionReason Reason =>
        Enum.TryParse(_row[LogColumn.Reason], true, out InspectionReason reason) ? reason : InspectionReason.Unreadable;

    /// <inheritdoc cref="SymmetryVerdict.Group"/>
    public string? Group => TextOrNull(LogColumn.Group);

    /// <inheritdoc cref="SymmetryVerdict.Deviation"/>
    public double? Deviation => _row.NumberOf(LogColumn.Deviation);

    /// <summary>The boxes of its defects. Their severities are not recorded, and are NaN.</summary>
    public DefectList Defects => new(_row[LogColumn.Defects].Split(';').Select(DefectList.ParseBox).OfType<Defect>());

    /// <summary>The id of the error, if the image could not be read.</summary>
    public string? Error => TextOrNull(LogColumn.Error);

    /// <inheritdoc cref="SymmetryVerdict.Part"/>
    public int? Part => (int?)_row.NumberOf(LogColumn.Part);

    /// <inheritdoc cref="SymmetryVerdict.Order"/>
    public int? Order => (int?)_row.NumberOf(LogColumn.Order);

    /// <inheritdoc cref="SymmetryVerdict.CenterX"/>
    public double? CenterX => _row.NumberOf(LogColumn.CenterX);

    /// <inheritdoc cref="SymmetryVerdict.CenterY"/>
    public double? CenterY => _row.NumberOf(LogColumn.CenterY);

    /// <inheritdoc cref="SymmetryVerdict.Radius"/>
    public double? Radius => _row.NumberOf(LogColumn.Radius);

    /// <inheritdoc cref="SymmetryVerdict.Slant"/>
    public double? Slant => _row.NumberOf(LogColumn.Slant);

    /// <inheritdoc cref="SymmetryVerdict.SlantAxis"/>
    public double? SlantAxis => _row.NumberOf(LogColumn.SlantAxis);

    /// <inheritdoc cref="SymmetryVerdict.Model"/>
    public string? Model => TextOrNull(LogColumn.Model);

    /// <inheritdoc cref="SymmetryVerdict.ModelPath"/>
    public string? ModelPath => TextOrNull(LogColumn.ModelPath);

    /// <inheritdoc cref="SymmetryVerdict.Options"/>
    public string Options => _row[LogColumn.Options];

    /// <inheritdoc cref="SymmetryVerdict.ContentId"/>
    public string? ContentId => TextOrNull(LogColumn.ContentId);

    /// <summary>The version of the log's format that it was recorded in. Properties that came later are empty.</summary>
    public int LogVersion => (int)(_row.NumberOf(LogColumn.LogVersion) ?? 1);

    /// <inheritdoc cref="SymmetryVerdict.Turn"/>
    public double? Turn => _row.NumberOf(LogColumn.Turn);

    /// <inheritdoc cref="SymmetryVerdict.Terms"/>
    public string Terms => _row[LogColumn.Terms];

    /// <inheritdoc cref="SymmetryVerdict.Drift"/>
    public double? Drift => _row.NumberOf(LogColumn.Drift);

    /// <inheritdoc cref="SymmetryVerdict.DriftTerms"/>
    public string DriftTerms => _row[LogColumn.DriftTerms];

    /// <inheritdoc cref="SymmetryVerdict.Warnings"/>
    public string Warnings => _row[LogColumn.Warnings];

    /// <inheritdoc cref="SymmetryVerdict.Dimensions"/>
    public string Dimensions => _row[LogColumn.Dimensions];

    /// <inheritdoc cref="SymmetryVerdict.OutOfTolerance"/>
    public string OutOfTolerance => _row[LogColumn.OutOfTolerance];

    /// <inheritdoc cref="SymmetryVerdict.Page"/>
    public int? Page => (int?)_row.NumberOf(LogColumn.Page);

    /// <summary>The time of the image's file, on the station's clock.</summary>
    public DateTime? Taken => _row.TimeOf(LogColumn.Taken);

    /// <summary>
    /// The time of the verdict, likewise. For a row from before version 4 of the log it is the start of its run.
    /// </summary>
    public DateTime? Judged => _row.Time;

    /// <summary>Good, Bad, any other word that was typed into the log, or null.</summary>
    public string? Review => TextOrNull(LogColumn.Review);

    /// <summary>The reviewer's own words.</summary>
    public string Note => _row[LogColumn.Note];

    /// <summary>The image again, by which it binds to cmdlets that take files.</summary>
    public string? PSPath => FullName;

    internal string OutputFolder { get; }

    private string? TextOrNull(LogColumn column) => _row[column] is { Length: > 0 } text ? text : null;
}
