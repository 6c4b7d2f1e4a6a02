using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Polar;

/// <summary>
/// A polar grid laid out so that a group maps its rays onto each other exactly. The rays that the group maps one
/// ray to are its twins, and they are the template for it.
/// </summary>
internal sealed class Sectors
{
    /// <param name="disc">The disc.</param>
    /// <param name="group">The group. For a circle, every ray is a twin of every other.</param>
    /// <param name="spacing">The most image pixels between rings, and between rays along the rim.</param>
    public Sectors(Pose disc, Group group, double spacing)
    {
        Pose = disc;
        Mirrored = group.Axis is not null;
        Rings = Scalar.RoundUp((disc.Radius - disc.InnerRadius) / spacing, Simd.MaxWidth);
        Angles = Scalar.RoundUp(Math.Max(64, Scalar.Tau * disc.Radius / spacing), 2 * Math.Max(1, group.Order));
        Order = group.Order == 0 ? Angles : group.Order;

        // Half a step off the axis, no ray is its own mirror image.
        StartAngle = (group.Axis ?? 0) + (Math.PI / Angles);
    }

    public Pose Pose { get; }

    public int Rings { get; }

    public int Angles { get; }

    public int Order { get; }

    public bool Mirrored { get; }

    public double StartAngle { get; }

    /// <summary>How many rays look alike, the ray itself included.</summary>
    public int TwinCount => Mirrored ? 2 * Order : Order;

    public PolarGrid Sample(PixelPlane plane) => PolarGrid.Sample(plane, Pose, Rings, Angles, StartAngle);

    public PolarGrid NewGrid() => new(Pose, Rings, Angles, StartAngle);

    /// <summary>The grid with each sample replaced by the mean of its twins.</summary>
    [MethodImpl(Simd.Hot)]
    public PolarGrid Mean(PolarGrid grid)
    {
        PolarGrid template = grid.ZerosLike();
        for (int ray = 0; ray < Angles / TwinCount; ray++)
        {
            for (int twin = 0; twin < TwinCount; twin++)
            {
                Simd.AddScaled(grid.Ray(Twin(ray, twin)), 1f / TwinCount, template.Ray(ray));
            }
        }

        return Repeated(template);
    }

    /// <summary>
    /// The grid with each sample replaced by the median of its twins, which a defect in one of them does not move.
    /// </summary>
    /// <param name="grid">The samples.</param>
    /// <param name="takesSides">Whether the lower of two middle twins is taken, rather than their mean.</param>
    public PolarGrid Median(PolarGrid grid, bool takesSides = false)
    {
        PolarGrid template = grid.ZerosLike();
        int[] starts = new int[TwinCount];
        var values = new Vector<float>[TwinCount];
        (int Low, int High)[] network = SortingNetwork.Build(TwinCount);
        for (int ray = 0; ray < Angles / TwinCount; ray++)
        {
            for (int twin = 0; twin < TwinCount; twin++)
            {
                starts[twin] = Twin(ray, twin) * Rings;
            }

            for (int ring = 0; ring < Rings; ring += Simd.Width)
            {
                for (int twin = 0; twin < values.Length; twin++)
                {
                    values[twin] = Simd.Load(grid.Data, starts[twin] + ring);
                }

                Vector<float> median = SortingNetwork.Median(values, network);
                (takesSides ? values[(values.Length - 1) / 2] : median).CopyTo(template.Data, (ray * Rings) + ring);
            }
        }

        return Repeated(template);
    }

    private int Twin(int ray, int twin) =>
        twin < Order ? ray + (twin * (Angles / Order)) : ((twin - Order + 1) * (Angles / Order)) - 1 - ray;

    [MethodImpl(Simd.Hot)]
    private PolarGrid Repeated(PolarGrid template)
    {
        for (int ray = 0; ray < Angles / TwinCount; ray++)
        {
            for (int twin = 1; twin < TwinCount; twin++)
            {
                template.Ray(ray).CopyTo(template.Ray(Twin(ray, twin)));
            }
        }

        return template;
    }
}
