using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;

namespace NegSymmetry.Scoring;

/// <summary>
/// A picture's edges at several sizes, an octave apart. As a picture departs from a symmetry, the edges of one size after
/// another stop meeting their twins, so the mean over the sizes falls steadily.
/// </summary>
internal sealed class EdgePyramid
{
    /// <summary>The subject's diameter at the coarsest size, and at least at the finest, in working pixels.</summary>
    private const int Coarsest = 16, Finest = 128;

    /// <summary>The finest size has this many working pixels across the subject for each tooth.</summary>
    private const int PerTooth = 4;

    /// <summary>The subject's diameter at the size on which a place is fitted last, and the longest side of any size.</summary>
    private const int Sharpest = 512, LongestSide = 1024;

    /// <summary>The most steps of one length that a fit takes.</summary>
    private const int MostSteps = 6;

    private readonly GreyPicture _picture;
    private readonly Placed _scope;
    private readonly double _diameter;
    private readonly List<Level> _levels = [];

    /// <param name="picture">The picture.</param>
    /// <param name="scope">Says which edges count, and which order must be resolved.</param>
    /// <param name="diameter">That of the subject, in the picture's pixels.</param>
    public EdgePyramid(GreyPicture picture, Placed scope, double diameter)
    {
        (_picture, _scope, _diameter) = (picture, scope, diameter);
        for (int size = Coarsest; size < 2 * Math.Max(Finest, PerTooth * scope.Group.Order); size *= 2)
        {
            _levels.Add(LevelOf(size));
        }

        _levels.RemoveAll(level => level.Edges.Length == 0);
    }

    public bool IsEmpty => _levels.Count == 0;

    /// <summary>A single mirror, fitted on the edges within a radius of its middle. The search places one only roughly.</summary>
    public static Placed Refit(GreyPicture picture, Placed mirror, double radius, bool movesCentre)
    {
        using var scratch = Scratch.Open();
        Placed around = mirror with { Pose = mirror.Pose with { Radius = radius }, IsConfined = true };
        return new EdgePyramid(picture, around, 2 * radius).Exactly(mirror, movesCentre, turnsAxis: true);
    }

    /// <summary>
    /// The window that holds all that counts, with the subject about so many pixels across. An enlarged picture is read with at
    /// most two working pixels to a stored one.
    /// </summary>
    public Window WindowAt(int size)
    {
        const int margin = 4;
        double reach = 2 * _scope.Pose.Reach;
        (Point middle, double width, double height) = _scope.IsConfined
            ? (_scope.Pose.Centre, reach, reach)
            : (_picture.Middle, _picture.Width, _picture.Height);
        double least = Math.Max(Math.Max(1, _picture.Enlargement / 2.0), Math.Max(width, height) / LongestSide);
        double scale = Math.Max(least, _diameter / size);
        return Window.Around(middle, width + (2 * margin * scale), height + (2 * margin * scale), scale);
    }

    /// <summary>The share of the edges that meet their like, from 0 to 1.</summary>
    public double ScoreOf(Placed placed) => _levels.Select(level => ScoreOn(level, placed)).DefaultIfEmpty().Average();

    /// <summary>The best place near a start on the coarser half of the sizes.</summary>
    public Placed Roughly(Placed start, bool movesCentre, bool turnsAxis) =>
        CoarseToFine(_levels.Take(_levels.Count / 2), start, movesCentre, turnsAxis);

    /// <summary>The best place near a rough one, to a fraction of a pixel.</summary>
    public Placed Exactly(Placed rough, bool movesCentre, bool turnsAxis)
    {
        using var scratch = Scratch.Open();
        Placed near = CoarseToFine(_levels.Skip(_levels.Count / 2).Take(2), rough, movesCentre, turnsAxis);
        return Climb(LevelOf(Sharpest), near, movesCentre, turnsAxis);
    }

    private static Placed Shifted(Placed placed, double direction, double distance) =>
        placed with { Pose = placed.Pose with { Centre = placed.Pose.Centre.Towards(direction, distance) } };

    private Level LevelOf(int size)
    {
        _picture.Cancellation.ThrowIfCancellationRequested();
        Window window = WindowAt(size);
        return new Level(new EdgeMatch(_picture, window, _scope.Claims).Flanks(), window.Placement.Scale);
    }

    private double ScoreOn(Level level, Placed placed) =>
        level.Edges.ShareInView(placed.Group, placed.Pose, centred: placed.Through(_picture.Middle).Pose);

    /// <summary>Uneven light can lead a coarse size astray, so the start stands if it scores higher on all sizes.</summary>
    private Placed CoarseToFine(IEnumerable<Level> levels, Placed start, bool movesCentre, bool turnsAxis)
    {
        Placed moved = levels.Aggregate(start, (placed, level) => Climb(level, placed, movesCentre, turnsAxis));
        return ScoreOf(moved) > ScoreOf(start) ? moved : start;
    }

    /// <summary>Coordinate ascent, to the top of the parabola through three scores or a whole step uphill.</summary>
    private Placed Climb(Level level, Placed placed, bool movesCentre, bool turnsAxis)
    {
        List<Func<Placed, double, Placed>> ways = [];
        if (movesCentre)
        {
            ways.Add((start, by) => Shifted(start, (start.Group.Axis ?? 0) + (Math.PI / 2), by));
        }

        if (movesCentre && placed.Group.Order != 1)
        {
            ways.Add((start, by) => Shifted(start, start.Group.Axis ?? 0, by));
        }

        if (turnsAxis && placed.Group.Axis is not null)
        {
            ways.Add((start, by) => start with { Group = start.Group with { Axis = start.Group.Axis + (2 * by / _diameter) } });
        }

        double step = level.Scale / 2, longest = 1;
        for (int round = 0; round < MostSteps && longest > 0.05; round++)
        {
            _picture.Cancellation.ThrowIfCancellationRequested();
            longest = 0;
            foreach (Func<Placed, double, Placed> way in ways)
            {
                double before = ScoreOn(level, way(placed, -step)), after = ScoreOn(level, way(placed, step));
                double here = ScoreOn(level, placed);
                bool isPeak = here >= Math.Max(before, after);
                double steps = isPeak ? Scalar.PeakOffset(before, here, after) : Math.Sign(after - before);
                (placed, longest) = (way(placed, steps * step), Math.Max(longest, Math.Abs(steps)));
            }
        }

        return placed;
    }

    /// <summary>The edges of one size, and the picture's pixels to one of its own.</summary>
    private sealed record Level(EdgeMatch Edges, double Scale);
}
