using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Scoring;

/// <summary>Places a symmetry that was asked for, or else the best one, and says how nearly the picture has it.</summary>
internal sealed class Scorer
{
    /// <summary>
    /// A half turn or a circle that the search named stands while it has this share of the best mirror's score. A higher order
    /// always does: a chipped gear scores highest about the mirror through its chip, and is still a gear.
    /// </summary>
    private const double NamedShare = 0.8;

    private readonly GreyPicture _picture;
    private readonly bool _movesCentre, _turnsAxis;

    /// <param name="scene">The picture.</param>
    /// <param name="region">Where to look.</param>
    /// <param name="found">What the search found there, or a stored result did. Its group may be none.</param>
    /// <param name="order">The order that is asked for, if any is.</param>
    /// <param name="axis">The direction of a mirror that is asked for, in radians.</param>
    public Scorer(Scene scene, Region region, Placed found, int? order, double? axis)
    {
        (_picture, _movesCentre, _turnsAxis) = (scene.Picture, region.FindsCentre, axis is null);
        Disc? subject = found.IsConfined ? new Disc(found.Pose.Centre, found.Pose.Radius) : (scene.Whole ?? scene.Main)?.Disc;
        double diameter = 2 * subject?.Radius ?? Math.Sqrt(_picture.Width * (double)_picture.Height);
        Edges = new EdgePyramid(_picture, found with { Group = new Group(Math.Max(order ?? 0, found.Group.Order)) }, diameter);

        List<Pose> poses = [found.Pose with { View = _picture.PixelView }];
        if (_movesCentre && !found.IsConfined)
        {
            poses.Add(new Pose(_picture.Middle, _picture.RoomAround(_picture.Middle)) { View = _picture.PixelView });
            poses.AddRange(subject is Disc disc ? [poses[1] with { Centre = disc.Centre, Radius = disc.Radius }] : []);
        }

        IEnumerable<Placed> Starts(Func<Pose, IEnumerable<Group>> groups) =>
            poses.SelectMany(pose => groups(pose).Select(group => found with { Group = group, Pose = pose }));
        IEnumerable<Placed> Mirrors() =>
            Starts(MirrorsAt).Concat(found.Group is { Order: 1, Axis: not null } ? [found] : []);
        Placed rough = (order, axis) switch
        {
            (_, not null) => Best(Starts(_ => [new Group(order ?? 1, axis)])),
            (1, _) => Best(Mirrors()),
            (int asked, _) => Best([found with { Group = new Group(asked) }, .. Starts(_ => [new Group(asked)])]),
            _ when found.Group.Order > 2 || (found.IsGiven && found.Group != Group.None) => found,
            _ when found.Group.Order == 1 => Best([.. Mirrors(), .. Starts(_ => [new Group(2)])]),
            _ => NamedOr(found, Best(Mirrors())),
        };
        Placed = Edges.Exactly(rough, _movesCentre, _turnsAxis);
    }

    public EdgePyramid Edges { get; }

    /// <summary>The symmetry where it is scored.</summary>
    public Placed Placed { get; }

    /// <summary>The same where it holds best, even if the caller fixed its centre.</summary>
    public Placed Freed(Scene scene)
    {
        Point middle = (scene.Whole ?? scene.Main)?.Disc.Centre ?? Placed.Pose.Centre;
        Placed Rough(Placed start) => Edges.Roughly(start, movesCentre: true, turnsAxis: false);
        return _movesCentre
            ? Placed
            : Edges.Exactly(Highest([Rough(Placed), Rough(Placed.Through(middle))]), movesCentre: true, turnsAxis: false);
    }

    public Differences Differences() => new(_picture, Edges.WindowAt(Scoring.Differences.Size), Placed);

    private Placed NamedOr(Placed named, Placed mirror) =>
        Edges.ScoreOf(named) >= NamedShare * Edges.ScoreOf(mirror) ? named : mirror;

    private Placed Best(IEnumerable<Placed> starts) =>
        Highest(starts.Distinct().Select(start => Edges.Roughly(start, _movesCentre, _turnsAxis)));

    private Placed Highest(IEnumerable<Placed> all) => all.OrderByDescending(Edges.ScoreOf).First();

    /// <summary>The vertical, the horizontal, and the axis in which a disc correlates best with its image.</summary>
    private IEnumerable<Group> MirrorsAt(Pose pose)
    {
        using var scratch = Scratch.Open();
        double best = new MirrorCurve(Closeup.Of(_picture, pose, Closeup.Coarse, margin: 0.1).Spectrum(pose), 1).Best().Axis;
        return [new Group(1, Math.PI / 2), new Group(1, 0), new Group(1, best)];
    }
}
