using System.Globalization;
using System.Management.Automation;
using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Inspection;
using NegSymmetry.Numerics;
using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>A result that cannot be shown as it is. The message says why.</summary>
internal sealed class UnreadableResultException(ImageSource image, string message) : Exception(message)
{
    public ImageSource Image { get; } = image;
}

/// <summary>
/// Reads results by their properties rather than their types, so that one which has been through remoting, a file or the
/// drop folder's log serves as well as a fresh one.
/// </summary>
/// <param name="logFolders">Where to look for the run folders that a log names.</param>
internal sealed class ResultReader(IReadOnlyList<string> logFolders)
{
    private static readonly string[] OfVerdicts = ["Passed", "Reason", "Deviation", "Defects"];
    private static readonly string[] OfFindings = ["Options", "Group", "Score"];

    public IReadOnlyList<string> LogFolders => logFolders;

    /// <summary>Whether a row is one of those that a spreadsheet leaves empty at the end of a file.</summary>
    public static bool IsBlankRow(PSObject input) =>
        input.BaseObject is PSCustomObject
        && input.Properties.Any()
        && input.Properties.All(property => string.IsNullOrWhiteSpace(property.Value?.ToString()));

    /// <summary>Null for anything that is not meant as a result, such as a file or a path.</summary>
    /// <exception cref="UnreadableResultException">
    /// It is meant as one, but something in it is missing, unreadable or contradictory.
    /// </exception>
    public ReportResult? Read(PSObject input)
    {
        var row = new ResultProperties(input);
        RequireColumns(input);

        // A file has a Group too on Linux and macOS.
        bool isFile = input.BaseObject is FileSystemInfo || row.Has("LastWriteTime");
        bool isVerdict = OfVerdicts.Any(row.Has);
        if (isFile || IsBlankRow(input) || !(isVerdict || OfFindings.Any(row.Has)))
        {
            return null;
        }

        ImageSource source = (input.BaseObject as IImageResult)?.Source ?? SourceOf(row);
        try
        {
            source = source with { Page = row.Number(nameof(SymmetryVerdict.Page)) is >= 1 and var page ? (int)page : null };
            ReportResult result = isVerdict ? VerdictOf(row, source)
                : row.Has(nameof(ImageDimensions.Runout)) ? DimensionsOf(row, source)
                : row.Has(nameof(ImagePattern.Period1)) ? PatternOf(row, source)
                : FindingOf(row, source);
            var fresh = input.BaseObject as SymmetryVerdict;

            // A gear chart takes the place of the heat map's key, so a verdict has one only if it turns on a dimension.
            bool turnsOnDimension = fresh?.Reason == InspectionReason.OutOfTolerance
                || (fresh is { Passed: true } && result.Options is InspectionOptions { Tolerances.Count: > 0 });
            Measurement? measured = turnsOnDimension
                ? fresh?.Finding?.Verdict.Part.Measurement
                : (input.BaseObject as ImageDimensions)?.Measurement;
            Pose? exact = (input.BaseObject as IImageResult)?.Pose;
            return WithPlace(result with { Fresh = fresh, Measurement = measured }, row, exact);
        }
        catch (FormatException error)
        {
            throw new UnreadableResultException(source, $"The result cannot be shown. {error.Message}");
        }
    }

    /// <summary>With the wrong separator, all the columns of a CSV file arrive as one.</summary>
    private static void RequireColumns(PSObject input)
    {
        string first = input.BaseObject is PSCustomObject ? input.Properties.FirstOrDefault()?.Name ?? "" : "";
        int at = first.IndexOfAny([';', ',', '\t']);
        if (at > 0 && first.Contains("Name"))
        {
            string separator = first[at] == '\t' ? "\"`t\"" : $"'{first[at]}'";
            throw new UnreadableResultException(
                new ImageSource("CSV row", null),
                $"The CSV file was imported with the wrong separator. Use Import-Csv -Delimiter {separator}.");
        }
    }

