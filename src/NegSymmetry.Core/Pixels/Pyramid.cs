using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>A plane and its halvings (a mipmap), so that a small copy does not cost a pass over all of its pixels.</summary>
internal sealed class Pyramid(PixelPlane plane)
{
    /// <summary>A window is read from a level at least so many times as fine, which hides that level's aliasing.</summary>
    private const double LeastReduction = 1.3;

    private Pyramid? _half;

    public PixelPlane Read(Window window, CancellationToken cancellation)
    {
        bool halfWillDo = window.Placement.Scale >= 2 * LeastReduction * plane.Placement.Scale;
        if (!halfWillDo || Math.Min(plane.Width, plane.Height) < 16)
        {
            return Reducer.Reduce(plane, window, cancellation);
        }

        if (_half is null)
        {
            // It lasts as long as the plane, and so beyond the scope that first asks for it.
            using var lasting = Scratch.Suspend();
            _half = new Pyramid(Reducer.Halve(plane));
        }

        return _half.Read(window, cancellation);
    }
}
