using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>An overlay for part of the upright image. Its alpha is 0 along its border.</summary>
/// <param name="Alpha">The alpha of each pixel.</param>
/// <param name="Colour">Red, green and blue on the scale of the file, or one grey for all three. A fourth is alpha.</param>
/// <param name="IsAdded">Whether the paint is added to the image. Otherwise it takes its place.</param>
internal sealed record Overlay(PixelPlane Alpha, PixelPlane[] Colour, bool IsAdded);

/// <summary>Stored pixels with an overlay composited onto them as they are read.</summary>
/// <param name="source">The pixels.</param>
/// <param name="overlay">The paint.</param>
/// <param name="toUpright">Where a stored pixel is in the upright image.</param>
internal sealed class OverlaidRows(RowSource source, Overlay overlay, Func<Point, Point> toUpright)
    : RowSource(source.Width, source.Height, source.Channels)
{
    public override float QuantisationStep => source.QuantisationStep;

    public override void AddRow(int y, int x, float weight, Span<float> sums)
    {
        source.AddRow(y, x, weight, sums);
        Point first =
            toUpright(new Point(x, y)), second = toUpright(new Point(x + 1, y)), inCover = overlay.Alpha.Mapping.ToPlane(first);
        (double line, int lines) = first.Y == second.Y ? (inCover.Y, overlay.Alpha.Height) : (inCover.X, overlay.Alpha.Width);
        if (line <= 0 || line >= lines)
        {
            return;
        }

        using var scratch = Scratch.Open();
        int count = sums.Length / Channels, padded = Scalar.RoundUp(count, Simd.MaxWidth);
        float[] RowOf(PixelPlane plane)
        {
            Point start = plane.Mapping.ToPlane(first), next = plane.Mapping.ToPlane(second);
            float[] row = Scratch.Uninitialised(padded);
            Bilinear.SampleLine(plane, start.X, start.Y, next.X - start.X, next.Y - start.Y, row.AsSpan(0, padded));
            return row;
        }

        float[] cover = RowOf(overlay.Alpha), own = Scratch.Zeros(sums.Length);
        source.AddRow(y, x, overlay.IsAdded ? 0 : 1, own.AsSpan(0, sums.Length));
        for (int channel = 0; channel < Math.Min(Math.Max(3, overlay.Colour.Length), Channels); channel++)
        {
            float[] paint = RowOf(overlay.Colour[channel % overlay.Colour.Length]);
            for (int column = 0, i = channel; column < count; column++, i += Channels)
            {
                sums[i] += weight * cover[column] * (paint[column] - own[i]);
            }
        }
    }
}