    private static ReportResult VerdictOf(ResultProperties row, ImageSource source)
    {
        InspectionReason reason = row.Choice<InspectionReason>("Reason");
        if (row.Boolean("Passed") is bool passed && passed != (reason == InspectionReason.Passed))
        {
            throw new FormatException($"Its Passed is {passed} but its Reason is {reason}, so one of them has been edited.");
        }

        Outcome outcome = reason switch
        {
            InspectionReason.Passed => Outcome.Passed,
            InspectionReason.Unreadable => Outcome.Unreadable,
            InspectionReason.StationChanged => Outcome.Unjudged,
            _ => Outcome.Failed,
        };
        var result = new ReportResult(source, outcome, reason.ToString(), row.Text("Group") ?? "")
        {
            Deviation = row.Number("Deviation"),
            Defects = row.Defects("Defects"),
            ModelId = row.Text("Model"),
            ModelPath = row.Unguarded("ModelPath"),
            Time = row.Time(nameof(SymmetryVerdict.Taken)) ?? RunName.TimeOf(row.Text("Run")),
            Run = row.Text("Run") ?? RunName.InPathOf(source.FullName)?.Run,
            Note = row.Unguarded(nameof(LogColumn.Note))?.Trim() ?? "",
            Turn = row.Number("Turn"),
            Drift = TermText.Parse(row.Text("DriftTerms") ?? "") ?? throw row.Unreadable("DriftTerms"),
            Dimensions = TermText.Parse(row.Text("Dimensions") ?? "") ?? throw row.Unreadable("Dimensions"),
            Warnings = row.Text("Warnings") is null ? null : row.Unguarded("Warnings"),
        };

        // A mistyped review does not take the verdict with it.
        result = ReviewWord.FaultOf(row.Text(nameof(LogColumn.Review))) is string fault
            ? result with { ReviewFault = fault, Warnings = $"{result.Warnings} {fault}".TrimStart() }
            : result with { Review = row.Review() };

        // The first version of the log had no options.
        double logVersion = row.Number(nameof(LogColumn.LogVersion)) ?? (row.Has("Run") ? 1 : 0);
        if (logVersion > LogRow.Version)
        {
            throw new FormatException(Invariant($"It is from a log of version {logVersion}. Update NegSymmetry."));
        }

        return logVersion == 1 ? result : WithOptions(result, row, inspection: true);
    }

    private static ReportResult DimensionsOf(ResultProperties row, ImageSource source) => new(
        source, Outcome.Measured, "Dimensions", "")
    {
        Dimensions =
        [
            .. from name in Dimensions.All.Select(dimension => dimension.ToString())
               let value = row.Number(name)
               where value is not null
               select new NamedValue(name, value.Value),
        ],
        OptionsText = row.Text("Options") ?? "",
        Warnings = row.Text("Warnings"),
    };

    private static ReportResult PatternOf(ResultProperties row, ImageSource source)
    {
        var result =
            new ReportResult(source, Outcome.Measured, row.Choice<PatternType>("Type").ToString(), row.Text("Group") ?? "")
            {
                Score = row.Number("Score"),
                Size = (row.Number("Width"), row.Number("Height")),
            };
        result = WithOptions(result, row, inspection: false);
        return result with { Options = new PatternOptions { Crop = result.Options.Crop, Excluded = result.Options.Excluded } };
    }

    private static ReportResult FindingOf(ResultProperties row, ImageSource source)
    {
        var result = new ReportResult(
            source, Outcome.Measured, row.Choice<SymmetryType>("Type").ToString(), row.Text("Group") ?? "")
        {
            IsRing = row.Has("InnerRadius"),
            Score = row.Number("Score"),
            Size = (row.Number("Width"), row.Number("Height")),
            Axes = row.Numbers("Axes"),
            AxisLength = row.Number("AxisLength"),
            Defects = row.Defects(nameof(SymmetryScore.Differences)),
        };
        return WithOptions(result, row, inspection: false);
    }

    private static ReportResult WithOptions(ReportResult result, ResultProperties row, bool inspection)
    {
        // Default options are the empty text, but an inspection always has some.
        string text = row.Text("Options") ?? (row.Has("Options") && !inspection ? "" : throw ResultProperties.Missing("Options"));
        RegionOptions options = OptionText.Parse(text, inspection) ?? throw row.Unreadable("Options");
        return result with { OptionsText = text, Options = options };
    }

