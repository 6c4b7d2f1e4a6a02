using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>The caller's constraints on where to search, and at what resolution. Lengths are in the stored pixels.</summary>
/// <param name="FindsCentre">
/// Whether the centre is to be searched for. If not, it is the given one, or the middle of the frame.
/// </param>
/// <param name="Resolution">The working diameter.</param>
internal sealed record SearchRegion(bool FindsCentre, int Resolution)
{
    /// <summary>A smaller radius than this, in pixels, cannot show a symmetry.</summary>
    public const double MinRadius = 4;

    public Point? Centre { get; init; }

    public double InnerRadius { get; init; }

    public double? OuterRadius { get; init; }

    /// <summary>Whether the resolution was asked for, and so may not be raised.</summary>
    public bool KeepsResolution { get; init; }

    /// <summary>The significance level: the largest p-value at which a symmetry is accepted.</summary>
    public double SignificanceLevel { get; init; } = Significance.DefaultLevel;

    public bool IsConfined => InnerRadius > 0 || OuterRadius is not null;

    /// <summary>The level on small copies. A stricter one than the usual is tested after the refit, on more pixels.</summary>
    public double CoarseSignificanceLevel => Math.Max(SignificanceLevel, Significance.DefaultLevel);

    public bool Accepts(Candidate candidate) => candidate.PValue <= SignificanceLevel;

    /// <summary>Whether an image has too few pixels to show a symmetry.</summary>
    public static bool IsTooSmall(AnalysisImage image) => Math.Min(image.Width, image.Height) < 2 * MinRadius;

    public static void RequireSize(AnalysisImage image)
    {
        if (IsTooSmall(image))
        {
            string size = Invariant($"The picture is {image.Width} x {image.Height} pixels");
            throw new PictureException(
                PictureFault.ImageTooSmall, Invariant($"{size}; at least {2 * MinRadius} each way are needed."));
        }
    }

    /// <summary>The pose about the given centre or the middle of the frame.</summary>
    public Pose FixedPose(AnalysisImage image) => FixedIn(image.Stored).Scaled(image.Enlargement);

    /// <summary>Applies the inner and the outer radius.</summary>
    public Pose Confine(AnalysisImage image, Pose pose) =>
        ConfineIn(image.Stored, pose.Scaled(1.0 / image.Enlargement)).Scaled(image.Enlargement);

    private Pose FixedIn(AnalysisImage image)
    {
        Point centre = Centre ?? image.Middle;
        double room = image.DistanceToFrame(centre);
        if (room < 0)
        {
            throw new PictureException(
                PictureFault.RegionOutsideImage,
                Invariant($"The centre ({centre.X}, {centre.Y}) is outside the picture ")
                    + Invariant($"of {image.Width} x {image.Height} pixels."));
        }

        return ConfineIn(image, new Pose(centre, room));
    }

    private Pose ConfineIn(AnalysisImage image, Pose pose)
    {
        Pose ring = pose with { Radius = OuterRadius ?? pose.Radius, InnerRadius = InnerRadius };

        // A backdrop extends beyond the frame, so a ring may cross the frame there while some of it is in view.
        double room = image.Backdrop is null
            ? image.DistanceToFrame(pose.Centre)
            : Scalar.Length(image.Width, image.Height) / 2;
        if (OuterRadius > Math.Max(room, pose.Radius) + 1 || (InnerRadius > 0 && InnerRadius >= ring.Radius))
        {
            string cause = Invariant($"The ring from {InnerRadius:0.#} to {ring.Radius:0.#} pixels ")
                + Invariant($"about ({pose.Centre.X:0.#}, {pose.Centre.Y:0.#}) does not fit: ")
                + Invariant($"the picture has a radius of {pose.Radius:0.#} there.");
            throw new PictureException(PictureFault.RegionOutsideImage, cause);
        }

        if (ring.Radius < MinRadius)
        {
            throw new PictureException(
                PictureFault.ImageTooSmall,
                Invariant($"The region is {2 * ring.Radius:0.#} pixels across; at least {2 * MinRadius} are needed."));
        }

        return ring;
    }
}
