using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>
/// What a picture is of: which of it is thing, and which is background. Detection, inspection and learning all ask here.
/// Each answer is worked out when it is first needed.
/// </summary>
internal sealed class Scene
{
    /// <summary>Anything narrower than this share of the main subject is dust, a label or a rail.</summary>
    public const double LeastSize = 0.4;

    /// <summary>A smaller radius than this, in pixels, shows no shape.</summary>
    public const double LeastRadius = 4;

    /// <summary>For <see cref="HasPlainCorners"/>: all beyond the disc in a square frame, and only its very corners.</summary>
    public const double BeyondDisc = 0.72, VeryCorners = 0.93;

    /// <summary>Anything with less than this share of the main subject's contrast is a mark on the background.</summary>
    private const double LeastContrast = 0.2;

    /// <summary>Anything that fills less than this share of its hull is a line, not a thing.</summary>
    public const double LeastSolidity = 0.3;

    /// <summary>Anything thinner than this that meets the frame is a rail, or the edge of a tray.</summary>
    private const double LeastAspect = 0.2;

    /// <summary>What a picture is of has this share of all the edges that are enclosed.</summary>
    private const double MostShare = 0.7;

    /// <summary>Things with less than this share of the edges, rails aside, are details of something larger.</summary>
    private const double LeastShare = 0.1;

    /// <summary>The longer side of the copy in which subjects are traced. It keeps apart parts that nearly touch.</summary>
    public const int UsualSide = 512;

    /// <summary>A finer copy has at most this number of pixels.</summary>
    private const int MostPixels = 6_000_000;

    private readonly int _side;
    private readonly Lazy<Layout> _layout;
    private readonly Lazy<Subject?> _figure;

    /// <param name="picture">The picture.</param>
    /// <param name="scale">Pixels of the picture to one of the copy in which subjects are traced, if not the usual.</param>
    public Scene(GreyPicture picture, double? scale = null)
    {
        Picture = picture;
        double finest = Math.Sqrt(picture.Width * (double)picture.Height / MostPixels);
        double side = Math.Max(picture.Width, picture.Height) / Math.Max(scale ?? 0, finest);
        _side = scale is null ? UsualSide : Math.Max(UsualSide / 4, (int)Math.Round(side));
        _layout = new Lazy<Layout>(Survey);
        _figure = new Lazy<Subject?>(MainFigure);
    }

    /// <summary>The usual scale for a frame, or a finer one if the frame is long and narrow.</summary>
    public static double ScaleFor(int width, int height) =>
        Math.Min(Math.Max(width, height), Math.Sqrt(2.0 * width * height)) / UsualSide;

    public GreyPicture Picture { get; }

    /// <inheritdoc cref="GreyPicture.IsDrawing"/>
    public bool IsDrawing => Picture.IsDrawing;

    /// <summary>Everything that an outline encloses, largest first, however busy the background is.</summary>
    public List<Subject> Things => _layout.Value.Things;

    /// <summary>The things of like size in view on a plain background, in reading order. A busy scene has none.</summary>
    public List<Subject> Parts => _layout.Value.Parts;

    /// <summary>Their neighbours that the frame cuts.</summary>
    public List<Subject> Cut => _layout.Value.Cut;

    /// <summary>Whether there is no background to be seen, not even in the very corners.</summary>
    public bool IsAllOver => !HasPlainCorners(VeryCorners);

    /// <summary>Whether the frame cuts the one thing that has nearly all of the picture's edges.</summary>
    public bool HasCutSubject =>
        Things is [{ TouchesFrame: true } largest, ..] && largest.Strength > MostShare * Things.Sum(thing => thing.Strength);

    /// <summary>All that lies on a backdrop, taken as one thing. Null without a backdrop, or if it is empty.</summary>
    public Subject? Whole => _layout.Value.Whole;

    /// <summary>The one thing that its colours set apart, whatever the background is like.</summary>
    public Subject? Figure => _figure.Value;

    /// <summary>The largest part, if the parts have most of the picture's edges.</summary>
    public Subject? Main => Parts.Sum(part => part.Strength) > Things.Sum(thing => thing.Strength) / 2
        ? Parts.OrderByDescending(part => part.Area).First()
        : null;

    /// <inheritdoc cref="Picture.AtLeast"/>
    public Scene AtLeast(int side) => Picture.AtLeast(side) is var large && large != Picture ? new Scene(large) : this;

    /// <summary>The things on one of its things, largest first.</summary>
    public List<Subject> On(Subject holder)
    {
        using var scratch = Scratch.Open();
        return new Enclosures(Picture, _side).On(holder);
    }

