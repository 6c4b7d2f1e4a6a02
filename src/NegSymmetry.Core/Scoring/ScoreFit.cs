using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Scoring;

/// <summary>Places a symmetry that was asked for, or else the best one, and says how nearly the image has it.</summary>
internal sealed class ScoreFit
{
    /// <summary>
    /// A half turn or a circle that the search named stands while it has this fraction of the best mirror's score. A higher order
    /// always does: a chipped gear scores highest about the mirror through its chip, and is still a gear.
    /// </summary>
    private const double NamedFraction = 0.8;

    private readonly AnalysisImage _image;
    private readonly bool _fitsCentre, _fitsAxis;

    /// <param name="scene">The image.</param>
    /// <param name="region">Where to look.</param>
    /// <param name="found">What the search found there, or a stored result did. Its group may be none.</param>
    /// <param name="order">The order that is asked for, if any is.</param>
    /// <param name="axis">The direction of a mirror that is asked for, in radians.</param>
    public ScoreFit(Scene scene, SearchRegion region, PosedGroup found, int? order, double? axis)
    {
        (_image, _fitsCentre, _fitsAxis) = (scene.Image, region.FindsCentre, axis is null);
        Disc? blob =
            found.IsConfined ? new Disc(found.Pose.Centre, found.Pose.Radius) : (scene.AllForeground ?? scene.MainPart)?.Disc;
        double diameter = 2 * blob?.Radius ?? Math.Sqrt(_image.Width * (double)_image.Height);
        Edges = new EdgePyramid(_image, found with { Group = new Group(Math.Max(order ?? 0, found.Group.Order)) }, diameter);

        List<Pose> poses = [found.Pose with { View = _image.PixelView }];
        if (_fitsCentre && !found.IsConfined)
        {
            poses.Add(new Pose(_image.Middle, _image.DistanceToFrame(_image.Middle)) { View = _image.PixelView });
            poses.AddRange(blob is Disc disc ? [poses[1] with { Centre = disc.Centre, Radius = disc.Radius }] : []);
        }

        IEnumerable<PosedGroup> Starts(Func<Pose, IEnumerable<Group>> groups) =>
            poses.SelectMany(pose => groups(pose).Select(group => found with { Group = group, Pose = pose }));
        IEnumerable<PosedGroup> Mirrors() =>
            Starts(MirrorsAt).Concat(found.Group is { Order: 1, Axis: not null } ? [found] : []);
        PosedGroup coarse = (order, axis) switch
        {
            (_, not null) => Best(Starts(_ => [new Group(order ?? 1, axis)])),
            (1, _) => Best(Mirrors()),
            (int asked, _) => Best([found with { Group = new Group(asked) }, .. Starts(_ => [new Group(asked)])]),
            _ when found.Group.Order > 2 || (found.IsGiven && found.Group != Group.None) => found,
            _ when found.Group.Order == 1 => Best([.. Mirrors(), .. Starts(_ => [new Group(2)])]),
            _ => NamedOr(found, Best(Mirrors())),
        };
        Symmetry = Edges.FitFine(coarse, _fitsCentre, _fitsAxis);
    }

    public EdgePyramid Edges { get; }

    /// <summary>The symmetry where it is scored.</summary>
    public PosedGroup Symmetry { get; }

    /// <summary>The same where it holds best, even if the caller fixed its centre.</summary>
    public PosedGroup WithFreeCentre(Scene scene)
    {
        Point middle = (scene.AllForeground ?? scene.MainPart)?.Disc.Centre ?? Symmetry.Pose.Centre;
        PosedGroup Coarse(PosedGroup start) => Edges.FitCoarse(start, fitsCentre: true, fitsAxis: false);
        return _fitsCentre
            ? Symmetry
            : Edges.FitFine(
                Highest([Coarse(Symmetry), Coarse(Symmetry.Through(middle))]), fitsCentre: true, fitsAxis: false);
    }

    /// <summary>Few groups can hold out to the corners of a photograph. For the others, its background is left out.</summary>
    public Asymmetry Asymmetry()
    {
        PosedGroup region = _image.IsDrawing || Symmetry.Group.Order is 1 or 2 or 4 ? Symmetry : Symmetry.WithoutBackground();
        return new Asymmetry(_image, Edges.WindowAt(Scoring.Asymmetry.Size, region), region);
    }

    private PosedGroup NamedOr(PosedGroup named, PosedGroup mirror) =>
        Edges.ScoreOf(named) >= NamedFraction * Edges.ScoreOf(mirror) ? named : mirror;

    private PosedGroup Best(IEnumerable<PosedGroup> starts) =>
        Highest(starts.Distinct().Select(start => Edges.FitCoarse(start, _fitsCentre, _fitsAxis)));

    private PosedGroup Highest(IEnumerable<PosedGroup> all) => all.OrderByDescending(Edges.ScoreOf).First();

    /// <summary>The vertical, the horizontal, and the axis in which a disc correlates best with its image.</summary>
    private IEnumerable<Group> MirrorsAt(Pose pose)
    {
        using var scratch = Scratch.Open();
        double best =
            new MirrorCurve(WorkingCrop.Read(_image, pose, WorkingCrop.Coarse, margin: 0.1).Spectrum(pose), 1).Best().Axis;
        return [new Group(1, Math.PI / 2), new Group(1, 0), new Group(1, best)];
    }
}
