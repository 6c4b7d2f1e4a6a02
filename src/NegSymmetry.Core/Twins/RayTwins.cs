using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Twins;

/// <summary>
/// The twins in a polar grid whose rays a point group permutes. A rotation shifts the rays and a mirror reverses them, so nothing
/// is interpolated, and the consensus is computed once for each orbit.
/// </summary>
internal sealed class RayTwins : TwinSet
{
    private readonly double _startAngle;

    /// <summary>A ray and its mirror image have indices with this sum.</summary>
    private readonly int _mirrorSum;

    /// <summary>Lays out a grid for a group.</summary>
    /// <param name="disc">The disc or annulus.</param>
    /// <param name="group">The group. For a circle, every ray is a twin of every other.</param>
    /// <param name="spacing">The most image pixels between rings, and between rays along the rim.</param>
    public RayTwins(Pose disc, Group group, double spacing)
    {
        (Pose, IsMirrored) = (disc, group.Axis is not null);
        Rings = Scalar.RoundUp((disc.Radius - disc.InnerRadius) / spacing, Simd.MaxWidth);
        Angles = Scalar.RoundUp(Math.Max(64, Scalar.Tau * disc.Radius / spacing), 2 * Math.Max(1, group.Order));
        Order = group.Order == 0 ? Angles : group.Order;

        // Half a step off the axis, no ray is its own mirror image.
        (_startAngle, _mirrorSum) = ((group.Axis ?? 0) + (Math.PI / Angles), -1);
    }

    /// <summary>For an existing grid, whose first ray lies along any mirror and whose rays are a multiple of the order.</summary>
    public RayTwins(PolarGrid grid, int order, bool isMirrored) =>
        (Pose, Rings, Angles, _startAngle, Order, IsMirrored) =
        (grid.Pose, grid.Rings, grid.Angles, grid.StartAngle, order, isMirrored);

    public Pose Pose { get; }

    public int Rings { get; }

    public int Angles { get; }

    public int Order { get; }

    public bool IsMirrored { get; }

    public override int Count => IsMirrored ? 2 * Order : Order;

    public override bool WrapsRows => true;

    public PolarGrid Sample(PixelPlane plane) => PolarGrid.Sample(plane, Pose, Rings, Angles, _startAngle);

    public PolarGrid NewGrid() => new(Pose, Rings, Angles, _startAngle);

    /// <summary>The grid with each sample replaced by a statistic of its twins.</summary>
    public PolarGrid Consensus(PolarGrid grid, Statistic statistic) =>
        new(Pose, Rings, Angles, _startAngle, Consensus([grid.AsPlane()], statistic)[0].Data);

    public override PixelPlane[] Consensus(PixelPlane[] planes, Statistic statistic)
    {
        var reducer = new TwinReducer(Count, statistic);
        return Array.ConvertAll(planes, plane => Consensus(plane, reducer));
    }

    public override (float Across, float[] Down) SpacingOf(PixelPlane plane)
    {
        double ringWidth = (Pose.Radius - Pose.InnerRadius) / Rings;
        float ArcOf(int ring) => (float)((Pose.InnerRadius + ((ring + 0.5) * ringWidth)) * Scalar.Tau / Angles);
        return ((float)ringWidth, [.. Enumerable.Range(0, Rings).Select(ArcOf)]);
    }

    private PixelPlane Consensus(PixelPlane plane, TwinReducer reducer)
    {
        PixelPlane consensus = plane.UninitialisedLike();
        var twins = new SampleRun[Count];
        int pitch = Angles / Order;
        for (int ray = 0; ray < Angles; ray++)
        {
            int firstTwin = Math.Min(ray % pitch, IsMirrored ? Scalar.Wrap(_mirrorSum - ray, pitch) : pitch);
            if (firstTwin < ray)
            {
                consensus.Row(firstTwin).CopyTo(consensus.Row(ray));
                continue;
            }

            for (int twin = 0; twin < twins.Length; twin++)
            {
                int twinRay = twin < Order ? ray + (twin * pitch) : ((twin + 1) * pitch) + _mirrorSum - ray;
                twins[twin] = new SampleRun(plane.Data, twinRay % Angles * Rings);
            }

            reducer.Reduce(twins, Rings, new SampleRun(consensus.Data, ray * Rings));
        }

        return consensus;
    }
}
