using System.Collections;
using System.Globalization;
using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Reads the table of -Dimensions, such as @{ BoreDiameter = 11.9, 12.1; Runout = 0.15 }.</summary>
internal static class ToleranceTable
{
    /// <exception cref="ArgumentException">It is empty, or has a name or a limit that cannot be read.</exception>
    public static List<Tolerance> Read(IDictionary table) => table.Count == 0
        ? throw new ArgumentException("-Dimensions is empty, so it would judge nothing.")
        : [.. table.Keys.Cast<object>().Select(key => Parse(DimensionOf($"{key}"), table[key])).OrderBy(each => each.Dimension)];

    private static Dimension DimensionOf(string name) =>
        Dimensions.All.Cast<Dimension?>()
            .FirstOrDefault(each => name.Trim().Equals($"{each}", StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"'{name}' is not a dimension. They are {string.Join(", ", Dimensions.All)}.");

    private static Tolerance Parse(Dimension dimension, object? given)
    {
        IEnumerable<object?> limits = LanguagePrimitives.GetEnumerable(given)?.Cast<object?>() ?? [given];
        return limits.Select(NumberOf).ToArray() switch
        {
            [double max] => new Tolerance(dimension, null, max),
            [double min, double max] => new Tolerance(dimension, min, max),
            _ => throw new ArgumentException($"Give {dimension} an upper limit, or a lower and an upper one, as numbers."),
        };
    }

    private static double? NumberOf(object? given)
    {
        try
        {
            string text = Convert.ToString(NumberAttribute.WithPoint(given ?? ""), CultureInfo.InvariantCulture)!;
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;
        }
        catch (ArgumentTransformationMetadataException error)
        {
            throw new ArgumentException(error.Message);
        }
    }
}
