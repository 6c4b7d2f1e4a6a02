using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>Turns the caller's options into the disc to study.</summary>
internal static class RegionChoice
{
    /// <summary>Whether a picture has too few pixels to show a symmetry.</summary>
    public static bool IsTooSmall(GreyPicture picture) => Math.Min(picture.Width, picture.Height) < 2 * Thresholds.LeastRadius;

    public static void RequireSize(GreyPicture picture)
    {
        if (IsTooSmall(picture))
        {
            throw new PictureException(
                PictureFault.ImageTooSmall, Invariant($"The picture is {picture.Width} x {picture.Height} pixels; at least {2 * Thresholds.LeastRadius} each way are needed."));
        }
    }

    /// <summary>The disc about a given centre or the middle of the frame, for when the centre is not to be found.</summary>
    public static Pose Fixed(GreyPicture picture, RegionOptions options)
    {
        Point centre = options.Center ?? picture.Middle;
        double room = picture.RoomAround(centre);
        return room < 0
            ? throw new PictureException(
                PictureFault.RegionOutsideImage, Invariant($"The centre ({centre.X}, {centre.Y}) is outside the picture of {picture.Width} x {picture.Height} pixels."))
            : Confine(picture, new Pose(centre, room), options);
    }

    /// <summary>Applies the inner and outer radius that the caller gave.</summary>
    public static Pose Confine(GreyPicture picture, Pose disc, RegionOptions options)
    {
        var ring = new Pose(disc.Centre, options.OuterRadius ?? disc.Radius, options.InnerRadius);

        // Beyond a backdrop there is more backdrop, so a ring may cross the frame there while some of it is in view.
        double room = picture.Backdrop is null ? picture.RoomAround(disc.Centre) : Scalar.Length(picture.Width, picture.Height) / 2;
        if (options.OuterRadius > Math.Max(room, disc.Radius) + 1 || (ring.InnerRadius > 0 && ring.InnerRadius >= ring.Radius))
        {
            throw new PictureException(PictureFault.RegionOutsideImage, Invariant(
                $"The ring from {ring.InnerRadius:0.#} to {ring.Radius:0.#} pixels about ({disc.Centre.X:0.#}, {disc.Centre.Y:0.#}) does not fit: the picture has a radius of {disc.Radius:0.#} there."));
        }

        return ring.Radius < Thresholds.LeastRadius
            ? throw new PictureException(PictureFault.ImageTooSmall, Invariant($"The region is {2 * ring.Radius:0.#} pixels across; at least {2 * Thresholds.LeastRadius} are needed."))
            : ring;
    }
}
