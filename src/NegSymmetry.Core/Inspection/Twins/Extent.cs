using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Inspection;

/// <summary>Finds how far a part reaches, however faint its outer parts are.</summary>
internal static class Extent
{
    /// <summary>
    /// A pattern that reaches the frame runs on beyond it if it has less than this share of the room that a centred one would.
    /// </summary>
    private const double OffCentreRoom = 0.85;

    /// <summary>A pattern is centred if it is within this share of the room from the middle of the frame.</summary>
    private const double Centred = 0.01;

    /// <summary>
    /// Whether the picture is all pattern, as a tile or a kaleidoscope is. A part that overflows the frame is seldom exactly in
    /// its middle, and shows its background in the corners.
    /// </summary>
    public static bool FillsFrame(Scene scene, Detection detection, Pose part, Region region)
    {
        GreyPicture picture = scene.Picture;
        bool isFound = region is { FindsCentre: true, OuterRadius: null } && detection is { IsNamed: true, Subject: null };
        bool isInscribed = ReachesFrame(picture, part) && IsCentred(picture, part.Centre);
        return isFound && isInscribed && scene.IsAllOver;
    }

    public static bool IsCentred(GreyPicture picture, Point centre) =>
        centre.DistanceTo(picture.Middle) <= Centred * picture.RoomAround(picture.Middle);

    /// <summary>The pose out to the part's rim.</summary>
    public static Pose Of(Scene scene, Detection detection, Pose pose, Group group, Region region)
    {
        GreyPicture picture = scene.Picture;
        if (!region.FindsCentre || detection.IsBlank || region.OuterRadius is not null)
        {
            return pose with { Radius = detection.Radius };
        }

        if (detection is { IsNamed: true, Subject: null, Candidate.Strip: Strip strip })
        {
            return pose with { Radius = strip.Reach };
        }

        // An outline says how far to look. Without one the part may reach as far as the frame, and a little beyond.
        using var scratch = Scratch.Open();
        Pose boundless = pose with { Radius = picture.Width + picture.Height };
        double reach = detection.Subject?.ReachIn(pose) ?? (1.2 * picture.Fitted(boundless).Radius);
        PixelPlane grey = picture.Around(pose.Centre, 1.05 * (pose with { Radius = reach }).Reach, reach / 192);
        PixelPlane smooth = Blur.Gaussian(grey, 0.8);
        double? from = detection.Subject is null ? pose.Radius / 2 : null;
        double rim = Rim.Of(smooth, pose with { Radius = reach }, group.Order, from);
        return pose with { Radius = Math.Max(rim, pose.InnerRadius + 1) };
    }

    /// <summary>Whether a part without an outline ends only because a near edge of the frame does.</summary>
    public static bool RunsOn(GreyPicture picture, Pose part) =>
        ReachesFrame(picture, part) && picture.RoomAround(part.Centre) < OffCentreRoom * picture.RoomAround(picture.Middle);

    public static bool ReachesFrame(GreyPicture picture, Pose part) => part.Radius >= picture.RoomAround(part.Centre) - 1;
}
