using System.Globalization;
using System.Text;

namespace NegSymmetry.PowerShell;

/// <summary>
/// JSON objects whose values are all strings (RFC 8259). System.Text.Json would bring Windows PowerShell a second
/// System.Memory, and the JsonReaderWriterFactory of .NET Framework takes twice as long as all the rest of reading a day.
/// </summary>
internal static class FlatJson
{
    public static string Write(IEnumerable<(string Name, string Value)> fields)
    {
        var json = new StringBuilder("{");
        foreach ((string name, string value) in fields)
        {
            AppendString(json.Append(json.Length > 1 ? "," : ""), name);
            AppendString(json.Append(':'), value);
        }

        return json.Append('}').ToString();
    }

    /// <summary>Null if the text is only the start of an object.</summary>
    /// <param name="json">The text.</param>
    /// <param name="similar">
    /// The fields of another object. Strings that are equal are shared, which spares most allocations.
    /// </param>
    /// <exception cref="FormatException">It is something else.</exception>
    public static List<(string Name, string Value)>? Read(string json, IReadOnlyList<(string Name, string Value)>? similar = null)
    {
        var fields = new List<(string, string)>(LogRow.Columns.Length);
        int at = 0;
        for (char? next = Take(json, ref at, "{"); next != '}'; next = Take(json, ref at, ",}"))
        {
            (string Name, string Value) like = fields.Count < similar?.Count ? similar[fields.Count] : ("", "");
            string? name = ReadString(json, ref at, like.Name);
            string? value = Take(json, ref at, ":") is null ? null : ReadString(json, ref at, like.Value);
            if (name is null || value is null)
            {
                return null;
            }

            fields.Add((name, value));
        }

        return fields;
    }

    /// <summary>Surrogates are escaped, since a file's name may hold a lone one, which UTF-8 cannot.</summary>
    private static void AppendString(StringBuilder json, string text)
    {
        json.Append('"');
        foreach (char letter in text)
        {
            _ = letter is '"' or '\\' ? json.Append('\\').Append(letter)
                : letter < ' ' || char.IsSurrogate(letter) ? json.Append(FormattableString.Invariant($"\\u{(int)letter:x4}"))
                : json.Append(letter);
        }

        json.Append('"');
    }

    /// <summary>The next letter after any white space, which must be one of those allowed. Null at the end of the text.</summary>
    private static char? Take(string json, ref int at, string allowed)
    {
        while (at < json.Length && json[at] is ' ' or '\t' or '\r' or '\uFEFF')
        {
            at++;
        }

        return at >= json.Length ? null : allowed.Contains(json[at]) ? json[at++] : throw new FormatException();
    }

    private static string? ReadString(string json, ref int at, string like)
    {
        StringBuilder? escaped = null;
        for (Take(json, ref at, "\""); at < json.Length;)
        {
            int length = json.AsSpan(at).IndexOfAny('"', '\\');
            if (length < 0)
            {
                break;
            }

            string plain = json.AsSpan(at, length).SequenceEqual(like.AsSpan()) ? like : json.Substring(at, length);
            at += length + 1;
            if (json[at - 1] == '"')
            {
                return escaped?.Append(plain).ToString() ?? plain;
            }

            (escaped ??= new StringBuilder()).Append(plain).Append(ReadEscape(json, ref at));
        }

        at = json.Length;
        return null;
    }

    /// <summary>What follows a backslash. If the text ends within it, the letter is arbitrary and goes unused.</summary>
    private static char ReadEscape(string json, ref int at)
    {
        const string codes = "\"\\/bfnrt", letters = "\"\\/\b\f\n\r\t";
        const int digits = 4;
        char code = Take(json, ref at, codes + "u") ?? '"';
        if (code != 'u')
        {
            return letters[codes.IndexOf(code)];
        }

        at += digits;
        string hex = at <= json.Length ? json.Substring(at - digits, digits) : "0";
        return (char)int.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
    }
}
