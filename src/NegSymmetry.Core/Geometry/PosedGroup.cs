using System.Numerics;

namespace NegSymmetry.Geometry;

/// <summary>A group at its place in an image.</summary>
/// <param name="Group">The group.</param>
/// <param name="Pose">Its centre and its view, and the ring that its object fills.</param>
internal sealed record PosedGroup(Group Group, Pose Pose)
{
    /// <summary>A part that is judged within its own disc is given this multiple of its radius.</summary>
    public const double BurrMargin = 1.1;

    /// <summary>Whether it is claimed for its ring alone, and not out to the corners.</summary>
    public bool IsConfined { get; init; }

    /// <summary>Whether the caller gave the group, so that no better one may take its place.</summary>
    public bool IsGiven { get; init; }

    /// <summary>The longer step of the lattice, if this is a site of a repeating pattern.</summary>
    public double? Period { get; init; }

    /// <summary>The same confined to its own disc, widened to take in a burr, unless it is confined already.</summary>
    public PosedGroup WithoutBackground() =>
        IsConfined ? this : this with { Pose = Pose with { Radius = BurrMargin * Pose.Radius }, IsConfined = true };

    public bool Covers(Point point) =>
        !IsConfined || (Pose.ToPart(point).Magnitude is var radius && radius >= Pose.InnerRadius && radius <= Pose.Radius);

    /// <summary>The same about another centre. A single mirror moves only across its axis.</summary>
    public PosedGroup Through(Point point)
    {
        Complex offset = point.OffsetFrom(Pose.Centre);
        if (Group is { Order: 1, Axis: double axis })
        {
            Complex along = Complex.FromPolarCoordinates(1, axis);
            offset = along * new Complex(0, (offset / along).Imaginary);
        }

        return this with { Pose = Pose with { Centre = Pose.Centre.Moved(offset) } };
    }
}
