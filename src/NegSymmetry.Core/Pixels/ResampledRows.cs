using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>A plane as the grey pixels of a frame, by bilinear interpolation. Beyond the plane its border repeats.</summary>
internal sealed class ResampledRows(PixelPlane plane, PixelBox frame) : RowSource(frame.Width, frame.Height, 1)
{
    public override void AddRow(int y, int x, float weight, Span<float> sums)
    {
        using var scratch = Scratch.Open();
        int padded = Scalar.RoundUp(sums.Length, Simd.MaxWidth);
        float[] row = Scratch.Uninitialised(padded);
        Point start = plane.Mapping.ToPlane(new Point(frame.X + x, frame.Y + y));
        Bilinear.SampleLine(plane, start.X, start.Y, 1 / plane.Mapping.Scale, 0, row.AsSpan(0, padded));
        Simd.AddScaled(row, weight, sums);
    }
}
