using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>One ring of a design. Its radii are shares of the part's.</summary>
internal readonly record struct DesignRing(double Inner, double Outer, Group Group);

/// <summary>What a part looks like, and how the camera sees it. It is enough to find the part in a picture.</summary>
internal sealed class Design
{
    /// <summary>The bounds of a part's radius in the copy in which subjects are traced. Only a round one has the upper.</summary>
    private const double LeastTracedRadius = 30, MostTracedRadius = 100;

    private readonly PixelPlane? _material;
    private readonly Lazy<Registration> _registration;
    private readonly Lazy<(Patch Material, PixelPlane NearPart, float[] NearCells)> _masks;

    /// <param name="part">The usual good part, with an exposure of 1.</param>
    /// <param name="pose">Its radius and view in the pictures.</param>
    /// <param name="mix">How their colours become grey.</param>
    /// <param name="group">Its group as a whole.</param>
    /// <param name="rings">Its rings, from the inside out.</param>
    /// <param name="locator">How it is found.</param>
    /// <param name="cells">How it is divided; by default into rings and rays.</param>
    /// <param name="material">The mask of its subject, with its holes open. By default all of the patch is the part.</param>
    public Design(
        Patch part,
        Pose pose,
        ChannelMix mix,
        Group group,
        IReadOnlyList<DesignRing> rings,
        Locator locator,
        Cells? cells = null,
        PixelPlane? material = null)
    {
        (Part, Pose, Mix, Group, Rings, Locator, _material) = (part, pose, mix, group, rings, locator, material);
        Cells = cells ?? PolarCells.For(HighestOrder);
        _registration = new Lazy<Registration>(() =>
        {
            using var lasting = Scratch.Suspend();
            return new Registration(part.Grey(mix), part.Placing, pose, HighestOrder, Cells);
        });
        _masks = new Lazy<(Patch, PixelPlane, float[])>(Masks);
    }

    public Patch Part { get; }

    public Pose Pose { get; }

    public ChannelMix Mix { get; }

    public Group Group { get; }

    public IReadOnlyList<DesignRing> Rings { get; }

    public Locator Locator { get; }

    public int HighestOrder => Rings.Select(ring => ring.Group.Order).Append(Group.Order).Max();

    public Cells Cells { get; }

    /// <summary>
    /// Whether the outline of each part is traced. Rings show any change of a round part's outline by themselves.
    /// </summary>
    public bool IsTraced => Cells is SquareCells && Locator.HasBackground;

    public Registration Registration => _registration.Value;

    /// <summary>How much of each pixel of each plane is material, from 0 to 1.</summary>
    public Patch Material => _masks.Value.Material;

    /// <summary>1 for each pixel of a patch on or beside the part, and 0 for each on the background.</summary>
    public PixelPlane NearPart => _masks.Value.NearPart;

    /// <summary><see cref="NearPart"/> for each cell.</summary>
    public float[] NearCells => _masks.Value.NearCells;

    /// <summary>The area of its material, in pixels of the pictures.</summary>
    public double Area =>
        Simd.Sum(Material.Brightness.Data, 0, Material.Brightness.Length) * Scalar.Square(Pose.Radius / Part.Radius);

    /// <summary>The largest scale at which the outline of its part can be traced.</summary>
    public double CoarsestTrace => Cells.Bulk * Pose.Radius / LeastTracedRadius;

    /// <summary>The scale at which to trace subjects, given the size of the good pictures.</summary>
    public double TraceScale(int width, int height) =>
        Scalar.Clamp(Scene.ScaleFor(width, height), Locator.IsRound ? Pose.Radius / MostTracedRadius : 0, CoarsestTrace);

    /// <summary>Whether a place, in radii, is on or beside the part.</summary>
    public bool IsNearPart(Complex place) => Bilinear.At(NearPart, Part.Middle.Moved(Part.Radius * place)) > 0.5;

    /// <summary>The same design with another picture of the part.</summary>
    public Design With(Patch part) => new(part.Kept(), Pose, Mix, Group, Rings, Locator, Cells, _material);

    public Design With(PixelPlane material) => new(Part, Pose, Mix, Group, Rings, Locator, Cells, material);

    private (Patch, PixelPlane, float[]) Masks()
    {
        using var lasting = Scratch.Suspend();
        PixelPlane material = _material ?? Runs.Painted(Runs.All(Part.Brightness), Part.Brightness.Window);

        // A little material, such as a dim flank, makes a pixel count in full. Less than that is the background's own shading.
        const float faintest = 0.08f, plain = 0.3f;
        PixelPlane near = Blur.Gaussian(material, Part.Radius * Cells.Width / PolarCells.Reach);
        for (int i = 0; i < near.Length; i++)
        {
            near.Data[i] = (float)Scalar.Square(Scalar.Clamp((near.Data[i] - faintest) / (plain - faintest), 0, 1));
        }

        PixelPlane[] planes = [.. Part.Planes.Select(plane => Reducer.Reduce(material, plane.Window))];
        return (Part with { Planes = planes }, near, Cells.Sample(near, Part.Placing).Data);
    }
}
