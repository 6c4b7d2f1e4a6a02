using NegSymmetry.Scoring;

namespace NegSymmetry;

/// <summary>How nearly a picture has one symmetry, and where it does not.</summary>
public sealed class ScoreFinding
{
    internal ScoreFinding(Placed placed) => Placed = placed;

    /// <summary>The group that was scored. It is never none.</summary>
    public string Group => Placed.Group.Name;

    /// <inheritdoc cref="SymmetryFinding.Type"/>
    public SymmetryType Type => Placed.Group.Type;

    /// <inheritdoc cref="SymmetryFinding.Order"/>
    public int Order => Placed.Group.Order;

    /// <inheritdoc cref="SymmetryFinding.TiltAngle"/>
    public double? TiltAngle => Placed.Group.TiltAngle;

    /// <inheritdoc cref="SymmetryFinding.Axes"/>
    public IReadOnlyList<double> Axes => Placed.Group.Axes;

    /// <summary>The share of the picture's edges that meet their twins, as a mean over several sizes. A blank has 0.</summary>
    public double Score { get; internal init; }

    /// <inheritdoc cref="SymmetryFinding.RelativeError"/>
    public double RelativeError { get; internal init; }

    /// <summary>The centre about which it was scored; for a single mirror, a point of its axis.</summary>
    public Point Center => Placed.Pose.Centre;

    /// <summary>Pixels to the right from the frame's middle to where the symmetry holds best, or to its one mirror.</summary>
    public double OffsetX { get; internal init; }

    /// <summary>The same downwards.</summary>
    public double OffsetY { get; internal init; }

    /// <summary>The places that differ from their twins, the largest first.</summary>
    public IReadOnlyList<Defect> Differences { get; internal init; } = [];

    /// <inheritdoc cref="SymmetryFinding.Warnings"/>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>In the stored pixels.</summary>
    internal Placed Placed { get; }
}
