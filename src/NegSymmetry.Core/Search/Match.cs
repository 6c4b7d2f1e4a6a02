using NegSymmetry.Geometry;

namespace NegSymmetry.Search;

/// <summary>A group, judged from the readings around one candidate centre.</summary>
/// <param name="Reading">The reading that shows it.</param>
/// <param name="Group">The group named.</param>
/// <param name="Score">How well it holds.</param>
/// <param name="Rank">Orders matches about different centres: above 1 for any that names a group, up to 2.</param>
internal sealed record Match(Reading Reading, Group Group, double Score, double Rank)
{
    public Pose Pose => Reading.Pose;

    public bool IsNamed => Group.Type != SymmetryType.None;

    /// <summary>Whether it has rotations so good that no other centre needs to be tried.</summary>
    public bool IsConvincing => Group.Order > 1 && Score >= Thresholds.ConvincingScore(Group.Order);

    /// <summary>Names the group at one centre.</summary>
    public static Match Judge(Reading reading) => Judge(reading, reading, reading);

    /// <summary>Chooses between the best reading for rotation, for a single mirror and for a circle.</summary>
    public static Match Judge(Reading turn, Reading mirror, Reading round)
    {
        double single = mirror.Mirror.Correlation;
        bool hasMirror = single >= Thresholds.MirrorScore;
        // A disc seen aslant is an oval, and the grid of pixels leaves a trace of orders 4 and 8 on any circle.
        double enough = turn.Evidence < 1 ? Thresholds.CircleScore
            : turn.Order == 2 ? Thresholds.OvalCircleScore
            : turn.Order is 4 or 8 ? Thresholds.GridCircleScore
            : Thresholds.BareCircleScore;
        if (round.CircleScore >= enough)
        {
            return OfCircle(round);
        }

        if (turn.Evidence >= 1 && (!hasMirror || turn.Score >= Thresholds.RotationOverMirror(turn.Order) * single))
        {
            return OfRotation(turn);
        }

        return hasMirror
            ? new Match(mirror, new Group(1, mirror.Mirror.Axis), single, 1 + (Thresholds.MirrorRank * (single - Thresholds.MirrorScore) / (1 - Thresholds.MirrorScore)))
            : new Match(turn, Group.None, 0, 0);
    }

    /// <summary>
    /// Judges a centre that was found by searching clutter. Chance has had many tries there, and more the smaller the
    /// disc, so only rotations count, and they must be clearer.
    /// </summary>
    /// <param name="turn">The reading.</param>
    /// <param name="size">Its radius as a share of the largest that the frame holds.</param>
    public static Match JudgeGuess(Reading turn, double size)
    {
        if (turn.Evidence < Thresholds.GuessEvidence(size))
        {
            return new Match(turn, Group.None, 0, -1);
        }

        Match match = OfRotation(turn);
        return match with { Rank = 1 + ((match.Rank - 1) * Math.Sqrt(Math.Min(1, size))) };
    }

    public string Describe(string source) => FormattableString.Invariant(
        $"{Group.Name} about ({Pose.Centre.X:F1}, {Pose.Centre.Y:F1}), radius {Pose.Radius:F0}, from the {source}: order {Reading.Order} scores {Reading.Score:F3} ({Reading.Evidence:F2} times chance), its mirror {Reading.PatternMirror.Correlation:F3}, a single mirror {Reading.Mirror.Correlation:F3}, a circle {Reading.CircleScore:F3}.");

    public static Match OfCircle(Reading round) => new(round, Group.Circle, round.CircleScore, 1 + (Thresholds.CircleRank * round.CircleScore));

    private static Match OfRotation(Reading turn)
    {
        bool mirrored = turn.PatternMirror.Correlation >= Thresholds.PatternMirror(turn.Score);
        return new Match(turn, new Group(turn.Order, mirrored ? turn.PatternMirror.Axis : null), turn.Score, turn.Strength + Thresholds.RotationRank);
    }
}
