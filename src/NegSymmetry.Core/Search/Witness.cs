using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Decides whether a slant is to be believed. Any ellipse is a circle seen aslant, and any triangle or rectangle is a
/// regular one seen aslant. Such a shape stays what it is, unless a circle on it is foreshortened alike.
/// </summary>
internal static class Witness
{
    /// <summary>So little slant changes no shape into another.</summary>
    private const double SlightAspect = 0.95;

    /// <summary>A ring is the side of a circular edge if its mean relief is at least this.</summary>
    private const float CircleRelief = 0.75f;

    public static bool ShowsSlant(Closeup closeup, Candidate candidate) => !IsNegligible(candidate.Pose) && candidate.Score >= 0.18 && candidate.Group.Order switch
    {
        1 or 2 => false,
        > 4 => true,
        _ => candidate.Pose.View.Aspect > SlightAspect || CirclesIn(closeup, candidate.Pose) >= (candidate.Group.Order == 0 ? 2 : 1),
    };

    private static bool IsNegligible(Pose pose) =>
        Math.Max(2 * pose.View.Stretch.Magnitude, Math.Max(pose.View.Perspective.Magnitude * pose.Radius, pose.View.Lean.Magnitude)) < 0.006;

    /// <summary>The number of circular edges. Across each, the mean relief of the rings swings from one sign to the other.</summary>
    private static int CirclesIn(Closeup closeup, Pose pose)
    {
        using var scratch = Scratch.Open();
        float[] profile = PolarGrid.For(closeup.Relief.Structure, pose with { Radius = 1.1 * pose.Radius }).Fill(closeup.Relief.Structure).Profile();
        int across = Math.Max(1, (int)Math.Round(3 * profile.Length * closeup.Scale / pose.Radius)), count = 0;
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
