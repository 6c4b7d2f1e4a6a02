using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Paper;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Scoring;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry;

/// <summary>Takes the symmetry that was asked for or found, and scores or redraws a picture by it.</summary>
internal sealed class Asker
{
    /// <summary>A part that is symmetrized within its own disc is given this multiple of its radius, to take in a burr.</summary>
    public const double Reach = 1.1;

    private readonly Scene _scene;
    private readonly ScoreOptions _options;
    private readonly Region _region;
    private readonly Placed _found;
    private readonly Strip? _strip;
    private readonly bool _isBlank;

    public Asker(Scene scene, ScoreOptions options)
    {
        Region.RequireSize(scene.Picture);
        (_scene, _options) = (scene.AtLeast(Searcher.LeastSide), options);
        _region = options.ToRegion(Math.Max(options.Order ?? 0, SymmetryOptions.RefinedMaxOrder));
        _isBlank = Picture.IsConstant;
        if (options.Found is Placed stored)
        {
            Pose pose = stored.Pose.Scaled(Picture.Enlargement);
            Group group = options.LacksAxis ? stored.Group with { Axis = AxisOf(pose, stored.Group.Order) } : stored.Group;
            View view = pose.View.IsFrontal ? Picture.PixelView : pose.View;
            _found = stored with { Group = group, Pose = pose with { View = view } };
        }
        else if (options.IsAsked && !_region.FindsCentre)
        {
            _found = new Placed(Group.None, _region.Fixed(Picture)) { IsConfined = _region.IsConfined };
        }
        else
        {
            Detection detection = new Detector(_scene, _region, []).OfPicture();
            _found = new Placed(detection.Group, detection.Extent) { IsConfined = _region.IsConfined };
            (_strip, _isBlank) = (detection.Candidate.Strip, detection.IsBlank);
        }
    }

    private GreyPicture Picture => _scene.Picture;

    public ScoreFinding Score()
    {
        Scorer scorer = ScorerOf(_found);
        Placed placed = scorer.Placed;
        bool isBlank = _isBlank || scorer.Edges.IsEmpty;
        Point best = scorer.Freed(_scene).Pose.Centre;
        Point nearest = (placed with { Pose = placed.Pose with { Centre = Picture.Middle } }).Through(best).Pose.Centre;
        double Offset(double to, double from) => isBlank ? 0 : Math.Round((to - from) / Picture.Enlargement, 2) + 0.0;
        Placed stored = InStoredPixels(placed);
        return new ScoreFinding(stored with { Pose = stored.Pose with { View = stored.Pose.View.Without(Picture.PixelView) } })
        {
            Score = isBlank ? 0 : scorer.Edges.ScoreOf(placed),
            RelativeError = NegentropyCurves.Of(Picture, placed.Pose, _options.ResolutionFor(1)).ErrorOf(placed.Group),
            OffsetX = Offset(nearest.X, Picture.Middle.X),
            OffsetY = Offset(nearest.Y, Picture.Middle.Y),
            Differences = isBlank ? [] : scorer.Differences().Boxes(),
            Warnings = isBlank ? [NegentropyCurve.BlankWarning] : [],
        };
    }

    /// <inheritdoc cref="Differences.Map"/>
    public PixelPlane Heat() => ScorerOf(_found).Differences().Map;

    /// <summary>The symmetry that was asked for, or else the one that was found, in the stored pixels. It may be none.</summary>
    public Placed Symmetry() => InStoredPixels(Chosen());

    /// <inheritdoc cref="Views.Upright"/>
    /// <exception cref="PictureException">The picture has no symmetry.</exception>
    public PixelPlane[] Upright()
    {
        Placed placed = Required();
        IEnumerable<Point> outline = OutlineOf(placed).Select(point => point.Scaled(1.0 / Picture.Enlargement));
        return ViewsOf(placed).Upright(outline);
    }

    /// <summary>Around a rotation, a photograph's background has no symmetry, and stays as it is.</summary>
    /// <inheritdoc cref="Upright" path="/exception"/>
    public PixelPlane[] Symmetrized()
    {
        Placed placed = Required();
        bool hasBackground = !Picture.IsDrawing && placed.Group.Order != 1;
        Placed own = placed with { Pose = placed.Pose with { Radius = Reach * placed.Pose.Radius }, IsConfined = true };
        return ViewsOf(hasBackground && !placed.IsConfined ? own : placed).Symmetrized();
    }

    /// <inheritdoc cref="Views.Unwrapped"/>
    /// <inheritdoc cref="Upright" path="/exception"/>
    public PixelPlane[] Unwrapped() => ViewsOf(Required()).Unwrapped();

    private Views ViewsOf(Placed placed) => new(Picture.Stored, InStoredPixels(placed));

    private Placed InStoredPixels(Placed placed) => placed with { Pose = placed.Pose.Scaled(1.0 / Picture.Enlargement) };

    private Scorer ScorerOf(Placed found) =>
        new(_scene, _region, found, _options.Order, _options.Axis is double axis ? Scalar.Radians(axis) : null);

    private Placed Required() => Chosen() is var placed && placed.Group != Group.None && !_isBlank
        ? placed
        : throw new PictureException(PictureFault.NoSymmetry, _isBlank
            ? NegentropyCurve.BlankWarning
            : "No symmetry was found, and this view needs one. To impose one, give -Axis or -Order.");

    private Placed Chosen()
    {
        if (_options.IsAsked || _found.Group is not { Order: 1, Axis: not null })
        {
            return _options.IsAsked ? ScorerOf(_found).Placed : _found;
        }

        double radius = OutlineOf(_found).Max(_found.Pose.Centre.DistanceTo);
        Placed fitted = EdgePyramid.Refit(Picture, _found, Reach * radius, _region.FindsCentre);
        return fitted with { Pose = fitted.Pose with { Radius = _found.IsConfined ? fitted.Pose.Radius : radius } };
    }

    /// <summary>The subject's hull if it has one, or else the strip or the disc in which the symmetry was found.</summary>
    private IEnumerable<Point> OutlineOf(Placed placed)
    {
        Subject? subject = placed.IsConfined || !placed.Pose.View.IsFrontal ? null
            : _scene.Whole ?? _scene.Parts.Find(part => Hull.Contains(part.Hull, placed.Pose.Centre));
        return subject is not null ? subject.Hull
            : placed is { Group.Order: 1, IsConfined: false } && _strip is Strip strip ? strip.Corners.Select(InFrame)
            : placed.Pose.Outline(64);
    }

    private Point InFrame(Point point) =>
        new(Scalar.Clamp(point.X, 0, Picture.Width - 1), Scalar.Clamp(point.Y, 0, Picture.Height - 1));

    private double AxisOf(Pose pose, int order) =>
        new MirrorCurve(Closeup.AtFullSize(Picture, pose, _region.Resolution).Spectrum(pose), order).Best().Axis;
}
