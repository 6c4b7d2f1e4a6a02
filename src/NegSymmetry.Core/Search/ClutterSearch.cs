using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>Looks for symmetry anywhere in a picture whose object and frame gave nothing convincing. The contest has an entry already.</summary>
internal sealed class ClutterSearch(GreyPicture picture, int resolution, Contest contest)
{
    private readonly double _frameRadius = picture.RoomAround(picture.Middle);

    private double LeastRadius => Math.Max(Thresholds.LeastRadius, Thresholds.LeastGuessSize * _frameRadius);

    private int BestOrder => contest.Best!.Match.Group.Order;

    /// <summary>Tries the lesser objects, then centres that correlation proposes, then round things by their edges.</summary>
    public void ForRotations(List<Blob> objects)
    {
        objects.ForEach(blob => Try("object", new Pose(blob.Disc.Centre, blob.Disc.Radius), blob));
        if (contest.IsSettled)
        {
            return;
        }

        var screening = new Screening(picture, LeastRadius);
        foreach (Func<GreyPicture, List<Point>> propose in new[] { CentreSearch.ByEdges, CentreSearch.ByTurning })
        {
            if (!contest.IsSettled && (BestOrder <= 2 || !contest.IsClear))
            {
                screening.Promising(propose(picture)).ForEach(disc => Try("search", disc, null));
            }
        }

        // About the true centre, the pattern may reach further or less far than it seemed to from a rough one.
        if (contest.Best is { Object: null, Match: { Group.Order: > 1, Pose: Pose found } } && screening.Best(found.Centre).Pose is var again
            && Math.Abs(again.Radius - found.Radius) > Thresholds.ResizeShare * found.Radius && again.Radius >= LeastRadius)
        {
            contest.Enter("search, resized", Guess(again, null), corrects: true);
        }

        if (BestOrder is 1 or 2 && !contest.IsClear)
        {
            contest.RoundThings(Thresholds.RoundHint, _frameRadius / 2).OrderByDescending(round => round.Match.Reading.Evidence).Take(2).ToList().ForEach(TryEdges);
        }
    }

    /// <summary>Tries the best mirror line of the whole scene.</summary>
    public void ForMirror(List<string> evidence)
    {
        if (BestOrder != 1 || contest.IsClear)
        {
            return;
        }

        SceneAxis axis = AxisSearch.Best(picture);
        evidence.Add(Invariant($"The best mirror line of the scene, at {Scalar.Degrees(axis.Angle):F1} degrees through ({axis.Through.X:F1}, {axis.Through.Y:F1}), scores {axis.Score:F3}."));
        var disc = new Pose(axis.Through, picture.RoomAround(axis.Through));
        if (axis.Score < Thresholds.SceneMirrorScore || disc.Radius < LeastRadius)
        {
            return;
        }

        var work = new Workpiece(picture, disc, resolution, staysInFrame: true);
        Reading fitted = work.Read(work.CentreOnMirror(disc, axis.Angle));
        var match = Match.Judge(fitted);
        if (match.Group.Axis is not null && Math.Abs(Math.Sin(fitted.Mirror.Axis - axis.Angle)) <= Thresholds.SameAxis)
        {
            contest.Enter("mirror line", new Located(match, work, null));
        }
        else if (contest.RoundThings(Thresholds.RoundScene, _frameRadius / 2).Count == 0)
        {
            // The line's own score stands only without a round thing in view: circles mirror in any line through their centre.
            contest.Enter("mirror line", new Located(new Match(work.Read(disc), new Group(1, axis.Angle), axis.Score, 1 + (Thresholds.SceneMirrorRank * axis.Score)), work, null));
        }
    }

    private void Try(string source, Pose disc, Blob? blob)
    {
        if (disc.Radius >= LeastRadius && contest.Claim(disc))
        {
            contest.Enter(source, Guess(disc, blob));
        }
    }

    private Located Guess(Pose disc, Blob? blob)
    {
        var work = new Workpiece(picture, disc, resolution, staysInFrame: blob is null);
        Reading start = work.Read(disc), turn = Climber.Rotation(work, start);
        if (turn.Score < Thresholds.SettledScore && start.CircleScore >= Thresholds.PromisingCircle)
        {
            turn = Climber.Stronger(turn, Climber.Rotation(work, work.Read(work.CentreOnCircles(disc))));
        }

        return new Located(Match.JudgeGuess(turn, turn.Pose.Radius / _frameRadius), work, blob);
    }

    /// <summary>Reads a round thing by its edges, at its centre and six places around it: a hub is seldom seen in the middle of its rim.</summary>
    private void TryEdges(Located round)
    {
        using var scratch = Scratch.Open();
        Workpiece edges = round.Work.SeenAsEdges();
        Pose disc = round.Match.Pose with { Radius = (1 - Thresholds.HubOffset) * round.Match.Pose.Radius };
        Reading start = Enumerable.Range(0, 7)
            .Select(i => edges.Read(disc with { Centre = disc.Centre.Towards(Scalar.Turn * i / 6, i == 6 ? 0 : Thresholds.HubOffset * disc.Radius) }))
            .OrderBy(reading => reading.Order > 2 ? reading.Strength : 0).Last();
        Reading turn = Climber.Rotation(edges, start);

        // Any line has two edges, so order 2 of edges counts as the least trusted guess.
        contest.Enter("edges", round with { Match = Match.JudgeGuess(turn, turn.Order > 2 ? turn.Pose.Radius / _frameRadius : 0) });
    }
}
