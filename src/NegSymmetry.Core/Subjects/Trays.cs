using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>Tells a background that has an outline of its own, such as a tray or a backlight, from a part with holes.</summary>
internal sealed class Trays(Enclosures enclosures)
{
    /// <summary>A part on a tray is at least this share of the tray's width. Anything smaller is writing or dirt.</summary>
    private const double LeastWidth = 0.06;

    /// <summary>Parts are at least this round, and have this share of the edges on the tray. Blocks of text are not.</summary>
    private const double LeastAspect = 0.75, LeastShare = 0.8;

    /// <summary>A part on a backlight is this far off its centre, in radii. The middle of a disc is not.</summary>
    private const double OffCentre = 0.012;

    /// <summary>The things on a thing if it is a tray, and otherwise the thing itself.</summary>
    public List<Subject> Unpacked(Subject thing)
    {
        List<Subject> contents = thing.IsRectangle || thing.IsOval ? enclosures.On(thing) : [];
        List<Subject> large = contents.FindAll(
            other => other.HalfWidth >= Math.Max(LeastWidth * thing.HalfWidth, Scene.LeastSize * contents[0].HalfWidth));
        if (large.Count == 0)
        {
            return [thing];
        }

        // The band between two rails has no ends of its own.
        bool isBand = thing.IsRectangle && thing.IsCut;
        bool areParts = large.TrueForAll(other => other.Ellipse.View.Aspect > LeastAspect)
            && large.Sum(other => other.Strength) > LeastShare * contents.Sum(other => other.Strength);
        bool areStrewn = thing.IsRectangle && large.Count > 1 && !FormRing(thing, large);
        return isBand || (areParts && (areStrewn || IsBacklight(thing, large[0]))) ? contents : [thing];
    }

    /// <summary>Whether most of some things are equally far from the centre of another, as the holes of a plate are.</summary>
    private static bool FormRing(Subject holder, List<Subject> things)
    {
        double[] distances = [.. things.Select(thing => thing.Disc.Centre.DistanceTo(holder.Disc.Centre) / holder.Disc.Radius)];
        int most = distances.Max(distance => distances.Count(other => Math.Abs(other - distance) < 0.03));
        bool areSmall = things.TrueForAll(thing => thing.Disc.Radius < 0.4 * holder.Disc.Radius);
        return areSmall && most >= Math.Max(3, 0.6 * things.Count);
    }

    /// <summary>Whether a thing shows through the middle of what lies on it. Nothing shows through a bore or a stain.</summary>
    private bool IsBacklight(Subject light, Subject part)
    {
        PixelPlane grey = enclosures.Colours[0];
        float around = Runs.Quantile(grey, Runs.Boundary(part.Mask), 0.9);
        float material = Runs.Quantile(grey, part.Mask, 0.35), hole = Bilinear.At(grey, part.Disc.Centre);
        Point[] beyond = new Pose(light.Disc.Centre, 1.1 * light.Disc.Radius).Outline(16);
        double outside = Quantiles.Median(beyond.Select(place => (double)Bilinear.At(grey, place)));
        bool isLit = around - outside > (around - material) / 2;
        bool showsThrough = isLit && Math.Abs(hole - around) < 0.2 * (around - material);
        return showsThrough && part.Disc.Centre.DistanceTo(light.Disc.Centre) > OffCentre * light.Disc.Radius;
    }
}
