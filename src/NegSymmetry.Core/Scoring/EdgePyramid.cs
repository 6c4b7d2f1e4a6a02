using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Scoring;

/// <summary>
/// An image's edges at several sizes, an octave apart. As an image departs from a symmetry, the edges of one size after another
/// stop meeting their twins, so the mean over the sizes falls steadily.
/// </summary>
internal sealed class EdgePyramid
{
    /// <summary>The object's diameter at the coarsest size, and at least at the finest, in working pixels.</summary>
    private const int Coarsest = 16, Finest = 128;

    /// <summary>The finest size has this many working pixels across the object for each tooth.</summary>
    private const int PerTooth = 4;

    /// <summary>The object's diameter at the size on which a place is fitted last, and the longest side of any size.</summary>
    private const int Sharpest = 512, LongestSide = 1024;

    /// <summary>Light from one side gives an edge up to this multiple of its twin's contrast.</summary>
    private const float SideLight = 3;

    /// <summary>The most steps of one length that a fit takes.</summary>
    private const int MaxSteps = 6;

    /// <summary>A fit ends when it moves by less than this fraction of a step. Only the last size needs a fine one.</summary>
    private const double FinePrecision = 0.05, CoarsePrecision = 0.25;

    private readonly AnalysisImage _image;
    private readonly PosedGroup _roi;
    private readonly double _diameter;
    private readonly Func<Point, bool> _belongs;
    private readonly bool _excusesLight;
    private readonly List<FlankMatch> _levels = [];

    /// <param name="image">The image.</param>
    /// <param name="roi">Says which edges count, and which order must be resolved.</param>
    /// <param name="diameter">That of the object, in the image's pixels.</param>
    /// <param name="excusesLight">Whether twins may differ in contrast, as they do under light from one side.</param>
    /// <param name="within">A box outside which nothing counts.</param>
    public EdgePyramid(AnalysisImage image, PosedGroup roi, double diameter, bool excusesLight = false, Box? within = null)
    {
        (_image, _roi, _diameter, _excusesLight) = (image, roi, diameter, excusesLight);
        _belongs = point => roi.Covers(point) && within?.Contains(point) != false;

        // Each size is reduced from the next finer one. The image's own pyramid drops an odd row, and so is not symmetric.
        int finest = Scalar.PowerOfTwoAtLeast(Math.Max(Finest, PerTooth * roi.Group.Order));
        PixelPlane[] colours = image.ReadStretchedColour(WindowAt(finest, roi));
        for (int size = finest; size >= Coarsest; size /= 2)
        {
            Window window = WindowAt(size, roi);
            colours = Array.ConvertAll(colours, plane => Downsampler.Reduce(plane, window, image.Cancellation));
            _levels.Insert(0, LevelOf(colours));
        }

        _levels.RemoveAll(level => level.IsEmpty);
    }

    public bool IsEmpty => _levels.Count == 0;

    /// <summary>A single mirror, fitted on the edges within a radius of its middle. The search places one only roughly.</summary>
    public static PosedGroup Refit(AnalysisImage image, PosedGroup mirror, double radius, bool fitsCentre)
    {
        using var scratch = Scratch.Open();
        PosedGroup around = mirror with { Pose = mirror.Pose with { Radius = radius }, IsConfined = true };
        return new EdgePyramid(image, around, 2 * radius).FitFine(mirror, fitsCentre, fitsAxis: true);
    }

    /// <summary>
    /// The window that holds all that a symmetry covers, with the object about so many pixels across. An enlarged image is read
    /// with at most two working pixels to a stored one.
    /// </summary>
    public Window WindowAt(int size, PosedGroup region)
    {
        const int margin = 4;
        double reach = 2 * region.Pose.Reach;
        (Point middle, double width, double height) = region.IsConfined
            ? (region.Pose.Centre, reach, reach)
            : (_image.Middle, _image.Width, _image.Height);
        double min = Math.Max(Math.Max(1, _image.Enlargement / 2.0), Math.Max(width, height) / LongestSide);
        double scale = Math.Max(min, _diameter / size);
        return Window.Around(middle, width + (2 * margin * scale), height + (2 * margin * scale), scale);
    }

