using System.Globalization;
using System.Text.RegularExpressions;

namespace NegSymmetry;

/// <summary>A rectangle of whole pixels in the upright image.</summary>
/// <param name="X">Its leftmost column.</param>
/// <param name="Y">Its top row.</param>
/// <param name="Width">Columns.</param>
/// <param name="Height">Rows.</param>
public readonly record struct PixelBox(int X, int Y, int Width, int Height)
{
    private const string Pattern = @"^\s*([0-9]{1,7})\s*[xX×]\s*([0-9]{1,7})\s*\+\s*([0-9]{1,7})\s*\+\s*([0-9]{1,7})\s*$";

    /// <summary>Reads WIDTHxHEIGHT+X+Y, such as 200x80+40+10.</summary>
    /// <exception cref="FormatException">The text is no such box, or the box is empty.</exception>
    public static PixelBox Parse(string text) =>
        TryParse(text) ?? throw new FormatException($"'{text}' is no box. Write WIDTHxHEIGHT+X+Y, such as 200x80+40+10.");

    /// <summary>As WIDTHxHEIGHT+X+Y.</summary>
    public override string ToString() => FormattableString.Invariant($"{Width}x{Height}+{X}+{Y}");

    internal static PixelBox? TryParse(string text)
    {
        Match match = Regex.Match(text, Pattern);
        int Number(int group) => int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
        return match.Success && Number(1) > 0 && Number(2) > 0 ? new PixelBox(Number(3), Number(4), Number(1), Number(2)) : null;
    }

    /// <summary>The part of it that another covers. It may be empty.</summary>
    internal PixelBox Within(PixelBox other)
    {
        (int left, int top) = (Math.Max(X, other.X), Math.Max(Y, other.Y));
        long right = Math.Min((long)X + Width, (long)other.X + other.Width);
        long bottom = Math.Min((long)Y + Height, (long)other.Y + other.Height);
        return new PixelBox(left, top, (int)Math.Max(0, right - left), (int)Math.Max(0, bottom - top));
    }
}
