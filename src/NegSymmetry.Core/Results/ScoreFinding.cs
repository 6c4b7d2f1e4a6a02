using NegSymmetry.Geometry;

namespace NegSymmetry;

/// <summary>How nearly an image has one symmetry, and where it does not.</summary>
public sealed class ScoreFinding
{
    internal ScoreFinding(PosedGroup symmetry) => Symmetry = symmetry;

    /// <summary>The group that was scored. It is never none.</summary>
    public string Group => Symmetry.Group.Name;

    /// <inheritdoc cref="SymmetryFinding.Type"/>
    public SymmetryType Type => Symmetry.Group.Type;

    /// <inheritdoc cref="SymmetryFinding.Order"/>
    public int Order => Symmetry.Group.Order;

    /// <inheritdoc cref="SymmetryFinding.TiltAngle"/>
    public double? TiltAngle => Symmetry.Group.TiltAngle;

    /// <inheritdoc cref="SymmetryFinding.Axes"/>
    public IReadOnlyList<double> Axes => Symmetry.Group.Axes;

    /// <summary>The fraction of the image's edges that match their twins, as a mean over several scales. A blank has 0.</summary>
    public double Score { get; internal init; }

    /// <inheritdoc cref="SymmetryFinding.RelativeError"/>
    public double RelativeError { get; internal init; }

    /// <summary>The centre about which it was scored; for a single mirror, a point of its axis.</summary>
    public Point Center => Symmetry.Pose.Centre;

    /// <summary>Pixels to the right from the frame's middle to where the symmetry holds best, or to its one mirror.</summary>
    public double OffsetX { get; internal init; }

    /// <summary>The same downwards.</summary>
    public double OffsetY { get; internal init; }

    /// <summary>
    /// The difference of the foreground's areas on the two sides of the first mirror, over their sum. It is positive if there is
    /// more to the right, or below a mirror that is nearer level. Null without a mirror or a foreground.
    /// </summary>
    public double? Imbalance { get; internal init; }

    /// <summary>Pixels from the left edge of the frame to the foreground. Null if no foreground stands out.</summary>
    public double? MarginLeft { get; internal init; }

    /// <summary>The same from the top edge.</summary>
    public double? MarginTop { get; internal init; }

    /// <summary>The same from the right edge.</summary>
    public double? MarginRight { get; internal init; }

    /// <summary>The same from the bottom edge.</summary>
    public double? MarginBottom { get; internal init; }

    /// <summary>The places that differ from their twins, the largest first.</summary>
    public IReadOnlyList<Defect> Differences { get; internal init; } = [];

    /// <inheritdoc cref="SymmetryFinding.Warnings"/>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>In the stored pixels.</summary>
    internal PosedGroup Symmetry { get; }
}
