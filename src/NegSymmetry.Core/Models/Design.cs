using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>One ring of a design. Its radii are shares of the part's.</summary>
internal readonly record struct DesignRing(double Inner, double Outer, Group Group);

/// <summary>What a part looks like, and how the camera sees it. It is enough to find the part in a picture.</summary>
internal sealed class Design
{
    private readonly Lazy<(Registration Registration, Patch Material, PixelPlane NearPart, float[] NearCells)> _derived;

    /// <param name="part">The usual good part, with an exposure of 1.</param>
    /// <param name="pose">Its radius and view in the pictures.</param>
    /// <param name="mix">How their colours become grey.</param>
    /// <param name="group">Its group as a whole.</param>
    /// <param name="rings">Its rings, from the inside out.</param>
    /// <param name="locator">How it is found.</param>
    public Design(Patch part, Pose pose, ChannelMix mix, Group group, IReadOnlyList<DesignRing> rings, Locator locator)
    {
        (Part, Pose, Mix, Group, Rings, Locator) = (part, pose, mix, group, rings, locator);
        Cells = PolarCells.For(HighestOrder);
        _derived = new Lazy<(Registration, Patch, PixelPlane, float[])>(() =>
        {
            using var lasting = Scratch.Suspend();
            Patch material = Fixtures.MaterialOf(part);
            if (!locator.HasBackground)
            {
                Array.ForEach(material.Planes, plane => plane.Values.Fill(1));
            }

            PixelPlane near = NearPartOf(material);
            var registration = new Registration(part.Grey(mix), part.Placing, pose, HighestOrder);
            return (registration, material, near, Cells.Sample(near, part.Placing).Data);
        });
    }

    public Patch Part { get; }

    public Pose Pose { get; }

    public ChannelMix Mix { get; }

    public Group Group { get; }

    public IReadOnlyList<DesignRing> Rings { get; }

    public Locator Locator { get; }

    public int HighestOrder => Rings.Select(ring => ring.Group.Order).Append(Group.Order).Max();

    public Cells Cells { get; }

    public Registration Registration => _derived.Value.Registration;

    /// <inheritdoc cref="Fixtures.MaterialOf"/>
    public Patch Material => _derived.Value.Material;

    /// <summary>1 for each pixel of a patch on or beside the part, and 0 for each on the background.</summary>
    public PixelPlane NearPart => _derived.Value.NearPart;

    /// <summary><see cref="NearPart"/> for each cell.</summary>
    public float[] NearCells => _derived.Value.NearCells;

    /// <summary>Whether a place, in radii, is on or beside the part.</summary>
    public bool IsNearPart(Complex place) => Bilinear.At(NearPart, Part.Middle.Moved(Part.Radius * place)) > 0.5;

    /// <summary>The same design with another picture of the part.</summary>
    public Design With(Patch part) => new(part.Kept(), Pose, Mix, Group, Rings, Locator);

    public Design With(Locator locator) => new(Part, Pose, Mix, Group, Rings, locator);

    private static PixelPlane NearPartOf(Patch material)
    {
        // A little material, such as a dim flank, makes a pixel count in full. Less than that is the background's own shading.
        const float faintest = 0.08f, plain = 0.3f;
        PixelPlane near = Blur.Gaussian(material.Brightness, material.Radius / (double)PolarCells.UsualRings);
        for (int i = 0; i < near.Length; i++)
        {
            near.Data[i] = (float)Scalar.Square(Scalar.Clamp((near.Data[i] - faintest) / (plain - faintest), 0, 1));
        }

        return near;
    }
}
