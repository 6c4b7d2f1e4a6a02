using NegSymmetry.Inspection;

namespace NegSymmetry;

/// <summary>The verdict on one part.</summary>
public sealed class InspectionFinding
{
    internal InspectionFinding(Verdict verdict) => Verdict = verdict;

    public bool Passed => Reason == InspectionReason.Passed;

    public InspectionReason Reason => Verdict.Reason;

    /// <summary>The order that was found.</summary>
    public int Order => Verdict.Group.Order;

    /// <summary>The group that was found.</summary>
    public string Group => Verdict.Group.Name;

    /// <inheritdoc cref="SymmetryFinding.TiltAngle"/>
    public double? TiltAngle => Verdict.Group.TiltAngle;

    /// <inheritdoc cref="SymmetryFinding.Axes"/>
    public IReadOnlyList<double> Axes => Verdict.Group.Axes;

    /// <summary>
    /// The worst misfit, where 1 is the default or the learnt limit. It is at least 100 when the part asked for is not there.
    /// </summary>
    public double Deviation => Verdict.Deviation;

    /// <summary>The places over the limit, worst first. With only two twins, both are listed.</summary>
    public IReadOnlyList<Defect> Defects => Verdict.Defects;

    public Point Center => Verdict.Pose.Centre;

    /// <summary>Nothing further from the centre was inspected.</summary>
    public double Radius => Verdict.Pose.Radius;

    /// <inheritdoc cref="SymmetryFinding.Slant"/>
    public double Slant => Verdict.Pose.View.Slant;

    /// <inheritdoc cref="SymmetryFinding.SlantAxis"/>
    public double? SlantAxis => Verdict.Pose.View.SlantAxis;

    /// <inheritdoc cref="SymmetryFinding.Evidence"/>
    public IReadOnlyList<string> Evidence => Verdict.Evidence;

    /// <inheritdoc cref="SymmetryFinding.Warnings"/>
    public IReadOnlyList<string> Warnings => Verdict.Warnings;

    internal Verdict Verdict { get; }
}
