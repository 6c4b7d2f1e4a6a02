using System.Globalization;

namespace NegSymmetry.PowerShell;

/// <summary>
/// Options as text, such as "Order=5;MaxDeviation=1.5", leaving out defaults. A result carries this so that one can tell
/// how it was computed, even after Export-Csv or remoting. The names are those of the parameters, which never change. It does
/// not start with a dash as a command line would, because a spreadsheet takes that for a formula.
/// </summary>
internal static class OptionText
{
    public static string Format(RegionOptions options)
    {
        (string Name, object? Value, object? Default)[] own = options switch
        {
            InspectionOptions test =>
            [
                ("Model", string.Join(",", test.Models.Select(model => model.Id)), ""),
                ("Order", test.Order, 0), ("Type", test.Type, null), ("Axis", test.Axis, null),
                ("MaxDeviation", test.MaxDeviation, 1.0), ("MaxSlant", test.MaxSlant, 0.0),
                ("Dimensions", string.Join(",", test.Tolerances.Select(TextOf)), ""), ("PixelSize", test.PixelSize, null),
                ("Gamma", test.Gamma, null), ("Repeating", test.Repeating, false), ("Count", test.Count, null),
            ],
            ScoreOptions score =>
                [("Order", score.Order, null), ("Axis", score.Axis, null), ("By", score.By, default(ScoreBasis))],
            GaugingOptions measure => [("PixelSize", measure.PixelSize, null), ("Gamma", measure.Gamma, null)],
            PatternOptions pattern => [("PixelSize", pattern.PixelSize, null)],
            SymmetryOptions find =>
            [
                ("Method", find.Method, SymmetryMethod.Refined),
                ("MaxOrder", find.MaxOrder, null),
                ("Tolerance", find.Tolerance, SymmetryOptions.DefaultTolerance),
                ("AngleStep", find.AngleStep, 1.0),
                ("MinScore", find.MinScore, 0.0),
                ("Significance", find.Significance, SymmetryOptions.DefaultSignificance),
            ],
            _ => [],
        };
        (string Name, object? Value, object? Default)[] all =
        [
            .. own,
            ("Centering", options.Centering, null),
            ("Center", options.Center is Point centre ? $"{Text(centre.X)},{Text(centre.Y)}" : null, null),
            ("InnerRadius", options.InnerRadius, 0.0),
            ("OuterRadius", options.OuterRadius, null),
            ("Resolution", options.Resolution, null),
            ("Crop", options.Crop, null),
            ("Mask", options.Excluded, null),
        ];
        IEnumerable<string> pairs = all
            .Where(option => !Equals(option.Value, option.Default))
            .Select(option => $"{option.Name}={Text(option.Value)}");
        return string.Join(";", pairs);
    }

    /// <summary>Null if the text is not valid options. Text without a Version is version 1, the only one so far.</summary>
    public static RegionOptions? Parse(string text, bool inspection)
    {
        try
        {
            var given = text.Split([';'], StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('='))
                .ToDictionary(pair => pair[0], pair => pair.ElementAt(1));
            double? Number(string name) =>
                given.TryGetValue(name, out string? value) ? double.Parse(value, CultureInfo.InvariantCulture) : null;
            T? Choice<T>(string name)
                where T : struct =>
                !given.TryGetValue(name, out string? value) ? null
                : Enum.TryParse(value, out T choice) ? choice
                : throw new FormatException();

            RegionOptions own = inspection
                ? new InspectionOptions
                {
                    // A model is only named here. An order stands in for it, so that the rest can be checked.
                    Order = (int)(Number("Order") ?? (given.ContainsKey("Model") ? 1 : 0)),
                    Type = Choice<SymmetryType>("Type"),
                    Axis = Number("Axis"),
                    Repeating = given.TryGetValue("Repeating", out string? repeating) && bool.Parse(repeating),
                    Count = (int?)Number("Count"),
                    MaxDeviation = Number("MaxDeviation") ?? 1,
                    MaxSlant = Number("MaxSlant") ?? 0,
                    Tolerances = given.TryGetValue("Dimensions", out string? limits)
                        ? [.. limits.Split(',').Select(ToleranceOf)]
                        : [],
                    PixelSize = Number("PixelSize"),
                    Gamma = Number("Gamma"),
                }
                : new SymmetryOptions
                {
                    Method = Choice<SymmetryMethod>("Method") ?? default,
                    MaxOrder = (int?)Number("MaxOrder"),
                    Tolerance = Number("Tolerance") ?? SymmetryOptions.DefaultTolerance,
                    AngleStep = Number("AngleStep") ?? 1,
                    MinScore = Number("MinScore") ?? 0,
                    Significance = Number("Significance") ?? SymmetryOptions.DefaultSignificance,
                };
            double[] centre = given.TryGetValue("Center", out string? pair)
                ? Array.ConvertAll(pair.Split(','), part => double.Parse(part, CultureInfo.InvariantCulture))
                : [];
            RegionOptions options = own with
            {
                Centering = Choice<Centering>("Centering"),
                Center = centre is [double x, double y] ? new Point(x, y) : null,
                InnerRadius = Number("InnerRadius") ?? 0,
                OuterRadius = Number("OuterRadius"),
                Resolution = (int?)Number("Resolution"),
                Crop = given.TryGetValue("Crop", out string? crop) ? PixelBox.Parse(crop) : null,

                // A mask that was an image is only named here.
                Excluded = given.TryGetValue("Mask", out string? mask) ? AreaParameters.BoxesIn([mask]) : null,
            };
            options.Validate();
            return (Number("Version") ?? 1) == 1 ? options : null;
        }
        catch (Exception error) when (error is FormatException or ArgumentException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>Such as BoreDiameter:11.9:12.1, or Runout::0.15.</summary>
    private static string TextOf(Tolerance limits) => $"{limits.Dimension}:{Text(limits.Least)}:{Text(limits.Most)}";

    private static Tolerance ToleranceOf(string text)
    {
        static double Number(string digits) => double.Parse(digits, CultureInfo.InvariantCulture);
        return text.Split(':') is [string name, string min, string max] && Enum.TryParse(name, out Dimension dimension)
            ? new Tolerance(dimension, min.Length == 0 ? null : Number(min), Number(max))
            : throw new FormatException();
    }

    private static string Text(object? value) => value is double number
        ? number.ToString("R", CultureInfo.InvariantCulture)
        : Convert.ToString(value, CultureInfo.InvariantCulture)!;
}
