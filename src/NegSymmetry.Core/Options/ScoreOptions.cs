using NegSymmetry.Geometry;

namespace NegSymmetry;

/// <summary>What a score compares.</summary>
public enum ScoreBasis
{
    /// <summary>The edges of the image, in colour.</summary>
    Appearance,

    /// <summary>The silhouette alone, however the object is coloured or shaded.</summary>
    Outline,
}

/// <summary>The symmetry to score. Without an order and an axis it is the one that the image has most nearly.</summary>
public sealed record ScoreOptions : RegionOptions
{
    /// <summary>The order of the rotation, 2 to 360. 1 asks for a single mirror.</summary>
    public int? Order { get; init; }

    /// <summary>The direction of a mirror in degrees: 90 is vertical.</summary>
    public double? Axis { get; init; }

    /// <summary>What is compared.</summary>
    public ScoreBasis By { get; init; }

    /// <summary>What an earlier result found, in place of the search. Its group may be none.</summary>
    internal PosedGroup? Found { get; init; }

    /// <summary>Whether that result has mirrors but does not give their direction, as a stored verdict does not.</summary>
    internal bool LacksAxis { get; init; }

    internal bool IsAsked => Order is not null || Axis is not null;

    internal override void Validate()
    {
        base.Validate();
        Require(nameof(Order), Order, 1, Group.MostOrder);
        Require(nameof(Axis), Axis, -WidestAxis, WidestAxis);
    }
}
