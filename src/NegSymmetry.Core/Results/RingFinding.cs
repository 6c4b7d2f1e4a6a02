using NegSymmetry.Geometry;
using NegSymmetry.Search;

namespace NegSymmetry;

/// <summary>The rings of one part.</summary>
public sealed class RingFindings
{
    internal RingFindings(IReadOnlyList<RingFinding> rings, IReadOnlyList<string> evidence, IReadOnlyList<string> warnings) =>
        (Rings, Evidence, Warnings) = (rings, evidence, warnings);

    /// <summary>From the inside out, with no gaps between them.</summary>
    public IReadOnlyList<RingFinding> Rings { get; }

    /// <inheritdoc cref="SymmetryFinding.Evidence"/>
    public IReadOnlyList<string> Evidence { get; }

    /// <inheritdoc cref="SymmetryFinding.Warnings"/>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>One ring of a part. Its members mean what those of <see cref="SymmetryFinding"/> do.</summary>
public sealed class RingFinding
{
    private readonly Group _group;

    internal RingFinding(Candidate ring, int limit)
    {
        (_group, Pose, PValue) = (ring.Group.LargestSubgroupUpTo(limit), ring.Pose, ring.PValue);
        (Score, IsCapped) = (_group.Type == SymmetryType.None ? 0 : ring.Score, ring.Group.Order > limit);
    }

    public double InnerRadius => Pose.InnerRadius;

    public double OuterRadius => Pose.Radius;

    public SymmetryType Type => _group.Type;

    public int Order => _group.Order;

    public string Group => _group.Name;

    public double Score { get; }

    public double? TiltAngle => _group.TiltAngle;

    /// <summary>The ring's own centre. Rings at different heights have different ones when the part is seen aslant.</summary>
    public Point Center => Pose.InnerRadius > 0 ? Pose.RingCentre : Pose.Centre;

    public bool IsCapped { get; }

    public double PValue { get; }

    public double Slant => Pose.View.Slant;

    public double? SlantAxis => Pose.View.SlantAxis;

    internal Pose Pose { get; }
}
