using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>Tells a background that has a contour of its own, such as a tray or a backlight, from a part with holes.</summary>
internal sealed class Trays(EdgeSegmentation enclosures)
{
    /// <summary>A part on a tray is at least this fraction of the tray's width. Anything smaller is writing or dirt.</summary>
    private const double MinWidth = 0.06;

    /// <summary>Parts are at least this round, and have this fraction of the edges on the tray. Blocks of text are not.</summary>
    private const double MinAspect = 0.75, MinFraction = 0.8;

    /// <summary>A part on a backlight is this far off its centre, in radii. The middle of a disc is not.</summary>
    private const double OffCentre = 0.012;

    /// <summary>The objects on an object if it is a tray, and otherwise the object itself.</summary>
    public List<Blob> Unpacked(Blob blob)
    {
        List<Blob> contents = blob.IsRectangle || blob.IsOval ? enclosures.SegmentOn(blob) : [];
        List<Blob> large = contents.FindAll(
            other => other.HalfWidth >= Math.Max(MinWidth * blob.HalfWidth, Scene.MinSize * contents[0].HalfWidth));
        if (large.Count == 0)
        {
            return [blob];
        }

        // The band between two rails has no ends of its own.
        bool isBand = blob.IsRectangle && blob.IsCut;
        bool areParts = large.TrueForAll(other => other.Ellipse.View.Aspect > MinAspect)
            && large.Sum(other => other.GradientSum) > MinFraction * contents.Sum(other => other.GradientSum);
        bool areStrewn = blob.IsRectangle && large.Count > 1 && !FormRing(blob, large);
        return isBand || (areParts && (areStrewn || IsBacklight(blob, large[0]))) ? contents : [blob];
    }

    /// <summary>Whether most of some objects are equally far from the centre of another, as the holes of a plate are.</summary>
    private static bool FormRing(Blob holder, List<Blob> blobs)
    {
        double[] distances = [.. blobs.Select(blob => blob.Disc.Centre.DistanceTo(holder.Disc.Centre) / holder.Disc.Radius)];
        int max = distances.Max(distance => distances.Count(other => Math.Abs(other - distance) < 0.03));
        bool areSmall = blobs.TrueForAll(blob => blob.Disc.Radius < 0.4 * holder.Disc.Radius);
        return areSmall && max >= Math.Max(3, 0.6 * blobs.Count);
    }

    /// <summary>Whether an object shows through the middle of what lies on it. Nothing shows through a bore or a stain.</summary>
    private bool IsBacklight(Blob light, Blob part)
    {
        PixelPlane grey = enclosures.Colours[0];
        float around = RunMasks.Quantile(grey, RunMasks.Boundary(part.Mask), 0.9);
        float matte = RunMasks.Quantile(grey, part.Mask, 0.35), hole = Bilinear.Sample(grey, part.Disc.Centre);
        Point[] beyond = new Pose(light.Disc.Centre, 1.1 * light.Disc.Radius).BoundaryPoints(16);
        double outside = Quantiles.Median(beyond.Select(position => (double)Bilinear.Sample(grey, position)));
        bool isLit = around - outside > (around - matte) / 2;
        bool showsThrough = isLit && Math.Abs(hole - around) < 0.2 * (around - matte);
        return showsThrough && part.Disc.Centre.DistanceTo(light.Disc.Centre) > OffCentre * light.Disc.Radius;
    }
}
