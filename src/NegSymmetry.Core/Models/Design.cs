using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>One ring of a design. Its radii are shares of the part's.</summary>
internal readonly record struct DesignRing(double Inner, double Outer, Group Group);

/// <summary>What a part looks like, and how the camera sees it. It is enough to find the part in a picture.</summary>
internal sealed class Design
{
    private readonly Lazy<(Registration Registration, Patch Material, PixelPlane NearPart)> _derived;

    /// <param name="part">The usual good part, with an exposure of 1.</param>
    /// <param name="pose">Its radius and view in the pictures.</param>
    /// <param name="mix">How their colours become grey.</param>
    /// <param name="group">Its group as a whole.</param>
    /// <param name="rings">Its rings, from the inside out.</param>
    public Design(Patch part, Pose pose, ChannelMix mix, Group group, IReadOnlyList<DesignRing> rings)
    {
        (Part, Pose, Mix, Group, Rings) = (part, pose, mix, group, rings);
        _derived = new Lazy<(Registration, Patch, PixelPlane)>(() =>
        {
            using var lasting = Scratch.Suspend();
            Patch material = Fixtures.MaterialOf(part);
            if (Anchor == Anchor.Frame)
            {
                Array.ForEach(material.Planes, plane => plane.Values.Fill(1));
            }

            return (new Registration(part.Grey(mix), part.Placing, pose, HighestOrder), material, NearPartOf(material));
        });
    }

    public Patch Part { get; }

    public Pose Pose { get; }

    public ChannelMix Mix { get; }

    public Group Group { get; }

    public IReadOnlyList<DesignRing> Rings { get; }

    public Anchor Anchor { get; init; }

    /// <summary>Whether its part is turned, moved and scaled until it lines up.</summary>
    public bool IsFitted => Anchor is Anchor.Rings or Anchor.Subject;

    public int HighestOrder => Rings.Select(ring => ring.Group.Order).Append(Group.Order).Max();

    /// <summary>The number of cells in each ring of its surface.</summary>
    public int Rays => Cells.RaysFor(HighestOrder);

    public Registration Registration => _derived.Value.Registration;

    /// <inheritdoc cref="Fixtures.MaterialOf"/>
    public Patch Material => _derived.Value.Material;

    /// <summary>1 for each pixel of a patch on or beside the part, and 0 for each on the background.</summary>
    public PixelPlane NearPart => _derived.Value.NearPart;

    /// <summary>
    /// The features of a part of this design. On the way, its patch is swept of dust and of what lies under a mask.
    /// </summary>
    public Sample SampleOf(AlignedPatch aligned, float[] judged, Footprint? footprint)
    {
        CellMask.PaintOut(aligned.Patch, Part, judged, Rays);
        Dust.Sweep(aligned.Patch, NearPart);
        return new Sample(Features.Of(aligned.Patch, Rays), aligned.Placing.Turn, footprint);
    }

    /// <summary>Whether a thing is a piece of the part that lies at a placing. Its cells then judge it.</summary>
    public bool Covers(Placing placing, Subject thing)
    {
        if (Anchor != Anchor.Subject || thing.ReachIn(placing.Pose) > Features.Reach * placing.Pose.Radius)
        {
            return false;
        }

        Point place = NearPart.Placement.ToPlane(Part.Middle.Moved(Part.Radius * placing.ToPart(thing.Inertia.Centre)));
        return NearPart[(int)place.X, (int)place.Y] > 0.5;
    }

    /// <summary>The same design with another picture of the part.</summary>
    public Design With(Patch part) => new(part.Kept(), Pose, Mix, Group, Rings) { Anchor = Anchor };

    public Design With(Anchor anchor) => new(Part, Pose, Mix, Group, Rings) { Anchor = anchor };

    /// <summary><see cref="NearPart"/> for each cell.</summary>
    public float[] NearCells()
    {
        float[] cells = Scratch.Lasting(Rays * Features.Rings);
        using var scratch = Scratch.Open();
        var reach = new Pose(Part.Middle, Features.Reach * Part.Radius);
        PolarGrid.Sample(NearPart, reach, Features.Rings, Rays).Values.CopyTo(cells);
        return cells;
    }

    private static PixelPlane NearPartOf(Patch material)
    {
        // A little material, such as a dim flank, makes a pixel count in full. Less than that is the background's own shading.
        const float faintest = 0.08f, plain = 0.3f;
        PixelPlane near = Blur.Gaussian(material.Brightness, material.Radius / (double)Features.Rings);
        for (int i = 0; i < near.Length; i++)
        {
            near.Data[i] = (float)Scalar.Square(Scalar.Clamp((near.Data[i] - faintest) / (plain - faintest), 0, 1));
        }

        return near;
    }
}
