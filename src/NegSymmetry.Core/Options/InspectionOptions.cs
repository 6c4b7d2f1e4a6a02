namespace NegSymmetry;

/// <summary>What a part should be, and how far it may deviate.</summary>
public sealed record InspectionOptions : RegionOptions
{
    internal const double LargestDeviation = 1000;

    /// <summary>The order that the part must have, 1 to 360. 1 asks for a single mirror; 0 goes with the type Circular.</summary>
    public int Order { get; init; }

    /// <summary>The type that it must have too. Null checks the rotations only.</summary>
    public SymmetryType? Type { get; init; }

    /// <summary>A model of the part, in place of an order, a type and a region.</summary>
    public SymmetryModel? Model { get; init; }

    /// <summary>The largest deviation that passes.</summary>
    public double MaxDeviation { get; init; } = 1;

    internal bool NeedsMirror => Order == 1 || Type == SymmetryType.Reflectional;

    internal override void Validate()
    {
        base.Validate();
        Require(nameof(Order), Order, 0, MostOrder);
        Require(nameof(MaxDeviation), MaxDeviation, 0, LargestDeviation);
        if (Model is not null)
        {
            bool alone = this == new InspectionOptions { Model = Model, MaxDeviation = MaxDeviation };
            _ = alone ? 0 : throw new ArgumentException("A Model holds the order, the type, the region and the resolution. Give those when it is learnt.");
            return;
        }

        // An order of 0 is what an empty variable becomes, so it never means a circle by itself.
        if (Order == 0 != (Type == SymmetryType.Circular))
        {
            throw new ArgumentException("Give an Order from 1 to 360, the Type Circular without an order, or a Model.");
        }

        if (Type == SymmetryType.None || (Order == 1 && Type == SymmetryType.Rotational))
        {
            throw new ArgumentException("A part without symmetry cannot be inspected: it is not its own template.");
        }
    }
}
