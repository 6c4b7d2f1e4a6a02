using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>
/// The region of interest that an answer is about: a whole image, one part in it, or a disc that the caller gave.
/// </summary>
/// <param name="Disc">Its middle and its size.</param>
/// <param name="WindowAt">The window that covers it, at a working size.</param>
/// <param name="Contains">Says which points in that window belong to it. Without it, all do.</param>
internal sealed record RegionOfInterest(Disc Disc, Func<int, Window> WindowAt, Func<Point, bool>? Contains = null)
{
    /// <summary>The object in it whose silhouette is known, if there is one.</summary>
    public Blob? Foreground { get; init; }

    /// <summary>A photograph without its border, or all that lies on an image's backdrop, or else its frame.</summary>
    public static RegionOfInterest ForScene(Scene scene)
    {
        AnalysisImage image = scene.Image;
        var frame =
            new RegionOfInterest(new Disc(image.Middle, image.DistanceToFrame(image.Middle)), side => image.OverviewWindow(side));
        return scene.InsideBorder is Box inside ? Within(inside)
            : image.Backdrop is not null && scene.AllForeground is Blob whole ? Around(whole)
            : frame with { Foreground = scene.Subject };
    }

    /// <summary>A blob without what is beside it.</summary>
    public static RegionOfInterest Within(Blob blob) =>
        Around(blob) with { Contains = position => ConvexHull.Contains(blob.Hull, position) };

    public static RegionOfInterest Within(Pose pose) => new(
        new Disc(pose.Centre, pose.Radius),
        side => Window.Square(pose.Centre, pose.Reach + 2, 2 * pose.Radius / side),
        position => pose.ToPart(position).Magnitude <= pose.Radius);

    private static RegionOfInterest Around(Blob blob) => new(blob.Disc, blob.WindowAt) { Foreground = blob };

    private static RegionOfInterest Within(Box box) => new(
        new Disc(box.Centre, Math.Min(box.Width, box.Height) / 2),
        side => Window.Around(box.Centre, box.Width, box.Height, Math.Max(1, Math.Max(box.Width, box.Height) / side)));
}
