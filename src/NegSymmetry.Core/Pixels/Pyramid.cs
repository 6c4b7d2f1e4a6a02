using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>A lazily built image pyramid (a mipmap), so that a small copy does not cost a pass over all the pixels.</summary>
internal sealed class Pyramid(PixelPlane plane)
{
    /// <summary>A window is read from a level at least so many times as fine, which hides that level's aliasing.</summary>
    private const double MinReduction = 1.3;

    private Pyramid? _half;

    public PixelPlane Read(Window window, CancellationToken cancellation)
    {
        bool halfWillDo = window.Mapping.Scale >= 2 * MinReduction * plane.Mapping.Scale;
        if (!halfWillDo || Math.Min(plane.Width, plane.Height) < 16)
        {
            return Downsampler.Reduce(plane, window, cancellation);
        }

        if (_half is null)
        {
            // It lasts as long as the plane, and so beyond the scope that first asks for it.
            using var lasting = Scratch.Suspend();
            _half = new Pyramid(Downsampler.Halve(plane));
        }

        return _half.Read(window, cancellation);
    }
}