    /// <summary>
    /// The fraction of the edges that match their twins, from 0 to 1. Where light is excused, no size scores less than a finer
    /// one: what only a coarse size takes for an edge is shading.
    /// </summary>
    public double ScoreOf(PosedGroup symmetry)
    {
        List<double> scores = [.. _levels.Select(level => ScoreOn(level, symmetry)).OfType<double>()];
        return scores.Select((score, i) => _excusesLight ? scores.Skip(i).Max() : score).DefaultIfEmpty().Average();
    }

    /// <summary>The best place near a start on the coarser half of the sizes.</summary>
    public PosedGroup FitCoarse(PosedGroup start, bool fitsCentre, bool fitsAxis) =>
        CoarseToFine(_levels.Take(_levels.Count / 2), start, fitsCentre, fitsAxis);

    /// <summary>The best place near a coarse one, to a fraction of a pixel.</summary>
    public PosedGroup FitFine(PosedGroup coarse, bool fitsCentre, bool fitsAxis)
    {
        using var scratch = Scratch.Open();
        PosedGroup near = CoarseToFine(_levels.Skip(_levels.Count / 2).Take(2), coarse, fitsCentre, fitsAxis);
        FlankMatch sharpest = LevelOf(_image.ReadStretchedColour(WindowAt(Sharpest, _roi)));
        return Ascend(sharpest, near, fitsCentre, fitsAxis, FinePrecision);
    }

    private static PosedGroup Shifted(PosedGroup symmetry, double direction, double distance) =>
        symmetry with { Pose = symmetry.Pose with { Centre = symmetry.Pose.Centre.Towards(direction, distance) } };

    private FlankMatch LevelOf(PixelPlane[] colours) => new(_image, colours, _belongs, _excusesLight ? SideLight : 1);

    private double? ScoreOn(FlankMatch level, PosedGroup symmetry) =>
        level.MatchedFraction(symmetry.Group, symmetry.Pose, centred: symmetry.Through(_image.Middle).Pose);

    /// <summary>Uneven light can lead a coarse size astray, so the start stands if it scores higher on all sizes.</summary>
    private PosedGroup CoarseToFine(IEnumerable<FlankMatch> levels, PosedGroup start, bool fitsCentre, bool fitsAxis)
    {
        PosedGroup moved =
            levels.Aggregate(start, (symmetry, level) => Ascend(level, symmetry, fitsCentre, fitsAxis, CoarsePrecision));
        return ScoreOf(moved) > ScoreOf(start) ? moved : start;
    }

    /// <summary>Coordinate ascent, to the top of the parabola through three scores or a whole step uphill.</summary>
    private PosedGroup Ascend(FlankMatch level, PosedGroup symmetry, bool fitsCentre, bool fitsAxis, double precision)
    {
        List<Func<PosedGroup, double, PosedGroup>> directions = [];
        if (fitsCentre)
        {
            directions.Add((start, by) => Shifted(start, (start.Group.Axis ?? 0) + (Math.PI / 2), by));
        }

        if (fitsCentre && symmetry.Group.Order != 1)
        {
            directions.Add((start, by) => Shifted(start, start.Group.Axis ?? 0, by));
        }

        if (fitsAxis && symmetry.Group.Axis is not null)
        {
            directions.Add(
                (start, by) => start with { Group = start.Group with { Axis = start.Group.Axis + (2 * by / _diameter) } });
        }

        double step = level.Scale / 2, longest = 1;
        double? known = null;
        for (int round = 0; round < MaxSteps && longest > precision; round++)
        {
            _image.Cancellation.ThrowIfCancellationRequested();
            longest = 0;
            foreach (Func<PosedGroup, double, PosedGroup> direction in directions)
            {
                double ScoreAt(double distance) => ScoreOn(level, direction(symmetry, distance)) ?? 0;
                double before = ScoreAt(-step), here = known ?? ScoreAt(0), after = ScoreAt(step);
                bool isPeak = here >= Math.Max(before, after);
                double steps = isPeak ? Scalar.PeakOffset(before, here, after) : Math.Sign(after - before);
                (symmetry, longest) = (direction(symmetry, steps * step), Math.Max(longest, Math.Abs(steps)));
                known = isPeak ? null : Math.Max(before, after);
            }
        }

        return symmetry;
    }
}
