using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>
/// Foreground segmentation by closed colour edges: it thresholds the <see cref="MinimaxDistance"/> from background seeds in the
/// corners of the frame. It works on a reduced copy.
/// </summary>
internal sealed class EdgeSegmentation
{
    /// <summary>The margin around the reduced copy, in its pixels. Gradients are not defined in the outermost of them.</summary>
    private const int Margin = 4;

    /// <summary>The threshold is at least this many times the distance that the background's own noise or weave gives.</summary>
    private const double OverBackground = 2.5;

    /// <summary>It also has at least this fraction of the gradient of the image's strong edges.</summary>
    private const double FaintestFraction = 0.025;

    /// <summary>On a plain background, objects are so many times as steep as the clutter around them.</summary>
    private const double OverClutter = 2;

    /// <summary>An object has at least so many pixels of the copy.</summary>
    private const int MinArea = 24;

    /// <summary>The higher threshold, as a fraction of the blob's median distance.</summary>
    private const double ClearFraction = 0.7;

    /// <summary>The lower one. Under it lies only a halo, such as JPEG ringing.</summary>
    private const double HaloFraction = 0.12;

    /// <summary>Two contours are concentric if their centres are within this fraction of the radius.</summary>
    private const double Concentric = 0.015;

    /// <summary>Pixels from the contour of a tray to its own plain surface.</summary>
    private const int RimWidth = 7;

    private readonly PixelPlane _gradients, _edges;
    private readonly PixelPlane? _mask;
    private readonly bool _isOnBackdrop;
    private readonly float _faintest;

    /// <param name="image">The image.</param>
    /// <param name="side">The longer side of the copy.</param>
    public EdgeSegmentation(AnalysisImage image, int side)
    {
        Colours =
            Array.ConvertAll(image.ReadStretchedColour(image.OverviewWindow(side, Margin)), plane => Blur.Gaussian(plane, 0.8));
        _gradients = Gradient.MagnitudeOf(Colours);
        _edges = MinimaxDistance.TopHat(_gradients);
        _isOnBackdrop = image.Backdrop is not null;
        double strong = Math.Max(Quantiles.Estimate(_gradients.Values, 0.995), 0.4 * _gradients.Range().High);
        _faintest = (float)Math.Max(FaintestFraction * strong, Math.Max(0.4 * image.QuantisationStep, 1e-6));
        // A mask may hide a piece of a contour. No path may cross it, or the background would leak in there.
        _mask = image.ReadMask(_edges.Window, reach: 2 * _edges.Mapping.Scale);
        if (_mask is not null)
        {
            Simd.AddScaled(_mask.Values, _gradients.Range().High, _edges.Values);
        }

        if (!_isOnBackdrop)
        {
            BlockMargin();
        }
    }

    /// <summary>The copy.</summary>
    public PixelPlane[] Colours { get; }

    /// <summary>A backdrop goes on beyond the frame, so only what runs into the end of the margin is cut there.</summary>
    private int Border => _isOnBackdrop ? 0 : Margin;

    /// <summary>The blobs in the frame, largest first.</summary>
    public List<Blob> SegmentFrame()
    {
        int left = Border, right = _edges.Width - 1 - Border, top = Border, bottom = _edges.Height - 1 - Border;
        int corner = _isOnBackdrop ? 0 : Math.Min(right - left, bottom - top) / 40;
        IEnumerable<PixelRun> corners =
            from inwards in Enumerable.Range(0, corner + 1)
            from row in new[] { top + inwards, bottom - inwards }
            from start in new[] { left, right - corner }
            select new PixelRun(row, start, start + corner);
        List<PixelRun> frame = [.. Enumerable.Range(top, bottom - top + 1).Select(row => new PixelRun(row, left, right))];
        return SegmentWithin(frame, [.. corners]);
    }

    /// <summary>The blobs on a blob, whose own surface just within its contour is then the background.</summary>
    public List<Blob> SegmentOn(Blob holder)
    {
        List<PixelRun> surface = RunMasks.Eroded(holder.Mask, RimWidth);
        return surface.Count == 0 ? [] : SegmentWithin(surface, RunMasks.Boundary(surface));
    }

