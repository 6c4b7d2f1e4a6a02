using System.Runtime.CompilerServices;

namespace NegSymmetry.Numerics;

/// <summary>Scalar helpers, including the arithmetic that .NET Framework lacks. Angles are in radians.</summary>
internal static class Scalar
{
    public const double Tau = 2 * Math.PI;

    /// <summary>The fractions of its multiples spread evenly, however many are taken.</summary>
    public const double GoldenRatio = 1.618033988749895;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Clamp(int value, int low, int high) => value < low ? low : value > high ? high : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Clamp(double value, double low, double high) => value < low ? low : value > high ? high : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Square(double value) => value * value;

    /// <summary>The inverse hyperbolic sine, which .NET Framework lacks.</summary>
    public static double Asinh(double value) => Math.Sign(value) * Math.Log(Math.Abs(value) + Length(value, 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Length(double x, double y) => Math.Sqrt((x * x) + (y * y));

    public static bool IsFinite(double value) => !double.IsNaN(value) && !double.IsInfinity(value);

    /// <summary>The remainder in [0, period).</summary>
    public static double Wrap(double value, double period)
    {
        double rest = value - (period * Math.Floor(value / period));
        return rest >= period || rest < 0 ? 0 : rest;
    }

    /// <inheritdoc cref="Wrap(double, double)"/>
    public static int Wrap(int value, int period) => ((value % period) + period) % period;

    public static double Degrees(double radians) => radians * 180 / Math.PI;

    public static double Radians(double degrees) => degrees * Math.PI / 180;

    public static int RoundUp(double value, int multiple) => Math.Max(1, (int)Math.Ceiling(value / multiple)) * multiple;

    public static int PowerOfTwoAtLeast(double value)
    {
        int power = 1;
        while (power < value)
        {
            power *= 2;
        }

        return power;
    }

    /// <summary>Where the parabola through three equally spaced values peaks, in steps from the middle one.</summary>
    public static double PeakOffset(double before, double at, double after)
    {
        double curvature = before - (2 * at) + after;
        return curvature < 0 ? Clamp(0.5 * (before - after) / curvature, -1, 1) : 0;
    }

    /// <summary>Without the rounding errors of its last digits, which a CSV file would print as 126.00000000000001.</summary>
    public static double Tidy(double value) => Math.Round(value, 9) + 0.0;

    /// <inheritdoc cref="Tidy(double)"/>
    public static double? Tidy(double? value) => value is double known ? Tidy(known) : null;
}