    private static ReportResult WithPlace(ReportResult result, ResultProperties row, Pose? exact)
    {
        Pose? pose = null;
        double slant = Scalar.Clamp(row.Number("Slant") ?? 0, 0, 80);
        string radiusName = result.IsRing ? "OuterRadius" : "Radius";
        if ((row.Number("CenterX"), row.Number("CenterY"), row.Number(radiusName)) is (double x, double y, double radius))
        {
            double inner = row.Number("InnerRadius") ?? result.Options.InnerRadius;
            CameraView view =
                CameraView.FromEllipse(Math.Cos(Scalar.Radians(slant)), Scalar.Radians(row.Number("SlantAxis") ?? 0));
            bool isTooLarge = Math.Max(Math.Max(Math.Abs(x), Math.Abs(y)), radius) > RegionOptions.LongestLength;
            if (isTooLarge || inner < 0 || inner >= radius)
            {
                throw new FormatException("Its centre or its radius is impossible.");
            }

            pose = exact ?? new Pose(new Point(x, y), radius, inner) { View = view };
        }

        static string Format(double? value, string format, string unit = "") =>
            value?.ToString(format, CultureInfo.InvariantCulture) is string text ? text + unit : "";
        string Step(string period, string angle) =>
            Format(row.Number(period), "0.###", $" {result.LengthUnit} at ") + Format(row.Number(angle), "F1", "°");
        List<NamedValue> uncertainties = TermText.Parse(row.Text(nameof(ImageDimensions.Uncertainties)) ?? "") ?? [];
        string WithUnit(NamedValue term) => Format(term.Value, "0.###")
            + Format(uncertainties.Where(each => each.Name == term.Name).Max(each => (double?)each.Value), " ± 0.###")
            + (Enum.TryParse(term.Name, out Dimension dimension) ? dimension.UnitOf(result.LengthUnit) : "");
        return result with
        {
            Pose = pose,
            Part = (int?)row.Number("Part"),
            Order = (int)Scalar.Clamp(row.Number("Order") ?? 0, 0, RegionOptions.MostOrder),
            ContentId = row.Text("ContentId"),
            Facts =
            [
                ("Review", result.Review?.ToString() ?? ""),
                ("Note", result.Note),
                ("Taken", row.Time("Taken")?.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture) ?? ""),
                ("Page", Format(result.Source.Page, "0")),
                ("Meaning", row.Text(nameof(ImagePattern.Meaning)) ?? ""),
                ("Lattice", row.Text("Lattice") is null ? "" : row.Choice<LatticeType>("Lattice").ToString()),
                ("First step", Step("Period1", "Angle1")),
                ("Second step", Step("Period2", "Angle2")),
                ("Cells", result.Options is PatternOptions ? Format(row.Number(nameof(ImagePattern.Count)), "0") : ""),
                ("Exact group", row.Text("ExactGroup") ?? ""),
                ("P-value", Format(row.Number("PValue"), "G2")),
                ("First axis", Format(row.Number("TiltAngle"), "F1", "°")),
                ("Slant", Format(slant > 0 ? slant : null, "F0", "°")),
                ("Limit", Format((result.Options as InspectionOptions)?.MaxDeviation, "0.##")),
                ("Model", result.ModelPath ?? ""),
                ("Out of tolerance", row.Text("OutOfTolerance") ?? ""),
                .. result.Dimensions.Select(each => (each.Name, WithUnit(each))),
                ("Left empty", row.Text(nameof(ImageDimensions.Unmeasured))?.Replace(";", ", ") ?? ""),
                ("Terms", row.Text("Terms")?.Replace(";", "; ") ?? ""),
                ("Drift", string.Join(", ", result.Drift.Where(term => term.Value > 0))),
            ],
        };
    }

    public ImageSource SourceOf(ResultProperties row)
    {
        string name = row.Unguarded("Name") ?? "Result", path = row.Text("FullName") is null ? "" : row.Unguarded("FullName")!;
        if (row.Text("Run") is not string run || File.Exists(path))
        {
            return path.Length > 0
                ? ImageSource.OfFile(path)
                : ImageSource.Lost(name, null, "It names no file. The image may have come from a stream.");
        }

        // A log says under which run an image was put away, and its folder may have been moved since.
        string? found = logFolders.Select(folder => Bins.Find(folder, run, name, path)).OfType<string>().FirstOrDefault();
        string lost = $"It is not under the folder of its run, {run}. Give the folder of the log as -LogFolder.";
        return found is not null ? ImageSource.OfFile(found) : ImageSource.Lost(name, path.Length > 0 ? path : null, lost);
    }
}
