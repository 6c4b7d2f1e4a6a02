namespace NegSymmetry;

/// <summary>One of the paper's two curves.</summary>
public sealed class NegentropyCurve
{
    internal const string BlankWarning = "The picture is blank.";

    internal NegentropyCurve(double baseline, IReadOnlyList<NegentropyPoint> points) => (Baseline, Points) = (baseline, points);

    /// <summary>The negentropy of the disc itself; 0 if it is constant.</summary>
    public double Baseline { get; }

    /// <summary>By order from 1, or by axis from 0.</summary>
    public IReadOnlyList<NegentropyPoint> Points { get; }

    /// <summary>What a person should know before trusting it.</summary>
    public IReadOnlyList<string> Warnings => Baseline == 0 ? [BlankWarning] : [];
}

/// <summary>The negentropy of a disc averaged with one rotated or mirrored copy.</summary>
/// <param name="Angle">Degrees of the rotation, or of the axis.</param>
/// <param name="Negentropy">Of the average.</param>
/// <param name="RelativeError">Its distance from the baseline, as a fraction of it.</param>
/// <param name="IsExtremum">On the reflectional curve, whether it is above or below both neighbours.</param>
/// <param name="IsCandidate">Whether it is within the tolerance and, on the reflectional curve, an extremum.</param>
public readonly record struct NegentropyPoint(
    double Angle, double Negentropy, double RelativeError, bool IsExtremum, bool IsCandidate);