    /// <summary>The thing that a part with this pose is, or is joined to. Null if no outline encloses so much.</summary>
    public Subject? SubjectAt(Pose pose) =>
        Things.Find(thing => thing.Disc.Radius > 0.6 * pose.Radius && Hull.Contains(thing.Hull, pose.Centre));

    /// <summary>Whether the corners of the frame are much plainer than the disc within it. This is quick to tell.</summary>
    /// <param name="from">The corners begin at this share of the way from the middle to them.</param>
    [MethodImpl(Simd.Hot)]
    public bool HasPlainCorners(double from)
    {
        using var scratch = Scratch.Open();
        PixelPlane slopes = Gradient.SizeOf(Blur.Gaussian(Picture.Overview(64), 0.8));
        Point middle = slopes.Placement.ToPlane(Picture.Middle);
        double start = Scalar.Square(from * middle.DistanceTo(new Point(1, 1))), inside = 0, outside = 0;
        int insideCount = 0, outsideCount = 0;
        for (int y = 1; y < slopes.Height - 1; y++)
        {
            for (int x = 1; x < slopes.Width - 1; x++)
            {
                bool isCorner = Scalar.Square(x - middle.X) + Scalar.Square(y - middle.Y) > start;
                (isCorner ? ref outside : ref inside) += slopes[x, y];
                (isCorner ? ref outsideCount : ref insideCount)++;
            }
        }

        return outside * insideCount < 0.3 * inside * outsideCount;
    }

    /// <summary>A backdrop gives the outline exactly. Elsewhere edges may join a flower to its leaves; colours do not.</summary>
    private Subject? MainFigure() =>
        Whole is not null ? Things[0] : ColourFigure.In(Picture, Parts.Count > 0 ? Things[0] : null);

    private Layout Survey()
    {
        if (Picture.IsConstant)
        {
            return new Layout([], [], [], null);
        }

        using var scratch = Scratch.Open();
        var enclosures = new Enclosures(Picture, _side);
        List<Subject> found = enclosures.InFrame();
        Subject? whole = Picture.Backdrop is not null && found.Count > 0 ? Subject.Join(found) : null;
        List<Subject> things = found.Count == 0 ? [] : Outermost([.. new Trays(enclosures).Unpacked(found[0]), .. found.Skip(1)]);
        List<Subject> rails = things.FindAll(thing => thing is { TouchesFrame: true, Ellipse.View.Aspect: < LeastAspect });
        List<Subject> solid =
            [.. things.Except(rails).Where(thing => thing is { Solidity: >= LeastSolidity, Disc.Radius: >= LeastRadius })];
        if (solid.Where(thing => !thing.IsCut).OrderByDescending(Prominence).FirstOrDefault() is not Subject main)
        {
            return new Layout(things, [], [], whole);
        }

        // A ragged thing may be a glint, so it must be plainer to see than a compact one.
        bool IsAlike(Subject thing) =>
            thing.HalfWidth >= LeastSize * main.HalfWidth
            && LeastSize * thing.Disc.Radius <= main.Disc.Radius
            && thing.Contrast >= (thing.Solidity > 0.85 ? 1 : 2) * LeastContrast * main.Contrast;
        List<Subject> parts = solid.FindAll(thing => IsAlike(thing) && !thing.IsCut);
        IEnumerable<Subject> rivals = things.Where(thing => !thing.TouchesFrame).Union(solid);
        bool areDetails = parts.Sum(part => part.Strength) < LeastShare * rivals.Sum(thing => thing.Strength);
        List<Subject> cut = things.FindAll(thing => thing.IsCut && IsAlike(thing));
        return !areDetails && enclosures.StandOut(parts, rails)
            ? new Layout(things, ReadingOrder.Of(parts, part => part.Disc), cut, whole)
            : new Layout(things, [], [], whole);
    }

    /// <summary>A rail or a line of text may have more area and contrast than a part, but not more width.</summary>
    private static double Prominence(Subject thing) =>
        Scalar.Square(thing.HalfWidth) * thing.Solidity * Math.Sqrt(thing.Contrast);

    /// <summary>The things, largest first, each joined with the pieces that lie within its hull.</summary>
    private static List<Subject> Outermost(List<Subject> things)
    {
        var groups = new List<List<Subject>>();
        foreach (Subject thing in things.OrderByDescending(thing => thing.Disc.Radius))
        {
            bool IsAround(List<Subject> group) =>
                !group[0].IsCut && group[0].Holds(thing);
            if (groups.Find(IsAround) is List<Subject> around)
            {
                around.Add(thing);
            }
            else
            {
                groups.Add([thing]);
            }
        }

        return [.. groups.Select(Subject.Join).OrderByDescending(thing => thing.Area)];
    }

    private sealed record Layout(List<Subject> Things, List<Subject> Parts, List<Subject> Cut, Subject? Whole);
}
