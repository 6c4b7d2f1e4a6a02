using NegSymmetry.Geometry;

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

    internal RingFinding(Group group, Pose ring, double score, bool isCapped)
    {
        (_group, Center, InnerRadius, OuterRadius) = (group, ring.Centre, ring.InnerRadius, ring.Radius);
        (Score, IsCapped) = (group.Type == SymmetryType.None ? 0 : score, isCapped);
    }

    public double InnerRadius { get; }

    public double OuterRadius { get; }

    public SymmetryType Type => _group.Type;

    public int Order => _group.Order;

    public string Group => _group.Name;

    public double Score { get; }

    public double? TiltAngle => _group.TiltAngle;

    /// <summary>The ring's own centre. Rings at different heights have different ones when the part is seen aslant.</summary>
    public Point Center { get; }

    public bool IsCapped { get; }
}
