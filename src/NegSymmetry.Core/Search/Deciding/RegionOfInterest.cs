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
    /// <summary>All that lies on an image's backdrop, or else its frame.</summary>
    public static RegionOfInterest ForScene(Scene scene) =>
        scene.Image.Backdrop is not null && scene.AllForeground is Blob whole ? Around(whole) : ForFrame(scene.Image);

    public static RegionOfInterest ForFrame(AnalysisImage image) =>
        new(new Disc(image.Middle, image.DistanceToFrame(image.Middle)), side => image.OverviewWindow(side));

    /// <summary>A blob that has nothing beside it.</summary>
    public static RegionOfInterest Around(Blob blob) => new(blob.Disc, blob.WindowAt);

    /// <summary>A blob without what is beside it.</summary>
    public static RegionOfInterest Within(Blob blob) =>
        Around(blob) with { Contains = position => ConvexHull.Contains(blob.Hull, position) };

    public static RegionOfInterest Within(Pose pose) => new(
        new Disc(pose.Centre, pose.Radius),
        side => Window.Square(pose.Centre, pose.Reach + 2, 2 * pose.Radius / side),
        position => pose.ToPart(position).Magnitude <= pose.Radius);
}
