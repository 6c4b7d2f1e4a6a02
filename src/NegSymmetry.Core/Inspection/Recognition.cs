using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Search;

namespace NegSymmetry.Inspection;

/// <summary>
/// Decides whether a part has the order that it should. The search had to choose among all orders, and may have named the
/// mirror through a chip or nothing at all. Here only one order is asked about, so less evidence will do.
/// </summary>
internal static class Recognition
{
    /// <summary>A part that is said to be round, or of some order, is taken to be so from this score on.</summary>
    private const double LeastCircleScore = 0.35, LeastScore = 0.12;

    /// <summary>
    /// The evidence that it needs too. Chance gives this to one part in twenty, which the inspection then has to pass.
    /// </summary>
    private const double LeastEvidence = 3;

    /// <summary>The part's group and pose: those asked for if it has them, and otherwise those that the search found.</summary>
    public static (Group Group, Pose Pose) Of(GreyPicture picture, Subject subject, int order, Region region)
    {
        (Group Group, Pose Pose) found = (subject.Group, subject.Pose);
        bool isOtherPattern = subject.Group.Order > 2 && subject.Candidate.Score >= Judge.ClearScore(subject.Group.Order) / 2;
        if (subject.Group.Order == order || order == 1 || isOtherPattern)
        {
            return found;
        }

        using var scratch = Scratch.Open();

        // The corners of a nut are at another height than its bore, and so may have another centre.
        Pose whole = subject.Outline is Outline outline && region is { FindsCentre: true, IsConfined: false } ? new Pose(outline.Disc.Centre, outline.Disc.Radius) : subject.Pose;
        Pose rim = order == 0 ? whole : whole with { InnerRadius = Math.Max(whole.InnerRadius, 0.75 * whole.Radius) };
        (Reading Reading, Closeup Closeup, double Evidence)? best = null;
        foreach (Closeup closeup in new[] { Closeup.Of(picture, whole, Closeup.Coarse, 0.3), Closeup.Of(picture, whole, Closeup.Medium, 0.3), subject.Closeup })
        {
            var climber = new Climber(picture, closeup, staysInFrame: false);
            foreach (Pose start in new[] { subject.Pose, best?.Reading.Pose ?? subject.Pose with { View = default }, rim }.Distinct())
            {
                var reading = Reading.Of(closeup, region.FindsCentre ? climber.Rotation(start, order, Freedom.Centre) : start);
                double evidence = order == 0 ? reading.CircleEvidence : Significance.Evidence(reading.Harmonics.Score(order), reading.Harmonics.Chance(order), reading.AngularSamples);
                bool holds = order == 0 ? reading.Harmonics.CircleScore >= LeastCircleScore : reading.Harmonics.Score(order) >= LeastScore;
                best = holds && evidence > (best?.Evidence ?? LeastEvidence) ? (reading, closeup, evidence) : best;
            }
        }

        // Any plain disc has a trace of some order, from the grid of pixels or from a sheen.
        if (best is not var (winner, pixels, _) || (order > 0 && subject.Group.Order == 0 && subject.Candidate.Score > 0.97))
        {
            return found;
        }

        return (order == 0 ? Group.Circle : Judge.GroupOf(pixels.Spectrum(winner.Pose), winner.Harmonics, order).Group, winner.Pose with { InnerRadius = subject.Pose.InnerRadius });
    }
}
