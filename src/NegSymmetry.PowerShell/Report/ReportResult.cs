using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Inspection;

namespace NegSymmetry.PowerShell;

/// <summary>In the order that the report lists them.</summary>
internal enum Outcome
{
    Unreadable,
    Failed,

    /// <summary>The station had changed.</summary>
    Unjudged,
    Passed,
    Measured,
}

/// <summary>One result as the report shows it. Every number is the result's own: nothing is measured again.</summary>
/// <param name="Source">The image.</param>
/// <param name="Outcome">Its verdict, if it has one.</param>
/// <param name="Finding">The reason for the verdict, or the type of symmetry.</param>
/// <param name="Group">The group.</param>
internal sealed record ReportResult(ImageSource Source, Outcome Outcome, string Finding, string Group)
{
    public const string Replaced = "The file is not the picture that gave this result. It has been replaced or edited since.";

    /// <summary>What it was computed with, as far as that is known, and the same as it was written.</summary>
    public RegionOptions Options { get; init; } = new SymmetryOptions();

    /// <inheritdoc cref="Options"/>
    public string OptionsText { get; init; } = "";

    public int? Part { get; init; }

    public bool IsRing { get; init; }

    public int Order { get; init; }

    public double? Score { get; init; }

    public double? Deviation { get; init; }

    public string? ContentId { get; init; }

    public (double? Width, double? Height) Size { get; init; }

    /// <summary>Null for a row of an old log, which does not say where the part is.</summary>
    public Pose? Pose { get; init; }

    public IReadOnlyList<double> Axes { get; init; } = [];

    public double? AxisLength { get; init; }

    public IReadOnlyList<Defect> Defects { get; init; } = [];

    public string? ModelId { get; init; }

    public string? ModelPath { get; init; }

    /// <summary>The time of its image, or else of the run that logged it.</summary>
    public DateTime? Time { get; init; }

    /// <inheritdoc cref="SymmetryVerdict.Turn"/>
    public double? Turn { get; init; }

    public IReadOnlyList<NamedValue> Drift { get; init; } = [];

    public IReadOnlyList<NamedValue> Dimensions { get; init; } = [];

    /// <summary>The fitted circles and the teeth, which a result has only while it is in memory.</summary>
    public Measurement? Measurement { get; init; }

    public string? Warnings { get; init; }

    /// <summary>What the part really is, by a person's review or as one of a proof.</summary>
    public Review? Review { get; init; }

    /// <summary>Why the word under Review is none, as a sentence.</summary>
    public string? ReviewFault { get; init; }

    public string Note { get; init; } = "";

    /// <summary>The run of the drop folder that recorded it. Only such a verdict can be reviewed.</summary>
    public string? Run { get; init; }

    public string LengthUnit => OptionsText.Contains("PixelSize") ? "mm" : "px";

    public bool IsJudged => Outcome is Outcome.Passed or Outcome.Failed;

    public bool IsMisjudged =>
        IsJudged && Review is Review truth && truth == PowerShell.Review.Good != (Outcome == Outcome.Passed);

    /// <summary>Whether it is a bad part that passed.</summary>
    public bool IsEscape => IsMisjudged && Outcome == Outcome.Passed;

    /// <summary>Whether it is a result of Find-ImagePattern, or a verdict on a repeating part.</summary>
    public bool IsPattern => Options is PatternOptions or InspectionOptions { Repeating: true };

    /// <summary>Whether it is about a symmetry. The paper's curves say nothing of a model or a dimension.</summary>
    public bool HasCurves =>
        ModelId is null && !IsPattern && Finding != "Dimensions"
            && Options is not InspectionOptions { JudgesOnlyDimensions: true };

    /// <summary>What a verdict has only while it is in memory: its heat map and its model.</summary>
    public SymmetryVerdict? Fresh { get; init; }

    /// <summary>Further things to list, each with its name.</summary>
    public IReadOnlyList<(string Name, string Value)> Facts { get; init; } = [];

    public static ReportResult Unreadable(ImageSource source) =>
        new(source, Outcome.Unreadable, nameof(InspectionReason.Unreadable), "");

    /// <summary>The options under which its pattern is found again. One array of several is cropped out.</summary>
    public RegionOptions OptionsToFindAgain(Picture picture)
    {
        if (Pose is not Pose pose)
        {
            return Options;
        }

        int reach = (int)Math.Ceiling(1.1 * pose.Radius);
        var around = new PixelBox((int)pose.Centre.X - reach, (int)pose.Centre.Y - reach, 2 * reach, 2 * reach);
        PixelBox crop = around.Within(Options.Crop ?? picture.Frame);
        return crop is { Width: > 0, Height: > 0 } && Options.Excluded is null ? Options with { Crop = crop } : Options;
    }

    /// <summary>
    /// Whether this is a further part, or a further ring of the same part, after another result of the same image.
    /// </summary>
    public bool Continues(ReportResult previous)
    {
        bool isSameKind = IsRing == previous.IsRing && (Outcome == Outcome.Measured) == (previous.Outcome == Outcome.Measured);
        bool isSameCall = Source == previous.Source && OptionsText == previous.OptionsText;
        bool isNextRing = IsRing && Part == previous.Part && Pose?.InnerRadius > previous.Pose?.InnerRadius;
        return isSameKind && isSameCall && (Part > previous.Part || isNextRing);
    }

    /// <summary>
    /// Whether an image is the one that gave it. A result of version 1.0 has no id, and can be told only by the image's size.
    /// </summary>
    public bool IsOf(ImageSource source, Picture picture) =>
        (ContentId ?? source.ContentId) == source.ContentId
        && (Size.Width ?? picture.Width) == picture.Width
        && (Size.Height ?? picture.Height) == picture.Height;
}
