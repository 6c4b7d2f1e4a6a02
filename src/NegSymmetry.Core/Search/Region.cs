using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>What the caller says about where to look, and how closely. Lengths are in the stored pixels.</summary>
/// <param name="FindsCentre">
/// Whether the centre is to be searched for. If not, it is the given one, or the middle of the frame.
/// </param>
/// <param name="Resolution">The working diameter.</param>
internal sealed record Region(bool FindsCentre, int Resolution)
{
    /// <summary>A smaller radius than this, in pixels, cannot show a symmetry.</summary>
    public const double LeastRadius = 4;

    public Point? Centre { get; init; }

    public double InnerRadius { get; init; }

    public double? OuterRadius { get; init; }

    /// <summary>Whether the resolution was asked for, and so may not be raised.</summary>
    public bool KeepsResolution { get; init; }

    /// <summary>The largest p-value at which a symmetry is accepted.</summary>
    public double Level { get; init; } = Significance.DefaultLevel;

    public bool IsConfined => InnerRadius > 0 || OuterRadius is not null;

    /// <summary>The level on small copies. A stricter one than the usual is tested after the refit, on more pixels.</summary>
    public double RoughLevel => Math.Max(Level, Significance.DefaultLevel);

    public bool Accepts(Candidate candidate) => candidate.PValue <= Level;

    /// <summary>Whether a picture has too few pixels to show a symmetry.</summary>
    public static bool IsTooSmall(GreyPicture picture) => Math.Min(picture.Width, picture.Height) < 2 * LeastRadius;

    public static void RequireSize(GreyPicture picture)
    {
        if (IsTooSmall(picture))
        {
            string size = Invariant($"The picture is {picture.Width} x {picture.Height} pixels");
            throw new PictureException(
                PictureFault.ImageTooSmall, Invariant($"{size}; at least {2 * LeastRadius} each way are needed."));
        }
    }

    /// <summary>The pose about the given centre or the middle of the frame.</summary>
    public Pose Fixed(GreyPicture picture) => FixedIn(picture.Stored).Scaled(picture.Enlargement);

    /// <summary>Applies the inner and the outer radius.</summary>
    public Pose Confine(GreyPicture picture, Pose pose) =>
        ConfineIn(picture.Stored, pose.Scaled(1.0 / picture.Enlargement)).Scaled(picture.Enlargement);

    private Pose FixedIn(GreyPicture picture)
    {
        Point centre = Centre ?? picture.Middle;
        double room = picture.RoomAround(centre);
        if (room < 0)
        {
            throw new PictureException(
                PictureFault.RegionOutsideImage,
                Invariant($"The centre ({centre.X}, {centre.Y}) is outside the picture ")
                    + Invariant($"of {picture.Width} x {picture.Height} pixels."));
        }

        return ConfineIn(picture, new Pose(centre, room));
    }

    private Pose ConfineIn(GreyPicture picture, Pose pose)
    {
        Pose ring = pose with { Radius = OuterRadius ?? pose.Radius, InnerRadius = InnerRadius };

        // Beyond a backdrop there is more backdrop, so a ring may cross the frame there while some of it is in view.
        double room = picture.Backdrop is null
            ? picture.RoomAround(pose.Centre)
            : Scalar.Length(picture.Width, picture.Height) / 2;
        if (OuterRadius > Math.Max(room, pose.Radius) + 1 || (InnerRadius > 0 && InnerRadius >= ring.Radius))
        {
            string cause = Invariant($"The ring from {InnerRadius:0.#} to {ring.Radius:0.#} pixels ")
                + Invariant($"about ({pose.Centre.X:0.#}, {pose.Centre.Y:0.#}) does not fit: ")
                + Invariant($"the picture has a radius of {pose.Radius:0.#} there.");
            throw new PictureException(PictureFault.RegionOutsideImage, cause);
        }

        if (ring.Radius < LeastRadius)
        {
            throw new PictureException(
                PictureFault.ImageTooSmall,
                Invariant($"The region is {2 * ring.Radius:0.#} pixels across; at least {2 * LeastRadius} are needed."));
        }

        return ring;
    }
}
