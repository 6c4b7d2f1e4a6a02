using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>Paint to lay over a part of the upright picture. The border of its cover is 0.</summary>
/// <param name="Cover">The share of each pixel that is painted.</param>
/// <param name="Paint">Red, green and blue on the scale of the file, or one grey for all three.</param>
/// <param name="IsAdded">Whether the paint is added to the picture. Otherwise it takes its place.</param>
internal sealed record Retouch(PixelPlane Cover, PixelPlane[] Paint, bool IsAdded);

/// <summary>Stored pixels that are retouched as they are read.</summary>
/// <param name="source">The pixels.</param>
/// <param name="retouch">The paint.</param>
/// <param name="toUpright">Where a stored pixel is in the upright picture.</param>
internal sealed class Retouched(RowSource source, Retouch retouch, Func<Point, Point> toUpright)
    : RowSource(source.Width, source.Height, source.Channels)
{
    public override float Quantum => source.Quantum;

    public override void AddRow(int y, int x, float weight, Span<float> sums)
    {
        source.AddRow(y, x, weight, sums);
        Point first =
            toUpright(new Point(x, y)), second = toUpright(new Point(x + 1, y)), inCover = retouch.Cover.Placement.ToPlane(first);
        (double line, int lines) = first.Y == second.Y ? (inCover.Y, retouch.Cover.Height) : (inCover.X, retouch.Cover.Width);
        if (line <= 0 || line >= lines)
        {
            return;
        }

        using var scratch = Scratch.Open();
        int count = sums.Length / Channels, padded = Scalar.RoundUp(count, Simd.MaxWidth);
        float[] RowOf(PixelPlane plane)
        {
            Point start = plane.Placement.ToPlane(first), next = plane.Placement.ToPlane(second);
            float[] row = Scratch.Unset(padded);
            Bilinear.Line(plane, start.X, start.Y, next.X - start.X, next.Y - start.Y, row.AsSpan(0, padded));
            return row;
        }

        float[] cover = RowOf(retouch.Cover), own = Scratch.Floats(sums.Length);
        source.AddRow(y, x, retouch.IsAdded ? 0 : 1, own.AsSpan(0, sums.Length));
        for (int channel = 0; channel < Math.Min(3, Channels); channel++)
        {
            float[] paint = RowOf(retouch.Paint[channel % retouch.Paint.Length]);
            for (int column = 0, i = channel; column < count; column++, i += Channels)
            {
                sums[i] += weight * cover[column] * (paint[column] - own[i]);
            }
        }
    }
}
