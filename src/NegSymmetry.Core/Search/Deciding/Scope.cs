using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>What an answer is to be about: a picture, one part of it, or a place that the caller gave.</summary>
/// <param name="Disc">Its middle and its size.</param>
/// <param name="WindowAt">The window that covers it, at a working size.</param>
/// <param name="Counts">Says which places in that window belong to it. Without it, all do.</param>
internal sealed record Scope(Disc Disc, Func<int, Window> WindowAt, Func<Point, bool>? Counts = null)
{
    /// <summary>All that lies on a picture's backdrop, or else its frame.</summary>
    public static Scope Of(Scene scene) =>
        scene.Picture.Backdrop is not null && scene.Whole is Subject whole ? Around(whole) : OfFrame(scene.Picture);

    public static Scope OfFrame(GreyPicture picture) =>
        new(new Disc(picture.Middle, picture.RoomAround(picture.Middle)), side => picture.OverviewWindow(side));

    /// <summary>A subject that has nothing beside it.</summary>
    public static Scope Around(Subject subject) => new(subject.Disc, subject.WindowAt);

    /// <summary>A subject without what is beside it.</summary>
    public static Scope Within(Subject subject) => Around(subject) with { Counts = place => Hull.Contains(subject.Hull, place) };

    public static Scope Within(Pose pose) => new(
        new Disc(pose.Centre, pose.Radius),
        side => Window.Square(pose.Centre, pose.Reach + 2, 2 * pose.Radius / side),
        place => pose.ToPart(place).Magnitude <= pose.Radius);
}
