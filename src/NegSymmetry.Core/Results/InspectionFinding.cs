using NegSymmetry.Geometry;

namespace NegSymmetry;

/// <summary>Why a part passed or failed. From WrongType on, it is not the part asked for.</summary>
public enum InspectionReason
{
    /// <summary>It passed.</summary>
    Passed,

    /// <summary>One or more places differ from their twins.</summary>
    Defect,

    /// <summary>The whole shape is out of true.</summary>
    Distorted,

    /// <summary>It has a mirror that it should not have, or lacks one that it should.</summary>
    WrongType,

    /// <summary>It has another order.</summary>
    WrongOrder,

    /// <summary>It is a plain disc.</summary>
    Circular,

    /// <summary>No symmetry was found.</summary>
    NoSymmetry,

    /// <summary>The frame cuts it off.</summary>
    CutOff,

    /// <summary>The picture shows nothing.</summary>
    Blank,

    /// <summary>The picture could not be read. The engine throws instead; the cmdlets give this.</summary>
    Unreadable,
}

/// <summary>A box around one place that differs from its twins, in the picture's own pixels.</summary>
/// <param name="X">Its leftmost column.</param>
/// <param name="Y">Its top row.</param>
/// <param name="Width">Columns.</param>
/// <param name="Height">Rows.</param>
/// <param name="Severity">On the scale of the deviation.</param>
public sealed record Defect(int X, int Y, int Width, int Height, double Severity)
{
    /// <summary>As WIDTHxHEIGHT+X+Y, the geometry that ImageMagick crops by.</summary>
    public override string ToString() => FormattableString.Invariant($"{Width}x{Height}+{X}+{Y}");
}

/// <summary>The verdict on one part.</summary>
public sealed class InspectionFinding
{
    private readonly Group _found;

    internal InspectionFinding(InspectionReason reason, Group found, Pose disc) => (Reason, _found, Center, Radius) = (reason, found, disc.Centre, disc.Radius);

    public bool Passed => Reason == InspectionReason.Passed;

    public InspectionReason Reason { get; }

    /// <summary>The order that was found.</summary>
    public int Order => _found.Order;

    /// <summary>The group that was found.</summary>
    public string Group => _found.Name;

    /// <inheritdoc cref="SymmetryFinding.TiltAngle"/>
    public double? TiltAngle => _found.TiltAngle;

    /// <inheritdoc cref="SymmetryFinding.Axes"/>
    public IReadOnlyList<double> Axes => _found.Axes;

    /// <summary>The worst defect or distortion, where 1 is the default limit. It is at least 100 when the part asked for is not there.</summary>
    public double Deviation { get; internal init; }

    /// <summary>The places over the limit, worst first. With only two twins, both are listed.</summary>
    public IReadOnlyList<Defect> Defects { get; internal init; } = [];

    public Point Center { get; }

    /// <summary>Nothing further from the centre was inspected.</summary>
    public double Radius { get; }

    /// <inheritdoc cref="SymmetryFinding.Evidence"/>
    public IReadOnlyList<string> Evidence { get; internal init; } = [];
}
