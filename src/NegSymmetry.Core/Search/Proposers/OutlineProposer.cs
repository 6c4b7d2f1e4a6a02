using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>Proposes the objects that stand apart from a picture's background, and the frame itself.</summary>
internal sealed class OutlineProposer
{
    /// <summary>The longer side of the copy in which they are traced.</summary>
    private const int Side = 192;

    /// <summary>An object is worth trying if it has this share of the edges.</summary>
    private const double ObjectShare = 0.1;

    /// <summary>In a photograph, an outline with less than this share of the edges is a speck.</summary>
    private const double SpeckShare = 0.01;

    /// <summary>A plain background has at most this share of the mean slope of what lies on it.</summary>
    private const double Quiet = 0.3;

    /// <summary>Among clutter, an outline is an object only if it is this regular.</summary>
    private const double Regular = 0.45;

    /// <summary>The very corners begin at this share of the way from the middle to them.</summary>
    private const double CornersFrom = 0.93;

    private readonly Edges _edges;
    private readonly bool _isDrawing;
    private readonly List<Disc> _proposed = [];

    private OutlineProposer(GreyPicture picture)
    {
        _isDrawing = picture.Backdrop is not null;
        _edges = new Edges(picture, Side, withHue: false) { LeastShare = _isDrawing ? 0 : SpeckShare / 2 };
    }

    /// <summary>The proposals, likeliest first. Outlines are traced only when the first of them is asked for.</summary>
    public static IEnumerable<Proposal> In(GreyPicture picture)
    {
        var proposer = new OutlineProposer(picture);
        var inscribed = new Disc(picture.Middle, picture.RoomAround(picture.Middle));
        var frame = new Proposal(new Pose(inscribed.Centre, inscribed.Radius), "the frame", 3) { IsMain = true };
        bool fillsFrame = !proposer.IsBackgroundPlain(inscribed);
        if (fillsFrame)
        {
            yield return frame;
        }

        List<Proposal> objects = [.. proposer.At(level: 0), .. proposer.At(Edges.Levels / 2)];

        // An object that is clear of the frame is what the picture is of.
        if (!fillsFrame && !objects.Exists(proposal => proposal is { IsMain: true, Outline.TouchesFrame: false }))
        {
            objects.Add(frame);
        }

        foreach (Proposal proposal in objects.OrderByDescending(proposal => proposal.IsMain))
        {
            yield return proposal;
        }
    }

    public static Proposal For(Outline outline) =>
        new(new Pose(outline.Disc.Centre, outline.Disc.Radius), "an outline", 1) { Outline = outline, IsMain = true };

    /// <summary>The outline of all that is drawn on a flat background; null if that is only specks.</summary>
    public static Outline? OfDrawing(GreyPicture picture) =>
        new OutlineProposer(picture)._edges.At(level: 0) is { Count: > 0 } pieces ? Outline.Join(pieces) : null;

    /// <summary>The outlines of a picture's clear edges, largest first.</summary>
    public static List<Outline> ClearOutlines(GreyPicture picture) => new OutlineProposer(picture)._edges.At(Edges.Levels / 2);

    /// <summary>Whether the very corners of a picture show a plain background.</summary>
    public static bool HasPlainCorners(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        var allButCorners = new Disc(picture.Middle, CornersFrom * picture.Middle.DistanceTo(default));
        return new Edges(picture, Side, withHue: false).Clutter([allButCorners], leastBackground: 0) < Quiet;
    }

    private static IEnumerable<Outline> Strongest(IEnumerable<Outline> outlines) =>
        outlines.OrderByDescending(outline => outline.Strength).Take(3);

    private IEnumerable<Proposal> At(int level)
    {
        List<Outline> outlines = _edges.Outermost(level);
        double total = outlines.Sum(outline => outline.Strength);
        List<Outline> pieces = _isDrawing
            ? outlines
            : outlines.FindAll(outline => !outline.TouchesFrame && outline.Strength > SpeckShare * total);
        List<Outline> parts = pieces.FindAll(
            piece => piece.IsClosed && piece.Disc.Radius > Parts.LeastSize * pieces[0].Disc.Radius);
        bool areSeveral = !_isDrawing && parts.Count > 1 && IsBackgroundPlain([.. parts.Select(part => part.Disc)]);
        List<Outline> objects = [.. Strongest(areSeveral ? parts : outlines.Where(each => each.Strength >= ObjectShare * total))];

        // Everything on a flat background belongs to the drawing, unless it is only dust beside one thing.
        bool IsWhole(Outline outline) => outline.Strength >= 0.95 * total;
        if (_isDrawing && pieces.Count > 1 && !objects.Exists(IsWhole))
        {
            objects.Insert(0, Outline.Join(pieces));
        }

        foreach (Outline outline in objects.Where(IsNew))
        {
            bool standsAlone = areSeveral || IsBackgroundPlain(outline.Disc);
            if (IsObject(outline, standsAlone))
            {
                _proposed.Add(outline.Disc);
                bool dominates = standsAlone && outline.Strength >= total / 2;
                yield return For(outline) with
                {
                    Tries = dominates ? 1 : Proposal.OneOfMany,
                    IsMain = dominates && !areSeveral,
                    IsOneOfSeveral = areSeveral,
                    IsWhole = IsWhole(outline),
                };
            }
        }
    }

    private bool IsBackgroundPlain(params Disc[] things) => _isDrawing || _edges.Clutter(things) < Quiet;

    private bool IsNew(Outline outline)
    {
        (Point centre, double radius) = outline.Disc;
        return !_proposed.Exists(other => other.Centre.DistanceTo(centre) + Math.Abs(other.Radius - radius) < 0.08 * radius);
    }

    private bool IsObject(Outline outline, bool standsAlone)
    {
        bool isInView = _isDrawing || !outline.TouchesFrame || (standsAlone && outline is { IsClosed: true, Grazes: true });
        return isInView
            && outline.Disc.Radius >= Region.LeastRadius
            && (standsAlone || (outline.IsClosed && _edges.Regularity(outline) > Regular));
    }
}
