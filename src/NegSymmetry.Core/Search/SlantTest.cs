using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Resolves the affine ambiguity of a slant. Any ellipse is a slanted circle, and any triangle or rectangle a slanted regular
/// one. Such a slant is accepted only if a circular edge on the shape is foreshortened alike.
/// </summary>
internal static class SlantTest
{
    /// <summary>A view that moves no place by more than this fraction of the radius is one from the front.</summary>
    private const double Negligible = 0.006;

    /// <summary>So little slant changes no shape into another.</summary>
    private const double SlightAspect = 0.95;

    /// <summary>A ring is the side of a circular edge if its mean in the normalised image is at least this.</summary>
    private const float CircularEdgeLevel = 0.75f;

    /// <summary>The candidate, without any evidence if it has a slant that is not believed.</summary>
    public static Candidate Checked(WorkingCrop crop, Candidate candidate) =>
        candidate.Pose.View.IsFrontal || ShowsSlant(crop, candidate)
            ? candidate
            : candidate with { Evidence = double.NegativeInfinity };

    private static bool ShowsSlant(WorkingCrop crop, Candidate candidate)
    {
        // A circle's own rim is one circular edge, so it needs a second.
        bool HasCircles(int count) => candidate.Pose.View.Aspect > SlightAspect || CirclesIn(crop, candidate.Pose) >= count;
        return !IsNegligible(candidate.Pose) && candidate.Group.Order switch
        {
            0 => HasCircles(2),
            1 or 2 => false,
            3 or 4 => HasCircles(1),
            _ => true,
        };
    }

    private static bool IsNegligible(Pose pose) =>
        !pose.View.IsForeshortened
        && pose.View.Perspective.Magnitude * pose.Radius < Negligible
        && pose.View.Parallax.Magnitude < Negligible;

    /// <summary>The number of circular edges. Across each, the ring means of the normalised image change sign.</summary>
    private static int CirclesIn(WorkingCrop crop, Pose pose)
    {
        using var scratch = Scratch.Open();
        PixelPlane normalised = crop.Contrast.Normalised;
        float[] profile = PolarGrid.Sample(normalised, pose with { Radius = 1.1 * pose.Radius }).RadialProfile();
        int across = Math.Max(1, (int)Math.Round(3 * profile.Length * crop.Scale / pose.Radius));
        int count = 0;
        for (int ring = 0; ring + across < profile.Length; ring++)
        {
            if (Math.Abs(profile[ring] - profile[ring + across]) >= 2 * CircularEdgeLevel)
            {
                count++;
                ring += 2 * across;
            }
        }

        return count;
    }
}
