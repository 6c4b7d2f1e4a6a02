using static System.FormattableString;

namespace NegSymmetry;

/// <summary>The outcome of looking for a picture's symmetry.</summary>
/// <param name="Match">The group and where it is.</param>
/// <param name="Work">The pixels that it was read from.</param>
/// <param name="Object">The object that it belongs to, if one stands apart.</param>
internal sealed record Located(Match Match, Workpiece Work, Blob? Object);

/// <summary>Finds the disc in which a picture is most symmetric: cheap, likely candidates first, searches only if they fail.</summary>
internal sealed class Locator(GreyPicture picture, Outline outline, int resolution, List<string> evidence)
{
    private readonly List<Disc> _tried = [];
    private readonly List<Located> _seen = [];
    private Located? _best;

    private double FrameRadius => picture.RoomAround(picture.Middle);

    private double LeastGuess => Math.Max(Thresholds.LeastRadius, Thresholds.LeastGuessSize * FrameRadius);

    private bool IsSettled => _best is { Match.IsConvincing: true };

    public Located Locate()
    {
        List<Blob> objects = Candidates();
        foreach (Blob subject in objects.FindAll(blob => blob.IsSubject))
        {
            // A drawing that is clearly symmetric as a whole gives way only to itself without its dust.
            if (!(picture.Backdrop is not null && _best?.Match.Rank >= Thresholds.ClearRank && subject.Share < Thresholds.WholeDrawingShare))
            {
                TryWhole("object", subject.Disc, subject);
            }
        }

        // An object that is clear of the frame is what the picture is of; what is around it is not searched for mirrors.
        bool alone = _best is { Object.TouchesFrame: false } && (picture.Backdrop is null || picture.RoomAround(_best.Match.Disc.Centre) >= _best.Match.Disc.Radius);
        if (_best is not null && (picture.IsTransparent || (picture.Backdrop is not null && _best.Match.Score >= Thresholds.WholeDrawingScore) || (alone && (_best.Match.Rank >= Thresholds.ClearRank || _best.Match.Group.Order == 0))))
        {
            return _best;
        }

        if (!alone)
        {
            TryWhole("frame", new Disc(picture.Middle, FrameRadius), null);
        }

        objects.FindAll(blob => !blob.IsSubject).ForEach(blob => TryGuess("object", blob.Disc, blob));
        if (!IsSettled)
        {
            Search();
        }

        if (_best!.Match.Group.Order is 1 or 2 && _best.Match.Rank < Thresholds.ClearRank)
        {
            TryEdges();
        }

        if (!alone && _best.Match.Group.Order == 1 && _best.Match.Rank < Thresholds.ClearRank)
        {
            TryAxis();
        }

        return _best;
    }

    private List<Blob> Candidates()
    {
        List<Blob> blobs = picture.IsTransparent && picture.Backdrop is not null ? [] : [.. outline.Objects];
        if (outline.Loose is { IsSubject: true } all)
        {
            // In a photograph, loose edges are dust and clutter unless they lie evenly around the strongest object.
            bool first = picture.Backdrop is not null || all.Disc.Centre.DistanceTo(blobs[0].Disc.Centre) <= Thresholds.ConcentricShare / 2 * all.Disc.Radius;
            blobs.Insert(first ? 0 : blobs.Count, all);
        }

        // Without a backdrop nothing is known of what lies beyond the frame, so a disc that crosses it is no outline.
        return blobs.FindAll(blob => blob.Disc.Radius >= Thresholds.LeastRadius && blob.Share >= Thresholds.ObjectShare
            && (picture.Backdrop is not null || picture.RoomAround(blob.Disc.Centre) >= (1 - Thresholds.Overhang) * blob.Disc.Radius));
    }

    private void TryWhole(string source, Disc disc, Blob? blob)
    {
        if (Claim(disc))
        {
            var work = new Workpiece(picture, disc, resolution, staysInFrame: blob is null);
            Keep(source, new Located(Climber.Settle(work, disc), work, blob));
        }
    }

    private void Search()
    {
        var screening = new Screening(picture);
        foreach (Func<GreyPicture, List<Point>> propose in new[] { CentreSearch.ByEdges, CentreSearch.ByTurning })
        {
            if (_best!.Match.Group.Order <= 2 || _best.Match.Rank < Thresholds.ClearRank)
            {
                screening.Promising(propose(picture)).ForEach(disc => TryGuess("search", disc, null));
            }
        }

        // About the true centre, the pattern may reach further or less far than it seemed to from a rough one.
        if (_best is { Object: null, Match: { Group.Order: > 1, Disc: Disc found } } && screening.Best(found.Centre).Disc is var again
            && Math.Abs(again.Radius - found.Radius) > 0.12 * found.Radius)
        {
            Located first = _best;
            _best = null;
            TryGuess("search, resized", again, null);
            _best = _best?.Match.Group.Order == first.Match.Group.Order || _best?.Match.Rank > first.Match.Rank ? _best : first;
        }
    }

