using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>The pixels of an image that are to be left out.</summary>
/// <param name="Plane">Above 0 where they are, on a copy that may be reduced. Its border is 0.</param>
internal sealed record ImageMask(PixelPlane Plane)
{
    /// <summary>A blurred step is above this up to two sigmas from its edge.</summary>
    private const float Tail = 0.02f;

    /// <summary>A copy of a plane with NaN where a mask of the same size is set.</summary>
    public static PixelPlane AsNaN(PixelPlane plane, PixelPlane mask)
    {
        PixelPlane copy = plane.UninitialisedLike();
        for (int i = 0; i < plane.Length; i += Simd.Width)
        {
            Vector<int> isMasked = Vector.GreaterThan(Simd.Load(mask.Data, i), new Vector<float>(0.5f));
            Vector.ConditionalSelect(isMasked, new Vector<float>(float.NaN), Simd.Load(plane.Data, i)).CopyTo(copy.Data, i);
        }

        return copy;
    }

    /// <summary>Gives each pixel that was not observed the consensus of its twins, if it has one.</summary>
    public static void Impute(PixelPlane plane, PixelPlane observed, PixelPlane consensus)
    {
        for (int i = 0; i < plane.Length; i++)
        {
            plane.Data[i] = float.IsNaN(observed.Data[i]) && !float.IsNaN(consensus.Data[i]) ? consensus.Data[i] : plane.Data[i];
        }
    }

    /// <summary>The same for the image at another size.</summary>
    public ImageMask Scaled(double factor)
    {
        Point corner = Plane.Mapping.ToImage(0, 0).Scaled(factor);
        return new(new PixelPlane(Plane.Data, Plane.Width, Plane.Height, new(corner.X, corner.Y, factor * Plane.Mapping.Scale)));
    }

    /// <summary>A window that is 1 on the mask and within a reach of it, in image pixels, and 0 elsewhere.</summary>
    public PixelPlane Read(Window window, double reach)
    {
        PixelPlane mask = PixelPlane.Uninitialised(window);
        using var scratch = Scratch.Open();
        PixelPlane near = window.Mapping.Scale >= Plane.Mapping.Scale
            ? Downsampler.Reduce(Plane, window)
            : new(PointArray.PixelsOf(window, 0, window.Height).Sample([Plane])[0], window.Width, window.Height, window.Mapping);
        near = Blur.Gaussian(near, Math.Max(0.3, reach / 2 / window.Mapping.Scale));
        for (int i = 0; i < mask.Length; i++)
        {
            mask.Data[i] = near.Data[i] > Tail ? 1 : 0;
        }

        return mask;
    }
}
