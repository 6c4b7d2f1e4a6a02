using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Decides whether a slant is to be believed. Any ellipse is a circle seen aslant, and any triangle or rectangle is a
/// regular one seen aslant. Such a shape stays what it is, unless a circle on it is foreshortened alike.
/// </summary>
internal static class SlantTest
{
    /// <summary>A view that moves no place by more than this share of the radius is one from the front.</summary>
    private const double Negligible = 0.006;

    /// <summary>So little slant changes no shape into another.</summary>
    private const double SlightAspect = 0.95;

    /// <summary>A ring is the side of a circular edge if its mean relief is at least this.</summary>
    private const float CircleRelief = 0.75f;

    /// <summary>The candidate, without any evidence if it has a slant that is not believed.</summary>
    public static Candidate Checked(Closeup closeup, Candidate candidate) =>
        candidate.Pose.View.IsFrontal || ShowsSlant(closeup, candidate)
            ? candidate
            : candidate with { Evidence = double.NegativeInfinity };

    private static bool ShowsSlant(Closeup closeup, Candidate candidate)
    {
        // A circle's own rim is one circular edge, so it needs a second.
        bool HasCircles(int count) => candidate.Pose.View.Aspect > SlightAspect || CirclesIn(closeup, candidate.Pose) >= count;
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
        && pose.View.Lean.Magnitude < Negligible;

    /// <summary>
    /// The number of circular edges. Across each, the mean relief of the rings swings from one sign to the other.
    /// </summary>
    private static int CirclesIn(Closeup closeup, Pose pose)
    {
        using var scratch = Scratch.Open();
        PixelPlane relief = closeup.Relief.Structure;
        float[] profile = PolarGrid.Sample(relief, pose with { Radius = 1.1 * pose.Radius }).Profile();
        int across = Math.Max(1, (int)Math.Round(3 * profile.Length * closeup.Scale / pose.Radius));
        int count = 0;
        for (int ring = 0; ring + across < profile.Length; ring++)
        {
            if (Math.Abs(profile[ring] - profile[ring + across]) >= 2 * CircleRelief)
            {
                count++;
                ring += 2 * across;
            }
        }

        return count;
    }
}
