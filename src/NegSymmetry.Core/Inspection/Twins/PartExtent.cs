using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Inspection;

/// <summary>Finds the outer radius of a part, however faint its rim is.</summary>
internal static class PartExtent
{
    /// <summary>
    /// A pattern that reaches the frame extends beyond it if its centre has less than this fraction of the middle's distance from
    /// the frame.
    /// </summary>
    private const double OffCentreRoom = 0.85;

    /// <summary>A pattern is centred if it is within this fraction of that distance from the middle of the frame.</summary>
    private const double Centred = 0.01;

    /// <summary>
    /// Whether the image is all pattern, as a tile or a kaleidoscope is. A part that overflows the frame is seldom exactly in its
    /// middle, and shows its background in the corners.
    /// </summary>
    public static bool FillsFrame(Scene scene, Detection detection, Pose part, SearchRegion region)
    {
        AnalysisImage image = scene.Image;
        bool isFound = region is { FindsCentre: true, OuterRadius: null } && detection is { IsNamed: true, Blob: null };
        bool isInscribed = ReachesFrame(image, part) && IsCentred(image, part.Centre);
        return isFound && isInscribed && scene.FillsFrame;
    }

    public static bool IsCentred(AnalysisImage image, Point centre) =>
        centre.DistanceTo(image.Middle) <= Centred * image.DistanceToFrame(image.Middle);

    /// <summary>The pose out to the part's rim.</summary>
    public static Pose Measure(Scene scene, Detection detection, Pose pose, Group group, SearchRegion region)
    {
        AnalysisImage image = scene.Image;
        if (!region.FindsCentre || detection.IsBlank || region.OuterRadius is not null)
        {
            return pose with { Radius = detection.Radius };
        }

        if (detection is { IsNamed: true, Blob: null, Candidate.Strip: Strip strip })
        {
            return pose with { Radius = strip.Reach };
        }

        // A contour says how far to look. Without one the part may reach as far as the frame, and a little beyond.
        using var scratch = Scratch.Open();
        Pose boundless = pose with { Radius = image.Width + image.Height };
        double reach = detection.Blob?.ReachIn(pose) ?? (1.2 * image.ClippedToFrame(boundless).Radius);
        PixelPlane grey = image.ReadAround(pose.Centre, 1.05 * (pose with { Radius = reach }).Reach, reach / 192);
        PixelPlane smooth = Blur.Gaussian(grey, 0.8);
        double? from = detection.Blob is null ? pose.Radius / 2 : null;
        double rim = Rim.MeasureRadius(smooth, pose with { Radius = reach }, group.Order, from);
        return pose with { Radius = Math.Max(rim, pose.InnerRadius + 1) };
    }

    /// <summary>Whether a part without a contour ends only because a near edge of the frame does.</summary>
    public static bool RunsOn(AnalysisImage image, Pose part) =>
        ReachesFrame(image, part) && image.DistanceToFrame(part.Centre) < OffCentreRoom * image.DistanceToFrame(image.Middle);

    public static bool ReachesFrame(AnalysisImage image, Pose part) => part.Radius >= image.DistanceToFrame(part.Centre) - 1;
}
