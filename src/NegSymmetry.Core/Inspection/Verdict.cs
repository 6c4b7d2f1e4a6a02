using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>What an inspection found, with or without a model.</summary>
/// <param name="Reason">Why the part passed or failed.</param>
/// <param name="Group">The group that was found.</param>
/// <param name="Pose">Where the part is. Nothing beyond its radius was inspected.</param>
/// <param name="Deviation">The worst misfit, where 1 is the default limit.</param>
internal sealed record Verdict(InspectionReason Reason, Group Group, Pose Pose, double Deviation)
{
    /// <summary>
    /// The least deviation of a picture without the part asked for, so that no limit set from good parts admits it.
    /// </summary>
    public const double NoSuchPart = 100;

    public IReadOnlyList<Defect> Defects { get; init; } = [];

    /// <summary>Where the part comes near its limit. Null if it does so nowhere.</summary>
    public HeatMap? Heat { get; init; }

    /// <summary>For a distorted part, places on it and where each has moved to.</summary>
    public IReadOnlyList<(Point From, Point To)> Strain { get; init; } = [];

    /// <summary>Radians by which the part is turned from a model's.</summary>
    public double Turn { get; init; }

    /// <summary>The measures of which the deviation is the worst.</summary>
    public IReadOnlyList<Term> Terms { get; init; } = [];

    /// <summary>Each kind of drift of the station, over its limit. Only a model knows the station.</summary>
    public IReadOnlyList<Term> Drift { get; init; } = [];

    /// <summary>Its dimensions, if any were judged.</summary>
    public Measurement? Measurement { get; init; }

    /// <summary>A sentence for each dimension that is outside its limits.</summary>
    public IReadOnlyList<string> Breaches { get; init; } = [];

    /// <summary>Of several models, the number of the one that gave it.</summary>
    public int Model { get; init; }

    public IReadOnlyList<string> Evidence { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The verdict on a picture that has no part to inspect.</summary>
    public static Verdict Absent(InspectionReason reason, Pose pose) => new(reason, Group.None, pose, NoSuchPart);

    /// <summary>The verdict on a thing that is no whole part.</summary>
    public static Verdict Foreign(Pose pose, GreyPicture picture) =>
        Absent(InspectionReason.ForeignObject, pose with { View = default }) with
        {
            Defects = [DefectFinder.Around(pose, NoSuchPart, picture.Width, picture.Height)],
        };
}
