using static System.FormattableString;

namespace NegSymmetry;

/// <summary>The limits of one dimension. Lengths are in millimetres if a pixel size goes with them, and else in pixels.</summary>
/// <param name="Dimension">The dimension.</param>
/// <param name="Least">Its lower limit, if it has one.</param>
/// <param name="Most">Its upper limit.</param>
public sealed record Tolerance(Dimension Dimension, double? Least, double Most)
{
    /// <summary>How far a value is from the middle of the limits, or from 0, where 1 is at a limit.</summary>
    internal double ShareOf(double value)
    {
        double middle = (Least + Most) / 2 ?? 0, off = Math.Abs(value - middle);
        double share = off / Math.Max(1e-12, Most - middle);

        // Rounding must not move a value across its limit, and limits with no room between them give no ratio.
        return Admits(value) ? Math.Min(1, share) : Math.Max(1.001, Math.Min(share, 100));
    }

    private bool Admits(double value) => value <= Most && !(value < Least);

    /// <summary>Says that a value is outside the limits, or is missing.</summary>
    internal string Breach(double? value, string lengthUnit)
    {
        string unit = Dimension.IsCount() ? "" : Dimension.IsLength() ? " " + lengthUnit : " degrees";
        return value is not double known ? $"{Dimension} could not be measured."
            : known > Most ? Invariant($"{Dimension} is {known:0.####}{unit}, over its limit of {Most:0.####}.")
            : Invariant($"{Dimension} is {known:0.####}{unit}, under its limit of {Least:0.####}.");
    }
}
