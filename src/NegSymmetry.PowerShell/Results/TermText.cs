using System.Globalization;
using NegSymmetry.Inspection;
using NegSymmetry.Numerics;

namespace NegSymmetry.PowerShell;

/// <summary>Named measures as one text that survives a CSV in any culture, such as "size=0.02;brightness=0.4".</summary>
internal static class TermText
{
    public static string Format(IEnumerable<NamedValue> terms) =>
        string.Join(";", terms.Select(term => FormattableString.Invariant($"{term.Name}={term.Value:0.####}")));

    public static string Format(Func<Dimension, double?> valueOf) => Format(
        from dimension in Dimensions.All
        let value = valueOf(dimension)
        where value is not null
        select new NamedValue(dimension.ToString(), value.Value));

    /// <summary>Null if the text is not such terms.</summary>
    public static List<NamedValue>? Parse(string text)
    {
        var terms = new List<NamedValue>();
        foreach (string[] pair in text.Split([';'], StringSplitOptions.RemoveEmptyEntries).Select(each => each.Split('=')))
        {
            if (pair.Length != 2
                || !double.TryParse(pair[1], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                || !Scalar.IsFinite(value))
            {
                return null;
            }

            terms.Add(new NamedValue(pair[0].Trim(), value));
        }

        return terms;
    }
}
