using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Paper;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Scoring;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Analysis;

/// <summary>Takes the symmetry that was asked for or found, and scores or redraws an image by it.</summary>
internal sealed class ScoreAnalysis
{
    private readonly Scene _scene;
    private readonly ScoreOptions _options;
    private readonly SearchRegion _region;
    private readonly PosedGroup _found;
    private readonly Lazy<Outline?> _outline;
    private readonly Strip? _strip;
    private readonly bool _isBlank;

    public ScoreAnalysis(Scene scene, ScoreOptions options)
    {
        SearchRegion.RequireSize(scene.Image);
        _outline = new Lazy<Outline?>(() => Outline.Find(scene));
        Scene shown = options.By == ScoreBasis.Outline ? _outline.Value?.AsScene() ?? throw NoOutline() : scene;
        (_scene, _options) = (shown.UpsampledTo(CandidateSearch.MinSide), options);
        _region = options.ToRegion(Math.Max(options.Order ?? 0, SymmetryOptions.RefinedMaxOrder));
        _isBlank = Image.IsConstant;
        if (options.Found is PosedGroup stored)
        {
            Pose pose = stored.Pose.Scaled(Image.Enlargement);
            Group group = options.LacksAxis ? stored.Group with { Axis = AxisOf(pose, stored.Group.Order) } : stored.Group;
            CameraView view = pose.View.IsFrontal ? Image.PixelView : pose.View;
            _found = stored with { Group = group, Pose = pose with { View = view } };
        }
        else if (options.IsAsked && !_region.FindsCentre)
        {
            _found = new PosedGroup(Group.None, _region.FixedPose(Image)) { IsConfined = _region.IsConfined };
        }
        else
        {
            // A photograph's border has mirrors of its own, which are not those of what it shows.
            Box? inside =
                Image.Enlargement == 1 && _region is { FindsCentre: true, IsConfined: false } ? _scene.InsideBorder : null;
            Scene searched = inside is Box box ? new(Image.Cropped(box)) : _scene;
            Detection chosen = PatternSite.OrElse(new SymmetryDetector(searched, _region, []).Detect(), Image, _region, []);

            // A pattern goes on beyond the frame, where its twins cannot be seen. It is judged in the disc that fits.
            bool isSite = chosen is { Period: not null, IsNamed: true };
            _found = new PosedGroup(chosen.Group, chosen.Extent)
            {
                IsConfined = _region.IsConfined || isSite,
                Period = chosen.Period,
            };
            (_strip, _isBlank) = (chosen.Candidate.Strip, chosen.IsBlank);
        }
    }

    private AnalysisImage Image => _scene.Image;

    public ScoreFinding Score()
    {
        ScoreFit fit = FitFrom(_found);
        bool isFreeMirror = _options is { Axis: null, FindsCentre: true, IsConfined: false } && fit.Symmetry.Group.Order == 1;
        if (isFreeMirror && _scene.InsideBorder is null && _outline.Value is not null)
        {
            PosedGroup midline = _outline.Value.Midline(InStoredPixels(fit.Symmetry));
            fit.Symmetry = midline with { Pose = midline.Pose.Scaled(Image.Enlargement) };
        }

        PosedGroup symmetry = fit.Symmetry;
        bool isBlank = _isBlank || fit.Edges.IsEmpty;
        Point best = fit.WithFreeCentre(_scene).Pose.Centre;
        Point nearest = (symmetry with { Pose = symmetry.Pose with { Centre = Image.Middle } }).Through(best).Pose.Centre;
        double Offset(double to, double from) => isBlank ? 0 : Math.Round((to - from) / Image.Enlargement, 2) + 0.0;
        PosedGroup stored = InStoredPixels(symmetry);
        Outline? outline = isBlank ? null : _outline.Value;
        (Box? bounds, PixelBox frame) = (outline?.Bounds(), Image.Stored.Frame);
        static double? Margin(double? between) => between is double gap ? Math.Max(0, Math.Round(gap - 0.5, 1)) : null;
        return new ScoreFinding(stored with { Pose = stored.Pose with { View = stored.Pose.View.Without(Image.PixelView) } })
        {
            Score = isBlank ? 0 : fit.Edges.ScoreOf(symmetry),
            RelativeError =
                NegentropyCurves.ForDisc(Image, symmetry.Pose, _options.ResolutionFor(1)).RelativeErrorOf(symmetry.Group),
            OffsetX = Offset(nearest.X, Image.Middle.X),
            OffsetY = Offset(nearest.Y, Image.Middle.Y),
            Imbalance = stored.Group.TiltAngle is double tilt && outline is not null
                ? Math.Round(outline.Imbalance(stored.Pose, Scalar.Radians(tilt)), 4) + 0.0
                : null,
            MarginLeft = Margin(bounds?.Left - (frame.X - 1)),
            MarginTop = Margin(bounds?.Top - (frame.Y - 1)),
            MarginRight = Margin(frame.X + frame.Width - bounds?.Right),
            MarginBottom = Margin(frame.Y + frame.Height - bounds?.Bottom),
            Differences = isBlank ? [] : fit.Asymmetry().Boxes(),
            Warnings = isBlank ? [NegentropyCurve.BlankWarning] : [],
        };
    }

