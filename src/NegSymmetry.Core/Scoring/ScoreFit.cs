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
        Box? photograph = scene.InsideBorder;
        Disc? blob = found.IsConfined ? new Disc(found.Pose.Centre, found.Pose.Radius)
            : photograph is Box box ? new Disc(box.Centre, Math.Sqrt(box.Width * box.Height) / 2)
            : (scene.AllForeground ?? scene.MainPart)?.Disc;
        double diameter = 2 * blob?.Radius ?? Math.Sqrt(_image.Width * (double)_image.Height);

        // A pattern's detail is on the scale of its cells. Reduced further, it would only alias.
        diameter = Math.Min(diameter, found.Period ?? diameter);
        PosedGroup finest = found with { Group = new Group(Math.Max(order ?? 0, found.Group.Order)) };
        Edges = new EdgePyramid(_image, finest, diameter, excusesLight: !_image.IsDrawing, photograph);

        List<Pose> poses = [found.Pose with { View = _image.PixelView }];
        if (_fitsCentre && !found.IsConfined)
        {
            poses.Add(new Pose(_image.Middle, _image.DistanceToFrame(_image.Middle)) { View = _image.PixelView });
            poses.AddRange(blob is Disc disc ? [poses[1] with { Centre = disc.Centre, Radius = disc.Radius }] : []);
        }

        IEnumerable<PosedGroup> Starts(Func<Pose, IEnumerable<Group>> groups) =>
            poses.SelectMany(pose => groups(pose).Select(group => found with { Group = group, Pose = pose }));

        // The search is not moved by a border, by the loss of colour or by light from one side, as the highest score is.
        PosedGroup coarse = (order, axis) switch
        {
            (_, not null) => Best(Starts(_ => [new Group(order ?? 1, axis)])),
            (1 or null, _) when found.Group is { Order: 1, Axis: not null } => found.IsGiven ? found : Best([found]),
            (1, _) => Best(Starts(MirrorsAt)),
            (int asked, _) => Best([found with { Group = new Group(asked) }, .. Starts(_ => [new Group(asked)])]),
            _ when found.Group != Group.None => found,
            _ => Best([.. Starts(MirrorsAt), .. Starts(_ => [new Group(2)])]),
        };
        Symmetry = Edges.FitFine(coarse, _fitsCentre, _fitsAxis);
    }

    public EdgePyramid Edges { get; }

    /// <summary>The symmetry where it is scored.</summary>
    public PosedGroup Symmetry { get; set; }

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