    private void TryGuess(string source, Disc disc, Blob? blob)
    {
        if (disc.Radius < LeastGuess || !Claim(disc))
        {
            return;
        }

        var work = new Workpiece(picture, disc, resolution, staysInFrame: blob is null);
        Reading start = work.Read(disc), turn = Climber.Rotation(work, start);
        if (turn.Score < Thresholds.SettledScore && start.CircleScore >= Thresholds.PromisingCircle)
        {
            Reading round = Climber.Rotation(work, work.Read(work.CentreOnCircles(disc)));
            turn = round.Strength > turn.Strength ? round : turn;
        }

        Keep(source, new Located(Match.JudgeGuess(turn, turn.Disc.Radius / FrameRadius), work, blob));
    }

    /// <summary>Gives the likeliest round thing a second reading by its edges, at several places: a hub is seldom seen in the middle of its rim.</summary>
    private void TryEdges()
    {
        List<Located> round = RoundThings(Thresholds.RoundHint);
        foreach (Located near in round.OrderByDescending(seen => seen.Match.Reading.Evidence).Take(2))
        {
            using var scratch = Scratch.Open();
            Workpiece edges = near.Work.SeenAsEdges();
            Disc disc = near.Match.Disc with { Radius = (1 - Thresholds.HubOffset) * near.Match.Disc.Radius };
            Reading start = Enumerable.Range(0, 7)
                .Select(i => edges.Read(disc with { Centre = disc.Centre.Towards(Scalar.Turn * i / 6, i == 6 ? 0 : Thresholds.HubOffset * disc.Radius) }))
                .OrderBy(reading => reading.Order > 2 ? reading.Strength : 0).Last();
            Reading turn = Climber.Rotation(edges, start);
            Keep("edges", near with { Match = Match.JudgeGuess(turn, turn.Order > 2 ? turn.Disc.Radius / FrameRadius : 0) });
        }
    }

    private List<Located> RoundThings(double leastScore) =>
        _seen.FindAll(seen => seen.Match.Reading.CircleScore >= leastScore && seen.Match.Disc.Radius >= FrameRadius / 2);

    private void TryAxis()
    {
        SceneAxis axis = AxisSearch.Best(picture);
        evidence.Add(Invariant($"The best mirror line of the scene, at {Scalar.Degrees(axis.Angle):F1} degrees through ({axis.Through.X:F1}, {axis.Through.Y:F1}), scores {axis.Score:F3}."));
        var disc = new Disc(axis.Through, picture.RoomAround(axis.Through));
        if (axis.Score < Thresholds.SceneMirrorScore || disc.Radius < LeastGuess)
        {
            return;
        }

        var work = new Workpiece(picture, disc, resolution, staysInFrame: true);
        Reading fitted = work.Read(work.CentreOnMirror(disc, axis.Angle));
        Match match = Match.Judge(fitted, fitted, fitted);
        if (match.Group.Axis is null || Math.Abs(Math.Sin(fitted.Mirror.Axis - axis.Angle)) > 0.1)
        {
            // Circles mirror in any line through their centre, so for a round thing the line's own score proves nothing.
            if (RoundThings(Thresholds.RoundScene).Count > 0)
            {
                return;
            }

            match = new Match(work.Read(disc), new Group(1, axis.Angle), axis.Score, 1 + (Thresholds.SceneMirrorRank * axis.Score));
        }

        Keep("mirror line", new Located(match, work, null));
    }

    /// <summary>Whether a disc is still worth trying.</summary>
    private bool Claim(Disc disc)
    {
        if (IsSettled || _tried.Exists(other => other.Centre.DistanceTo(disc.Centre) < 0.01 * disc.Radius && Math.Abs(other.Radius - disc.Radius) < 0.05 * disc.Radius))
        {
            return false;
        }

        _tried.Add(disc);
        return true;
    }

    private void Keep(string source, Located candidate)
    {
        evidence.Add(candidate.Match.Describe(source));
        _seen.Add(candidate);
        // Something else must do clearly better to take the place of the picture's one object.
        double bar = _best is null ? double.NegativeInfinity
            : _best.Object is { IsSubject: true } && candidate.Object is not { IsSubject: true } && (_best.Match.IsNamed || !_best.Object.TouchesFrame)
                ? Math.Max(_best.Match.Rank + Thresholds.SubjectRank, Thresholds.OutsiderRank)
                : _best.Match.Rank;
        _best = _best is null || candidate.Match.Rank > bar ? candidate : _best;
    }
}
