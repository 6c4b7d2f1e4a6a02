using System.Collections;
using System.Globalization;
using System.Management.Automation;
using NegSymmetry.Numerics;

namespace NegSymmetry.PowerShell;

/// <summary>The properties of a result, which are all text after a CSV file and may be numbers or objects otherwise.</summary>
/// <remarks>A value that is there but cannot be read throws a <see cref="FormatException"/> that names it.</remarks>
internal sealed class ResultProperties(PSObject input)
{
    /// <summary>Spreadsheets save a Boolean in their own language. In any other, a verdict's Reason says what it is.</summary>
    private static readonly string[] True =
        ["true", "1", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "sant", "prawda"];

    private static readonly string[] False = ["false", "0", "falsch", "faux", "falso", "onwaar", "falskt", "fałsz"];

    private Dictionary<string, PSPropertyInfo>? _columns;

    public bool Has(string name) => Property(name) is not null;

    /// <summary>Null if it is missing or empty.</summary>
    public string? Text(string name) => Exact(name)?.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>With any spaces at its ends, which a file's name may have.</summary>
    public string? Exact(string name) => Property(name)?.Value is object value ? TextOf(value) : null;

    /// <summary>Likewise, and without the apostrophes that the log adds against formulas.</summary>
    public string? Unguarded(string name) =>
        Exact(name) is string cell && Has(nameof(LogColumn.Run)) && input.BaseObject is not SymmetryInspection
            ? FormulaGuard.Remove(cell, LogRow.GuardsSeparators(Text(nameof(LogColumn.LogVersion))) || name == "Note")
            : Exact(name);

    public double? Number(string name) => Text(name) is string text ? NumberOf(text, name) : null;

    /// <inheritdoc cref="BooleanOf"/>
    public bool? Boolean(string name) => BooleanOf(Text(name) ?? "");

    /// <summary>Null if it is empty, or in a language that is not known here.</summary>
    public static bool? BooleanOf(string text) =>
        True.Contains(text.Trim(), StringComparer.OrdinalIgnoreCase) ? true
        : False.Contains(text.Trim(), StringComparer.OrdinalIgnoreCase) ? false
        : null;

    /// <summary>ConvertTo-Json writes an enumeration as its number, which is read too.</summary>
    public T Choice<T>(string name)
        where T : struct
    {
        string text = Text(name) ?? throw Missing(name);

        // Enum.TryParse also takes lists of names, and numbers that no member has.
        bool isOneMember = Enum.TryParse(text, ignoreCase: true, out T value) && !text.Contains(',');
        return isOneMember && char.IsLetter(value.ToString()![0]) ? value : throw Unreadable(name);
    }

    /// <inheritdoc cref="ReviewWord.Parse"/>
    public Review? Review() => ReviewWord.Parse(Text(nameof(LogColumn.Review)));

    /// <summary>A time on the clock of the place where it was written. ConvertFrom-Json has parsed it already.</summary>
    public DateTime? Time(string name) =>
        Property(name)?.Value is object value && PSObject.AsPSObject(value).BaseObject is DateTime time
            ? time
            : SavedTime.Parse(Text(name), Text(nameof(LogColumn.Run)));

    public IReadOnlyList<double> Numbers(string name) => [.. Items(name).Select(item => NumberOf(TextOf(item), name))];

    /// <summary>A list of records of numbers. As text, the numbers of each are joined by colons.</summary>
    public IEnumerable<double[]> Rows(string name, string[] columns) => Items(name).Select(item =>
    {
        var record = new ResultProperties(PSObject.AsPSObject(item));
        string?[] cells = record.Has(columns[0]) ? Array.ConvertAll(columns, record.Text) : TextOf(item).Split(':');
        return cells.Length == columns.Length
            ? Array.ConvertAll(cells, cell => NumberOf(cell ?? "", name))
            : throw Unreadable(name);
    });

    public IEnumerable<string> Texts(string name, char separator) => Items(name, separator).Select(TextOf);

    public IReadOnlyList<Defect> Defects(string name) =>
        [.. Items(name).Select(item => DefectOf(PSObject.AsPSObject(item), name))];

    public static FormatException Missing(string name) => new($"Its {name} is missing.");

    public FormatException Unreadable(string name) => new($"Its {name}, '{Text(name)}', cannot be read.");

    private static string TextOf(object value) =>
        value as string ?? (string)LanguagePrimitives.ConvertTo(value, typeof(string), CultureInfo.InvariantCulture);

    /// <summary>Import-Csv keeps the spaces after a heading.</summary>
    private PSPropertyInfo? Property(string name)
    {
        if (input.BaseObject is not PSCustomObject)
        {
            return input.Properties[name];
        }

        if (_columns is null)
        {
            _columns = new Dictionary<string, PSPropertyInfo>(StringComparer.OrdinalIgnoreCase);
            foreach (PSPropertyInfo property in input.Properties.Reverse())
            {
                _columns[property.Name.Trim()] = property;
            }
        }

        return _columns.TryGetValue(name, out PSPropertyInfo? found) ? found : null;
    }

    /// <summary>Export-Csv and spreadsheets write the decimal comma of some cultures.</summary>
    private double NumberOf(string text, string name) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && Scalar.IsFinite(number)
            ? number
            : throw Unreadable(name);

    private IEnumerable<object> Items(string name, char separator = ';') =>
        Property(name)?.Value is object value && PSObject.AsPSObject(value).BaseObject is IEnumerable list and not string
            ? list.Cast<object>()
            : Text(name)?.Split([separator], StringSplitOptions.RemoveEmptyEntries) ?? [];

    private Defect DefectOf(PSObject item, string name)
    {
        var box = new ResultProperties(item);
        if (box.Has(nameof(Defect.Severity)))
        {
            int Pixels(string side) => (int)(box.Number(side) ?? throw Unreadable(name));

            // A verdict that was recovered from the log has lost its severities.
            bool isKnown = box.Text(nameof(Defect.Severity)) != "NaN";
            double severity = (isKnown ? box.Number(nameof(Defect.Severity)) : null) ?? double.NaN;
            return new Defect(Pixels("X"), Pixels("Y"), Pixels("Width"), Pixels("Height"), severity)
            {
                Row = (int?)box.Number(nameof(Defect.Row)),
                Column = (int?)box.Number(nameof(Defect.Column)),
            };
        }

        return DefectList.ParseBox(item.ToString()) ?? throw Unreadable(name);
    }
}