    /// <inheritdoc cref="Asymmetry.Map"/>
    public PixelPlane ResidualMap() => FitFrom(_found).Asymmetry().Map;

    /// <summary>The symmetry that was asked for, or else the one that was found, in the stored pixels. It may be none.</summary>
    public PosedGroup ChosenSymmetry() => InStoredPixels(Chosen());

    /// <inheritdoc cref="SymmetryViews.Upright"/>
    /// <exception cref="PictureException">The image has no symmetry.</exception>
    public TiledImage Upright()
    {
        PosedGroup symmetry = Required();
        IEnumerable<Point> contour = ContourOf(symmetry).Select(point => point.Scaled(1.0 / Image.Enlargement));
        return ViewsOf(symmetry).Upright(contour);
    }

    /// <summary>Around a rotation, a photograph's background has no symmetry, and stays as it is.</summary>
    /// <inheritdoc cref="Upright" path="/exception"/>
    public TiledImage Symmetrized()
    {
        PosedGroup symmetry = Required();
        bool hasBackground = !Image.IsDrawing && symmetry.Group.Order != 1;
        return ViewsOf(hasBackground ? symmetry.WithoutBackground() : symmetry).Symmetrized();
    }

    /// <inheritdoc cref="SymmetryViews.Unwrapped"/>
    /// <inheritdoc cref="Upright" path="/exception"/>
    public TiledImage Unwrapped() => ViewsOf(Required()).Unwrapped();

    private static PictureException NoOutline() => new(
        PictureFault.NoSymmetry,
        "No outline was found. It needs one object on a plain or a transparent background; -Crop can give that.");

    private SymmetryViews ViewsOf(PosedGroup symmetry) => new(Image.Stored, InStoredPixels(symmetry));

    private PosedGroup InStoredPixels(PosedGroup symmetry) =>
        symmetry with { Pose = symmetry.Pose.Scaled(1.0 / Image.Enlargement) };

    private ScoreFit FitFrom(PosedGroup found) =>
        new(_scene, _region, found, _options.Order, _options.Axis is double axis ? Scalar.Radians(axis) : null);

    private PosedGroup Required() => Chosen() is var symmetry && symmetry.Group != Group.None && !_isBlank
        ? symmetry
        : throw new PictureException(PictureFault.NoSymmetry, _isBlank
            ? NegentropyCurve.BlankWarning
            : "No symmetry was found, and this view needs one. To impose one, give -Axis or -Order.");

    private PosedGroup Chosen()
    {
        if (_options.IsAsked || _found.Group is not { Order: 1, Axis: not null })
        {
            return _options.IsAsked ? FitFrom(_found).Symmetry : _found;
        }

        double radius = ContourOf(_found).Max(_found.Pose.Centre.DistanceTo);
        PosedGroup fitted = EdgePyramid.Refit(Image, _found, PosedGroup.BurrMargin * radius, _region.FindsCentre);
        return fitted with { Pose = fitted.Pose with { Radius = _found.IsConfined ? fitted.Pose.Radius : radius } };
    }

    /// <summary>The blob's hull if it has one, or else the strip or the disc in which the symmetry was found.</summary>
    private IEnumerable<Point> ContourOf(PosedGroup symmetry)
    {
        Blob? blob = symmetry.IsConfined || !symmetry.Pose.View.IsFrontal ? null
            : _scene.AllForeground ?? _scene.Parts.Find(part => ConvexHull.Contains(part.Hull, symmetry.Pose.Centre));
        return blob is not null ? blob.Hull
            : symmetry is { Group.Order: 1, IsConfined: false } && _strip is Strip strip ? strip.Corners.Select(InFrame)
            : symmetry.Pose.BoundaryPoints(64);
    }

    private Point InFrame(Point point) => new(
        Scalar.Clamp(point.X, Image.Frame.X, Image.Frame.X + Image.Width - 1),
        Scalar.Clamp(point.Y, Image.Frame.Y, Image.Frame.Y + Image.Height - 1));

    private double AxisOf(Pose pose, int order) =>
        new MirrorCurve(WorkingCrop.AtFullSize(Image, pose, _region.Resolution).Spectrum(pose), order).Best().Axis;
}
