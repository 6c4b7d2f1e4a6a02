using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>Finds the things that colour edges enclose, starting from the corners of the frame as background.</summary>
internal sealed class Enclosures
{
    /// <summary>Pixels around the copy in which they are traced. The slopes are not defined in the outermost of them.</summary>
    private const int Margin = 4;

    /// <summary>An outline is at least so many times as hard to cross as the background's own noise or weave.</summary>
    private const double OverGround = 2.5;

    /// <summary>It also has at least this share of the slope of the picture's strong edges.</summary>
    private const double FaintestShare = 0.025;

    /// <summary>On a plain background, things are so many times as steep as the clutter around them.</summary>
    private const double OverClutter = 2;

    /// <summary>A thing has at least so many pixels of the copy.</summary>
    private const int LeastArea = 24;

    /// <summary>A clear outline has this share of the barrier of most of the thing.</summary>
    private const double ClearShare = 0.7;

    /// <summary>Under this share of that barrier lies only a halo, such as the ringing of JPEG.</summary>
    private const double HaloShare = 0.12;

    /// <summary>Two outlines are concentric if their centres are within this share of the radius.</summary>
    private const double Concentric = 0.015;

    /// <summary>Pixels from the outline of a tray to its own plain surface.</summary>
    private const int RimWidth = 7;

    private readonly PixelPlane _slopes, _edges;
    private readonly bool _isOnBackdrop;
    private readonly float _faintest;

    /// <param name="picture">The picture.</param>
    /// <param name="side">The longer side of the copy.</param>
    public Enclosures(GreyPicture picture, int side)
    {
        Colours = Array.ConvertAll(picture.InColour(picture.OverviewWindow(side, Margin)), plane => Blur.Gaussian(plane, 0.8));
        _slopes = Gradient.SizeOf(Colours);
        _edges = Barrier.EdgesOf(_slopes);
        _isOnBackdrop = picture.Backdrop is not null;
        double strong = Math.Max(Quantiles.Estimate(_slopes.Values, 0.995), 0.4 * _slopes.Range().High);
        _faintest = (float)Math.Max(FaintestShare * strong, Math.Max(0.4 * picture.Quantum, 1e-6));
        if (!_isOnBackdrop)
        {
            WallOffMargin();
        }
    }

    /// <summary>The copy.</summary>
    public PixelPlane[] Colours { get; }

    /// <summary>A backdrop goes on beyond the frame, so only what runs into the end of the margin is cut there.</summary>
    private int Border => _isOnBackdrop ? 0 : Margin;

    /// <summary>The things in the frame, largest first.</summary>
    public List<Subject> InFrame()
    {
        int left = Border, right = _edges.Width - 1 - Border, top = Border, bottom = _edges.Height - 1 - Border;
        int corner = _isOnBackdrop ? 0 : Math.Min(right - left, bottom - top) / 40;
        IEnumerable<Run> corners =
            from inwards in Enumerable.Range(0, corner + 1)
            from row in new[] { top + inwards, bottom - inwards }
            from start in new[] { left, right - corner }
            select new Run(row, start, start + corner);
        List<Run> frame = [.. Enumerable.Range(top, bottom - top + 1).Select(row => new Run(row, left, right))];
        return Within(frame, [.. corners]);
    }

    /// <summary>The things on a thing, whose own surface just within its outline is then the background.</summary>
    public List<Subject> On(Subject holder)
    {
        List<Run> surface = Runs.Eroded(holder.Mask, RimWidth);
        return surface.Count == 0 ? [] : Within(surface, Runs.Boundary(surface));
    }

    /// <summary>Whether things are much steeper than all but a twentieth of the frame around them and any rails.</summary>
    public bool StandOut(List<Subject> things, List<Subject> rails)
    {
        using var scratch = Scratch.Open();
        PixelPlane uncovered = Runs.Painted([.. things.Concat(rails).SelectMany(thing => thing.Mask)], _slopes.Window);
        uncovered.Rescale(1, -1);
        List<Run> rest = [.. Runs.Above(uncovered, 0.5f).SelectMany(piece => piece)];
        double most = Quantiles.Median(things.Select(thing => thing.Contrast)) / OverClutter;
        if (rest.Count == 0 || Runs.Quantile(_slopes, rest, 0.95) <= most)
        {
            return true;
        }

        // A further blur wipes out a woven belt, and leaves a step with a known share of its slope.
        const double blur = 2, shareOfStep = 0.4;
        PixelPlane coarse = Gradient.SizeOf(Array.ConvertAll(Colours, plane => Blur.Gaussian(plane, blur)));
        return Runs.Quantile(coarse, rest, 0.95) <= shareOfStep * most;
    }

    private List<Subject> Within(List<Run> ground, List<Run> seeds)
    {
        using var scratch = Scratch.Open();
        PixelPlane barrier = Barrier.From(_edges, seeds);
        float ofGround = _isOnBackdrop ? 0 : Runs.Quantile(barrier, Runs.Boundary(ground), 0.3);
        float threshold = (float)Math.Max(_faintest, OverGround * ofGround);
        IEnumerable<Subject> things = Above(barrier, threshold, ground).SelectMany(thing => Cleared(thing, barrier));
        return [.. things.OrderByDescending(thing => thing.Area)];
    }

    /// <summary>
    /// Faint edges show all of a pale part, but may join it to a neighbour or to its shadow. Clearer ones keep those apart.
    /// A faint outline that goes evenly round the clear one is more of the same thing, such as its teeth.
    /// </summary>
    private List<Subject> Cleared(Subject faint, PixelPlane barrier)
    {
        if (_isOnBackdrop || faint.Mask.Count < 4 * RimWidth)
        {
            return [faint];
        }

        List<Subject> At(double share) => [.. Above(barrier, (float)(share * faint.Contrast), faint.Mask)];
        List<Subject> clear = At(ClearShare);
        Subject largest = clear.OrderByDescending(thing => thing.Area).FirstOrDefault() ?? faint;
        bool isConcentric = largest.Disc.Centre.DistanceTo(faint.Disc.Centre) < Concentric * faint.Disc.Radius;
        double clearArea = clear.Where(thing => thing.Solidity > Scene.LeastSolidity).Sum(thing => thing.Area);
        return clearArea > ClearShare * faint.Area && !isConcentric ? clear : At(HaloShare);
    }

    private IEnumerable<Subject> Above(PixelPlane barrier, float threshold, List<Run> within) =>
        from mask in Runs.Above(barrier, threshold, within)
        where Runs.AreaOf(mask) >= LeastArea || _isOnBackdrop
        select Subject.Of(mask, _slopes, Border, Runs.Quantile(barrier, mask, 0.5));

    /// <summary>No path may leave the frame, or it would go round into a part that the frame cuts.</summary>
    private void WallOffMargin()
    {
        for (int y = 0; y < _edges.Height; y++)
        {
            bool isAllMargin = y < Margin || y >= _edges.Height - Margin;
            for (int x = 0; x < _edges.Width; x += isAllMargin || x != Margin - 1 ? 1 : _edges.Width - (2 * Margin) + 1)
            {
                (_edges[x, y], _slopes[x, y]) = (float.MaxValue, 0);
            }
        }
    }
}
