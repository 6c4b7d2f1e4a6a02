using NegSymmetry.Numerics;

namespace NegSymmetry.Paper;

/// <summary>The reflectional curve: values at evenly stepped angles from 0, which repeat after 180 degrees.</summary>
internal sealed record PeriodicCurve(double[] Angles, double[] Values)
{
    /// <summary>The mean difference between the curve and itself a period later, relative to its mean.</summary>
    public double PeriodicityError(double period)
    {
        double meanGap = Values.Select((value, i) => Math.Abs(At(Angles[i] + period) - value)).Average();
        return meanGap / Math.Max(Values.Average(), Negentropy.BaselineFloor);
    }

    /// <summary>The curve averaged with its own flip about one of its points.</summary>
    public double[] FoldedAt(int index) => [.. Values.Select((value, i) => (value + At((2 * Angles[index]) - Angles[i])) / 2)];

    /// <summary>Linear interpolation. The last step is shorter than the others when the step does not divide 180.</summary>
    private double At(double angle)
    {
        angle = Scalar.Wrap(angle, 180);
        int last = Angles.Length - 1, i = Math.Min(last, (int)(angle / Angles[1]));
        double fraction = (angle - Angles[i]) / ((i == last ? 180 : Angles[i + 1]) - Angles[i]);
        return Values[i] + (fraction * (Values[i == last ? 0 : i + 1] - Values[i]));
    }
}
