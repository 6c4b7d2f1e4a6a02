using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Twins;

/// <summary>
/// Says which samples of a plane a symmetry makes alike. The twins of a sample are its orbit under the symmetry's maps.
/// </summary>
internal abstract class TwinSet
{
    /// <summary>The number of twins of a sample, itself included.</summary>
    public abstract int Count { get; }

    /// <summary>Whether the last row of a plane is next to the first.</summary>
    public virtual bool WrapsRows => false;

    /// <summary>The planes with each sample replaced by a statistic of its twins.</summary>
    public abstract PixelPlane[] Consensus(PixelPlane[] planes, Statistic statistic);

    /// <summary>The image pixels from one column of a plane to the next, and for each column from one row to the next.</summary>
    public virtual (float Across, float[] Down) SpacingOf(PixelPlane plane)
    {
        float[] down = new float[plane.Width + Simd.MaxWidth];
        down.AsSpan().Fill((float)plane.Mapping.Scale);
        return (down[0], down);
    }
}
