using static System.FormattableString;

namespace NegSymmetry;

/// <summary>The limits of one dimension. Lengths are in millimetres if a pixel size goes with them, and else in pixels.</summary>
/// <param name="Dimension">The dimension.</param>
/// <param name="Least">Its lower limit, if it has one.</param>
/// <param name="Most">Its upper limit.</param>
public sealed record Tolerance(Dimension Dimension, double? Least, double Most)
{
    private double Middle => (Least + Most) / 2 ?? 0;

    /// <summary>How far a value may be from the middle of the limits, or from 0, where 1 is at a limit.</summary>
    internal double RelativeError(double value, double uncertainty = 0)
    {
        double fraction = (Math.Abs(value - Middle) + uncertainty) / Math.Max(1e-12, Most - Middle);

        // Rounding must not move a value across its limit, and limits with no room between them give no ratio.
        return Admits(value + uncertainty) && Admits(Math.Max(0, value - uncertainty))
            ? Math.Min(1, fraction)
            : Math.Max(1.001, Math.Min(fraction, 100));
    }

    /// <summary>The limits with the room between them multiplied by a factor.</summary>
    internal Tolerance Widened(double factor) =>
        this with { Least = Middle + (factor * (Least - Middle)), Most = Middle + (factor * (Most - Middle)) };

    /// <summary>Says that a value is outside the limits, is too near one to be sure, or is missing.</summary>
    internal string Breach(double? value, double uncertainty, string lengthUnit)
    {
        if (value is not double known)
        {
            return $"{Dimension} could not be measured.";
        }

        string unit = Dimension.UnitOf(lengthUnit);
        (string side, double limit) = known < Middle && Least is double min ? ("under", min) : ("over", Most);
        return Admits(known) && uncertainty > 0
            ? Invariant($"{Dimension} is {known:0.####}{unit} give or take {uncertainty:0.####}, ")
                + Invariant($"which cannot show that it is within its limit of {limit:0.####}.")
            : Invariant($"{Dimension} is {known:0.####}{unit}, {side} its limit of {limit:0.####}.");
    }

    private bool Admits(double value) => value <= Most && !(value < Least);
}
