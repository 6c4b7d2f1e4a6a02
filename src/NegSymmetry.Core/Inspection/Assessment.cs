using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Models;

namespace NegSymmetry.Inspection;

/// <summary>One measure of a part, where 1 is the default limit.</summary>
/// <param name="Name">Its name in the terms of a verdict.</param>
/// <param name="Value">Its size.</param>
/// <param name="Reason">What is wrong with a part that fails on it.</param>
internal sealed record Criterion(string Name, double Value, InspectionReason Reason = InspectionReason.Defect)
{
    /// <summary>Whether its limit is 1 whatever deviation is allowed, as that of a stated dimension is.</summary>
    public bool HasOwnLimit { get; init; }

    /// <summary>For a dimension, the sentence to give if it fails under a limit of the deviation.</summary>
    public Func<double, string>? Breach { get; init; }

    public bool Exceeds(double limit) => Value > (HasOwnLimit ? 1 : limit);
}

/// <summary>All that was measured of one object in a frame, before any limit is applied.</summary>
/// <param name="Group">The group that was found.</param>
/// <param name="Pose">Where it is. Nothing beyond its radius was inspected.</param>
internal sealed record Assessment(Group Group, Pose Pose)
{
    /// <summary>
    /// The least deviation of an image without the part asked for, so that no limit set from good parts admits it.
    /// </summary>
    public const double NoSuchPart = 100;

    /// <summary>Why it cannot be judged as the part asked for. No limit passes it then.</summary>
    public InspectionReason? Mismatch { get; init; }

    public IReadOnlyList<Criterion> Criteria { get; init; } = [];

    /// <summary>The worst criterion, where 1 is the default limit.</summary>
    public double Deviation => Criteria.Select(each => each.Value).Append(Mismatch is null ? 0 : NoSuchPart).Max();

    /// <summary>The least limit under which it passes. It is infinite for a part that none passes.</summary>
    public double LeastLimit => Mismatch is not null || Criteria.Any(each => each.Exceeds(double.PositiveInfinity))
        ? double.PositiveInfinity
        : Criteria.Where(each => !each.HasOwnLimit).Select(each => each.Value).Append(0).Max();

    public SeverityMap? Map { get; init; }

    public CellNumbering? Cells { get; init; }

    /// <summary>What a model measured, before its limits. Learning sets them from these.</summary>
    public Scores? Scores { get; init; }

    /// <summary>Places on it, and where a distortion has moved each of them.</summary>
    public IReadOnlyList<(Point From, Point To)> Strain { get; init; } = [];

    /// <summary>Radians by which it is rotated from a model's part.</summary>
    public double Angle { get; init; }

    /// <summary>Each kind of drift of the station, over its limit. Only a model knows the station.</summary>
    public IReadOnlyList<NamedValue> Drift { get; init; } = [];

    /// <summary>Its dimensions, if any were judged.</summary>
    public Measurement? Measurement { get; init; }

    /// <summary>Of several models, the number of the one that measured it.</summary>
    public int Model { get; init; }

    public IReadOnlyList<string> Evidence { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Warnings of what a pass does not rule out. A part that fails does not need them.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    /// <summary>A place where there is no part to measure.</summary>
    public static Assessment Absent(InspectionReason reason, Pose pose) => new(Group.None, pose) { Mismatch = reason };

    /// <summary>An object that is no whole part.</summary>
    public static Assessment Foreign(Pose pose) => Absent(InspectionReason.ForeignObject, pose with { View = default });

    /// <summary>The same in the image at another size.</summary>
    public Assessment Scaled(double factor) => factor == 1 ? this : this with
    {
        Pose = Pose.Scaled(factor),
        Strain = [.. Strain.Select(each => (each.From.Scaled(factor), each.To.Scaled(factor)))],
        Map = Map is not SeverityMap map ? null : map with
        {
            Match = map.Match with { Pose = map.Match.Pose.Scaled(factor) },
            Warp = position => (map.Warp ?? map.Match.ToImage)(position).Scaled(factor),
        },
    };

    public Assessment Warned(params IEnumerable<string> warnings) => this with { Warnings = [.. Warnings, .. warnings] };
}