    /// <summary>
    /// Whether the blobs' contrast is far above the 95th percentile of the gradient outside them and any rails.
    /// </summary>
    public bool StandOut(List<Blob> blobs, List<Blob> rails)
    {
        using var scratch = Scratch.Open();
        PixelPlane uncovered = RunMasks.Rasterise([.. blobs.Concat(rails).SelectMany(blob => blob.Mask)], _gradients.Window);
        uncovered.Rescale(1, -1);
        List<PixelRun> rest = [.. RunMasks.ComponentsAbove(uncovered, 0.5f).SelectMany(piece => piece)];
        double max = Quantiles.Median(blobs.Select(blob => blob.Contrast)) / OverClutter;
        if (rest.Count == 0 || RunMasks.Quantile(_gradients, rest, 0.95) <= max)
        {
            return true;
        }

        // A further blur wipes out a woven belt, and leaves a step with a known fraction of its gradient.
        const double blur = 2, fractionOfStep = 0.4;
        PixelPlane coarse = Gradient.MagnitudeOf(Array.ConvertAll(Colours, plane => Blur.Gaussian(plane, blur)));
        return RunMasks.Quantile(coarse, rest, 0.95) <= fractionOfStep * max;
    }

    private List<Blob> SegmentWithin(List<PixelRun> background, List<PixelRun> seeds)
    {
        using var scratch = Scratch.Open();
        PixelPlane minimax = MinimaxDistance.Compute(_edges, seeds);
        for (int i = 0; i < (_mask?.Length ?? 0); i++)
        {
            minimax.Data[i] = _mask!.Data[i] > 0 ? 0 : minimax.Data[i];
        }

        float ofBackground = _isOnBackdrop ? 0 : RunMasks.Quantile(minimax, RunMasks.Boundary(background), 0.3);
        float threshold = (float)Math.Max(_faintest, OverBackground * ofBackground);
        IEnumerable<Blob> blobs = Above(minimax, threshold, background).SelectMany(blob => Rethresholded(blob, minimax));
        return [.. blobs.OrderByDescending(blob => blob.Area)];
    }

    /// <summary>
    /// A second threshold for one blob. The low one covers all of a pale part, but may join it to a neighbour or to its shadow,
    /// which a higher one separates. A faint contour that is concentric with the strong one belongs to the same part, as its
    /// teeth do.
    /// </summary>
    private List<Blob> Rethresholded(Blob faint, PixelPlane minimax)
    {
        if (_isOnBackdrop || faint.Mask.Count < 4 * RimWidth)
        {
            return [faint];
        }

        List<Blob> At(double fraction) => [.. Above(minimax, (float)(fraction * faint.Contrast), faint.Mask)];
        List<Blob> clear = At(ClearFraction);
        Blob largest = clear.OrderByDescending(blob => blob.Area).FirstOrDefault() ?? faint;
        bool isConcentric = largest.Disc.Centre.DistanceTo(faint.Disc.Centre) < Concentric * faint.Disc.Radius;
        double clearArea = clear.Where(blob => blob.Solidity > Scene.MinSolidity).Sum(blob => blob.Area);
        return clearArea > ClearFraction * faint.Area && !isConcentric ? clear : At(HaloFraction);
    }

    private IEnumerable<Blob> Above(PixelPlane minimax, float threshold, List<PixelRun> within) =>
        from mask in RunMasks.ComponentsAbove(minimax, threshold, within)
        where RunMasks.AreaOf(mask) >= MinArea || _isOnBackdrop
        select Blob.FromMask(mask, _gradients, Border, RunMasks.Quantile(minimax, mask, 0.5));

    /// <summary>No path may leave the frame, or it would go round into a part that the frame cuts.</summary>
    private void BlockMargin()
    {
        for (int y = 0; y < _edges.Height; y++)
        {
            bool isAllMargin = y < Margin || y >= _edges.Height - Margin;
            for (int x = 0; x < _edges.Width; x += isAllMargin || x != Margin - 1 ? 1 : _edges.Width - (2 * Margin) + 1)
            {
                (_edges[x, y], _gradients[x, y]) = (float.MaxValue, 0);
            }
        }
    }
}
