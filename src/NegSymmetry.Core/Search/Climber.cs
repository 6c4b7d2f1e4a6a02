using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Moves a rough centre to the best one near it, for each kind of symmetry in turn.</summary>
internal static class Climber
{
    private const int MostRounds = 3;

    /// <summary>For a disc that is the picture's subject or its frame, where any group may be named.</summary>
    public static Match Settle(Workpiece work, Pose disc)
    {
        Reading start = work.Read(disc), turn = Rotation(work, start);
        if (Match.Judge(turn, start, turn) is { IsConvincing: true } early)
        {
            return early;
        }

        Reading round = Reread(work, start, work.CentreOnCircles(disc));
        turn = round == start ? turn : Stronger(turn, Rotation(work, round));
        Reading mirror = start;
        if (start.Mirror.Correlation >= Thresholds.PromisingMirror && Match.Judge(turn, start, round).Group.Order == 1)
        {
            Reading moved = Reread(work, start, work.CentreOnMirror(disc, start.Mirror.Axis));
            mirror = moved.Mirror.Correlation >= start.Mirror.Correlation ? moved : start;
        }

        // Off the centre of a round object, its own rim is a strong single mirror. The mirror must also hold at that centre.
        if (round.CircleScore > Thresholds.RoundScore && round.CircleScore > mirror.CircleScore && turn.Evidence >= 1)
        {
            mirror = round;
        }

        round = round.CircleScore >= start.CircleScore ? round : start;
        var match = Match.Judge(turn, mirror, round);

        // Heavy noise or a brushed finish hides a circle at full resolution, but not on a coarse copy.
        return !match.IsNamed && round.CircleScore >= Thresholds.RoundScore && work.CoarseCircleScore(round.Pose) >= Thresholds.CoarseCircleScore
            ? Match.OfCircle(round)
            : match;
    }

    /// <summary>
    /// For a centre that must not move. An icon that sits a pixel off is still named as a person would name it,
    /// but is scored at the given centre, where it is not exact.
    /// </summary>
    public static Match Stay(Workpiece work, Pose disc)
    {
        Reading here = work.Read(disc);
        Match match = Match.Judge(here), near = match.IsConvincing ? match : Match.Judge(Rotation(work, here));
        if (match.IsConvincing || !near.IsConvincing || near.Pose.Centre.DistanceTo(disc.Centre) > Thresholds.NearMiss * work.Scale)
        {
            return match;
        }

        using var scratch = Scratch.Open();
        return near with { Reading = here, Score = RingSpectrum.Of(work.Features, disc).Profile().Score(near.Group.Order) };
    }

    /// <summary>Follows the best order of a reading to its centre, if there is a hint of one.</summary>
    public static Reading Rotation(Workpiece work, Reading start)
    {
        Reading best = start;
        for (int round = 0; round < MostRounds && start.Evidence >= Thresholds.PromisingEvidence; round++, start = best)
        {
            // A centre that is off by half a tooth shows one tooth more or less.
            foreach (int order in start.Order >= Thresholds.ManyTeeth ? [start.Order, start.Order - 1, start.Order + 1] : new[] { start.Order })
            {
                if (order == start.Order || best.Score < Thresholds.SettledScore)
                {
                    Reading moved = Reread(work, start, work.CentreOn(start.Pose, order));
                    best = moved.Strength >= best.Strength - Thresholds.StrengthNoise ? moved : best;
                }
            }

            if (best.Order == start.Order)
            {
                break;
            }
        }

        return best;
    }

    public static Reading Stronger(Reading a, Reading b) => b.Strength > a.Strength ? b : a;

    private static Reading Reread(Workpiece work, Reading known, Pose disc) =>
        disc.Centre.DistanceTo(known.Pose.Centre) < 0.002 * work.Scale ? known : work.Read(disc);
}
