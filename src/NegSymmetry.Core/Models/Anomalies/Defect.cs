namespace NegSymmetry;

/// <summary>A box around one place that differs from its twins or from a model, in the image's own pixels.</summary>
/// <param name="X">Its leftmost column.</param>
/// <param name="Y">Its top row.</param>
/// <param name="Width">Columns.</param>
/// <param name="Height">Rows.</param>
/// <param name="Severity">On the scale of the deviation.</param>
public sealed record Defect(int X, int Y, int Width, int Height, double Severity)
{
    /// <summary>In a repeating pattern, the row of its cell, from 1 at the top.</summary>
    public int? Row { get; init; }

    /// <summary>In a repeating pattern, the column of its cell, from 1 at the left.</summary>
    public int? Column { get; init; }

    /// <summary>As WIDTHxHEIGHT+X+Y, the geometry that ImageMagick crops by.</summary>
    public override string ToString() => FormattableString.Invariant($"{Width}x{Height}+{X}+{Y}");
}
